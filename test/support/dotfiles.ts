// Random series of what happens to dotfiles: set-ups, the user's edits, moves of the home, a deleted live/, and undos.

import assert from "node:assert/strict";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { appSetupProblems, checkHyprlandInclude } from "../../cli/actions/setup/find-setup-problems.ts";
import { applySetup, planSetup } from "../../cli/actions/setup/setup.ts";
import { applyUndo, planUndo } from "../../cli/actions/setup/undo/undo.ts";
import { cleanUp, Sandbox } from "./sandbox.ts";

const hash = { comment: (text) => `# ${text}` };
const css = { comment: (text) => `/* ${text} */`, line: (n) => `#m${n} { padding: ${n}px; }` };
const ini = (other) => ({ ...hash, line: (n) => (n % 2 ? "[main]\ndpi-aware=no" : other(n)) });
const variable = { ...hash, line: (n) => `$mine${n} = café ${n}` };
const sheets = ["* { font-size: 12px; }\n", "/* é */\nwindow {\n  padding: 1px;\n}", ""];
const tomls = (key: string, table = "") => [
  `${table}${key} = [\n  "mine.toml", # mine\n]\n`,
  `${table}${key} = ["mine.toml"]`,
  `${table}${key} = [ "mine.toml", ]\n`,
  `${table}${key} = []\n`,
  `${table}`,
  "# é\n[window]\nopacity = 0.9\n",
];

/** For each app: its config, our file, what the config may start as, and the lines that a user adds. */
export const APPS = {
  lua: {
    config: "hypr/hyprland.lua",
    file: "active_session.lua",
    starts: ["local a = 1", "local function f()\nreturn 1\nend\nreturn f()\n", "--[[ old\nreturn\n]]\n"],
    comment: (text) => `-- ${text}`,
    line: (n) => `local mine${n} = ${n}`,
  },
  hyprlang: {
    config: "hypr/hyprland.conf",
    file: "active_session.conf",
    starts: ["general {\n  gaps_in = 3\n}", "$a = 1\r\n"],
    ...variable,
  },
  hyprlock: {
    config: "hypr/hyprlock.conf",
    file: "apps/hyprlock.conf",
    starts: ["general {\n  hide_cursor = true\n}\n"],
    ...variable,
  },
  hyprtoolkit: {
    config: "hypr/hyprtoolkit.conf",
    file: "apps/hyprtoolkit.conf",
    starts: ["h1_size = 20"],
    ...variable,
  },
  waybar: { config: "waybar/style.css", file: "apps/waybar.css", starts: sheets, ...css },
  swaync: { config: "swaync/style.css", file: "apps/swaync.css", starts: sheets, ...css },
  gtk3: { config: "gtk-3.0/gtk.css", file: "apps/gtk3.css", starts: sheets, ...css },
  gtk4: { config: "gtk-4.0/gtk.css", file: "apps/gtk4.css", starts: sheets, ...css },
  rofi: {
    config: "rofi/config.rasi",
    file: "apps/rofi.rasi",
    starts: ["configuration { show-icons: true; }\n", ""],
    comment: (text) => `// ${text}`,
    line: (n) => (n % 4 ? `m${n} { padding: ${n}px; }` : '@theme "/dev/null"'),
  },
  kitty: {
    config: "kitty/kitty.conf",
    file: "apps/kitty.conf",
    starts: ["font_size 12", "# é\n"],
    ...hash,
    line: (n) => `font_size ${n}`,
  },
  ghostty: {
    config: "ghostty/config",
    file: "apps/ghostty.conf",
    starts: ["font-size = 12\n"],
    ...hash,
    line: (n) => `font-size = ${n}`,
  },
  foot: {
    config: "foot/foot.ini",
    file: "apps/foot.ini",
    starts: ["font=mono\n", "[cursor]\nstyle=beam", "[main]\n"],
    ...ini((n) => `[scrollback]\nlines=${n}`),
  },
  fuzzel: {
    config: "fuzzel/fuzzel.ini",
    file: "apps/fuzzel.ini",
    starts: ["[main]\nlines=3\n"],
    ...ini((n) => `[border]\nwidth=${n}`),
  },
  mako: {
    config: "mako/config",
    file: "apps/mako.conf",
    starts: ["sort=-time\n\n[urgency=low]\ninvisible=1\n", "width=200"],
    ...hash,
    line: (n) => (n % 4 ? `width=${n}` : `[app-name=a${n}]`),
  },
  btop: {
    config: "btop/btop.conf",
    file: "apps/btop.theme",
    starts: ['color_theme = "nord"\n'],
    ...hash,
    line: (n) => `update_ms = ${n}00`,
  },
  dunst: {
    config: "dunst/dunstrc",
    file: "apps/dunst.conf",
    starts: ["[global]\n", ""],
    ...hash,
    line: (n) => `[rule${n}]`,
  },
  alacritty: {
    config: "alacritty/alacritty.toml",
    file: "apps/alacritty.toml",
    starts: tomls("import", "[general]\n"),
    ...hash,
    line: (n) => `# ${n}`,
  },
  wayle: {
    config: "wayle/config.toml",
    file: "apps/wayle.toml",
    starts: tomls("imports"),
    ...hash,
    line: (n) => `# ${n}`,
  },
};

const PROGRAMS = "hyprlock hyprlauncher waybar swaync rofi kitty ghostty foot fuzzel mako btop dunst alacritty wayle";
/** Under a design, an undo moves the edited configs of these apps away. safety.test.ts covers that. */
const SET_ASIDE = ["waybar", "swaync", "hyprlock"];
const ROOTS = [".config/hypr/hypricer", '.config/my #1 "rice"', ".config/a#b $HOME's [x] é"];

/** Our statements, in any app. It is the test's own idea of them. */
const OURS = [
  /do local theme = .*? end end/g,
  /@import url\(".*?\.css"\);|@import ".*?\.rasi"/g,
  /(?:source = |include[ =]|config-file = ).*?(?:active_session|apps\/\w+|hypricer-\w+)\.\w+/g,
  /"(?:\\.|[^"\\])*\/live\/apps\/\w+\.toml"/g,
  /color_theme = "hypricer"|^\[main\]|^(?:#|\/\/) Made by hypricer.*/gm,
];
const mentions = (line: string) => /live\/|hypricer/.test(line) && !line.includes("Made by");

/** What is the user's, line by line. A list's commas come and go with its items. */
function usersText(content = "") {
  const rest = OURS.reduce((text, ours) => text.replace(ours, ""), content);
  const lines = rest
    .replace(/,/g, "")
    .replace(/(?:general\.)?imports? = \[\s*?\]/g, "")
    .split(/\r?\n/);
  return lines.map((line) => line.replace(/\s/g, "")).filter(Boolean);
}

/** Each changes `lines`, of which ours is number `at`. */
const EDITS = {
  // With an odd number, no line starts a section that would take in the keys after it.
  top: (lines, _at, app, n) => lines.unshift(app.line(n | 1)),
  bottom: (lines, _at, app, n) =>
    lines.splice(lines.findLastIndex((line) => /^return f/.test(line)) >>> 0, 0, app.line(n), ""),
  above: (lines, at, app, n) => lines.splice(at, 0, app.line(n)),
  below: (lines, at, app, n) => lines.splice(at + 1, 0, app.line(n)),
  beside: (lines, at, app, n) => lines.splice(at, 1, `${lines[at]} ${app.comment(`note ${n}`)}`),
  item: (lines, at, _app, n) => lines.splice(at, 1, lines[at].replace(/\.toml"(?!.*\.toml")/, `$&, "m${n}.toml"`)),
  comment: (lines, at, app) => lines[at].includes("/*") || lines.splice(at, 1, app.comment(lines[at])),
  double: (lines, at) => /^(?:general\.)?imports? =/.test(lines[at]) || lines.splice(at, 0, lines[at]),
  remove: (lines, at) => lines.splice(at, 1),
  stale: (lines, at) =>
    lines.splice(
      at,
      1,
      lines[at].replace(
        /(?:~|(?:\.\.\/)+|os\.getenv\("HOME"\) \.\. ")\/?/,
        (start) => `${start.endsWith('"/') ? '"' : ""}/home/gone/`,
      ),
    ),
};

const action = fc.oneof(
  { weight: 3, arbitrary: fc.constant(["setup"]) },
  { weight: 2, arbitrary: fc.constantFrom(["undo"], ["undo"], ["move"], ["clean"], ["clone"]) },
  {
    weight: 4,
    arbitrary: fc
      .array(fc.constantFrom(...Object.keys(EDITS)), { minLength: 1, maxLength: 3 })
      .map((edits) => ["edit", ...edits]),
  },
);

export const SERIES = fc.record({
  language: fc.constantFrom("lua", "hyprlang"),
  root: fc.constantFrom(0, 0, 1, 2),
  /** Each app takes the start of this number, and has no config at the one past its last. */
  start: fc.nat(41),
  /** Every app's folder is a symlink into ~/dotfiles. */
  stowed: fc.boolean(),
  actions: fc.array(action, { minLength: 2, maxLength: 7, size: "max" }),
});

/**
 * `judge(home, live, names)` says of each app that it knows whether its config `parses`, and whether it then reads our
 * file, `themed`. It may write in `live`, if it puts things back.
 */
export async function runSeries({ language, root, start, stowed, actions }, judge, setUp = applySetup) {
  const box = new Sandbox(
    Object.fromEntries(PROGRAMS.split(" ").map((name) => [`../../../../bin/${name}`, "#!/bin/sh"])),
  );
  const saved = { HOME: process.env.HOME, PATH: process.env.PATH };
  let home = box.home;
  Object.assign(process.env, { HOME: home, PATH: join(box.folder, "bin") });
  const names = Object.keys(APPS).filter((name) => name !== (language === "lua" ? "hyprlang" : "lua"));
  const pathOf = (name: string) => join(home, ".config", APPS[name].config);
  const read = (name: string) => (existsSync(pathOf(name)) ? readFileSync(pathOf(name), "utf8") : undefined);
  const contents = () => Object.fromEntries(names.map((name) => [name, read(name)]));
  const rootPath = () => join(home, ROOTS[root]);
  const ask = () => judge(home, join(rootPath(), "live"), names);

  for (const name of names) {
    const { starts, config } = APPS[name];
    const content = starts[start % (starts.length + Number(name !== language))];
    const [folder, real] = [dirname(pathOf(name)), join(home, "dotfiles", name, dirname(config))];
    if (stowed && !existsSync(folder)) {
      for (const each of [real, dirname(folder)]) mkdirSync(each, { recursive: true });
      symlinkSync(join("../dotfiles", name, dirname(config)), folder);
    } else if (content !== undefined || name.startsWith("gtk")) mkdirSync(folder, { recursive: true });
    if (content !== undefined) writeFileSync(pathOf(name), content);
  }
  const original = contents();
  let [count, edited, guessed] = [0, false, false];

  async function change(work, themed: boolean) {
    const before = contents();
    const failures = (await work()).outcomes.filter(({ failure }) => failure);
    assert.deepEqual(failures, []);
    const verdicts = await ask();
    for (const name of names) {
      const about = `${name}:\n${before[name]}\n---- became\n${read(name)}`;
      // A starter comes and goes with its file.
      if (!["hyprlock", "rofi"].includes(name) || (before[name] !== undefined && read(name) !== undefined))
        assert.deepEqual(usersText(read(name)), usersText(before[name]), about);
      if (verdicts[name])
        assert.deepEqual(verdicts[name], { parses: true, themed }, `${about}\n${JSON.stringify(verdicts[name])}`);
    }
  }

  const complaints = () => [
    ...checkHyprlandInclude(rootPath(), undefined).problems,
    ...appSetupProblems(rootPath(), names),
  ];
  const ACTIONS = {
    async setup() {
      await change(async () => setUp(await planSetup(rootPath(), { "no-design": SET_ASIDE })), true);
      assert.deepEqual(complaints(), []);
      assert.deepEqual((await planSetup(rootPath(), {})).steps, []);
    },
    async undo() {
      await change(async () => applyUndo(await planUndo(rootPath(), {})), false);
      if (!edited && !guessed) assert.deepEqual(contents(), original);
    },
    move() {
      const next = join(box.folder, `home${++count}`);
      renameSync(home, next);
      home = process.env.HOME = next;
    },
    clean: () => rmSync(join(rootPath(), "live"), { recursive: true, force: true }),
    clone() {
      ACTIONS.move();
      ACTIONS.clean();
      rmSync(join(home, ".local"), { recursive: true, force: true });
      guessed = true;
    },
    edit(...edits: string[]) {
      edited = true;
      for (const [index, name] of names.entries()) {
        const content = read(name);
        if (content === undefined) continue;
        const lines = content.split(/\r?\n/);
        const at = lines.findLastIndex(mentions);
        const edit = edits[index % edits.length];
        EDITS[at < 0 && edit !== "bottom" ? "top" : edit](lines, at, APPS[name], ++count);
        writeFileSync(pathOf(name), lines.join(content.includes("\r") ? "\r\n" : "\n"));
      }
    },
  };

  try {
    for (const [name, ...args] of actions) {
      await ACTIONS[name](...args);
      if (name === "setup") continue;
      const said = complaints()
        .map(({ message }) => message)
        .join("\n");
      for (const [app, verdict] of Object.entries(await ask())) {
        const blamed = app === language ? /Hyprland|include line/.test(said) : said.includes(app);
        assert(blamed || (verdict.parses && verdict.themed), `doctor finds nothing wrong with ${app}:\n${read(app)}`);
      }
    }
  } finally {
    Object.assign(process.env, saved);
    await cleanUp();
  }
}
