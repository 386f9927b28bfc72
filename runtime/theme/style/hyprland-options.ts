// The options of Hyprland that follow from a style. Opacity has none, because a window's opacity would fade its text.

import type { OptionLine } from "../scenes/types.ts";
import type { Style } from "./types.ts";

const OPTIONS: Array<[keyof Style, string]> = [
  ["radius", "decoration:rounding"],
  ["font", "misc:font_family"],
  ["font", "group:groupbar:font_family"],
  ["font_size", "group:groupbar:font_size"],
];

/** `placeOf` says where a key is set. */
export function styleAsOptions(
  style: Style,
  placeOf: (key: keyof Style) => Pick<OptionLine, "file" | "line">,
): OptionLine[] {
  return OPTIONS.flatMap(([key, name]): OptionLine | [] => {
    const given = style[key] ?? "";
    if (given === "") return [];
    const value = typeof given === "number" ? String(Math.round(given)) : given;
    const tag = { kind: typeof given === "number" ? "param" : "value", name: `style.${key}`, line: 1, value } as const;
    return { name, parts: [`${name} = `, tag], ...placeOf(key) };
  });
}
