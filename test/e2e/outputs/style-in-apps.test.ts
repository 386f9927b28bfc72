// The user's `[style]` in terminals and toolkits, beside fonts of their own.

import { expect, test } from "bun:test";
import { readIni } from "../../../runtime/languages/ini.ts";
import { parseFont } from "../../../runtime/outputs/apps/font-with-size.ts";
import { eventually, Sandbox, theme } from "../../support/sandbox.ts";
import { desktop, HAS_SETTINGS, home } from "./apps-shared.ts";

const set = (box, key, value) => box.ok("config", "set", "--all", `style.${key}`, value);
const reset = (box, key) => box.ok("config", "reset", "--all", `style.${key}`);

test.each([
  ["Fira Code:size=9.5, Noto Color Emoji:size=20", "Fira Code", 9.5],
  ["Fira Code:weight=bold:pixelsize=16", "Fira Code", 12],
  ["Fira Code:style=Medium, Other:size=20", "Fira Code", undefined],
  ["Source Sans 3 Bold 11", "Source Sans 3 Bold", 11],
  ["Inter,  10 ", "Inter", 10],
  ["Inter 16px", "Inter", 12],
  ["Inter", "Inter", undefined],
  ["", undefined, undefined],
])("the font %j", (text, name, size) => expect(parseFont(text)).toEqual({ name, size }));

test("terminals get only the keys that are set, and foot keeps the user's size or font", async () => {
  const files = ["kitty.conf", "foot.ini", "alacritty.toml", "ghostty.conf", "zathura.conf"];
  const box = home(
    {
      "~/.config/foot/foot.ini": "include=~/.config/foot/font.ini\n",
      "~/.config/foot/font.ini": "font=Hack:size=13\r\n",
    },
    'apps = ["kitty", "foot", "alacritty", "ghostty", "zathura"]',
  );
  await box.build();
  const texts = () => files.map((file) => box.read(`live/apps/${file}`));
  const before = texts();
  for (const text of before) expect(text).not.toMatch(/font|opacity|alpha|pad/);

  await set(box, "font_mono", "Fira Code");
  for (const text of texts()) expect(text).toContain("Fira Code");
  expect(box.read("live/apps/foot.ini")).toContain("font=Fira Code:size=13\n");
  expect(box.read("live/apps/kitty.conf")).not.toContain("font_size");

  await reset(box, "font_mono");
  expect(texts()).toEqual(before);
  await set(box, "font_size", "9");
  expect(box.read("live/apps/foot.ini")).toContain("font=Hack:size=9\n");
  expect(box.read("live/apps/zathura.conf")).toContain('set font "monospace 9"');
});

test("doctor names the line that keeps alacritty from using the style", async () => {
  const box = home({ "~/.config/alacritty/alacritty.toml": "[font]\nsize = 14\n" }, 'apps = ["alacritty"]');
  await box.build();
  await box.ok("setup", "--yes");
  const found = async () =>
    JSON.parse((await box.run("doctor", "--json")).out).problems.filter(({ code }) => code === "style-overridden");
  await set(box, "font_mono", "Fira Code");
  expect(await found()).toEqual([]);
  await set(box, "font_size", "9");
  expect(await found()).toMatchObject([{ message: expect.stringContaining("font.size") }]);
});

const QT = [
  ["qt6ct", "~/.config/qt6ct/qt6ct.conf", "Fonts/general", '[Fonts]\ngeneral="Mine,12,-1,5,700,0,0,0,0,0"\n', '"'],
  ["qt5ct", "~/.config/qt5ct/qt5ct.conf", "Fonts/general", '[Fonts]\ngeneral="Mine,12,-1,5,700,0,0,0,0,0"\n', '"'],
  ["kde", "~/.config/kdeglobals", "General/font", "[General]\nfont=Mine,12,-1,5,700,0,0,0,0,0\n", ""],
];

test.each(QT)(
  "%s gets the font, and the user's own back from a reset or an undo",
  async (app, path, key, text, quote) => {
    const box = home({ [path]: text }, `apps = ["${app}"]`);
    const has = (font) =>
      eventually(() => expect(readIni(box.read(path)).get(key)).toBe(`${quote}${font},-1,5,700,0,0,0,0,0${quote}`));
    await box.build();
    await box.ok("setup", "--yes", "--only", app);
    await set(box, "font", 'In"ter');
    await has("Inter,12");
    await set(box, "font_size", "9");
    await has("Inter,9");
    await reset(box, "font");
    await has("Mine,9");
    await box.ok("setup", "--undo", "--yes");
    expect(box.read(path)).toBe(text);

    await box.ok("setup", "--yes", "--only", app);
    await has("Mine,9");
    box.write({ [path]: box.read(path).replace("Mine,9", "Later,20") });
    await set(box, "font_size", "10");
    await has("Later,10");
    await reset(box, "font_size");
    await has("Later,20");
    expect(box.read(path)).not.toContain("[hypricer]");
  },
);

test.skipIf(!HAS_SETTINGS)("GTK gets the fonts, and the user's own back", async () => {
  const { box, gsettings, has } = desktop();
  await gsettings("set", "font-name", "Mine 12");
  await gsettings("set", "monospace-font-name", "Mono 13");
  await box.build();
  await box.ok("setup", "--yes", "--only", "gtk3");
  await set(box, "font", "Inter");
  await has("font-name", "Inter 12");
  await has("monospace-font-name", "Mono 13");
  await set(box, "font_size", "9");
  await has("monospace-font-name", "Mono 9");
  await reset(box, "font");
  await has("font-name", "Mine 9");
  await box.ok("setup", "--undo", "--yes");
  await has("font-name", "Mine 12");
  await has("monospace-font-name", "Mono 13");
});

test("dunst, which has no includes, keeps the user's font at another size", async () => {
  const box = home({ "~/.config/dunst/dunstrc": "[global]\n  font = Fira Mono 11\n" }, 'apps = ["dunst"]');
  await box.build();
  await set(box, "font_size", "14");
  expect(box.read("live/apps/dunst.conf")).toContain('"Fira Mono 14"');
});

test("a misspelt module is named, and so is a design that no app gets", async () => {
  const others =
    "cpu disk load memory mpd mpris image jack cava sndio user upower privacy gamemode custom/clocks clock#date";
  const modules = JSON.stringify(["clok", "Workspace", "tray", ...others.split(" ")]);
  const box = new Sandbox(theme({ toml: `[design]\nbar_left = ${modules}` }));
  const { problems } = JSON.parse((await box.run("check", "-p", "t", "--json")).out);
  expect(problems.map(({ hint }) => hint).sort()).toEqual([
    'Add apps = ["*"] to it.',
    'Did you mean "clock"?',
    'Did you mean "workspaces"?',
  ]);
  await box.build();
  expect((await box.run("config", "set", "design.bar_right", '["batery"]')).err).toContain('Did you mean "battery"?');
});
