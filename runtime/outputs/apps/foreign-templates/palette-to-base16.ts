// Converts a palette to the 16 colours of base16 and the 8 more of base24, by slot from `00` to `17`.

import { fromOklch, mixColors, toOklch } from "../../../base/color.ts";
import type { Colors } from "../../../theme/palette/derive-missing-roles.ts";
import type { Palette } from "../../../theme/palette/make-palette.ts";

export function toBase16Slots({ colors, scheme }: Palette): Colors {
  const role = (name: string): string => (colors[name] ?? "").slice(0, 7);
  const orange = mixColors(role("red"), role("yellow"));
  const [warm, background] = [toOklch(orange), toOklch(role("background"))];
  const deeper = (amount: number): string =>
    fromOklch(background.l + (colors.mode === "light" ? amount : -amount), background.c, background.h);
  // Some slots have no role. They keep a base16 scheme's values, unless the palette has changed its background.
  const original = scheme?.slots?.["00"] === role("background") ? scheme.slots : {};
  return {
    "00": role("background"),
    "01": role("surface"),
    "02": role("overlay"),
    "03": role("bright_black"),
    "04": original["04"] ?? role("muted"),
    "05": role("text"),
    "06": original["06"] ?? mixColors(role("text"), role("bright_white")),
    "07": role("bright_white"),
    "08": role("red"),
    "09": original["09"] ?? orange,
    "0A": role("yellow"),
    "0B": role("green"),
    "0C": role("cyan"),
    "0D": role("blue"),
    "0E": role("magenta"),
    "0F": original["0F"] ?? fromOklch(warm.l - 0.12, warm.c * 0.8, warm.h),
    "10": original["10"] ?? deeper(0.03),
    "11": original["11"] ?? deeper(0.06),
    "12": role("bright_red"),
    "13": role("bright_yellow"),
    "14": role("bright_green"),
    "15": role("bright_cyan"),
    "16": role("bright_blue"),
    "17": role("bright_magenta"),
  };
}
