// The studio beside a desktop shell.

import { expect, test } from "bun:test";
import { desktopWith, SCENE_ACCENT } from "../../support/desktop-shells/all.ts";
import { Caelestia } from "../../support/desktop-shells/shells/caelestia.ts";
import { OWN_COLORS } from "../../support/desktop-shells/stand-in.ts";
import { eventually } from "../../support/sandbox.ts";
import { studioOf } from "../../support/studio.ts";
import { keys, pictureId } from "./shared.ts";

const NORD = "#2e3440";
const DAY = { background: "#fbf4e6", text: "#221c10", accent: "#8a5a00" };

test("the studio says which shell runs and who leads, and nothing if there is none", async () => {
  const { box, shell } = desktopWith(Caelestia);
  await box.build();
  const { topics, call } = await studioOf(box);
  const says = (states) => eventually(() => expect(topics.shells.states).toMatchObject(states));
  await says([]);
  await shell.start();
  await call("refreshDesktop");
  await says([{ description: "Caelestia is running, and has its own colours." }]);
  await box.ok("setup", "--yes");
  await says([{ running: true, leader: "hypricer" }]);
  expect(topics.shells.followed).toBeUndefined();
  await box.ok("follow", "caelestia");
  await says([{ running: true, leader: "shell" }]);
  await shell.stop();
  await call("refreshDesktop");
  await says([{ running: false, leader: "shell" }]);
});

test.each(["a daemon", "no daemon"])("with %s, the preview follows the shell's colours and wallpaper", async (kind) => {
  const { box, shell } = desktopWith(Caelestia);
  await shell.start();
  await box.build();
  await box.ok("follow", "caelestia");
  if (kind === "no daemon") await box.ok("stop");
  const { topics, call } = await studioOf(box);
  const shows = (colors) => eventually(() => expect(topics.frame.palette).toMatchObject(colors));
  await shows(OWN_COLORS);
  await call("addFolder", { path: "~" });
  const [own, sea, holiday] = await Promise.all(["own", "sea.png", "holiday"].map((name) => pictureId(call, name)));
  expect(topics.frame.wallpaper).toBe(own);
  await call("drawThemes");

  shell.chooseColors(DAY);
  await shows({ ...DAY, mode: "light" });
  await eventually(() => expect(topics.themes[0].preview.palette).toMatchObject(DAY));
  shell.chooseWallpaper(box.path("~/sea.png"));
  await eventually(() => expect(topics.frame.wallpaper).toBe(sea));

  shell.spoilColors("torn");
  await eventually(() => expect(topics.problems.theme.map(({ code }) => code)).toContain("shell-colors-incomplete"));
  await call("hold", { name: "alarm", on: true });
  await call("explain", { option: "general:gaps_in" });
  expect(topics.frame.palette.background).toBe(DAY.background);
  shell.chooseColors(OWN_COLORS);
  await shows({ background: OWN_COLORS.background, accent: SCENE_ACCENT });
  await eventually(() => expect(topics.problems.theme).toEqual([]));
  await call("hold", { name: "holiday", on: true });
  await eventually(() => expect(topics.frame.wallpaper).toBe(holiday));
});

test("choices that the shell overrides are refused, and scenes can be edited, until follow off", async () => {
  const { box, shell } = desktopWith(Caelestia);
  await shell.start();
  await box.build();
  await box.ok("config", "set", "palette.accent", "#123456");
  const { topics, call, set } = await studioOf(box);
  const accent = () => topics.palette.roles.find(({ name }) => name === "accent");
  await box.ok("follow", "caelestia");
  await eventually(() => expect(accent()).toMatchObject({ color: OWN_COLORS.accent, isFromShell: true }));
  const id = await pictureId(call, "");
  for (const choose of [
    () => call("chooseScheme", { name: "dracula" }),
    () => call("chooseWallpaper", { id }),
    () => call("followWallpaper", { on: true }),
    () => set("palette.mode", "light"),
    () => set("palette.text", "#ffffff"),
  ])
    await expect(choose()).rejects.toThrow("overridden-by-shell: hypricer follows Caelestia");
  expect(keys(topics)).toEqual([]);

  await set("scene.alarm.palette.accent", "#00aa55");
  await call("chooseWallpaper", { id, scene: "holiday" });
  await call("apply");
  await box.ok("scene", "alarm", "on");
  expect(await box.ask({ command: "palette" })).toMatchObject({ background: OWN_COLORS.background, accent: "#00aa55" });

  await box.ok("follow", "off");
  await eventually(() => expect(topics.frame.palette.background).toBe(NORD));
  await eventually(() => expect(accent()).toMatchObject({ color: "#123456", isFromShell: false }));
  await call("chooseScheme", { name: "dracula" });
  expect(keys(topics)).toContain("colours");
});
