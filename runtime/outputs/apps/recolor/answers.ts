// The colour that one palette has for each meaning.

import { addLightness, fromOklch, hueDifference, hueDistance, mixColors, toOklch } from "../../../base/color.ts";
import type { Strings } from "../../../theme/logic/context.ts";
import type { Family, Meaning, Paint } from "./study.ts";

const STEPS = ["background", "surface", "overlay", "muted", "text"];
/** In degrees of OKLCH, two hues this far apart are seen to differ. */
const APART = 16;

export class Answers {
  private readonly hues = new Map<Family, string>();
  private readonly known = new Map<string, string>();
  private readonly light: boolean;

  constructor(
    private readonly palette: Strings,
    families: Family[],
  ) {
    this.light = palette.mode === "light";
    const taken: Array<{ was: number; is: number }> = [];
    for (const family of families) {
      const color = this.hueOf(family);
      const { l, c, h } = toOklch(color);
      const isFree = (hue: number): boolean =>
        taken.every(({ was, is }) => hueDistance(hue, is) >= Math.min(hueDistance(family.hue, was), APART));
      const turns = Array.from({ length: 90 }, (_, at) => Math.ceil(at / 2) * (at % 2 ? 4 : -4));
      const turn = turns.find((each) => isFree(h + each)) ?? 0;
      this.hues.set(family, turn === 0 ? color : fromOklch(l, Math.max(c, 0.06), h + turn));
      if (c > 0.02) taken.push({ was: family.hue, is: h + turn });
    }
  }

  role(name: string): string {
    return (this.palette[name] ?? this.palette.text ?? "").slice(0, 7);
  }

  /** Nothing for one that is to stay. */
  colorOf(meaning: Meaning, { purpose, alpha }: Paint): string | undefined {
    if (meaning.kind === "keep") return undefined;
    if (meaning.kind === "role") return this.role(meaning.role);
    const [base, shade] =
      meaning.kind === "hue" ? [this.hues.get(meaning.family), [meaning.strength, meaning.lift]] : ["", meaning.step];
    const veil = purpose === "ground" && alpha < 0.4;
    return this.known.getOrInsertComputed(`${base} ${shade} ${veil}`, () => {
      if (meaning.kind === "grey") return this.grey(meaning.step, veil);
      if (meaning.strength < 1) return mixColors(this.role("background"), base ?? "", meaning.strength);
      return Math.abs(meaning.lift) < 0.015
        ? (base ?? "")
        : addLightness(base ?? "", this.light ? -meaning.lift : meaning.lift);
    });
  }

  private grey(step: number, veil: boolean): string {
    const background = this.role("background");
    if (step >= 0) {
      const [from = "text", to = from] = STEPS.slice(Math.floor(step));
      return step % 1 === 0 ? this.role(from) : mixColors(this.role(from), this.role(to), step % 1);
    }
    // A veil of black darkens a ground, and one of white would do nothing to a light one.
    if (veil && this.light) return this.role("muted");
    const beyond = addLightness(background, Math.min(-step * 0.06, 0.08) * (this.light ? 1 : -1));
    return Math.abs(toOklch(beyond).l - toOklch(background).l) > 0.015 ? beyond : this.role("surface");
  }

  private hueOf({ from, to, share = 0 }: Family): string {
    if (!to) return this.role(from);
    const [start, end] = [toOklch(this.role(from)), toOklch(this.role(to))];
    const turn = hueDifference(start.h, end.h);
    return fromOklch(start.l + (end.l - start.l) * share, start.c + (end.c - start.c) * share, start.h + turn * share);
  }
}
