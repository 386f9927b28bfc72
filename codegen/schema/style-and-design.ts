// `[style]`, `[design]`, and a design in templates/designs.toml.

import { parse } from "smol-toml";
import Type, { type TSchema } from "typebox";
import { UI_ROLES } from "../../runtime/base/palette-roles.ts";
import type { BuiltInDesign } from "../../runtime/theme/style/types.ts";
import { readAsset } from "../bundled-files.ts";
import { optionalChoice, optionalTable, optionalText, optionalTextList, table, text } from "./building-blocks.ts";
import { type SettingRules, type StudioRules, setting } from "./setting-rules.ts";

/** A test validates them. */
export const BUILT_IN_DESIGNS = parse(readAsset("templates/designs.toml")) as unknown as Record<string, BuiltInDesign>;

export const BAR_MODULES = "workspaces window music scenes tray network sound battery clock".split(" ");

function number(description: string, minimum: number, maximum: number) {
  return Type.Optional(Type.Number({ description, minimum, maximum }));
}

function pixels(description: string, maximum: number) {
  return Type.Optional(Type.Integer({ description: `${description}, in pixels.`, minimum: 0, maximum }));
}

/** Every text in these tables is inserted as outside text, so an untrusted theme may set any value. */
export function styleTable(description: string, rules: (studio: StudioRules) => SettingRules) {
  const key = <Schema extends TSchema>(schema: Schema, label: string, control?: StudioRules["control"]): Schema =>
    setting(schema, { ...rules({ group: "Style", label, control, forAllThemes: true }), untrusted: "any" });
  return optionalTable(
    {
      font: key(optionalText("The font family of bars, menus and windows."), "Font", "font"),
      font_mono: key(optionalText("The font family of terminals."), "Monospace font", "monospace-font"),
      font_size: key(number("The size of text, in points.", 4, 64), "Font size"),
      opacity: key(number("The opacity of backgrounds, from 0 to 1. Text stays opaque.", 0, 1), "Opacity", "amount"),
      radius: key(pixels("The radius of corners", 100), "Corner radius"),
    },
    description,
  );
}

function designKey<Schema extends TSchema>(schema: Schema, label: string): Schema {
  return setting(schema, { live: true, untrusted: "any", studio: { group: "Design", label } });
}

const TUNING_KEYS = {
  bar_position: designKey(optionalChoice(["top", "bottom", "left", "right"], "The bar's edge."), "Bar position"),
  bar_left: designKey(
    optionalTextList(`The bar's first modules: ${BAR_MODULES.join(", ")}, or any of waybar's.`),
    "Bar, left",
  ),
  bar_center: designKey(optionalTextList("The modules in its middle."), "Bar, centre"),
  bar_right: designKey(optionalTextList("Its last modules."), "Bar, right"),
  edge: designKey(optionalChoice(UI_ROLES, "The palette role of a panel's border."), "Border colour"),
  gap: designKey(pixels("The space around panels", 200), "Gap"),
  border: designKey(pixels("The width of a panel's border", 20), "Border width"),
  padding: designKey(pixels("The space inside panels and terminals", 200), "Padding"),
  icons: designKey(
    Type.Optional(Type.Boolean({ description: "Show icons, if Font Awesome or a Nerd Font is installed." })),
    "Icons",
  ),
};

export const StyleTable = styleTable(
  "Fonts, opacity and corners. Yours reach every app, and a theme's only the apps that use its design.",
  (studio) => ({ live: true, studio }),
);

export const DesignTable = optionalTable(
  {
    name: designKey(optionalChoice(Object.keys(BUILT_IN_DESIGNS), "A built-in design.", "seiki"), "Design"),
    ...TUNING_KEYS,
  },
  "The layout and shapes of the bar, launcher, notifications and lock screen.",
);

const role = Type.Enum([...UI_ROLES]);

export const DesignDefinition = table({
  ...Type.Required(Type.Omit(table(TUNING_KEYS), ["icons"])).properties,
  icons: TUNING_KEYS.icons,
  description: text("One line."),
  panel: role,
  highlight: role,
  on_highlight: role,
  wallpaper: text("A built-in picture."),
  style: Type.Required(table(StyleTable.properties)),
});
