import { expect, test } from "bun:test";
import {
  argbFromHex,
  Hct,
  hexFromArgb,
  SchemeTonalSpot,
  sourceColorFromImageBytes,
} from "@material/material-color-utilities";
import { readPictureColors } from "../../../runtime/theme/pictures/read-colors.ts";
import { hugePng, PICTURES, pixels, png } from "../../support/images.ts";
import { eventually, manual, Sandbox, theme } from "../../support/sandbox.ts";

function reference(source: number, dark: boolean) {
  const scheme = new SchemeTonalSpot(Hct.fromInt(source), dark, 0);
  const roles = {
    accent: scheme.primary,
    on_accent: scheme.onPrimary,
    background: scheme.surface,
    text: scheme.onSurface,
    secondary: scheme.tertiary,
  };
  return Object.fromEntries(Object.entries(roles).map(([role, argb]) => [role, hexFromArgb(argb)]));
}

test.each([
  ["#6750a4", "dark"],
  ["#00a86b", "light"],
])("the scheme of %s in %s mode is Material's", async (source, mode) => {
  const box = new Sandbox(theme({ toml: `[palette]\nsource = "${source}"\nmode = "${mode}"` }));
  expect(JSON.parse(await box.ok("palette", "-p", "t", "--json"))).toMatchObject({
    ...reference(argbFromHex(source), mode === "dark"),
    mode,
  });
});

function materialSourceColor(name: string) {
  const rgb = pixels(PICTURES[name], 120, 80);
  // The library's result depends on its random start, so it gets the same seed as ours.
  const rgba = Uint8ClampedArray.from({ length: (rgb.length / 3) * 4 }, (_, at) =>
    at % 4 === 3 ? 255 : rgb[(at >> 2) * 3 + (at % 4)],
  );
  const random = Math.random;
  let seed = 1;
  Math.random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  const source = sourceColorFromImageBytes(rgba);
  Math.random = random;
  return source;
}

test.each(Object.keys(PICTURES))("the source colour of the picture %s is Material's, every time", async (name) => {
  const file = new Sandbox({ "~/picture.png": png(PICTURES[name]) }).path("~/picture.png");
  const expected = hexFromArgb(materialSourceColor(name));
  const read = async () => (await readPictureColors(file, true)).materialSource;
  expect([await read(), await read()]).toEqual([expected, expected]);
});

test.each(['method = "material"', 'variant = "tonal-spot"', "contrast = 0"])(
  "with %s, the wallpaper's palette is Material's",
  async (line) => {
    const box = new Sandbox({ "~/picture.png": png(PICTURES.forest), "config.toml": `[palette]\n${line}` });
    const palette = await box.ok("palette", "-p", "chameleon", "--set", "current_wallpaper=~/picture.png", "--json");
    expect(JSON.parse(palette)).toMatchObject({
      ...reference(materialSourceColor("forest"), true),
      red: "#ffb4ab",
      blue: "#6bb9f8",
      bright_green: "#93d992",
    });
  },
);

test("by default the palette is the picture's, and a matugen template still gets Material's roles", async () => {
  const toml = '[palette]\nimage = "a.png"\n[output.m]\ntemplate = "m.txt"\npath = "~/m.txt"\nsyntax = "matugen"';
  const files = {
    "a.png": png(PICTURES.forest),
    "themes/t/m.txt": "{{ colors.primary.default.hex }} {{ colors.surface.light.hex }}",
  };
  const box = await new Sandbox(theme({ toml, files })).build();
  const [dark, light] = [true, false].map((isDark) => reference(materialSourceColor("forest"), isDark));
  await eventually(() => expect(box.read("~/m.txt")).toBe(`${dark.accent} ${light.background}`));
  expect((await box.ask({ command: "palette" })).background).not.toBe(dark.background);
  await box.ok("accent", "#6750a4");
  expect(box.read("~/m.txt")).toStartWith(reference(argbFromHex("#6750a4"), true).accent);
});

test("a role named method is still a colour", async () => {
  const box = new Sandbox(theme({ toml: '[palette]\nmethod = "#123456"', template: "$a = {{ palette.method }}" }));
  expect(await box.ok("render", "-p", "t")).toContain("rgb(123456)");
});

test("a broken, huge or missing image keeps the last palette, and says why", async () => {
  const files = {
    "~/wall.png": png(PICTURES.forest, 900, 600),
    "~/broken.png": png(PICTURES.sea).subarray(0, 200),
    "~/huge.png": hugePng(),
  };
  const box = await new Sandbox(
    theme({
      toml: '[palette]\nimage = "wall"',
      template: "$accent = {{ palette.accent }}",
      registry: manual("wall", "~/wall.png"),
      files,
    }),
  ).build();
  await eventually(() => expect(box.has("live/.state/picture-colors")).toBe(true));
  await box.send("wall", "~/wall.png");
  const green = box.conf;
  for (const [name, why] of [
    ["broken", "cannot be decoded"],
    ["huge", "100 megapixels"],
    ["missing", "no such file"],
  ]) {
    await box.send("wall", `~/${name}.png`);
    await eventually(async () => expect((await box.status()).problems[0].message).toContain(why));
    expect(box.conf).toBe(green);
  }
  box.write({ "~/missing.png": png(PICTURES.dusk) });
  await eventually(() => expect(box.conf).not.toBe(green));
  // The colour is cached, so it changes in the same cycle as the event.
  expect((await box.send("wall", "~/wall.png")).problems).toEqual([]);
  expect(box.conf).toBe(green);
});

test("a base16 scheme, chosen by logic, and a warning for poor contrast", async () => {
  const scheme = (ground: string) =>
    `scheme: x\n# base00: "ffffff"\nbase00: ${ground}\n${[..."123456789ABCDEF"].map((slot) => `base0${slot}: "#${slot.repeat(6)}"`).join("\n")}`;
  const files = {
    "themes/t/dark.yaml": scheme("002200"),
    "themes/t/light.yaml": scheme('"fafafa"'),
    "themes/t/colors.ts":
      'import { mix } from "hypricer";\nexport const resolve = (ctx) => ({ scheme: ctx.data.mood ? "light.yaml" : "dark.yaml", border: mix("black", "#ffffff", 1) });',
  };
  const box = new Sandbox(
    theme({ toml: '[palette]\nlogic = "colors.ts"\nerror = "rgb(ff0000)"', registry: manual("mood"), files }),
  );
  const palette = async (...args) => JSON.parse(await box.ok("palette", "-p", "t", "--json", ...args));
  expect(await palette()).toMatchObject({
    background: "#002200",
    accent: "#dddddd",
    color1: "#888888",
    error: "#ff0000",
    border: "#ffffff",
    mode: "dark",
  });
  expect(await palette("--set", "mood=up")).toMatchObject({ background: "#fafafa", mode: "light" });
  expect(await box.run("check", "-p", "t", "--strict")).toMatchObject({
    code: 1,
    err: expect.stringMatching(/text has a contrast of 2\.\d:1/),
  });
});

test("a source colour takes the place of the roles of the theme that is extended", async () => {
  const toml = 'extends = "modern_dark"\n[palette]\nsource = "#4f8f6b"\nmode = "light"\nerror = "#aa0000"';
  const palette = JSON.parse(await new Sandbox(theme({ toml })).ok("palette", "-p", "t", "--json"));
  expect(palette).toMatchObject({ mode: "light", error: "#aa0000", background: expect.stringMatching(/^#f/) });
});

test("a grey picture gives a grey palette. With Material, the source colour is used instead", async () => {
  const accent = async (more: string) => {
    const files = { "grey.png": png((x) => [x * 200, x * 200, x * 200]) };
    const box = new Sandbox(theme({ toml: `[palette]\nimage = "grey.png"\n${more}`, files }));
    return JSON.parse(await box.ok("palette", "-p", "t", "--json")).accent;
  };
  expect(await accent("")).toMatch(/^#(..)\1\1$/);
  expect(await accent('source = "#b3261e"')).toBe(await accent(""));
  expect(await accent('source = "#b3261e"\nmethod = "material"')).toBe(reference(argbFromHex("#b3261e"), true).accent);
});
