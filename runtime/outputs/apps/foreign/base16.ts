// A palette as base16's sixteen colours, and base24's eight more.

import { fromOklch, mixColors, toOklch } from "../../../base/color.ts";
import type { Colors } from "../../../theme/palette/derive.ts";
import type { Palette } from "../../../theme/palette/make.ts";

/** By slot, from `00` to `17`. */
export function slotsOf({ colors, scheme }: Palette): Colors {
  const role = (name: string): string => (colors[name] ?? "").slice(0, 7);
  const orange = mixColors(role("red"), role("yellow"));
  const [warm, ground] = [toOklch(orange), toOklch(role("background"))];
  const deeper = (amount: number): string =>
    fromOklch(ground.l + (colors.mode === "light" ? amount : -amount), ground.c, ground.h);
  // No role has these. A base16 scheme's own are kept, unless the palette has been turned from it.
  const spare = scheme?.slots?.["00"] === role("background") ? scheme.slots : {};
  return {
    "00": role("background"),
    "01": role("surface"),
    "02": role("overlay"),
    "03": role("bright_black"),
    "04": spare["04"] ?? role("muted"),
    "05": role("text"),
    "06": spare["06"] ?? mixColors(role("text"), role("bright_white")),
    "07": role("bright_white"),
    "08": role("red"),
    "09": spare["09"] ?? orange,
    "0A": role("yellow"),
    "0B": role("green"),
    "0C": role("cyan"),
    "0D": role("blue"),
    "0E": role("magenta"),
    "0F": spare["0F"] ?? fromOklch(warm.l - 0.12, warm.c * 0.8, warm.h),
    "10": spare["10"] ?? deeper(0.03),
    "11": spare["11"] ?? deeper(0.06),
    "12": role("bright_red"),
    "13": role("bright_yellow"),
    "14": role("bright_green"),
    "15": role("bright_cyan"),
    "16": role("bright_blue"),
    "17": role("bright_magenta"),
  };
}
