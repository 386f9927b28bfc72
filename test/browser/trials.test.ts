// The slow tests of trials. They need no browser: they restart daemons, and wait for a crash to be noticed.

import { expect, test } from "bun:test";
import { keys, pictureId, stored, TWO_PROFILES } from "../e2e/studio/shared.ts";
import { SWAYBG, swaybgs } from "../support/apps.ts";
import { StandIn } from "../support/hyprland.ts";
import { PICTURES, png } from "../support/images.ts";
import { eventually, Sandbox } from "../support/sandbox.ts";
import { studioOf } from "../support/studio.ts";

test("chameleon with no wallpaper gets its colours back when a picture's trial lapses or is undone", async () => {
  const box = new Sandbox({
    "profiles/t.toml": 'base_theme = "chameleon"\napps = ["kitty"]',
    "~/bin/swaybg": SWAYBG,
    "~/walls/dusk.png": png(PICTURES.dusk),
  });
  box.putHomeBinOnPath();
  new StandIn(box.env.XDG_RUNTIME_DIR);
  await box.build();
  const desktop = () => [box.conf, box.read("live/apps/kitty.conf"), swaybgs(box), stored(box)];
  const before = desktop();
  const { call, topics, child } = await studioOf(box);
  await call("chooseWallpaper", { id: await pictureId(call, "dusk.png") });
  for (const [start, end] of [
    ["try", () => child.kill("SIGUSR2")],
    ["try", () => call("undo")],
    ["apply", () => call("undo")],
  ]) {
    await call(start);
    expect([box.read("live/apps/kitty.conf") === before[1], swaybgs(box)]).toEqual([
      false,
      [expect.stringContaining("dusk.png")],
    ]);
    await end();
    await eventually(() => expect([desktop(), keys(topics)]).toEqual([before, ["wallpaper.image"]]));
    await box.ok("stop");
    await box.ok("start");
    expect([desktop(), (await box.status()).look.wallpapers]).toEqual([before, []]);
  }
});

test.each([
  ["a scheme", "chooseScheme", "nord", { look: { scheme: "nord" } }],
  ["a theme", "chooseTheme", "other", { profile: "other" }],
])("the daemon takes back the trial of %s when the studio is killed", async (_, choose, name, during) => {
  const box = new Sandbox({ ...TWO_PROFILES, "profiles/t.toml": 'base_theme = "t"\napps = ["kitty"]' });
  await box.ok("use", "t");
  const desktop = async () => [
    box.conf,
    box.read("live/apps/kitty.conf"),
    stored(box),
    (await box.status()).profile,
    await box.ok("history", "--json"),
    box.daemons().length,
  ];
  const before = await desktop();
  const { call, child } = await studioOf(box);
  await call(choose, { name });
  await call("try");
  expect(await box.status()).toMatchObject(during);
  child.kill("SIGKILL");
  await eventually(async () => expect(await desktop()).toEqual(before));
});
