// Moves the chosen colours, each as little as it can, until every text that could be read can be read again.

import { firstPassingStep, fromOklch, hexToRgb, luminance, type Rgb, rgbToHex, toOklch } from "../../../base/color.ts";
import { contrastOf, flattenLayers } from "./contrast.ts";
import { type Demand, KEEP, type Paint } from "./study.ts";

export interface Wish {
  color: string;
  /** For a grey text: the palette's own text and background, either of which it may become. */
  poles: string[];
  /** Its palette is light and the sheet dark, or the other way round. */
  turned: boolean;
}

/** The luminance on which black and white can be read as well as each other. */
const MIDDLE = 0.18;
const STEPS = 32;

/** One that is to stay as the sheet or the GTK theme has it gets no colour. */
export function makeLegible(wishes: ReadonlyMap<Paint, Wish>, demands: Demand[], background: Rgb): Map<Paint, string> {
  return new Settling(wishes, demands, background).settle();
}

class Settling {
  private readonly colors = new Map<Paint, Rgb>();
  private readonly byPaint = new Map<Paint, Demand[]>();
  private readonly shades = new Map<string, Rgb>();
  /**
   * At 1 a paint has the user's own luminance, or its mirror image in a palette that has turned. Any two such have the
   * contrast that they had. At 2 it is the user's very colour.
   */
  private readonly retreats = new Map<Paint, number>();
  private readonly colorOf = (paint: Paint): Rgb => this.colors.get(paint) as Rgb;
  private readonly colorIfDark = (paint: Paint): Rgb => (this.stays(paint) && paint.ifDark) || this.colorOf(paint);

  constructor(
    private readonly wishes: ReadonlyMap<Paint, Wish>,
    private readonly demands: Demand[],
    private readonly background: Rgb,
  ) {
    for (const [paint, { color }] of wishes) this.colors.set(paint, hexToRgb(color));
    for (const demand of demands)
      for (const { paint } of [demand.ink, ...demand.grounds]) this.byPaint.getOrInsert(paint, []).push(demand);
  }

  /** Text gives way first, then the grounds. Where neither can, the user's own colours come back, which were legible. */
  settle(): Map<Paint, string> {
    for (let round = 0; round < 3 && this.moveInks(round > 0); round++) this.moveGrounds();
    while (this.moveInks(true) && this.retreat());
    return new Map([...this.colors].flatMap(([paint, rgb]) => (this.stays(paint) ? [] : [[paint, rgbToHex(rgb)]])));
  }

  private readonly isMet = (demand: Demand): boolean =>
    contrastOf(demand, demand.behind ?? this.background, demand.dark ? this.colorIfDark : this.colorOf) >=
    demand.contrast - 1e-9;

  private unmet(): Demand[] {
    return this.demands.filter((demand) => !this.isMet(demand));
  }

  private stays(paint: Paint): boolean {
    return paint.pin === KEEP || this.retreats.get(paint) === 2;
  }

  private isFree(paint: Paint): boolean {
    return !paint.pin && !this.retreats.has(paint);
  }

  private tryColor(paint: Paint, color: Rgb, demands: Demand[]): boolean {
    const old = this.colorOf(paint);
    this.colors.set(paint, color);
    if (demands.every(this.isMet)) return true;
    this.colors.set(paint, old);
    return false;
  }

  /** The nearest shade of `wish`, on the way to the lightness `end`, that meets the demands. */
  private tryShades(paint: Paint, wish: string, end: number, demands: Demand[]): boolean {
    const shade = (step: number): Rgb =>
      this.shades.getOrInsertComputed(`${wish} ${end} ${step}`, () => {
        const { l, c, h } = toOklch(wish);
        return hexToRgb(fromOklch(l + ((end - l) * step) / STEPS, c, h));
      });
    if (!this.tryColor(paint, shade(STEPS), demands)) return false;
    firstPassingStep(STEPS, (step) => this.tryColor(paint, shade(step), demands));
    return true;
  }

  /** True if some text still cannot be read. Only with `far` may a hue come close to black or white. */
  private moveInks(far: boolean): boolean {
    for (const paint of new Set(this.unmet().map(({ ink }) => ink.paint)))
      if (this.isFree(paint)) this.moveInk(paint, far);
    return this.unmet().length > 0;
  }

  private moveInk(paint: Paint, far: boolean): void {
    const [demands, { color: wish, poles }] = [this.byPaint.get(paint) ?? [], this.wishes.get(paint) as Wish];
    const main = demands.reduce((most, each) => (each.weight > most.weight ? each : most));
    const ground = luminance(flattenLayers(main.grounds, main.behind ?? this.background, this.colorOf));
    const [light, dark] = far || poles.length > 0 ? [1, 0] : [0.92, 0.33];
    const [near, other] = ground < MIDDLE ? [light, dark] : [dark, light];
    // A grey that is on the wrong side of its ground starts from the palette's own text or background.
    const start = (end: number): string => {
      const beyond = (color: string): number =>
        Math.log((luminance(hexToRgb(color)) + 0.05) / (ground + 0.05)) * (end > 0.5 ? 1 : -1);
      return beyond(wish) > 0.6 ? wish : (poles.find((pole) => beyond(pole) > 0.6) ?? wish);
    };
    const reach = (end: number, wanted: Demand[]): boolean =>
      this.tryColor(paint, hexToRgb(start(end)), wanted) || this.tryShades(paint, start(end), end, wanted);
    if (reach(near, demands) || reach(other, demands)) return;
    const hard = demands.filter(({ soft }) => !soft);
    if (hard.length < demands.length && (reach(near, hard) || reach(other, hard))) return;
    // Its main ground decides, and the others will move.
    const onMainBackground = demands.filter(({ grounds }) => grounds.at(-1)?.paint === main.grounds.at(-1)?.paint);
    reach(near, onMainBackground);
  }

  /** Never so far that it fails a text which it served. */
  private moveGrounds(): void {
    const tried = new Set<string>();
    const numbers = new Map([...this.colors.keys()].map((paint, at) => [paint, at]));
    for (const demand of this.unmet().sort((a, b) => b.weight - a.weight)) {
      const end = luminance(this.colorOf(demand.ink.paint)) > MIDDLE ? 0.1 : 0.98;
      for (const { paint } of demand.grounds.toReversed()) {
        const key = `${numbers.get(paint)} ${end}`;
        if (!this.isFree(paint) || paint.ifDark || tried.has(key) || this.isMet(demand)) continue;
        const served = this.byPaint.get(paint)?.filter(this.isMet) ?? [];
        if (!this.tryShades(paint, rgbToHex(this.colorOf(paint)), end, [demand, ...served])) tried.add(key);
      }
    }
  }

  /** False if nothing is left that could. Of each pair, the colour that matters least goes first. */
  private retreat(): boolean {
    const weight = (paint: Paint): number =>
      (this.byPaint.get(paint) ?? []).reduce((sum, each) => sum + each.weight, 0);
    const weights = new Map<Paint, number>();
    const order = (paint: Paint): number =>
      (this.retreats.get(paint) ?? 0) * 1e9 + weights.getOrInsertComputed(paint, weight);
    const next = this.unmet()
      .filter(({ soft }) => !soft)
      .flatMap(({ ink, grounds }) =>
        [...grounds.toReversed(), ink]
          .map(({ paint }) => paint)
          .filter((paint) => !paint.pin && !this.stays(paint))
          .sort((a, b) => order(a) - order(b))
          .slice(0, 1),
      );
    for (const paint of new Set(next)) {
      const level = paint.ifDark ? 2 : (this.retreats.get(paint) ?? 0) + 1;
      const own = luminance(paint.rgb);
      const mirrored = 0.0525 / (own + 0.05) - 0.05;
      const wish = this.wishes.get(paint) as Wish;
      this.retreats.set(paint, level);
      this.colors.set(paint, level === 1 ? withLuminance(wish.color, wish.turned ? mirrored : own) : paint.rgb);
    }
    return next.length > 0;
  }
}

function withLuminance(color: string, wanted: number): Rgb {
  const { c, h } = toOklch(color);
  const shade = (step: number): Rgb => hexToRgb(fromOklch(step / 512, c, h));
  const step = firstPassingStep(512, (each) => luminance(shade(each)) >= wanted);
  return shade(wanted > MIDDLE ? step : step - 1);
}
