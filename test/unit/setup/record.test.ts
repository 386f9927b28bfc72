// The record of changes, and what `setup` and its undo do with it. `output` writes a file as the daemon does.

import { expect, test } from "bun:test";
import { chmodSync, linkSync, mkdirSync, readdirSync, renameSync, rmSync, statSync, symlinkSync } from "node:fs";
import { appSetupProblems } from "../../../cli/actions/setup/find-setup-problems.ts";
import { applySetup, planSetup } from "../../../cli/actions/setup/setup.ts";
import { applyUndo, planUndo } from "../../../cli/actions/setup/undo/undo.ts";
import { builtInApps } from "../../../codegen/load/apps.ts";
import { temporaryFileFor } from "../../../runtime/base/files.ts";
import { SymlinkedConfigWatcher } from "../../../runtime/outputs/apps/config-symlink-watcher.ts";
import { OutputWriter } from "../../../runtime/outputs/apps/output-writer.ts";
import { digestOf, readChangeEntries } from "../../../runtime/system/changes/changed-files-record.ts";
import { withFault } from "../../support/faults.ts";
import { onCleanUp, Sandbox } from "../../support/sandbox.ts";

const [MAKO, KITTY] = ["~/.config/mako/config", "~/.config/kitty/kitty.conf"];

function home(files) {
  const box = new Sandbox(files).enter({ PATH: "" });
  mkdirSync(box.root, { recursive: true });
  const writer = new OutputWriter(box.root, () => {});
  return {
    box,
    writer,
    output: (path: string, text = "# ours\n") => writer.draft("colors", box.path(path), text, {})(),
    setup: async (only: string, root = box.root) => applySetup(await planSetup(root, { only: [only] })),
    undo: async (root = box.root) => applyUndo(await planUndo(root, {})),
    mode: (path: string) => statSync(box.path(path)).mode & 0o777,
  };
}

test("wherever the disk fills, a backup is whole or is not there", async () => {
  const text = "0123456789a\n".repeat(2000);
  let after = 0;
  for (let isFull = true; isFull; after++) {
    const { box, output, undo } = home({ "~/notes.txt": text });
    isFull = await withFault("full", after, () => output("~/notes.txt"));
    expect(box.backups("notes.txt").filter((backup) => backup !== text)).toEqual([]);
    await undo();
    expect([box.read("~/notes.txt") === text, box.has("~/.local")]).toEqual([true, false]);
  }
  expect(after).toBeGreaterThan(6);
});

test("the user's latest text comes back, without our include", async () => {
  const { box, output, setup, undo } = home({ [MAKO]: "width=1\n" });
  await setup("mako");
  box.write({ [MAKO]: `${box.read(MAKO)}height=2\n` });
  output(MAKO);
  const { keptBackups } = await undo();
  expect([box.read(MAKO), keptBackups, box.has("~/.local")]).toEqual(["width=1\nheight=2\n", [], false]);
});

test("a file that the user has rewritten is left alone, and its backup is named", async () => {
  const { box, output, undo } = home({ "~/notes.txt": "old" });
  output("~/notes.txt");
  box.write({ "~/notes.txt": "by hand" });
  const { keptBackups } = await undo();
  expect([box.read("~/notes.txt"), await Bun.file(keptBackups[0].file).text()]).toEqual(["by hand", "old"]);
  expect((await undo()).outcomes).toEqual([]);
});

test("a file that an output made is deleted, unless a config includes it", async () => {
  const { box, output, undo } = home({
    "~/.config/bar/style.css": '@import "colors.css";',
    "~/.config/editor/init.lua": 'require("theme.generated")',
  });
  const paths = ["bar/colors.css", "editor/theme/generated.lua", "menu/colors.css"].map((path) => `~/.config/${path}`);
  for (const path of paths) output(path);
  const { stillNeeded } = await undo();
  expect([...paths.map((path) => box.has(path)), box.has("~/.config/menu")]).toEqual([true, true, false, false]);
  expect(stillNeeded).toContainEqual({ path: box.path(paths[0]), by: box.path("~/.config/bar/style.css") });
  box.write({ "~/.config/bar/style.css": "" });
  await undo();
  expect(box.has(paths[0])).toBe(false);
});

test("undo finds a sheet that its symlink no longer leads to, with live/ deleted", async () => {
  const { box, setup, undo } = home({ "~/.config/waybar/a.css": "a {}", "~/.config/waybar/b.css": "b {}" });
  const link = box.path("~/.config/waybar/style.css");
  symlinkSync("a.css", link);
  await setup("waybar");
  rmSync(link);
  symlinkSync("b.css", link);
  rmSync(box.path("live"), { recursive: true });
  await undo();
  expect(box.read("~/.config/waybar/a.css")).toBe("a {}");
});

test("undo finds the settings and links in a folder that its symlink no longer leads to", async () => {
  const { box, setup, undo } = home({ "~/one/config.toml": 'theme = "nord"', "~/two/config.toml": "" });
  symlinkSync("../one", box.path("~/.config/helix"));
  await setup("helix");
  rmSync(box.path("~/.config/helix"));
  symlinkSync("../two", box.path("~/.config/helix"));
  await undo();
  expect([box.read("~/one/config.toml"), readdirSync(box.path("~/one"))]).toEqual(['theme = "nord"', ["config.toml"]]);
});

test("an output's file that has moved under Stow is still recognised as ours", async () => {
  const { box, output, undo } = home({ [MAKO]: "mine" });
  output(MAKO);
  renameSync(box.path("~/.config/mako"), box.path("~/stowed"));
  symlinkSync("../stowed", box.path("~/.config/mako"));
  output(MAKO, "# later");
  await undo();
  expect(box.read(MAKO)).toBe("mine");
});

test("no backup is stored next to its file, or where git would add it", async () => {
  const { box, output, setup } = home({ "~/.config/hypr/conf.d/colors.conf": "mine", [KITTY]: "" });
  output("~/.config/hypr/conf.d/colors.conf");
  await setup("kitty");
  const { out } = await box.exec(["sh", "-c", "git init -q && git add -A && git ls-files"]);
  expect(out).toBe(".config/hypr/conf.d/colors.conf\n.config/kitty/kitty.conf\n");
  expect(box.backups("colors.conf")).toEqual(["mine"]);
});

test("another writer is named, and its backups are bounded", async () => {
  const { box, writer, output, undo } = home({
    [MAKO]: "first",
    "~/.config/matugen/config.toml": 'output_path = "~/.config/mako/config"',
  });
  output(MAKO);
  expect(writer.problems).toEqual([]);
  for (let turn = 1; turn <= 12; turn++) {
    box.write({ [MAKO]: `turn ${turn}` });
    output(MAKO, `# ours ${turn}`);
  }
  expect(box.backups("config")).toEqual(["first", "turn 9", "turn 10", "turn 11", "turn 12"]);
  expect(writer.problems).toMatchObject([{ file: box.path(MAKO), message: expect.stringContaining("matugen") }]);
  await undo();
  expect(box.read(MAKO)).toBe("turn 12");
});

test("a hard-linked config stays one file", async () => {
  const { box, output, setup, undo } = home({ [KITTY]: "font_size 12" });
  linkSync(box.path(KITTY), box.path("~/twin"));
  await setup("kitty");
  expect(box.read("~/twin")).toContain("live/apps/kitty.conf");
  output(KITTY, "#");
  expect(box.read("~/twin")).toBe("#");
  await undo();
  expect([box.read("~/twin"), statSync(box.path(KITTY)).nlink]).toEqual(["font_size 12", 2]);
});

test("a private file's draft and backup are private from the first byte", async () => {
  const drafts = [];
  for (let [after, isKilled] = [0, true]; isKilled; after++) {
    const { box, setup, mode } = home({ [KITTY]: "env TOKEN=secret\n" });
    chmodSync(box.path(KITTY), 0o600);
    isKilled = await withFault("kill", after, () => setup("kitty"));
    const holders = Object.entries(box.snapshot()).filter(([, text]) => String(text).includes("secret"));
    expect(holders.filter(([path]) => mode(path) !== 0o600)).toEqual([]);
    if (box.has(temporaryFileFor(box.path(KITTY)))) drafts.push(mode(temporaryFileFor(box.path(KITTY))));
  }
  expect(new Set(drafts)).toEqual(new Set([0o600]));
});

test("a root neither overwrites nor undoes what another root has written", async () => {
  const { box, output, setup, undo } = home({
    "~/notes.txt": "mine",
    "~/.config/helix/config.toml": "",
    "~/other/x": "",
  });
  output("~/notes.txt");
  await setup("helix");
  const [other, before] = [box.path("~/other"), box.snapshot()];
  expect(() => new OutputWriter(other, () => {}).draft("x", box.path("~/notes.txt"), "2", {})()).toThrow("--root");
  expect((await planUndo(other, {})).problems).toMatchObject([{ hint: expect.stringContaining("--root") }]);
  await undo(other);
  expect(box.snapshot()).toEqual(before);
});

const OH_MY_TMUX = `# : << 'EOF'\nrun 'cut -c3- "$TMUX_CONF" | sh -s _apply_configuration'\n# EOF\n# echo main\n`;

test.each([
  ["a .local file", "# : << EOF\nset -g mouse on\n# EOF\n# echo local\n"],
  ["an older one", "set -g mouse on\n"],
  ["none", undefined],
])("Oh my tmux, with %s, gets our line there", async (_, local) => {
  const { box, setup, undo } = home({ "~/.tmux.conf": OH_MY_TMUX, ...(local ? { "~/.tmux.conf.local": local } : {}) });
  const before = box.dotfiles();
  await setup("tmux");
  expect([box.read("~/.tmux.conf"), appSetupProblems(box.root, ["tmux"])]).toEqual([OH_MY_TMUX, []]);
  expect(box.read("~/.tmux.conf.local").split("# EOF")[0]).toContain("source-file -q ~/");
  await undo();
  expect(box.dotfiles()).toEqual(before);
});

test("a line in Oh my tmux's own file is moved out of it", async () => {
  const line = "source-file -q ~/.config/hypr/hypricer/live/apps/tmux.conf\n";
  const { box, setup } = home({ "~/.tmux.conf": OH_MY_TMUX + line, "~/.tmux.conf.local": "" });
  await setup("tmux");
  expect([box.read("~/.tmux.conf"), box.read("~/.tmux.conf.local")]).toEqual([OH_MY_TMUX, line]);
});

test.each([
  ["before its output was written", { "~/notes.txt": "all my text", "~/notes.txt.hypricer-backup": "all m" }],
  [
    "and made again",
    { "~/notes.txt": "ours", "~/notes.txt.hypricer-backup": "all m", "~/notes.txt.hypricer-backup-2": "all my text" },
  ],
])("an earlier release's backup that was cut off %s is not restored", async (_, files) => {
  const profile = 'base_theme = "modern_dark"\n[output.x]\ntemplate = "x.txt"\npath = "~/notes.txt"';
  const { box, undo } = home({ ...files, "profiles/t.toml": profile, "x.txt": "" });
  await undo();
  expect([box.read("~/notes.txt"), readdirSync(box.home).filter((name) => name.includes("backup"))]).toEqual([
    "all my text",
    [],
  ]);
});

test("a sheet that an earlier release edited is found after its symlink has changed", async () => {
  const { box, undo } = home({
    "~/.config/waybar/styles/a.css": 'a {}\n@import url("../hypr/hypricer/live/apps/waybar.css");\n',
    "~/.config/waybar/styles/b.css": "b {}",
    "~/.config/waybar/style.css.hypricer-backup": "a {}",
  });
  symlinkSync("styles/b.css", box.path("~/.config/waybar/style.css"));
  await undo();
  expect(box.read("~/.config/waybar/styles/a.css")).toBe("a {}");
});

test.each([
  ["ghostty/themes/Matugen", "ghostty/config", "theme = Matugen"],
  ["helix/themes/matugen.toml", "helix/config.toml", 'theme = "matugen"'],
  ["nvim/lua/colors.lua", "nvim/init.lua", 'require("colors")'],
  ["hypr/conf.d/c.conf", "hypr/hyprland.conf", "source = ./conf.d/*"],
  ["../.cache/wal/colors.sh", "../.zshrc", "source ~/.cache/wal/colors.sh"],
])("undo keeps the output %s, because %s includes it", async (made, config, line) => {
  const { box, output, undo } = home({ [`~/.config/${config}`]: line });
  output(`~/.config/${made}`);
  await undo();
  expect(box.has(`~/.config/${made}`)).toBe(true);
});

test("undo keeps an output's file that another kept output includes", async () => {
  const { box, output, undo } = home({ "~/.config/rofi/config.rasi": '@theme "look"' });
  output("~/.config/rofi/colors.rasi");
  output("~/.config/rofi/look.rasi", '@import "colors.rasi"');
  await undo();
  expect(readdirSync(box.path("~/.config/rofi")).sort()).toEqual(["colors.rasi", "config.rasi", "look.rasi"]);
});

test("the text that an output first replaced is kept, however often another program rewrites the file", async () => {
  const { box, output, setup, undo } = home({ [MAKO]: "width=1\n" });
  await setup("mako");
  box.write({ [MAKO]: `${box.read(MAKO)}height=2\n` });
  for (let turn = 0; turn < 9; turn++) {
    output(MAKO);
    box.write({ [MAKO]: `turn ${turn}` });
  }
  await undo();
  expect(box.backups("config")[0]).toMatch(/^width=1\n.*\nheight=2\n$/);
});

test("an output's file is restored where it is, after its Stow repository has moved", async () => {
  const { box, output, undo } = home({ "~/dotfiles/mako/config": "mine" });
  symlinkSync("../dotfiles/mako", box.path("~/.config/mako"));
  output(MAKO);
  renameSync(box.path("~/dotfiles"), box.path("~/moved"));
  rmSync(box.path("~/.config/mako"));
  symlinkSync("../moved/mako", box.path("~/.config/mako"));
  await undo();
  expect([box.read(MAKO), box.has("~/dotfiles")]).toEqual(["mine", false]);
});

test("a config that is the user's own link to our file stays that link", async () => {
  const { box, setup, undo } = home({ "live/apps/mako.conf": "text-color=#ffffff\n", "~/.config/mako/x": "" });
  symlinkSync(box.path("live/apps/mako.conf"), box.path(MAKO));
  const before = box.snapshot();
  await setup("mako");
  expect(appSetupProblems(box.root, ["mako"])).toEqual([]);
  await undo();
  expect(box.snapshot()).toEqual(before);
});

test("a relinked config whose edit failed is tried again", async () => {
  const { box, setup } = home({ "~/.config/waybar/a.css": "", "~/.config/waybar/b.css": "b {}" });
  const link = box.path("~/.config/waybar/style.css");
  symlinkSync("a.css", link);
  await setup("waybar");
  rmSync(link);
  symlinkSync("b.css", link);
  const linked = new SymlinkedConfigWatcher(
    box.root,
    { waybar: { path: "live/apps/waybar.css", ...builtInApps().waybar } },
    () => {},
  );
  onCleanUp(() => linked.stop());
  // The entry of the record fits, and the backup does not.
  await withFault("full", 4, () => linked.follow());
  expect([linked.problems, readChangeEntries().filter(({ path }) => path.endsWith("b.css")).length]).toMatchObject([
    [{ code: "write-failed" }],
    1,
  ]);
  linked.follow();
  expect([linked.problems, box.read("~/.config/waybar/b.css")]).toEqual([[], expect.stringContaining("@import")]);
});

test("an earlier release's backup that nothing explains is kept, and named", async () => {
  const lua = "~/.config/hypr/hyprland.lua";
  const { box, undo } = home({ [lua]: "-- converted", [`${lua}.hypricer-backup`]: "-- by hand" });
  const { keptBackups } = await undo();
  expect([box.read(lua), await Bun.file(keptBackups[0].file).text()]).toEqual(["-- converted", "-- by hand"]);
});

const MAKO_PROFILE = {
  "profiles/t.toml": `base_theme = "modern_dark"\n[output.x]\ntemplate = "x.txt"\npath = "${MAKO}"`,
  "x.txt": "",
};

test("an earlier release's output is restored, with live/ deleted and a setup in between", async () => {
  const { box, setup, undo } = home({ ...MAKO_PROFILE, [MAKO]: "# ours\n", [`${MAKO}.hypricer-backup`]: "mine" });
  await setup("mako");
  await undo();
  expect(box.read(MAKO)).toBe("mine");
});

test("a copy of an earlier release's home is undone, and the original is left alone", async () => {
  const files = { ...MAKO_PROFILE, [MAKO]: "# ours\n", [`${MAKO}.hypricer-backup`]: "mine" };
  const original = new Sandbox(files);
  const before = original.snapshot();
  const digests = JSON.stringify({ [original.path(MAKO)]: [digestOf("# ours\n")] });
  const { box, undo } = home({ ...files, "live/.state/outputs.json": digests });
  await undo();
  expect([box.read(MAKO), box.has("~/.local"), original.snapshot()]).toEqual(["mine", false, before]);
});

test.each([
  ["tmux_conf_24b_colour=auto\ntmux_conf_theme=enabled\n", 1],
  ["tmux_conf_24b_colour=auto\n", 1],
  ["tmux_conf_24b_colour=auto\ntmux_conf_theme=disabled\n", 0],
])("Oh my tmux's own theme is named while it is on (%#)", async (local, count) => {
  const { box, setup } = home({ "~/.tmux.conf": OH_MY_TMUX, "~/.tmux.conf.local": local });
  await setup("tmux");
  expect(appSetupProblems(box.root, ["tmux"]).filter(({ hint }) => hint.includes("disabled"))).toHaveLength(count);
});
