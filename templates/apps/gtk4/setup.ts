import type { PlacedSetting } from "../../../cli/actions/setup/overrides/read-settings.ts";

/** The selectors of whole surfaces, and how the names of their colours start. */
const SURFACES: Array<[RegExp, string]> = [
  [/^(?:\*|window|\.background|window\.background)$/, "window"],
  [/^(?:headerbar|\.titlebar)$/, "headerbar"],
  [/^(?:\.view|textview text)$/, "view"],
  [/^\.sidebar(?:-pane)?$/, "sidebar"],
  [/^\.card$/, "card"],
  [/^popover(?:\s*>?\s*contents)?$/, "popover"],
];
const PROPERTIES: Record<string, string> = { background: "bg", "background-color": "bg", color: "fg" };
const NO_COLOR = /^(?:none|transparent|inherit|initial|unset|currentcolor)$|url\(/i;

/** Our file only defines names. A rule that draws a surface in another colour wins wherever it is, as does a variable. */
export function rankSettings(settings: PlacedSetting[]): PlacedSetting[] {
  return settings.flatMap((setting) => {
    const [, selector = "", property = ""] = /^(.*)\/(.*)$/s.exec(setting.key) ?? [];
    const surface = SURFACES.find(([pattern]) => pattern.test(selector))?.[1];
    const isVariable = property.startsWith("--") && (selector === ":root" || surface === "window");
    const name = isVariable
      ? property.slice(2).replaceAll("-", "_")
      : surface && Object.hasOwn(PROPERTIES, property) && `${surface}_${PROPERTIES[property]}_color`;
    return name && !NO_COLOR.test(setting.value) ? [setting, { ...setting, key: `@${name}`, priority: 1 }] : setting;
  });
}
