// A converted Omarchy theme gets a design and a style that suit it.

import { expect, test } from "bun:test";
import { installTheme } from "../../../cli/actions/install/install-and-update.ts";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { loadSettings } from "../../../codegen/load/settings-layers.ts";
import { placed } from "../../support/omarchy.ts";
import { Sandbox } from "../../support/sandbox.ts";

const DARK = 'background = "#1a1b26"\nforeground = "#c0caf5"\naccent = "#7aa2f7"';
const LIGHT = 'background = "#faf4ed"\nforeground = "#575279"\naccent = "#b4637a"';
const FROST = "decoration:rounding = 10\ndecoration:blur:size = 8\ndecoration:blur:passes = 3";

async function installed(colors: string, config: string) {
  const box = new Sandbox(placed("~/source", { "colors.toml": colors, "hyprland.conf": config }));
  await Array.fromAsync(installTheme(box.root, box.path("~/source"), "t", { progress() {}, agrees: () => true }));
  return box;
}

function lookOf(box: Sandbox) {
  const { design, style } = loadSettings(new Root(box.root), "t").merged;
  return { ...design, ...style };
}

test.each([
  [{ name: "console", radius: 0, gap: 10, border: 2, bar_position: "top", icons: true }, DARK, ""],
  [{ name: "paper", radius: 2, gap: 32 }, LIGHT, "decoration:rounding = 2\ngeneral:gaps_out = 300"],
  [{ name: "seiki", radius: 8 }, DARK, "decoration:rounding = 8"],
  [{ name: "chameleon", radius: 16 }, LIGHT, "decoration:rounding = 16"],
  [{ name: "neon", radius: 6 }, DARK.replace("7aa2f7", "ff2a9d"), "decoration:rounding = 6"],
  [{ name: "glass", opacity: 0.92 }, DARK, FROST],
  [{ name: "glass", opacity: 0.75 }, DARK, `${FROST}\nlayerrule = blur, waybar`],
  [{ name: "seiki" }, DARK, `${FROST}\ndecoration:blur:enabled = no`],
  [{ name: "console", gap: 10 }, DARK, "general:gaps_out = 4, 8"],
])("%j", async (expected, colors, config) => {
  expect(lookOf(await installed(colors, config))).toMatchObject(expected);
});

test("it is not in the theme's files, passes a check, and gives way to a design that is added there", async () => {
  const box = await installed(DARK, "");
  const toml = box.read("themes/t/theme.toml");
  expect(toml).not.toContain("design");
  expect(await box.ok("check", "-p", "t", "--strict")).toContain("0 errors, 0 warnings");
  expect(await box.ok("config", "get", "design.name", "-p", "t")).toStartWith("console");
  box.write({ "themes/t/theme.toml": `${toml}\n[design]\nname = "neon"` });
  expect(lookOf(box)).toEqual({ name: "neon" });
});
