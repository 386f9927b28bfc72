// Replaces the colours in a config with palette roles. They keep their values until a scheme or a scene changes them.

import { toOklch } from "../../../../runtime/base/color.ts";
import { parseColor } from "../../../../runtime/languages/hyprlang/value-parsers.ts";
import { contrast } from "../../../../runtime/theme/palette/color-helpers.ts";
import { type Colors, completePalette } from "../../../../runtime/theme/palette/derive-missing-roles.ts";

const COLOR = /rgba?\([^()]*\)|\b0x[\da-f]{8}\b|#(?:[\da-f]{8}|[\da-f]{6})\b/gi;
const GREY = 0.04;

export class ColorRoleMapper {
  /** The roles to add to the palette. */
  readonly roles: Colors = {};
  private readonly palette: Colors;

  constructor(roles: Colors) {
    this.palette = completePalette(roles);
  }

  /** Replaces the colours in the value of the option `name` with template tags. */
  replaceColors(name: string, text: string): string {
    const found = [...text.matchAll(COLOR)].flatMap(([each]) => splitRgbAndAlpha(each)?.rgb ?? []);
    const { accent = "", background = "" } = this.palette;
    const foregrounds = [...new Set(found)].filter((color) => contrast(color, background) > 1.3);
    // If the accent is one of the colours, it is the main one.
    const mainColor = foregrounds.includes(accent) ? accent : (foregrounds[0] ?? found[0]);
    return text.replace(COLOR, (spelling) => {
      const { rgb, alpha } = splitRgbAndAlpha(spelling) ?? {};
      const role = rgb && this.roleToFollow(name, rgb, rgb === mainColor);
      if (!rgb || !role) return spelling;
      const own = this.roleFor(rgb, role);
      return alpha === "ff" ? `{{ palette.${own} }}` : `rgba({{ palette.${own}.hex }}${alpha})`;
    });
  }

  /** Returns the role that a colour should follow, or undefined if the colour suits any palette. */
  private roleToFollow(name: string, color: string, isMain: boolean): string | undefined {
    const { c, l } = toOklch(color);
    const isBackground = contrast(color, this.palette.background ?? "") <= 1.3;
    if (name.includes("shadow") && (c < GREY || l < 0.3)) return undefined;
    if (name.includes("text_color")) return isBackground ? "background" : "text";
    if (/inactive|nogroup_border$/.test(name)) return "border";
    if (isBackground && !(isMain && /active_border|border_active/.test(name))) return "background";
    return isMain ? "accent" : "secondary";
  }

  private roleFor(color: string, followed: string): string {
    if (this.palette[followed] === color) return followed;
    const value = `${color} or ${followed}`;
    const others = Object.keys(this.roles).filter((name) => name.startsWith(`window_${followed}`));
    const name =
      others.find((each) => this.roles[each] === value) ??
      `window_${followed}${others.length > 0 ? `_${others.length + 1}` : ""}`;
    this.roles[name] = value;
    return name;
  }
}

export function splitRgbAndAlpha(spelling: string): { rgb: string; alpha: string } | undefined {
  const color = parseColor(spelling);
  const hex = color && Buffer.from([color.r, color.g, color.b, color.a]).toString("hex");
  return hex ? { rgb: `#${hex.slice(0, 6)}`, alpha: hex.slice(6) } : undefined;
}
