// The rules and colour names of GTK's and rofi's default themes, which apply below the user's sheet.

import { UI_ROLES } from "../../../../base/palette-roles.ts";
import type { RecolorAppName } from "../analysis-types.ts";

const PLAIN = "background-color: @theme_bg_color; color: @theme_fg_color;";
const FIELD = "background-color: @theme_base_color; color: @theme_text_color;";
const SELECTED = "background-color: @theme_selected_bg_color; color: @theme_selected_fg_color;";
const BUTTON = "background-image: image(@stock_button); color: @theme_fg_color;";

function rofiRows(): string {
  const rows = ["normal", "alternate", "selected"].flatMap((row) =>
    ["normal", "urgent", "active"].map((kind) => {
      const name = row === "normal" ? kind : `${row}-${kind}`;
      const hue = { urgent: "@red", active: "@blue" }[kind];
      const [background, foreground] = {
        normal: ["@background", hue ?? "@foreground"],
        alternate: ["@lightbg", hue ?? "@foreground"],
        selected: hue ? [hue, "@background"] : ["@lightfg", "@hypricer-on-accent"],
      }[row] as string[];
      return `* { ${name}-background: ${background}; ${name}-foreground: ${foreground}; }
        element.${row}.${kind} { background-color: @${name}-background; text-color: @${name}-foreground; }`;
    }),
  );
  return rows.join("\n");
}

/** Returns the default theme's rules for an app's widgets. swaync has its own built-in sheet instead. */
export function defaultThemeRules(app: RecolorAppName): string {
  if (app === "waybar")
    return `window#waybar { ${PLAIN} } button { color: @theme_fg_color; } button:hover { ${BUTTON} }
      tooltip { background-color: alpha(@stock_tooltip, 0.8); } tooltip * { color: @stock_on_tooltip; }
      menu { ${FIELD} } menuitem:hover { ${SELECTED} }`;
  if (app === "wofi") return `window { ${PLAIN} } entry { ${FIELD} } flowboxchild:selected { ${SELECTED} }`;
  if (app === "wlogout") return `window { ${PLAIN} } button { ${BUTTON} }`;
  if (app === "swaync") return "";
  return `* { separatorcolor: @hypricer-border; border-color: @hypricer-accent; background-color: transparent; }
    ${rofiRows()}
    window { background-color: @background; }
    element-text { background-color: transparent; text-color: inherit; }
    textbox { text-color: @foreground; }
    button, inputbar, case-indicator, entry, prompt { text-color: @normal-foreground; }
    textbox-prompt-colon { text-color: inherit; }
    button.selected { background-color: @selected-normal-background; text-color: @selected-normal-foreground; }
    message, listview, sidebar { border-color: @separatorcolor; }
    scrollbar { handle-color: @normal-foreground; }`;
}

/** The GTK theme's colour names, each with its role and its light and dark value in the default theme. */
export const GTK_THEME_COLORS: Readonly<Record<string, readonly [role: string, light: string, dark: string]>> = {
  "@theme_bg_color": ["background", "#f6f5f4", "#353535"],
  "@theme_base_color": ["background", "#ffffff", "#2d2d2d"],
  "@theme_fg_color": ["text", "#2e3436", "#eeeeec"],
  "@theme_text_color": ["text", "#000000", "#ffffff"],
  "@theme_selected_bg_color": ["accent", "#3584e4", "#15539e"],
  "@theme_selected_fg_color": ["on_accent", "#ffffff", "#ffffff"],
  "@theme_unfocused_bg_color": ["background", "#f6f5f4", "#353535"],
  "@theme_unfocused_fg_color": ["muted", "#929595", "#919190"],
  "@theme_unfocused_base_color": ["background", "#fcfcfc", "#303030"],
  "@theme_unfocused_text_color": ["text", "#000000", "#ffffff"],
  "@content_view_bg": ["background", "#ffffff", "#2d2d2d"],
  "@text_view_bg": ["background", "#ffffff", "#1e1e1e"],
  "@insensitive_bg_color": ["surface", "#faf9f8", "#323232"],
  "@insensitive_fg_color": ["muted", "#929595", "#919190"],
  "@window_bg_color": ["background", "#fafafa", "#242424"],
  "@window_fg_color": ["text", "#323232", "#ffffff"],
  "@accent_bg_color": ["accent", "#3584e4", "#3584e4"],
  "@accent_fg_color": ["on_accent", "#ffffff", "#ffffff"],
  "@accent_color": ["accent_text", "#1c71d8", "#78aeed"],
  "@borders": ["border", "#cdc7c2", "#1b1b1b"],
  "@success_color": ["success", "#33d17a", "#26ab62"],
  "@warning_color": ["warning", "#f57900", "#f57900"],
  "@error_color": ["error", "#cc0000", "#cc0000"],
  // The GTK theme has no names for these colours.
  "@stock_button": ["overlay", "#f6f5f4", "#373737"],
  "@stock_tooltip": ["surface", "#000000", "#000000"],
  "@stock_on_tooltip": ["text", "#ffffff", "#ffffff"],
};

/** Returns the role of each name that needs no definition: hypricer's own, and those of rofi's default theme. */
export function predefinedColorRoles(app: RecolorAppName): Map<string, string> {
  if (app !== "rofi") return new Map(UI_ROLES.map((role) => [`@hypricer_${role}`, role]));
  const roles: Record<string, string> = {
    background: "background",
    foreground: "text",
    lightbg: "surface",
    lightfg: "accent",
    red: "error",
    blue: "success",
    separatorcolor: "border",
    "border-color": "accent",
  };
  for (const [kind, role] of Object.entries({ normal: "text", urgent: "error", active: "success" })) {
    const [background, foreground] = kind === "normal" ? ["accent", "on_accent"] : [role, "background"];
    const rows = { "": ["background", role], "alternate-": ["surface", role], "selected-": [background, foreground] };
    for (const [row, pair] of Object.entries(rows))
      Object.assign(roles, { [`${row}${kind}-background`]: pair[0], [`${row}${kind}-foreground`]: pair[1] });
  }
  for (const role of UI_ROLES) roles[`hypricer-${role.replace("_", "-")}`] = role;
  return new Map(Object.entries(roles).map(([name, role]) => [`@${name}`, role]));
}
