// Chooses a palette's colour for each meaning that the analysis found in a style sheet.

import { addLightness, fromOklch, hueDistance, mixColors, signedHueDelta, toOklch } from "../../../base/color.ts";
import type { StringMap } from "../../../theme/logic/context.ts";
import type { ColorMeaning, ColorSlot, HueFamily } from "./analysis-types.ts";

const GREY_ROLES = ["background", "surface", "overlay", "muted", "text"];
/** Two OKLCH hues look different if they are this many degrees apart. */
const MIN_HUE_DISTANCE = 16;

export class PaletteMapper {
  private readonly hues = new Map<HueFamily, string>();
  private readonly cache = new Map<string, string>();
  private readonly light: boolean;

  constructor(
    private readonly palette: StringMap,
    families: HueFamily[],
  ) {
    this.light = palette.mode === "light";
    const taken: Array<{ was: number; is: number }> = [];
    for (const family of families) {
      const color = this.hueOf(family);
      const { l, c, h } = toOklch(color);
      const isFree = (hue: number): boolean =>
        taken.every(({ was, is }) => hueDistance(hue, is) >= Math.min(hueDistance(family.hue, was), MIN_HUE_DISTANCE));
      const rotations = Array.from({ length: 90 }, (_, at) => Math.ceil(at / 2) * (at % 2 ? 4 : -4));
      const rotation = rotations.find((each) => isFree(h + each)) ?? 0;
      this.hues.set(family, rotation === 0 ? color : fromOklch(l, Math.max(c, 0.06), h + rotation));
      if (c > 0.02) taken.push({ was: family.hue, is: h + rotation });
    }
  }

  role(name: string): string {
    return (this.palette[name] ?? this.palette.text ?? "").slice(0, 7);
  }

  /** Returns undefined for a colour that must not change. */
  colorOf(meaning: ColorMeaning, { purpose, alpha }: ColorSlot): string | undefined {
    if (meaning.kind === "keep") return undefined;
    if (meaning.kind === "role") return this.role(meaning.role);
    const base = meaning.kind === "hue" ? (this.hues.get(meaning.family) ?? "") : "";
    const shade = meaning.kind === "hue" ? [meaning.strength, meaning.lift] : meaning.step;
    const isFaintLayer = purpose === "background" && alpha < 0.4;
    return this.cache.getOrInsertComputed(`${base} ${shade} ${isFaintLayer}`, () => {
      if (meaning.kind === "grey") return this.grey(meaning.step, isFaintLayer);
      if (meaning.strength < 1) return mixColors(this.role("background"), base, meaning.strength);
      return Math.abs(meaning.lift) < 0.015 ? base : addLightness(base, this.light ? -meaning.lift : meaning.lift);
    });
  }

  private grey(step: number, isFaintLayer: boolean): string {
    const background = this.role("background");
    if (step >= 0) {
      const [from = "text", to = from] = GREY_ROLES.slice(Math.floor(step));
      return step % 1 === 0 ? this.role(from) : mixColors(this.role(from), this.role(to), step % 1);
    }
    // A translucent black layer darkens a background, but a white one would be invisible on a light background.
    if (isFaintLayer && this.light) return this.role("muted");
    const beyond = addLightness(background, Math.min(-step * 0.06, 0.08) * (this.light ? 1 : -1));
    return Math.abs(toOklch(beyond).l - toOklch(background).l) > 0.015 ? beyond : this.role("surface");
  }

  private hueOf({ from, to, share = 0 }: HueFamily): string {
    if (!to) return this.role(from);
    const [start, end] = [toOklch(this.role(from)), toOklch(this.role(to))];
    const hue = start.h + signedHueDelta(start.h, end.h) * share;
    return fromOklch(start.l + (end.l - start.l) * share, start.c + (end.c - start.c) * share, hue);
  }
}
