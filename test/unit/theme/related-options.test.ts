// Options that belong together are set together. Otherwise an old value from the user's config shows among the theme's.

import { expect, test } from "bun:test";
import { installTheme } from "../../../cli/actions/install/install-and-update.ts";
import { readyScenes } from "../../../codegen/load/scenes/ready-made-scenes.ts";
import { NEWEST } from "../../../runtime/languages/hyprland/release-features.ts";
import { GENERATIONS, placed } from "../../support/omarchy.ts";
import { rendererOf } from "../../support/renderer.ts";
import { Sandbox } from "../../support/sandbox.ts";

const COLORS = [...NEWEST.options].flatMap(([name, { type }]) => (/^(?:color|gradient)$/.test(type) ? name : []));
const PARTS = [/^general:/, /^group:col/, /^group:groupbar:/, /^decoration:shadow:/, /^decoration:glow:/];

/** Returns the colours that are not set, although another colour of the same part is. */
function missingColors(options: string[]) {
  const parts = PARTS.map((part) => COLORS.filter((name) => part.test(name)));
  return parts
    .filter((names) => names.some((name) => options.includes(name)))
    .flat()
    .filter((name) => !options.includes(name));
}

const optionsOf = (text: string) =>
  [...text.matchAll(/^for _, name in ipairs\(\{(.*)/gm)][0][1]
    .replaceAll(".", ":")
    .replaceAll("col:", "col.")
    .match(/[\w:.]+/g);

test.each(["seiki", "chameleon", "modern_dark", "glass", "paper", "neon"])(
  "%s sets all colours of each part that it colours",
  async (name) => {
    const options = optionsOf(await new Sandbox().ok("render", "-p", name, "--lua"));
    expect(options).toEqual(expect.arrayContaining(["decoration:shadow:color", "group:col.border_active"]));
    expect(missingColors(options)).toEqual([]);
  },
);

test("a ready scene's border is also that of a group, and an opaque window stays so in full screen", () => {
  // test/released fixes the lines of low_battery.
  const { low_battery: _, ...scenes } = readyScenes();
  for (const { options = {} } of Object.values(scenes)) {
    expect(options.group?.col.border_active).toBe(options.general?.col.active_border);
    expect(options.decoration?.fullscreen_opacity).toBe(options.decoration?.active_opacity);
  }
});

const PARTIAL = `decoration:shadow:color = rgba(ff000080)
decoration:glow:color = rgb(00ff00)
group:groupbar:text_color = rgb(eeeeee)`;

async function omarchyOptions(files) {
  const box = new Sandbox(placed("~/source", files));
  const asking = { progress() {}, trusts: () => false, agrees: () => true };
  await Array.fromAsync(installTheme(box.root, box.path("~/source"), "t", asking));
  return rendererOf(box)().meaning.options;
}

test.each(Object.keys(GENERATIONS))("an Omarchy theme of the kind %s does too", async (kind) => {
  expect(missingColors([...(await omarchyOptions(GENERATIONS[kind])).keys()])).toEqual([]);
});

test("an Omarchy theme's inactive shadow has the active one's colour, as in Hyprland", async () => {
  const options = await omarchyOptions({ ...GENERATIONS.alacritty, "hyprland.conf": PARTIAL });
  expect(missingColors([...options.keys()])).toEqual([]);
  expect(options.get("decoration:shadow:color_inactive").lua).toContain("ff000080");
  const sized = await omarchyOptions({ ...GENERATIONS.alacritty, "hyprland.conf": "decoration:shadow:range = 30" });
  expect(sized.get("decoration:shadow:color_inactive").lua).toContain("1a1a1aee");
});
