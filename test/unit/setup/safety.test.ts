// Whatever happens, and wherever a kill or a full disk cuts it short: no text of the user's is lost, every config parses,
// and a last undo leaves nothing of ours. FUZZ_RUNS and FUZZ_SEED give a longer or another run.

import { expect, test } from "bun:test";
import assert from "node:assert/strict";
import {
  appendFileSync,
  linkSync,
  lstatSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { basename } from "node:path";
import fc from "fast-check";
import { applySetup, planSetup } from "../../../cli/actions/setup/setup.ts";
import { applyUndo, planUndo } from "../../../cli/actions/setup/undo/undo.ts";
import { builtInApps } from "../../../codegen/load/apps.ts";
import { SymlinkedConfigWatcher } from "../../../runtime/outputs/apps/config-symlink-watcher.ts";
import { writeOutputFile } from "../../../runtime/system/changes/write-with-backup.ts";
import { withFault } from "../../support/faults.ts";
import { fuzzRuns, LONG } from "../../support/fuzz.ts";
import { cleanUp, Sandbox } from "../../support/sandbox.ts";
import { modelApps } from "./model-apps.ts";

const hash = (word: string) => `# ${word}\n`;
const css = (word: string) => `/* ${word} */\n`;
/** The user's files, with how each writes a word. */
const FILES = {
  "~/.config/hypr/hyprland.lua": (word: string) => `-- ${word}\n`,
  "~/.config/kitty/kitty.conf": hash,
  "~/.config/mako/config": hash,
  "~/.config/helix/config.toml": hash,
  "~/.config/waybar/a.css": css,
  "~/.config/waybar/b.css": css,
  "~/.config/waybar/config": (word: string) => `// ${word}\n`,
  "~/.cache/wal/colors.json": (word: string) => `"${word}"\n`,
  "~/notes.txt": hash,
};
const [SHEET, KITTY, HELIX] = ["waybar/style.css", "kitty/kitty.conf", "helix/config.toml"].map(
  (path) => `~/.config/${path}`,
);
const BAR = "~/.config/waybar/config";
const APPS = ["hyprland", "kitty", "mako", "helix", "waybar", "pywal", "dunst", "foot"];
const OUTPUTS = [
  KITTY,
  SHEET,
  HELIX,
  "~/.config/mako/config",
  "~/.cache/wal/colors.json",
  "~/notes.txt",
  "~/new/made.txt",
];

class World {
  box = new Sandbox({
    ...Object.fromEntries(Object.entries(FILES).map(([path, say], at) => [path, say(`user${at}`)])),
    [HELIX]: 'theme = "nord"\n',
    [BAR]: '{\n  "height": 20\n}\n',
    // With no line end, which our include has to add.
    [KITTY]: "font_size 12",
    ...Object.fromEntries(["pywalfox", "dunst", "foot"].map((name) => [`../../../../bin/${name}`, "#!/bin/sh"])),
  });
  count = 100;
  /** By file, the user's latest text, which is what the last undo must leave there. */
  latest = Object.fromEntries(Object.keys(FILES).map((path) => [path, this.box.read(path)]));
  /** Texts of the user's that an output or a link has replaced. */
  replaced = new Set<string>();
  untouched = new Set(Object.keys(FILES));

  constructor() {
    const { box } = this;
    this.box.enter({ PATH: `${box.folder}/bin`, XDG_CONFIG_DIRS: box.path("~/none") });
    symlinkSync("a.css", box.path(SHEET));
    linkSync(box.path(KITTY), box.path("~/kitty-twin"));
    this.paths = this.listing();
  }

  listing = () => Object.keys(this.box.snapshot()).filter((path) => !/hypr\/hypricer|^~\/\.local/.test(path));
  read = (path: string) => this.box.read(this.placeOf(path));
  isOurs = (path: string) =>
    lstatSync(this.box.path(this.placeOf(path))).isSymbolicLink() || this.read(path).includes("OUTPUT");
  outputPath = (at: number) => this.box.path(OUTPUTS[at % OUTPUTS.length]);

  async setup() {
    return applySetup(await planSetup(this.box.root, { only: APPS }));
  }

  async design(at: number, flag = "design") {
    const apps = [["waybar"], ["waybar", "kitty"], ["foot"]][at % 3];
    return applySetup(await planSetup(this.box.root, { only: APPS, [flag]: apps }));
  }

  noDesign = (at: number) => this.design(at, "no-design");

  /** Where the user's file is now. */
  placeOf = (path: string) => (this.box.has(`${path}.before-hypricer`) ? `${path}.before-hypricer` : path);

  async undo(only?: number) {
    return applyUndo(await planUndo(this.box.root, only === undefined ? {} : { only: [APPS[only % APPS.length]] }));
  }

  undoAll = () => this.undo();

  output(at: number) {
    const say = this.outputPath(at).endsWith(".css") ? css : hash;
    if (this.placeOf(SHEET) !== SHEET && this.outputPath(at).endsWith(".css")) return;
    writeOutputFile(this.box.root, "out", this.outputPath(at), say(`OUTPUT${++this.count}`));
  }

  relink() {
    const link = this.box.path(this.placeOf(SHEET));
    const next = basename(realpathSync(link)) === "a.css" ? "b.css" : "a.css";
    // Past the faults, which are for hypricer's writes.
    Bun.spawnSync(["/bin/ln", "-sfn", next, link]);
    const linked = new SymlinkedConfigWatcher(
      this.box.root,
      { waybar: { path: "live/apps/waybar.css", ...builtInApps().waybar } },
      () => {},
    );
    try {
      linked.follow();
    } finally {
      linked.stop();
    }
  }

  /** The user adds a line to their own text. Ours they overwrite, as another program does with any. */
  edit(at: number, overwrites = false) {
    const [path, say] = Object.entries(FILES)[at % Object.keys(FILES).length];
    const [file, text] = [this.box.path(this.placeOf(path)), say(`user${++this.count}`)];
    const isWhole = (overwrites && path !== BAR) || this.isOurs(path) || path.endsWith(".json");
    // Text that an undo has put back is the user's own to overwrite.
    if (isWhole && !this.isOurs(path))
      for (const each of this.replaced) if (has(this.latest[path], each)) this.replaced.delete(each);
    if (lstatSync(file).isSymbolicLink()) rmSync(file);
    if (isWhole) writeFileSync(file, text);
    else appendFileSync(file, `\n${text}`);
    this.latest[path] = isWhole ? text : `${this.latest[path]}\n${text}`;
    this.untouched.delete(path);
  }

  overwrite = (at: number) => this.edit(at, true);

  async check() {
    const { box } = this;
    for (const path of Object.keys(FILES)) {
      if (this.isOurs(path)) this.replaced.add(this.latest[path]);
      const copies = [this.read(path), ...box.backups(basename(path))];
      assert(
        copies.some((text) => has(text, this.latest[path])),
        `${path} has lost ${this.latest[path]}`,
      );
    }
    const verdicts = await modelApps(box.home, box.path("live"), ["lua", "kitty", "mako", "waybar", "foot", "dunst"]);
    for (const [name, { parses }] of Object.entries(verdicts)) assert(parses, `${name}'s config does not parse`);
    Bun.TOML.parse(box.read(HELIX));
    assert.equal(statSync(box.path(KITTY)).ino, statSync(box.path("~/kitty-twin")).ino);
  }

  async checkUndone() {
    const { box } = this;
    const { outcomes } = await this.undoAll();
    assert.deepEqual(
      outcomes.filter(({ failure }) => failure),
      [],
    );
    for (const [path, text] of Object.entries(this.latest)) {
      const spelled = this.untouched.has(path) ? (each: string) => each : lines;
      assert.deepEqual(spelled(box.read(path)), spelled(text), path);
    }
    assert.deepEqual(this.listing(), this.paths);
    const kept = Object.entries(box.snapshot()).filter(([path, text]) => path.startsWith("~/.local") && text !== null);
    const texts = [...Object.keys(FILES).map((path) => box.read(path)), ...kept.map(([, text]) => text)];
    for (const text of this.replaced)
      assert(
        texts.some((each) => has(each, text)),
        `${text} is lost`,
      );
    // All that may stay is a backup of the user's text.
    for (const [path, text] of kept)
      assert(/\/backups\/[^/]+\/\d+$|\.gitignore$/.test(path) && !text.includes("OUTPUT"), path);
    if (this.untouched.size === Object.keys(FILES).length) assert(!box.has("~/.local"), JSON.stringify(kept));
  }
}

const lines = (text: string) => text.split("\n").filter(Boolean);
/** helix's theme is the one line that `setup` changes. */
const has = (text: string, part: string) =>
  lines(part).every((line) => /^theme/.test(line) || lines(text).includes(line));

async function run(actions) {
  const world = new World();
  try {
    for (const [name, argument, fault] of actions) {
      if (fault) await withFault(...fault, () => world[name](argument));
      else await world[name](argument);
      await world.check();
    }
    await world.checkUndone();
  } finally {
    await cleanUp();
  }
}

const fault = (most: number) =>
  fc.option(fc.tuple(fc.constantFrom("kill", "full"), fc.integer({ min: 0, max: most })), { freq: 2, nil: undefined });
const action = (name: string, most?: number) =>
  fc.tuple(fc.constant(name), fc.integer({ min: 0, max: 55 }), most ? fault(most) : fc.constant(undefined));
const ACTION = fc.oneof(
  { weight: 3, arbitrary: action("setup", 140) },
  { weight: 3, arbitrary: action("design", 30) },
  { weight: 2, arbitrary: action("noDesign", 10) },
  { weight: 4, arbitrary: action("output", 14) },
  { weight: 3, arbitrary: action("edit") },
  { weight: 2, arbitrary: action("undoAll", 70) },
  { weight: 2, arbitrary: action("relink", 12) },
  { weight: 1, arbitrary: action("overwrite") },
  { weight: 1, arbitrary: action("undo", 12) },
);

test("set-ups, designs, edits, relinking, outputs, other writers, full disks, kills and undos, in any order", () =>
  fc.assert(fc.asyncProperty(fc.array(ACTION, { minLength: 3, maxLength: 12, size: "max" }), run), {
    numRuns: fuzzRuns(5),
    seed: Number(process.env.FUZZ_SEED ?? 1),
    includeErrorInReport: true,
  }));

test("a second undo finishes the job, after a kill at any step", async () => {
  // Only the long run kills it at every step.
  const stride = LONG ? 1 : 9;
  let steps = 0;
  for (let isKilled = true; isKilled; steps += stride) {
    const world = new World();
    await world.setup();
    for (const at of [3, 5, 6]) world.output(at);
    world.relink();
    await world.design(0);
    isKilled = await withFault("kill", steps, world.undoAll);
    await world.check();
    await world.checkUndone();
    await cleanUp();
  }
  expect(steps).toBeGreaterThan(30);
});
