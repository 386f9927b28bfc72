// Adjusts the chosen colours as little as possible, until all text that was readable is readable again.

import { bisectFirstPass, fromOklch, hexToRgb, luminance, type Rgb, rgbToHex, toOklch } from "../../../base/color.ts";
import { MIN_READABLE_CONTRAST } from "../../../theme/palette/text-background-pairs.ts";
import { type ColorSlot, type ContrastRequirement, KEEP_COLOR_PIN } from "./analysis-types.ts";
import { contrastOnLayers, flattenLayers } from "./measure-contrast.ts";

export interface PreferredColor {
  color: string;
  /** For grey text: the palette's text and background colours. Either may replace it. */
  alternatives: string[];
  /** True if the palette is light and the sheet is dark, or the other way round. */
  modeInverted: boolean;
}

/** On this luminance, black text and white text have the same contrast. */
const MID_LUMINANCE = 0.18;
const STEPS = 32;
/** Translucent text may be left with this much contrast, if the alternative is to restore the colours of much else. */
const MIN_TOLERATED_CONTRAST = 2.2;
/** A colour counts as shared if the failing pairs make up less than this share of its use. */
const MAX_FAILING_SHARE = 0.25;

export class ContrastSolver {
  private readonly colors = new Map<ColorSlot, Rgb>();
  private readonly byPaint = new Map<ColorSlot, ContrastRequirement[]>();
  private readonly shades = new Map<string, Rgb>();
  /**
   * At level 1, a paint has its original luminance (mirrored if the mode is inverted), so two such paints have their
   * original contrast. At level 2, it has its original colour.
   */
  private readonly fallbackLevels = new Map<ColorSlot, number>();
  private readonly colorOf = (paint: ColorSlot): Rgb => this.colors.get(paint) as Rgb;
  private readonly colorIfDark = (paint: ColorSlot): Rgb =>
    (this.keepsOriginal(paint) && paint.ifDark) || this.colorOf(paint);

  constructor(
    private readonly preferences: ReadonlyMap<ColorSlot, PreferredColor>,
    private readonly requirements: ContrastRequirement[],
    private readonly background: Rgb,
  ) {
    for (const [paint, { color }] of preferences) this.colors.set(paint, hexToRgb(color));
    for (const requirement of requirements)
      for (const { paint } of [requirement.foreground, ...requirement.backgrounds])
        this.byPaint.getOrInsert(paint, []).push(requirement);
  }

  /** Returns the final colours. A paint that keeps its colour from the sheet or the GTK theme is left out. */
  solve(): Map<ColorSlot, string> {
    // Text is adjusted first, then backgrounds. If that is not enough, the user's own colours come back.
    for (let round = 0; round < 3 && this.adjustTexts(round > 0); round++) this.adjustBackgrounds();
    while (this.adjustTexts(true) && this.fallBack());
    const changed = [...this.colors].filter(([paint]) => !this.keepsOriginal(paint));
    return new Map(changed.map(([paint, rgb]) => [paint, rgbToHex(rgb)]));
  }

  /** After `solve`, returns the texts that were readable and no longer are, except those dimmed with `opacity`. */
  tooFaint(): ContrastRequirement[] {
    return this.unmet().filter(
      (each) =>
        !each.soft &&
        !each.fade &&
        each.contrast >= MIN_READABLE_CONTRAST &&
        this.contrastOf(each) < MIN_READABLE_CONTRAST,
    );
  }

  private contrastOf(requirement: ContrastRequirement): number {
    const { behind = this.background, dark } = requirement;
    return contrastOnLayers(requirement, behind, dark ? this.colorIfDark : this.colorOf);
  }

  private readonly isMet = (requirement: ContrastRequirement): boolean =>
    this.contrastOf(requirement) >= requirement.contrast - 1e-9;

  private unmet(): ContrastRequirement[] {
    return this.requirements.filter((requirement) => !this.isMet(requirement));
  }

  private keepsOriginal(paint: ColorSlot): boolean {
    return paint.pin === KEEP_COLOR_PIN || this.fallbackLevels.get(paint) === 2;
  }

  private isAdjustable(paint: ColorSlot): boolean {
    return !paint.pin && !this.fallbackLevels.has(paint);
  }

  private tryColor(paint: ColorSlot, color: Rgb, requirements: ContrastRequirement[]): boolean {
    const old = this.colorOf(paint);
    this.colors.set(paint, color);
    if (requirements.every(this.isMet)) return true;
    this.colors.set(paint, old);
    return false;
  }

  /** Applies the nearest shade of `preferred`, toward the lightness `end`, that meets the requirements. */
  private tryShades(paint: ColorSlot, preferred: string, end: number, requirements: ContrastRequirement[]): boolean {
    const shade = (step: number): Rgb =>
      this.shades.getOrInsertComputed(`${preferred} ${end} ${step}`, () => {
        const { l, c, h } = toOklch(preferred);
        return hexToRgb(fromOklch(l + ((end - l) * step) / STEPS, c, h));
      });
    if (!this.tryColor(paint, shade(STEPS), requirements)) return false;
    bisectFirstPass(STEPS, (step) => this.tryColor(paint, shade(step), requirements));
    return true;
  }

  /** Returns true if some text is still unreadable. A hue may get close to black or white only with `far`. */
  private adjustTexts(far: boolean): boolean {
    for (const paint of new Set(this.unmet().map(({ foreground }) => foreground.paint)))
      if (this.isAdjustable(paint)) this.adjustText(paint, far);
    return this.unmet().length > 0;
  }

  private adjustText(paint: ColorSlot, far: boolean): void {
    const requirements = this.byPaint.get(paint) ?? [];
    const { color: preferred, alternatives } = this.preferences.get(paint) as PreferredColor;
    const main = requirements.reduce((most, each) => (each.weight > most.weight ? each : most));
    const behind = luminance(flattenLayers(main.backgrounds, main.behind ?? this.background, this.colorOf));
    const [light, dark] = far || alternatives.length > 0 ? [1, 0] : [0.92, 0.33];
    const [near, other] = behind < MID_LUMINANCE ? [light, dark] : [dark, light];
    // Grey text on the wrong side of its background starts from the palette's text or background colour.
    const start = (end: number): string => {
      const beyond = (color: string): number =>
        Math.log((luminance(hexToRgb(color)) + 0.05) / (behind + 0.05)) * (end > 0.5 ? 1 : -1);
      return beyond(preferred) > 0.6 ? preferred : (alternatives.find((each) => beyond(each) > 0.6) ?? preferred);
    };
    const reach = (end: number, wanted: ContrastRequirement[]): boolean =>
      this.tryColor(paint, hexToRgb(start(end)), wanted) || this.tryShades(paint, start(end), end, wanted);
    if (reach(near, requirements) || reach(other, requirements)) return;
    const hard = requirements.filter(({ soft }) => !soft);
    if (hard.length < requirements.length && (reach(near, hard) || reach(other, hard))) return;
    // Translucent text gets as near to its contrast as it can.
    for (const share of hard.some(({ isTranslucent }) => isTranslucent) ? [0.8, 0.6] : []) {
      const lowered = hard.map((each) => (each.isTranslucent ? { ...each, contrast: each.contrast * share } : each));
      if (reach(near, lowered)) return;
    }
    // Fit the text to its main background. The other backgrounds are adjusted later.
    const top = main.backgrounds.at(-1)?.paint;
    const onMainBackground = requirements.filter(({ backgrounds }) => backgrounds.at(-1)?.paint === top);
    reach(near, onMainBackground);
  }

  /** A background is never changed so much that other text on it becomes unreadable. */
  private adjustBackgrounds(): void {
    const failed = new Map<number, Set<ColorSlot>>();
    for (const requirement of this.unmet().sort((a, b) => b.weight - a.weight)) {
      const end = luminance(this.colorOf(requirement.foreground.paint)) > MID_LUMINANCE ? 0.1 : 0.98;
      const tried = failed.getOrInsert(end, new Set());
      for (const { paint } of requirement.backgrounds.toReversed()) {
        if (!this.isAdjustable(paint) || paint.ifDark || tried.has(paint) || this.isMet(requirement)) continue;
        const satisfied = this.byPaint.get(paint)?.filter(this.isMet) ?? [];
        if (!this.tryShades(paint, rgbToHex(this.colorOf(paint)), end, [requirement, ...satisfied])) tried.add(paint);
      }
    }
  }

  /** Moves the least used colour of each failing pair one fallback level. Returns false if none can move. */
  private fallBack(): boolean {
    const weight = (paint: ColorSlot): number => totalWeight(this.byPaint.get(paint) ?? []);
    const weights = new Map<ColorSlot, number>();
    const order = (paint: ColorSlot): number =>
      (this.fallbackLevels.get(paint) ?? 0) * 1e9 + weights.getOrInsertComputed(paint, weight);
    const unmet = new Set(this.unmet());
    const shared = new Map<ColorSlot, boolean>();
    const isShared = (paint: ColorSlot): boolean =>
      shared.getOrInsertComputed(paint, () => {
        const failing = this.byPaint.get(paint)?.filter((each) => unmet.has(each)) ?? [];
        return totalWeight(failing) < weight(paint) * MAX_FAILING_SHARE;
      });
    const next = [...unmet].flatMap((requirement) => {
      const { soft, foreground, backgrounds, isTranslucent, fade } = requirement;
      const paints = soft ? [] : [...backgrounds.toReversed(), foreground].map(({ paint }) => paint);
      const movable = paints.filter((paint) => !paint.pin && !this.keepsOriginal(paint));
      const isTolerable = fade || requirement.weight < 1 || this.contrastOf(requirement) >= MIN_TOLERATED_CONTRAST;
      const spreads = movable.some((paint) => this.preferences.get(paint)?.modeInverted && isShared(paint));
      if (isTranslucent && isTolerable && spreads) return [];
      return movable.sort((a, b) => order(a) - order(b)).slice(0, 1);
    });
    for (const paint of new Set(next)) {
      const level = paint.ifDark ? 2 : (this.fallbackLevels.get(paint) ?? 0) + 1;
      const own = luminance(paint.rgb);
      const mirrored = 0.0525 / (own + 0.05) - 0.05;
      const { color, modeInverted } = this.preferences.get(paint) as PreferredColor;
      this.fallbackLevels.set(paint, level);
      this.colors.set(paint, level === 1 ? withLuminance(color, modeInverted ? mirrored : own) : paint.rgb);
    }
    return next.length > 0;
  }
}

function totalWeight(requirements: ContrastRequirement[]): number {
  return requirements.reduce((sum, each) => sum + each.weight, 0);
}

function withLuminance(color: string, wanted: number): Rgb {
  const { c, h } = toOklch(color);
  const shade = (step: number): Rgb => hexToRgb(fromOklch(step / 512, c, h));
  const step = bisectFirstPass(512, (each) => luminance(shade(each)) >= wanted);
  return shade(wanted > MID_LUMINANCE ? step : step - 1);
}
