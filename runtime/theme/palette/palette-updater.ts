// Keeps the palette up to date. If a new one cannot be made, the last one is kept and a problem is reported.

import { isLight } from "../../base/color.ts";
import { type Mode, ROLES } from "../../base/palette-roles.ts";
import { catchProblems, type Problem } from "../../base/problem.ts";
import type { StringMap } from "../logic/context.ts";
import { type PaletteKeys, PICTURE_MODE } from "../palette-wallpaper-layer.ts";
import { type Colors, overrideRoles, renameNumberedRoles } from "./derive-missing-roles.ts";
import type { LastGoodPalette } from "./last-good-palette.ts";
import { makePalette, type Palette, type PaletteLookups, parseDarkOrLight } from "./make-palette.ts";
import { applyLogicResult, type PaletteSettings } from "./merge-layers.ts";
import type { Scheme } from "./schemes/scheme-finder.ts";

export interface PaletteUpdateContext {
  /** Replaces an input that `mode` names with that input's value. */
  resolveMode(settings: PaletteSettings): PaletteSettings;
  /** Returns undefined if the logic fails. */
  runLogic(): PaletteKeys | undefined;
  /** Returns the file to read for `image`, or undefined if that is not known yet. */
  imageFile(image: string, mode: Mode, fromLogic: boolean): string | undefined;
  /** Returns the mode that suits `image`, or else the wallpaper. It is undefined while the picture is being read. */
  modeOfPicture(image: string | undefined, fromLogic: boolean): Mode | undefined;
}

/** The services that a running daemon provides, and a preview does not. */
export interface PaletteDaemonHooks {
  /** Watches the files that the palette depends on. */
  follow(choice: PaletteSettings, failed: boolean): void;
  lastGood: LastGoodPalette;
}

export interface AppPaletteOverride {
  mode?: Mode;
  scheme?: PaletteKeys["scheme"];
}

export class PaletteUpdater {
  problem?: Problem;
  private made?: Palette;
  private key?: string;
  private hasNewSettings = false;
  private lastScheme?: { given: PaletteKeys["scheme"]; scheme: Scheme };
  /** The settings that made the current palette, and its cached variants for apps and monitors. */
  private variants = new PaletteVariants();

  constructor(
    public settings: PaletteSettings,
    private readonly sources: PaletteLookups,
    private readonly persistence?: PaletteDaemonHooks,
  ) {}

  get current(): Palette {
    // Before the first update, or if the logic has never run, only the explicit roles are used.
    const noSource = { scheme: undefined, image: undefined, source: undefined };
    this.made ??= makePalette({ ...this.settings, ...noSource }, this.sources, "dark") as Palette;
    return this.made;
  }

  /** Makes the next update read the files again. */
  invalidate(): void {
    if (this.key !== undefined) this.key = "";
  }

  /** The current palette belongs to other settings now, so it is not kept while an input has no picture. */
  settingsChanged(): void {
    this.hasNewSettings = true;
  }

  update(cycle: PaletteUpdateContext): void {
    const choice = resolveSettings(this.settings, cycle);
    if (!choice) return;
    const first = this.key === undefined;
    if (choice.image) {
      const fromLogic = choice.image !== this.settings.image;
      const image = cycle.imageFile(choice.image, parseDarkOrLight(choice.mode) ?? "dark", fromLogic);
      if (image === undefined && !first) return;
      choice.image = image ?? "";
    }
    // The input has no picture at the moment.
    if (choice.image === "" && !choice.source && !first && !this.hasNewSettings) return;
    this.hasNewSettings = false;
    const under =
      choice.ofScene && choice.beneath?.scheme ? withPictureMode(cycle.resolveMode(choice.beneath), cycle) : undefined;
    const inherits = (choice.scheme || choice.ofScene) && choice.modeRank === "weaker";
    const familyMode = inherits ? this.inheritedMode(under ?? choice, cycle) : "dark";
    const key = JSON.stringify([{ ...choice, beneath: under?.scheme }, familyMode]);
    if (key === this.key) return;
    this.key = key;
    // A scene's picture or scheme family does not change whether the desktop is light or dark.
    const shown = under && catchProblems([], () => makePalette(under, this.sources, familyMode));
    const mode = parseDarkOrLight(shown?.colors.mode) ?? familyMode;
    if (choice.ofScene && inherits && !choice.scheme) choice.mode = mode;
    const problems: Problem[] = [];
    const schemes = { pick: this.pickOrLastGood(problems) };
    const made = catchProblems(problems, () => makePalette(choice, { ...this.sources, schemes }, mode));
    this.problem = problems[0] && asWarning(problems[0]);
    this.persistence?.follow(choice, this.problem !== undefined);
    if (made && !choice.ofScene) this.persistence?.lastGood.set(made);
    if (made || first) this.variants = new PaletteVariants(made && choice);
    const next = made ?? (first ? this.startupFallback(choice, cycle) : undefined);
    // Equal colours keep the same object, so nothing that uses them is rendered again.
    const same = next && this.made && Bun.deepEquals(next.colors, this.made.colors);
    if (next) this.made = same ? { ...next, colors: this.current.colors } : next;
  }

  /** Returns the palette for an app with its own mode or scheme. Throws if that scheme cannot be read. */
  paletteFor(own: AppPaletteOverride): Palette {
    const { current } = this;
    const { colors } = current;
    const { mode, scheme } = own;
    if (!scheme && (!mode || mode === colors.mode)) return current;
    return this.variants.own.getOrInsertComputed(own, () => {
      const replaced = scheme ? [...ROLES, "mode"] : ["mode"];
      const plain = { logic: false, stronger: {}, colors: withoutRoles(colors, replaced) };
      const choice = scheme ? { ...plain, scheme } : (this.variants.choice ?? plain);
      const modeRank = mode ? "stronger" : "weaker";
      return makePalette({ ...choice, mode, modeRank }, this.sources, colors.mode as Mode) ?? current;
    });
  }

  /** Returns the current colours with these roles overridden. */
  colorsWith(roles: Colors): StringMap {
    const { choice } = this.variants;
    const { colors } = this.current;
    return this.variants.overlaid.getOrInsertComputed(JSON.stringify(roles), () => {
      const overlaid = choice && { ...choice, stronger: overrideRoles(choice.stronger, roles) };
      const made = overlaid && catchProblems([], () => makePalette(overlaid, this.sources, colors.mode as Mode));
      return made?.colors ?? { ...colors, ...roles };
    });
  }

  /** While a scheme's file is broken, scenes still start and end on top of its last colours. */
  private pickOrLastGood(problems: Problem[]): PaletteLookups["schemes"]["pick"] {
    return (given, ...modes) => {
      const pick = (): Scheme => this.sources.schemes.pick(given, ...modes);
      const last = this.lastScheme?.given === given ? this.lastScheme.scheme : undefined;
      const scheme = last ? (catchProblems(problems, pick) ?? last) : pick();
      this.lastScheme = { given, scheme };
      return scheme;
    };
  }

  /** A scheme family uses the mode that the palette would have without it. */
  private inheritedMode(choice: PaletteSettings, cycle: PaletteUpdateContext): Mode {
    const under = (choice.beneath && resolveSettings(choice.beneath, cycle)) ?? choice;
    const background = under.stronger.background ?? under.colors.background;
    return parseDarkOrLight(under.mode ?? choice.mode) ?? (background && isLight(background) ? "light" : "dark");
  }

  /** Returns the last run's palette, or else `source` for an image and the theme's colours for a scheme. */
  private startupFallback(choice: PaletteSettings, cycle: PaletteUpdateContext): Palette | undefined {
    const last = this.problem && this.persistence?.lastGood.get();
    if (last) return last;
    const under = !choice.source && choice.beneath ? resolveSettings(choice.beneath, cycle) : undefined;
    const other = { ...(under ?? { ...choice, scheme: undefined }), image: undefined };
    return catchProblems([], () => makePalette(other, this.sources, "dark"));
  }
}

class PaletteVariants {
  readonly own = new Map<AppPaletteOverride, Palette>();
  readonly overlaid = new Map<string, StringMap>();

  constructor(readonly choice?: PaletteSettings) {}
}

function resolveSettings(settings: PaletteSettings, cycle: PaletteUpdateContext): PaletteSettings | undefined {
  const filled = cycle.resolveMode(settings);
  if (!settings.logic) return withPictureMode(filled, cycle);
  const chosen = cycle.runLogic();
  return chosen && withPictureMode(applyLogicResult(filled, chosen), cycle, chosen.image !== undefined);
}

function withPictureMode(
  settings: PaletteSettings,
  cycle: PaletteUpdateContext,
  fromLogic = false,
): PaletteSettings | undefined {
  if (settings.mode !== PICTURE_MODE) return settings;
  // A scene's picture, such as an album cover, decides only if the scene itself asks for that.
  const { image } =
    settings.ofScene && settings.modeRank === "weaker" ? (settings.beneath ?? { image: undefined }) : settings;
  const mode = cycle.modeOfPicture(image, fromLogic);
  return mode && { ...settings, mode };
}

function withoutRoles(colors: StringMap, roles: string[]): StringMap {
  return Object.fromEntries(Object.entries(renameNumberedRoles(colors)).filter(([role]) => !roles.includes(role)));
}

function asWarning(problem: Problem): Problem {
  const hint = `${problem.hint ?? ""} The previous palette is still used.`.trim();
  return { ...problem, severity: "warning", hint };
}
