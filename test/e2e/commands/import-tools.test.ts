import { expect, test } from "bun:test";
import { importToolConfig } from "../../../cli/actions/import/import-matugen-wallust.ts";
import { png } from "../../support/images.ts";
import { placed } from "../../support/omarchy.ts";
import { eventually, Sandbox } from "../../support/sandbox.ts";

const MATUGEN = {
  "config.toml": `[config]
contrast = 0.0
prefer = "darkness"
import_json_files = ["fonts.json"]
[config.wallpaper]
command = "swww img --transition-type center {{ image }}"
[config.custom_colors]
leaf = { color = "#00ff00", blend = false }

[templates.icons]
input_path = "templates/blank"
index = 1
colors_to_compare = [{ name = "red", color = "#ff0000" }, { name = "sky", color = "#88ccff" }]
compare_to = "{{ colors.primary.default.hex }}"
post_hook = "echo {{ closest_color }} > ~/icons"

[templates.kitty]
input_path = "~/.config/matugen/templates/colors.css"
output_path = ["~/.config/bar/colors.css", "../menu/colors.css"]
pre_hook = "cat ~/.config/bar/colors.css > ~/before"
post_hook = "echo {{ mode }} '{{ colors.primary.default.hex }}' > ~/after"

[templates.paper]
input_path_modes = { dark = "templates/blank", light = "templates/paper" }
output_path = "~/paper"
mode = "Light"
expr_prefix = "[["
expr_postfix = "]]"

[templates.prompt]
input_path = "~/.config/matugen/templates/colors.css"
output_path = "~/prompt.css"
post_hook = "cp ~/prompt.css ~/merged"

[templates.font]
input_path = "templates/font"

[templates.broken]
input_path = "templates/broken"
output_path = "~/broken"

[templates.hyprland]
input_path = "templates/blank"
output_path = "~/.config/hypr/hyprland.conf"

[templates.off]
input_path = "templates/missing"
enabled = false
`,
  "fonts.json": '{ "font": "Iosevka" }',
  "templates/blank": "",
  "templates/colors.css": "a: {{colors.primary.default.hex}}; b: {{ colors.leaf_source.default.hex }};",
  "templates/paper": '{{ x }} [[ mode ]] <* include "font" *>',
  "templates/font": "{{ font }}",
  "templates/broken": "\n{{ mode | shout }}",
};
const GENERATED = "@define-color source_color #bbc4d3;\n@define-color surface #111418;\n";

test("a matugen set-up is taken over, hooks and all, and follows the palette", async () => {
  const box = new Sandbox({
    ...placed("~/.config/matugen", MATUGEN),
    "~/.config/bar/colors.css": GENERATED,
    "~/.config/menu/colors.css": "",
    "~/prompt.css": "theirs",
  });
  const theirs = () => box.dotfiles().filter(([path]) => path.includes("matugen"));
  const before = theirs();
  const { out, err, code } = await box.run("import", ".config/matugen", "--name", "t");
  expect([code, out]).toEqual([
    0,
    expect.stringMatching(/writes these files instead of matugen.*\n +~\/.config\/bar\/colors.css\n +~\/.config\/menu/),
  ]);
  for (const words of ["prefer is not", "transition is not", "templates/broken:2", "overwrite Hyprland's own config"])
    expect(err).toContain(words);
  expect(box.read("~/.config/bar/colors.css")).toBe(GENERATED);
  expect(Bun.TOML.parse(box.read("themes/t/theme.toml")).wallpaper).toEqual({ tool: "swww" });

  expect(await box.ok("build", "-p", "t")).toContain("Replaced ~/.config/bar/colors.css");
  const reads = (paths, texts) => eventually(() => expect(paths.map((path) => box.read(path).trim())).toEqual(texts));
  const first = "a: #a1cafd; b: #00ff00;";
  await reads(
    ["~/.config/menu/colors.css", "~/before", "~/after", "~/icons", "~/paper"],
    [first, GENERATED.trim(), "dark #a1cafd", "sky", "{{ x }} light Iosevka"],
  );
  await box.ok("config", "set", "palette.accent", "#ee1100");
  await reads(
    ["~/.config/bar/colors.css", "~/before", "~/after", "~/icons"],
    ["a: #ee1100; b: #00ff00;", first, "dark #ee1100", "red"],
  );
  // The outputs go on under another theme, until the user removes them.
  await box.ok("use", "modern_dark");
  await box.ok("config", "set", "palette.accent", "#0011ee");
  await reads(["~/.config/bar/colors.css"], ["a: #0011ee; b: #00ff00;"]);
  await box.ok("config", "reset", "--all", "imports");
  await box.ok("use", "t");
  expect(await box.ok("build", "-p", "modern_dark", "--no-start")).toMatch(/theme's colours.*menu\/colors.css/s);

  await box.ok("build", "-p", "t");
  const undone = await box.ok("setup", "--undo");
  expect(undone).toContain("is a template, so it was not run");
  expect(box.has("~/paper")).toBe(false);
  expect([box.read("~/.config/bar/colors.css"), box.read("~/merged"), theirs()]).toEqual([GENERATED, "theirs", before]);
});

test("a wallust set-up, with a folder of pywal's templates and a hook", async () => {
  const box = new Sandbox(
    placed("~/wallust", {
      "wallust.toml": `palette = "softlight16"\nalpha = 50
[templates]
bar = { template = "bar.css", target = "~/bar.css" }
old = { src = "wal/", dst = "~/.cache/wal/", pywal = true }
gone.template = "gone"
gone.target = "~/gone"
[hooks]
bar = "pkill -USR2 waybar"`,
      "templates/bar.css": "{{ background | hexa }} {{ palette }}",
      "wal/sub/colors.sh": "a='{background}'",
    }),
  );
  box.enter();
  const { problems } = await importToolConfig(box.root, box.path("~/wallust/wallust.toml"), "t");
  expect(problems).toMatchObject([{ message: expect.stringContaining("gone is left out") }]);
  expect(Bun.TOML.parse(box.read("themes/t/outputs.toml")).output).toMatchObject({
    "old-sub_colors_sh": { syntax: "pywal", path: expect.stringMatching(/\.cache\/wal\/sub\/colors.sh$/) },
    "hook-bar": { reload: "pkill -USR2 waybar || true" },
  });
  expect(await box.ok("render", "-p", "t", "--app", "bar")).toMatch(/^#F[\dA-F]{5}80 light/);
  box.write({ "profiles/both.toml": 'imports = ["t"]\nbase_theme = "modern_dark"\npalette.scheme = "nord"' });
  expect(await box.ok("render", "-p", "both", "--app", "bar")).toStartWith("#2E344080 dark");
  box.write({ "themes/t/templates/bar.css": "\n{{ colour0 }}" });
  expect((await box.run("render", "-p", "t")).err).toMatch(/bar.css:2.*Did you mean "color0"/s);
});

async function imported(files) {
  const box = new Sandbox(placed("~/tool", files));
  box.enter();
  const { problems } = await importToolConfig(box.root, box.path(`~/tool/${Object.keys(files)[0]}`), "t");
  return { box, problems, outputs: Bun.TOML.parse(box.read("themes/t/outputs.toml")).output };
}

test("a matugen entry from /dev/null to /dev/null runs its hook after each new palette", async () => {
  const { box, problems } = await imported({
    "config.toml": `[templates.hook]\ninput_path = "/dev/null"\noutput_path = "/dev/null"\npost_hook = "echo ran >> '~/runs'"`,
  });
  expect(problems).toEqual([]);
  await box.ok("build", "-p", "t");
  await eventually(() => expect(box.read("~/runs")).toBe("ran\n"));
  await box.ok("config", "set", "palette.accent", "#ee1100");
  await eventually(() => expect(box.read("~/runs")).toBe("ran\nran\n"));
});

test("matugen's SchemeSmart is imported, and other delimiters keep backslashes and leading space", async () => {
  const { box, problems, outputs } = await imported({
    "config.toml": `[templates.a]\ninput_path_modes = { dark = "a", light = "b" }\noutput_path = "~/a"\ntype = "SchemeSmart"
expr_prefix = "[["\nexpr_postfix = "]]"`,
    a: String.raw`  \{{ \[[ \\[[ mode ]] \n`,
    b: "",
  });
  expect([problems, outputs.a.variant]).toEqual([[], "smart"]);
  expect(await box.ok("render", "-p", "t", "--app", "a")).toStartWith(String.raw`  \{{ [[ \dark \n`);
});

test.each([
  ["neutral", () => [100, 110, 130]],
  ["tonal-spot", () => [40, 90, 200]],
  ["vibrant", (x) => (x < 0.5 ? [0, 0, 255] : [130, 130, 130])],
])("matugen's SchemeSmart picks %s by the picture's colourfulness", async (variant, picture) => {
  const output = (id) => `[output.${id}]\nsyntax = "matugen"\ntemplate = "a"\npath = "~/${id}"\nvariant = "${id}"\n`;
  const palette =
    'base_theme = "modern_dark"\npalette = { image = "~/a.png", method = "material", variant = "rainbow" }\n';
  const box = new Sandbox({
    "profiles/t.toml": palette + output("smart") + output(variant),
    a: "{{ colors.secondary.default.hex }} {{ colors.surface.default.hex }}",
    "~/a.png": await png(picture),
  });
  const render = (id) => box.ok("render", "-p", "t", "--app", id);
  expect(await render("smart")).toBe(await render(variant));
});

test("wallust 4's style and env_vars are imported, and the other settings are named", async () => {
  const { box, problems, outputs } = await imported({
    "wallust.toml": `backend = "resized"\npalette = "salience"\nstyle = "light"\nuse16cols = true\nenv_vars = true
[templates]\na = { src = "a", dst = "\${NOT_SET:-~/cache}/a" }\nb = { src = "a", dst = "\${HOME}/b" }`,
    a: "{{ style }} {{ background }}",
  });
  expect(problems).toMatchObject([{ line: 1, message: expect.stringContaining("not imported: backend, use16cols.") }]);
  expect([outputs.a.path, outputs.b.path]).toEqual(["~/cache/a", "~/b"]);
  expect(await box.ok("render", "-p", "t", "--app", "a")).toMatch(/^light #F/);
});

test("an imported theme takes its outputs along, under any name, and they count as code", async () => {
  const { box } = await imported({
    "wallust.toml": 'alpha = 50\n[templates]\nbar = { src = "bar", dst = "~/bar" }\n[hooks]\nbar = "touch ~/ran"',
    bar: "{{ alpha }}",
  });
  const other = new Sandbox();
  const install = ["install", box.path("themes/t"), "--name", "theirs"];
  const refused = await other.run(...install);
  expect([refused.code, refused.out + refused.err]).toEqual([1, expect.stringContaining("touch ~/ran")]);
  await other.ok(...install, "--trust");
  expect(await other.ok("render", "-p", "theirs", "--app", "bar")).toStartWith("50");
  other.write({ "themes/theirs/outputs.toml": '\n[output.bar]\ntemplate = "gone"\npath = "~/bar"' });
  expect((await other.run("render", "-p", "theirs")).err).toContain("outputs.toml:3");
});
