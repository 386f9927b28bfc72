// Calls of hyprctl that Lua breaks. A real shell runs each replacement, and real Lua runs what hyprctl gets.

import { describe, expect, test } from "bun:test";
import fc from "fast-check";
import { convertToLua } from "../../../cli/actions/convert/build-lua-text.ts";
import { fixHyprctlCalls } from "../../../cli/actions/convert/scripts/fix-hyprctl-calls.ts";
import { ANY_VERSION_DIALECT } from "../../../runtime/languages/hyprland/dialect.ts";
import { Config } from "../../../runtime/languages/hyprlang/public.ts";
import { createRequestTranslator } from "../../../runtime/languages/translate/translate-line.ts";
import { fuzzRuns } from "../../support/fuzz.ts";
import { optionsIn, runLua } from "../../support/lua.ts";
import { Sandbox } from "../../support/sandbox.ts";

const requests = createRequestTranslator({ dialect: ANY_VERSION_DIALECT, environment: {} });
const mended = (text, kind = "shell") => fixHyprctlCalls(kind, text, requests);
const dsp = (name, ...args) => ({
  name: "hl.dispatch",
  args: [{ name: `hl.dsp.${name}`, ...(args.length > 0 && { args }) }],
});

/** What Hyprland is asked to do. */
async function asked(script, env = {}) {
  const box = new Sandbox({
    "~/bin/hyprctl":
      '#!/bin/sh\nfor last; do verb=$word word=$last; done\nprintf "%s\\0%s\\0" "$verb" "$last" >>~/asked\necho ok\n',
    "~/asked": "",
  });
  const { err } = await box.exec(["sh", "-c", script], {
    env: { ...box.env, ...env, PATH: `${box.path("~/bin")}:${box.env.PATH}` },
  });
  expect(err).toBe("");
  const calls = [...box.read("~/asked").matchAll(/(.*?)\0(.*?)\0/gs)];
  return runLua(calls.map(([, verb, code]) => (verb === "dispatch" ? `hl.dispatch(${code})` : code)).join("\n"));
}

async function inConfig(command) {
  const { text, problems } = convertToLua(new Sandbox({ "a.conf": `exec-once = ${command}\n` }).path("a.conf"));
  return { command: (await runLua(text))[1].args[0], problems };
}

const rounding = "hl.config({ decoration = { rounding = 3 } })";

test.each([
  ["hyprctl dispatch exit", "hyprctl dispatch 'hl.dsp.exit()'"],
  ["a && hyprctl -q keyword decoration:rounding 3 >log; b", `a && hyprctl -q eval '${rounding}' >log; b`],
  [
    'hyprctl --batch "keyword decoration:rounding 3; dispatch exit"',
    `hyprctl eval '${rounding} hl.dispatch(hl.dsp.exit())'`,
  ],
  ['hyprctl --batch "keyword dwindle:pseudotile 0; keyword decoration:rounding 3;"', `hyprctl eval '${rounding}'`],
  ["sh -c 'hyprctl dispatch exit'", `sh -c 'hyprctl dispatch '\\''hl.dsp.exit()'\\'''`],
  ["hyprctl -i 0 dispatch exit", "hyprctl -i 0 dispatch 'hl.dsp.exit()'"],
  [
    'A=1 timeout 5 /bin/hyprctl dispatch 2>&1 exit --instance "$i"',
    `A=1 timeout 5 /bin/hyprctl --instance "$i" dispatch 'hl.dsp.exit()' 2>&1`,
  ],
  [
    'test "$(hyprctl dispatch focuswindow class:foot)" = ok || foot',
    `test "$(hyprctl dispatch 'hl.dsp.focus({ window = "class:foot" })')" = ok || foot`,
  ],
  ["x=`hyprctl dispatch exit`", "x=`hyprctl dispatch 'hl.dsp.exit()'`"],
  [
    "a | xargs -I{} hyprctl dispatch closewindow pid:{}",
    `a | xargs -I{} hyprctl dispatch 'hl.dsp.window.close({ window = "pid:{}" })'`,
  ],
  [
    "hyprctl keyword decoration:shadow:render_power 9",
    "hyprctl eval 'hl.config({ decoration = { shadow = { render_power = 4 } } })'",
  ],
  ["hyprctl dispatch 'hl.dsp.exit()'", "hyprctl dispatch 'hl.dsp.exit()'"],
  ["hyprctl reload", "hyprctl reload"],
  ["hyprctl getoption general:border_size -j | jq .int", "hyprctl getoption general:border_size -j | jq .int"],
])("in a config, %s", async (text, command) => {
  expect(await inConfig(text)).toEqual({ command, problems: [] });
});

test.each([
  ["hyprctl keyword no:such 1", "no option"],
  ["hyprctl keyword source ~/a.conf", "no hyprlang variables or files"],
  ["hyprctl dispatch fullscreen $mode", "If $mode is 1"],
  ["a | xargs -I{} hyprctl dispatch focuswindow title:{}", "fails with a Lua config"],
  ['hyprctl dispatch exec "hyprctl dispatch focuswindow title:$t"', "only the shell knows"],
  ['hyprctl "$@"', "keyword or dispatch"],
  ["hyprctl dispatch nothing", "no dispatcher"],
  ["pick | xargs hyprctl dispatch workspace", "fails with a Lua config"],
  ['hyprctl --batch "dispatch exit; reload"', "other kinds of request"],
  ["hyprctl dispatch dpms $state", `hl.dsp.dpms({ action = "enable" })`],
  ['hyprctl keyword monitor "$line"', "only the shell knows"],
  ['hyprctl keyword general:col.active_border "rgba($r,$g,$b,1)"', "only the shell knows"],
  ["hyprctl keyword general:col.active_border 0x$argb", "only the shell knows"],
  ['sh -c "hyprctl dispatch workspace $n"', "In a shell"],
])("%s is reported and not changed", async (text, words) => {
  const { command, problems } = await inConfig(text);
  expect([command, problems.map(({ code }) => code)]).toEqual([text, ["broken-hyprctl-call"]]);
  expect(`${problems[0].message} ${problems[0].hint}`).toContain(words);
});

describe.each([
  ["a config", async (text) => (await inConfig(text)).command],
  ["a script", (text) => mended(`#!/bin/sh\n${text}`).text],
])("shell expansions in %s", (_, rewrite) => {
  test.each([
    ["hyprctl keyword cursor:zoom_factor $(echo 1.5)", { "cursor.zoom_factor": 1.5 }],
    ['hyprctl keyword cursor:zoom_factor "$(echo "0.5")"', { "cursor.zoom_factor": 1 }],
    ['g=1,2; hyprctl keyword general:gaps_in "$g"', { "general.gaps_in": { top: 1, right: 2, bottom: 1, left: 2 } }],
    [
      'c="rgb(1, 2, 3) 0xff000000 9deg"; hyprctl keyword group:col.border_active "$c"',
      { "group.col.border_active": { colors: ["rgb(1,2,3)", "0xff000000"], angle: 9 } },
    ],
    ["v=false; hyprctl keyword animations:enabled $v", { "animations.enabled": 0 }],
    [
      'g=7; hyprctl --batch "keyword general:gaps_in $g; keyword general:gaps_out ${g}"',
      { "general.gaps_in": 7, "general.gaps_out": 7 },
    ],
    ['c=a1b2c3; hyprctl keyword misc:background_color "rgb($c)"', { "misc.background_color": "rgb(a1b2c3)" }],
    [
      "c=0xffa1b2c3; hyprctl keyword general:col.active_border $c $c 45deg",
      { "general.col.active_border": { colors: ["0xffa1b2c3", "0xffa1b2c3"], angle: 45 } },
    ],
  ])("%s", async (text, options) => {
    expect(optionsIn(await asked(await rewrite(text)))).toMatchObject(options);
  });

  test.each([
    [
      'x=-5; a=0x1; hyprctl dispatch movewindowpixel "exact $x 9,address:$a"',
      dsp("window.move", { x: -5, y: 9, window: "address:0x1" }),
    ],
    ["w=e+1; hyprctl dispatch workspace $w", dsp("focus", { workspace: "e+1" })],
    ["hyprctl dispatch togglefloating $1", dsp("window.float", { action: "toggle" })],
    ["hyprctl dispatch closewindow $1", dsp("window.close", { window: "" })],
    ["d=l; hyprctl dispatch movefocus $d", dsp("focus", { direction: "l" })],
    ['set -- foot -e top; hyprctl dispatch exec -- "$@"', dsp("exec_cmd", "foot -e top")],
    ['t=a; hyprctl dispatch focuswindow "title:$t"b', dsp("focus", { window: "title:ab" })],
  ])("%s", async (text, call) => expect(await asked(await rewrite(text))).toEqual([call]));

  test("a value cannot escape from its Lua string", async () => {
    const script = await rewrite('hyprctl dispatch focuswindow "title:$t"');
    const pieces = fc.constantFrom(
      '"',
      "\\",
      "]]",
      "]==]",
      "'",
      "$(echo x)",
      "`",
      " ",
      "%s",
      "é",
      '" }) hl.x({ a = "',
      "&",
      "--",
    );
    for (const t of fc
      .sample(fc.array(pieces, { minLength: 1, maxLength: 5 }), { seed: 2, numRuns: fuzzRuns(7) })
      .map((list) => list.join("")))
      expect(await asked(script, { t })).toEqual([dsp("focus", { window: `title:${t}` })]);
  });
});

test("a monitor's line resets what an earlier one set", async () => {
  const line = "hyprctl keyword monitor X,preferred,auto,1";
  const [turned, plain] = await asked(mended(`t=2; ${line},transform,$t,bitdepth,10\n${line}`).text);
  expect(turned.args[0]).toMatchObject({ output: "X", transform: 2, bitdepth: 10 });
  expect(plain.args[0]).toMatchObject({ output: "X", transform: 0, bitdepth: 8, mirror: "", disabled: false, vrr: -1 });
});

test.each([
  ["animations:enabled -j", '{"option": "animations:enabled", "bool": true, "set": false }', '"int": 1,'],
  ["animations:enabled", "bool: false\nset: true", "int: 0\nset: true"],
  ["general:gaps_out -j", '{"option": "general:gaps_out", "css": "1 2 3 4", "set": true }', '"custom": "1 2 3 4"'],
  ["general:col.active_border", "gradient data: ffffffff 0deg", "custom type: ffffffff 0deg"],
])("getoption %s is reported, and its reply is converted to the old format", async (request, reply, old) => {
  const { command, problems } = await inConfig(`hyprctl getoption ${request} | cat`);
  expect(problems).toMatchObject([{ code: "hyprctl-reply-changed" }]);
  expect((await new Sandbox().exec(["sh", "-c", `hyprctl() { echo '${reply}'; }; ${command}`])).out).toContain(old);
  expect(mended(command).calls).toEqual([]);
});

test("comments, here-documents and quotes neither hide calls nor count as calls", () => {
  const script = `#!/bin/bash
# It's hyprctl dispatch exit that this runs.
cat <<-'END'
\tdon't
\tEND
(( n = 1 << 2 )); echo \${#n} $'it\\'s' $#
case $1 in
  a) hyprctl dispatch \\
       exit ;;
esac
diff <(hyprctl dispatch exit) b &>/dev/null
`;
  const { calls, text } = mended(script);
  expect(calls).toHaveLength(2);
  const exit = "hyprctl dispatch 'hl.dsp.exit()'";
  expect(text).toBe(
    script.replace(/hyprctl dispatch \\\n +exit/, exit).replace("<(hyprctl dispatch exit", `<(${exit}`),
  );
});

test("in JSON, only strings that are run change", () => {
  const config = (command) =>
    `// "hyprctl dispatch exit"\n{ "tooltip-format": "hyprctl dispatch exit", /* " */ "on-click": ${JSON.stringify(command)}, }`;
  expect(mended(config("hyprctl dispatch workspace e+1"), "json").text).toBe(
    config(`hyprctl dispatch 'hl.dsp.focus({ workspace = "e+1" })'`),
  );
});

test("in hypridle's and hyprlock's files, the value reads back as the command", async () => {
  const text = `$off = hyprctl dispatch dpms off # dark
$half = hyprctl dispatch dpms
a = $off && $half on
b = w=a##b; hyprctl dispatch workspace "name:$w"
text = hyprctl dispatch exit
label:text = cmd[update:10] hyprctl dispatch exit
`;
  const { text: after, calls } = mended(text, "hyprlang");
  expect(calls.map(({ replacement }) => replacement !== undefined)).toEqual([true, false, true, true]);
  expect(after).toContain("})' # dark\n$half = hyprctl dispatch dpms\n");
  const config = new Config({ env: {} }).parse(after);
  expect(await asked(config.get("b"))).toEqual([dsp("focus", { workspace: "name:a#b" })]);
  expect([config.get("text"), config.get("label:text")]).toEqual([
    "hyprctl dispatch exit",
    "cmd[update:10] hyprctl dispatch 'hl.dsp.exit()'",
  ]);
});

test.each([
  'subprocess.run(["hyprctl", "dispatch", "workspace", "3"])',
  'run([\n  "hyprctl",\n  "dispatch", "workspace",\n  "3",\n])',
  "os.system('hyprctl dispatch workspace 3')",
  "execAsync(`hyprctl dispatch workspace 3`).catch(print);",
])("in another language, %s is reported with its Lua form, and not changed", (line) => {
  expect(mended(line, "other")).toMatchObject({
    text: line,
    calls: [{ hint: expect.stringContaining("hl.dsp.focus({ workspace = 3 })") }],
  });
});

test("no text makes the search throw", () => {
  const pieces = fc.constantFrom(
    ...`hyprctl|hyprctl dispatch |hyprctl keyword |workspace |general:gaps_in |exit|1|$x|$(|)|"|'|\`|\\| |\n|;|#|<<E|E|((|\${|}|--batch |sh -c `.split(
      "|",
    ),
  );
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 14 }), (list) => {
      const { calls } = mended(list.join(""));
      for (const { start, end } of calls) expect(start).toBeLessThan(end);
    }),
    { seed: 1, numRuns: fuzzRuns(500) },
  );
});

test.each([
  ["shell", 'hyprctl -j getoption "$option" | jq .int'],
  ["shell", "hyprctl getoption animations:enabled -j | jq .int # a bool"],
  ["other", 'run("hyprctl -j getoption animations:enabled", shell=True)'],
])("in %s, %s is reported", (kind, text) => {
  expect(mended(text, kind).calls).toMatchObject([{ kind: "reply" }]);
});
