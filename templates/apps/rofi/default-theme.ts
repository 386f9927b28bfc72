// The rules and colour names of rofi's default theme.

import { UI_ROLES } from "../../../runtime/base/palette-roles.ts";

function rowRules(): string {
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

export const DEFAULT_THEME = `* { separatorcolor: @hypricer-border; border-color: @hypricer-accent; background-color: transparent; }
    ${rowRules()}
    window { background-color: @background; }
    element-text { background-color: transparent; text-color: inherit; }
    textbox { text-color: @foreground; }
    button, inputbar, case-indicator, entry, prompt { text-color: @normal-foreground; }
    textbox-prompt-colon { text-color: inherit; }
    button.selected { background-color: @selected-normal-background; text-color: @selected-normal-foreground; }
    message, listview, sidebar { border-color: @separatorcolor; }
    scrollbar { handle-color: @normal-foreground; }`;

/** rofi's colours when no theme sets any. */
export const NO_THEME = "* { text-color: black; background-color: white; }";

/** Returns the role of each name that needs no definition: hypricer's own, and those of the default theme. */
export function predefinedRoles(): Map<string, string> {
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
