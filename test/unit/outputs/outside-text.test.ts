// A window title stays text, wherever it lands. Each output is read back by the kind of reader that it is for.

import { expect, test } from "bun:test";
import fc from "fast-check";
import { parse } from "smol-toml";
import { conf } from "../../../runtime/api.ts";
import { Hyprland } from "../../../runtime/languages/hyprlang/public.ts";
import { extractThemeLua } from "../../../runtime/outputs/render/session-file-headers.ts";
import { runLua } from "../../support/lua.ts";
import { rendererOf } from "../../support/renderer.ts";
import { manual, Sandbox, theme } from "../../support/sandbox.ts";

const NASTY = [
  "'",
  '"',
  "#",
  "##",
  "$x",
  "$HOME",
  "$",
  "$(touch owned)",
  "`touch owned`",
  "{{ 1 + 1 }}",
  "{{ title }}",
  "{",
  "}",
  "]]",
  "[",
  ";",
  ",",
  "\\",
  "\n",
  "\r",
  "\0",
  "\uFFFD",
  "\uD800",
  "\uFDD0",
  " ",
  "a",
  "é",
  "--",
  "*/",
  "&",
  "\nexec = touch owned\n",
  ", exec, touch owned",
  "-1",
];
const titles = fc
  .array(fc.constantFrom(...NASTY), { maxLength: 7 })
  .map((parts) => `<${parts.join("")}>`)
  .chain((text) => fc.constantFrom(text, text.slice(1, -1)));
const property = (check, numRuns = 50) => fc.assert(fc.asyncProperty(titles, check), { seed: 11, numRuns });

const whole = (title: string) => title.toWellFormed().replaceAll("\uFDD0", "\uFFFD");
const flat = (title: string) => whole(title).replace(/[\0\r\n]/g, " ");
/** What a person would read: no word joiners, and full-width punctuation as ASCII. */
const seen = (text: string) =>
  text.replaceAll("\u2060", "").replace(/[！-～]/g, (twin) => String.fromCharCode(twin.charCodeAt(0) - 0xfee0));

function shell(box: Sandbox, command: string) {
  const { stdout, stderr } = Bun.spawnSync(["sh", "-c", command], { cwd: box.home, env: box.env });
  expect([stderr.toString(), box.has("~/owned")]).toEqual(["", false]);
  return stdout.toString();
}

const COMMANDS = [
  "printf %s {{ title }}",
  'printf %s "{{ title }}"',
  "printf %s '{{ title }}'",
  `sh -c 'printf %s "{{ title }}"'`,
  `sh -c "printf %s {{ title }}"`,
  'printf %s "$(printf %s {{ title }})"',
];

test("a title stays text in both session files, including inside commands", async () => {
  const template = `$x = secret\n$t = {{ title }}\nmisc:font_family = {{ title }}\n{{ look }}\n${COMMANDS.map((command) => `exec-once = ${command}\n`).join("")}exec-once = printf %s $t\nbindd = SUPER, Q, {{ title }}., exec, printf %s {{ title }}\nwindowrule = match:title ^{{ title }}$, float on\ngeneral:border_size = 3`;
  const box = new Sandbox(theme({ template, registry: manual("title"), logic: { look: "" } }));
  const render = rendererOf(box, {
    look: ({ data }) => [conf`env = T,${data.title}`, { misc: { splash_font_family: data.title } }],
  });
  await property(async (title) => {
    const { conf: text, lua, problems } = render({ title });
    expect(problems).toEqual([]);
    const read = new Hyprland({ env: { HOME: "/home" } }).parse(text);
    const calls = await runLua(extractThemeLua(lua), { HOME: "/home" });
    const named = (name: string) => calls.filter((call) => call.name === name).map((call) => call.args);

    expect(read.keys()).toEqual(["misc:font_family", "misc:splash_font_family", "general:border_size"]);
    const fonts = named("hl.config").flatMap(([table]) => Object.values(table.misc ?? {}));
    const values = [
      read.get("misc:font_family"),
      read.get("misc:splash_font_family"),
      read.getHandlerCalls("env")[0].slice(2),
      ...fonts,
      named("hl.env")[0][1],
    ];
    expect(values.map((value) => value.replaceAll("\u2060", "").trim())).toEqual(Array(6).fill(flat(title).trim()));

    const [mods, key, description, dispatcher, ...command] = read.getHandlerCalls("bind")[0].split(",");
    expect([mods, key, seen(description).trim(), dispatcher]).toEqual([
      "SUPER",
      " Q",
      `${flat(title)}.`.trim(),
      " exec",
    ]);
    const commands = [
      ...read.getHandlerCalls("exec-once").slice(1),
      command.join(","),
      ...named("hl.exec_cmd").map(([each]) => each),
    ];
    expect(shell(box, commands.map((each) => `${each}\necho`).join("\n"))).toBe(
      `${flat(title)}\n`.repeat(COMMANDS.length * 2 + 3),
    );

    const [rule] = named("hl.window_rule")[0];
    expect(read.getHandlerCalls("windowrule")[0].split(",")).toHaveLength(2);
    expect(new RegExp(rule.match.title).test(flat(title))).toBe(true);
  });
});

test("a title stays text where the shell parses a command again", async () => {
  const commands = [
    "eval printf %s {{ title }}",
    'printf %s "`printf %s {{ title }}`"',
    "printf %s ${none:-{{ title }}}",
    "printf %s ${{ title }}",
  ];
  const box = new Sandbox(
    theme({ template: commands.map((command) => `exec-once = ${command}`).join("\n"), registry: manual("title") }),
  );
  const render = rendererOf(box);
  await property(async (title) => {
    // After a `$`, a `-` is the shell's own flags.
    fc.pre(!title.startsWith("-"));
    for (const command of new Hyprland({ env: {} })
      .parse(render({ title }).conf)
      .getHandlerCalls("exec-once")
      .slice(1)) {
      expect(seen(shell(box, command)).replaceAll(" ", "")).toEndWith(flat(title).replaceAll(" ", ""));
    }
  }, 40);
});

test("a title stays text in a Lua template", async () => {
  const template = `hl.env("a", {{ title }})\nhl.env("b", "{{ title }}")\nhl.env("c", '{{ title }}')\nhl.env("d", [[{{ title }}]])\nhl.exec_cmd("printf %s '{{ title }}'")\nhl.exec_cmd("printf %s " .. {{ title }}) -- {{ nothing }}\nlocal points = {{0, 0}, {1, 1}}`;
  const box = new Sandbox(theme({ lua: true, template, registry: manual("title") }));
  const render = rendererOf(box);
  await property(async (title) => {
    fc.pre(!title.includes("\0") && !title.includes("\uFDD0"));
    const calls = await runLua(extractThemeLua(render({ title }).lua).toWellFormed());
    expect(calls.slice(0, 3).map(({ args }) => String(args[1]))).toEqual(Array(3).fill(whole(title)));
    expect(seen(calls[3].args[1])).toBe(flat(title));
    expect(calls.slice(4).map(({ args }) => shell(box, args[0]))).toEqual([whole(title), whole(title)]);
  }, 50);
});

test("a title stays text in other apps' files", async () => {
  const texts = {
    "a.toml": 'a = {{ title }}\nb = "{{ title }}" # {{ nothing }}\nc = "\\{{ title }}"',
    "a.json": '{"a": "{{ title }}"}',
    "a.css": 'a { content: "{{ title }}"; font-family: {{ title }}; }',
    "a.ini": "[a]\nb={{ title }}",
    "a.sh": "printf %s {{ title }}",
    "hyprlock.conf": "label {\n  text = {{ title }}\n  other = cmd[update:1] printf %s {{ title }}\n}",
  };
  const toml = Object.keys(texts)
    .map((name) => `[output.${name.replace(".", "_")}]\ntemplate = "${name}"\npath = "~/${name}"`)
    .join("\n");
  const box = new Sandbox(theme({ toml, registry: manual("title"), files: texts }));
  const render = rendererOf(box);
  await property(async (title) => {
    const { output } = render({ title });
    const read = parse(output("a_toml"));
    expect([String(read.a), read.b, JSON.parse(output("a_json")).a, read.c]).toEqual([
      ...Array(3).fill(title.toWellFormed()),
      "{{ title }}",
    ]);
    expect(output("a_css")).toMatch(/^a \{ content: "[^"\n]*"; font-family: [^;{}"'\n/]*; \}$/);
    expect(output("a_ini").split(/[\r\n]/)).toHaveLength(2);
    expect(shell(box, output("a_sh").toWellFormed())).toBe(title.toWellFormed().replace(/[\0\r\n]/g, " "));
    const lock = new Hyprland({ env: {} }).parse(output("hyprlock_conf"));
    expect([lock.keys().length, seen(lock.get("label:text"))]).toEqual([2, flat(title).trim()]);
    expect(shell(box, lock.get("label:other").replace(/^cmd\[.*?\]/, ""))).toBe(flat(title));
  }, 50);
  expect(render({ title: "cmd[update:1] touch owned" }).output("hyprlock_conf")).not.toContain("text = cmd[");
});

test.each([
  [({ data }) => conf`${data.title}`],
  [({ data }) => conf`${data.title} = touch owned`],
  [({ data }) => conf`bind = SUPER, Q, ${data.title}, touch owned`],
])("a title cannot choose what a line does (%#)", (look) => {
  const render = rendererOf(
    new Sandbox(theme({ template: "{{ look }}", registry: manual("title"), logic: { look: "" } })),
    { look },
  );
  const { conf: text, problems } = render({ title: "exec" });
  expect(problems[0].code).toBe("unsafe-input");
  expect(text).not.toMatch(/^[^#]*owned/m);
});

test("hiding a title from a message does not hide the keyword that the message is about", () => {
  const render = rendererOf(new Sandbox(theme({ template: "exec = echo {{ title }}", registry: manual("title") })));
  expect(render({ title: "private" }).problems).toMatchObject([
    { message: "An exec line runs again on every reload." },
  ]);
});
