import { expect, test } from "bun:test";
import { parseDuration } from "../../../runtime/base/duration.ts";
import { readFitModes, setWithHyprpaper } from "../../../runtime/outputs/apps/wallpaper/hyprpaper.ts";
import { withOurPictures } from "../../../runtime/outputs/apps/wallpaper/swaybg.ts";
import { parseSwaybgArguments, swaybgArguments } from "../../../runtime/system/wallpaper/swaybg-arguments.ts";
import { WallpaperChooser } from "../../../runtime/theme/wallpaper/choose-pictures.ts";
import { Sandbox } from "../../support/sandbox.ts";

test.each([
  ["", { "": "/n" }, "-o * -i /n -m fill"],
  ["-i a", { "": "/n" }, "-o * -i /n"],
  ["--image=a --mode center -c112233", { "": "/n" }, "-o * -i /n -m center -c 112233"],
  ["-o Dell -i a -m fit", { "DP-2": "/n" }, "-o DP-2 -i /n -m fit"],
  ["-c 112233", { "": "/n" }, "-o * -i /n -m fill -c 112233"],
  ["--im a -m tile", { "DP-1": "/n" }, "-o * -i /w/a -m tile -o DP-1 -i /n -m tile"],
  ["-o DP-1 -i a -m fit -o DP-2 -ib", { "": "/n" }, "-o * -i /n -m fill -o DP-1 -i /n -m fit -o DP-2 -i /n"],
])("swaybg %s keeps its modes and colours under %j", (theirs, files, expected) => {
  const monitors = [{ name: "DP-2", description: "Dell" }];
  const merged = withOurPictures(parseSwaybgArguments(theirs.split(" "), "/w"), {
    files: new Map(Object.entries(files)),
    monitors,
  });
  expect(swaybgArguments(merged).join(" ")).toBe(expected);
});

test("fit modes are read from the config of a hyprpaper before 0.8", () => {
  const box = new Sandbox({ "paper.conf": "preload = /a\nwallpaper = DP-1, contain:/a\nwallpaper = ,/a" });
  expect(Object.fromEntries(readFitModes(box.path("paper.conf")))).toEqual({ "DP-1": ["contain:", ""], "": ["", ""] });
});

test.each(["/a,b.png", "/walls/--batch;dispatch exec x;.png"])("hyprctl is not given the path %s", async (file) => {
  const task = { files: new Map([["", file]]), monitors: [], pids: [] };
  expect(await setWithHyprpaper(task)).toEqual({
    failure: expect.stringContaining("cannot be given"),
    refusedFile: file,
  });
});

test("durations are parsed from numbers and from text with a unit", () => {
  expect([250, "250", "250ms", "1.5s", "30m", "2 h", "-1s", "soon", "1d", -1].map(parseDuration)).toEqual([
    ...[250, 250, 250, 1500, 1_800_000, 7_200_000],
    ...Array(4).fill(undefined),
  ]);
});

test("a folder's timer uses the wall clock, survives restarts, and moves one picture however long it has been", () => {
  const box = new Sandbox({ "walls/a.png": "", "walls/b.png": "", "walls/c.png": "" });
  const at = (now: number, engine = new WallpaperChooser(box.root, () => {})) => {
    engine.update([{ monitor: "", path: box.path("walls") }], 60_000, now);
    const name = engine.pictures[0].path.at(-5);
    // This stops its timer and its watch.
    engine.update([], 0, now);
    return name;
  };
  expect([0, 59_000, 60_000, 119_000, 9_000_000, 5].map((now) => at(1e9 + now))).toEqual([..."aabbcc"]);
  // The clock has been set back, and the timer starts again.
  expect(at(1e9 + 60_005)).toBe("a");
  expect(at(2e9, new WallpaperChooser(box.root))).toBe("a");
});
