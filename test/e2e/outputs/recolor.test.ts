// The user's own hyprlock.conf, the warnings about what is not recoloured, and the user's own app with a style sheet.

import { expect, test } from "bun:test";
import { SWAYBG } from "../../support/apps.ts";
import { eventually, type Sandbox } from "../../support/sandbox.ts";
import { home } from "./apps-shared.ts";
import { desktop, WALLS } from "./wallpaper-shared.ts";

const CONFIG = "~/.config/hypr/hyprlock.conf";
const LINE = "source = ~/.config/hypr/hypricer/live/apps/hyprlock.conf\n";
const OWN = "background {\n  color = rgb(101010)\n}\n";
const ours = (box: Sandbox) => box.read("live/apps/hyprlock.conf");
const problems = async (box: Sandbox) => (await box.status()).problems.filter(({ code }) => /recolored/.test(code));

test.each([OWN, OWN.trim(), OWN.replaceAll("\n", "\r\n")])(
  "hyprlock's config gains one last line, which undo removes: %j",
  async (own) => {
    const box = home({ [CONFIG]: own }, 'apps = ["hyprlock"]');
    await box.build();
    await box.ok("setup", "--yes");
    expect(box.read(CONFIG).replaceAll("\r", "")).toStartWith(`${OWN}${LINE.trim()}`);
    await eventually(() => expect(ours(box)).toContain("color = rgba(f6f4ecff)"));
    await box.send("time_part", "Night");
    expect(ours(box)).toContain("color = rgba(151827ff)");
    await box.ok("setup", "--undo");
    expect(box.read(CONFIG)).toBe(own);
  },
);

test.each([OWN, OWN.trim()])(
  "a line that comes first, as earlier versions put it, is reported and moved: %j",
  async (own) => {
    const box = home({ [CONFIG]: LINE + own }, 'apps = ["hyprlock"]');
    await box.build();
    expect(ours(box)).toContain("$hypricer_accent = ");
    expect(ours(box)).not.toContain("background {");
    expect(await problems(box)).toMatchObject([{ file: box.path(CONFIG), line: 3 }]);
    expect((await box.run("doctor")).out).toContain("hyprlock.conf:3");
    await box.ok("setup", "--yes");
    await eventually(() => expect(ours(box)).toContain("color = rgba(f6f4ecff)"));
    expect(await problems(box)).toEqual([]);
    await box.ok("setup", "--undo");
    expect(box.read(CONFIG)).toBe(own);
  },
);

test("a config that has only hypricer's names keeps the line first", async () => {
  const own = "background {\n  color = $hypricer_background\n}\n";
  const box = home({ [CONFIG]: own }, 'apps = ["hyprlock"]');
  await box.build();
  await box.ok("setup", "--yes");
  expect(box.read(CONFIG)).toStartWith(LINE.trim());
  expect([await problems(box), (await box.run("doctor")).out]).toEqual([[], expect.not.stringContaining("hyprlock")]);
});

test("a lock screen that showed the wallpaper, or a copy of it, shows the current one, and another picture stays", async () => {
  const background = (path: string) => `background {\n  path = ${path}\n}\n`;
  const { box } = desktop({
    "profiles/t.toml": 'base_theme = "chameleon"\napps = ["hyprlock"]',
    "~/bin/swaybg": SWAYBG,
    "~/copy": WALLS["~/sea.png"],
    "~/a #1.png": WALLS["~/walls/1 forest.png"],
    "~/$HOME.png": WALLS["~/walls/1 forest.png"],
    [CONFIG]: ["$HOME/sea.png", "~/copy", "~/walls/10 dusk.png", "screenshot"].map(background).join("") + LINE,
  });
  const paths = () => [...ours(box).matchAll(/path = (.*)/g)].map(([, path]) => path.replace(box.home, "~"));
  box.spawn(["swaybg", "-i", "sea.png"], { detached: true });
  await box.build();
  await box.ok("wallpaper", box.path("~/a #1.png"));
  await eventually(() => expect(paths()).toEqual(["~/a ##1.png", "~/a ##1.png"]));
  await box.ok("wallpaper", box.path("~/$HOME.png"));
  await eventually(async () =>
    expect((await box.status()).problems).toMatchObject([{ code: "wallpaper-not-followed", line: 2 }]),
  );
  expect(paths()).toEqual([]);
  await box.ok("wallpaper", box.path("~/walls/1 forest.png"));
  await box.ok("restart");
  await eventually(() => expect(paths()).toEqual(["~/walls/1 forest.png", "~/walls/1 forest.png"]));
  // The user's own script now chooses the lock screen's picture.
  box.write({ "~/copy": WALLS["~/walls/10 dusk.png"] });
  await eventually(() => expect(paths()).toEqual(["~/walls/1 forest.png"]));
});

test("a sheet's warnings are shown only once the app is set up", async () => {
  const sheet = "~/.config/wlogout/style.css";
  const box = home(
    { [sheet]: "window { background: #111; }\nbutton { border-color: @gone; }\n" },
    'apps = ["wlogout"]',
  );
  await box.build();
  expect(await problems(box)).toEqual([]);
  await box.ok("setup", "--yes");
  await eventually(async () => expect(await problems(box)).toMatchObject([{ file: box.path(sheet), line: 2 }]));
  expect((await box.run("doctor")).out).toContain("@gone");
});

test("the user's own app is recoloured as GTK would read it, and its template must have a place for that", async () => {
  const toml =
    'file = "dock.css"\ninclude = { config = "dock/style.css", syntax = "gtk" }\nrecolor.sheets = ["dock/style.css"]';
  const files = { "catalog/apps/dock/app.toml": toml, "catalog/apps/dock/dock.css": "" };
  const box = home(
    { ...files, "~/.config/dock/style.css": "#item { background: #111; color: #eee; }" },
    'apps = ["dock"]',
  );
  const { out, err } = await box.run("check", "-p", "t");
  const [marker] = /\/\* For an app.*\*\//.exec(out + err);
  box.write({ "catalog/apps/dock/dock.css": marker });
  await box.build();
  expect(box.read("live/apps/dock.css")).toMatch(/\*\/\n.*#item \{\n {2}background-color: #f6f4ec;/s);
});
