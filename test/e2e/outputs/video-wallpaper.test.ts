// Videos. The stand-in for mpvpaper has the real one's command line, error format and socket. ffmpeg is the real one.

import { expect, test } from "bun:test";
import { rmSync } from "node:fs";
import { hueDistance, toOklch } from "../../../runtime/base/color.ts";
import { commandLine } from "../../../runtime/system/processes.ts";
import { SWAYBG, swaybgs } from "../../support/apps.ts";
import { eventually, type Sandbox } from "../../support/sandbox.ts";
import { desktop, imageOf, only } from "./wallpaper-shared.ts";

const MPV = `const [, path] = /input-ipc-server="(.*)"/.exec(process.argv[2]) ?? [];
require("fs").rmSync(path ?? "none", { force: true });
if (path) Bun.listen({ unix: path, socket: { data(socket, line) {
  require("fs").writeFileSync(process.env.HOME + "/mpv-command", JSON.parse(line).command.join(" "));
  socket.write('{"request_id":0,"error":"success"}\\n');
} } });
setInterval(() => {}, 1e6);`;
const MPVPAPER = `#!/bin/sh
[ -e ~/no-gpu ] && { printf '\\033[1;31m[-] Failed to get EGL display\\033[0m\\n'; exit 1; }
trap 'kill $!; exit' TERM
${process.execPath} ~/mpv.js "$2" &
wait`;

const videoTest = test.skipIf(!Bun.which("ffmpeg"));

/** The video fades in from black to orange. */
async function desktopWithVideo(files = {}) {
  const { box } = desktop({ "~/bin/swaybg": SWAYBG, "~/bin/mpvpaper": MPVPAPER, "~/mpv.js": MPV, ...files });
  box.allow("ffmpeg");
  await box.exec([
    "ffmpeg",
    ..."-f lavfi -i color=0xff7020:s=64x36:d=3:r=8,fade=in:d=1".split(" "),
    box.path("~/it's a: fire.mp4"),
  ]);
  return box;
}

const players = (box: Sandbox) =>
  box
    .processes()
    .flatMap(({ pid }) => /\/mpvpaper (.*)/.exec(commandLine(pid).join(" ").replaceAll(box.home, "~"))?.[1] ?? []);

videoTest("a video plays over its frame, gives the palette, and is paused by a scene with no new process", async () => {
  const box = await desktopWithVideo({ "config.toml": 'scenes = ["gaming"]' });
  await box.build();
  await box.ok("wallpaper", "it's a: fire.mp4");
  const [player] = players(box);
  expect(player).toMatch(/^-o no-audio loop .*panscan=1 pause=no .* ALL ~\/it's a: fire\.mp4$/);
  expect([swaybgs(box).at(-1), await imageOf(box)]).toEqual([
    expect.stringContaining("/.cache/hypricer/"),
    "~/it's a: fire.mp4",
  ]);
  expect(hueDistance(toOklch((await box.status()).look.accent).h, toOklch("#ff7020").h)).toBeLessThan(8);
  for (const [state, paused] of [
    ["on", true],
    ["off", false],
  ]) {
    await box.ok("scene", "gaming", state);
    await eventually(() => expect(box.read("~/mpv-command")).toBe(`set_property pause ${paused}`));
  }
  await box.ok("restart");
  expect(players(box)).toEqual([player]);

  await box.ok("wallpaper", "sea.png", "--monitor", "DP-2");
  expect(players(box)).toEqual([expect.stringMatching(/ eDP-1 ~\/it's a: fire\.mp4$/)]);
  await box.ok("wallpaper", "sea.png");
  expect([players(box), (await box.status()).problems]).toEqual([[], []]);
});

videoTest(
  "the user's own video gives the palette, makes way for our wallpaper, and comes back at a reset",
  async () => {
    const box = await desktopWithVideo();
    box.spawn(["mpvpaper", "-o", "loop", "*", "it's a: fire.mp4"], { detached: true });
    await box.build();
    await eventually(async () => expect(await imageOf(box)).toBe("~/it's a: fire.mp4"));
    await box.ok("wallpaper", "sea.png");
    await only(box, "-o * -i ~/sea.png -m fill");
    expect(players(box)).toEqual([]);
    await box.ok("wallpaper", "reset");
    await eventually(() => expect(players(box)).toEqual([expect.stringMatching(/-o loop \* it's a: fire\.mp4$/)]));
  },
);

videoTest(
  "a broken video, a playlist with a video's name and a failing mpvpaper are named, and nothing changes",
  async () => {
    const box = await desktopWithVideo({
      "~/cut.mp4": "no video",
      "~/list.mp4": "ffconcat version 1.0\nfile sea.png\n",
    });
    await box.build();
    await box.ok("wallpaper", "sea.png");
    const stored = box.read("runtime.toml");
    box.write({ "~/no-gpu": "" });
    for (const [file, cause] of [
      ["cut.mp4", "cannot be read as a video"],
      ["list.mp4", "cannot be read as a video"],
      ["it's a: fire.mp4", "mpvpaper reported: Failed to get EGL display"],
    ])
      expect(await box.run("wallpaper", file)).toMatchObject({ code: 1, err: expect.stringContaining(cause) });
    expect(box.read("runtime.toml")).toBe(stored);
    await only(box, "-o * -i ~/sea.png -m fill");
  },
);

test("a missing program is named, and without mpvpaper a folder's videos are left out", async () => {
  const { box } = desktop({
    "~/bin/swaybg": SWAYBG,
    "~/bin/mpvpaper": MPVPAPER,
    "~/films/a.webm": "a",
    "~/walls/0.mkv": "a",
  });
  await box.build();
  expect((await box.run("wallpaper", "films/a.webm")).err).toContain("ffmpeg is not installed");
  rmSync(box.path("~/bin/mpvpaper"));
  expect((await box.run("wallpaper", "films/a.webm")).err).toContain("mpvpaper is not installed");
  expect((await box.run("wallpaper", "films")).err).toContain("install mpvpaper");
  expect(await box.run("wallpaper", "walls")).toMatchObject({ code: 0, err: "" });
});

videoTest("the user's videos are stopped and restored for each monitor, and recolor leaves them alone", async () => {
  const box = await desktopWithVideo();
  const monitors = () =>
    players(box)
      .map((args) => /\w+-\d/.exec(args)[0])
      .sort();
  box.write({ "~/bin/mpvpaper-holder": MPVPAPER });
  box.spawn(["swaybg", "-i", "sea.png"], { detached: true });
  box.spawn(["mpvpaper", "eDP-1", "it's a: fire.mp4"], { detached: true });
  const held = box.spawn(["mpvpaper-holder", "-s", "DP-2", "it's a: fire.mp4", "-Z", "1 0"], { detached: true });
  await box.build();
  await box.ok("config", "set", "wallpaper.recolor", "true");
  expect([monitors(), swaybgs(box), held.exitCode]).toEqual([["eDP-1"], ["-i sea.png"], null]);
  for (const monitor of ["DP-2", "eDP-1"]) await box.ok("wallpaper", "sea.png", "--monitor", monitor);
  await held.exited;
  expect(monitors()).toEqual([]);
  await box.ok("undo");
  await eventually(() => expect(monitors()).toEqual(["eDP-1"]));
  await box.ok("undo");
  await eventually(() => expect(monitors()).toEqual(["DP-2", "eDP-1"]));
  expect(players(box).join()).not.toContain("-Z");
});

videoTest("with no tool for still pictures, a video plays, and stops when a picture is chosen", async () => {
  const box = await desktopWithVideo();
  rmSync(box.path("~/bin/swaybg"));
  await box.build();
  await box.ok("wallpaper", "it's a: fire.mp4");
  expect(players(box)).toHaveLength(1);
  expect([(await box.run("wallpaper", "sea.png")).err, players(box)]).toEqual([
    expect.stringContaining("install swaybg"),
    [],
  ]);
});
