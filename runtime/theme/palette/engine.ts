// A theme's palette as things change. What cannot be made keeps the last palette, and says why.

import { isLight } from "../../base/color.ts";
import { collect, type Problem } from "../../base/problem.ts";
import type { Strings } from "../logic/context.ts";
import type { PaletteKeys } from "../settings/look-layer.ts";
import { byName, type Colors, withRoles } from "./derive.ts";
import type { LastGood } from "./last-good.ts";
import { makePalette, modeOf, type Palette, type Supplies } from "./make.ts";
import { type Mode, ROLES } from "./roles.ts";
import { type PaletteSettings, withLogic } from "./settle.ts";

/** What a cycle knows. */
export interface Moment {
  /** With its value in place of an input that `mode` names. */
  fill(settings: PaletteSettings): PaletteSettings;
  /** Nothing if it fails. */
  runLogic(): PaletteKeys | undefined;
  /** The file to read for a choice's `image`. Nothing while that is not known yet. */
  imageFile(image: string, mode: Mode, fromLogic: boolean): string | undefined;
}

/** What a running daemon has, and a preview has not. */
export interface Keeping {
  /** Watches the files that it depends on. */
  follow(choice: PaletteSettings, failed: boolean): void;
  lastGood: LastGood;
}

/** What an app keeps for itself. */
export interface OwnLook {
  mode?: Mode;
  scheme?: PaletteKeys["scheme"];
}

export class PaletteEngine {
  problem?: Problem;
  private made?: Palette;
  private key?: string;
  /** What the current one was made from, and those that apps and monitors have made of it. */
  private origin = new Origin();

  constructor(
    public settings: PaletteSettings,
    private readonly supplies: Supplies,
    private readonly keeping?: Keeping,
  ) {}

  get current(): Palette {
    // Before the first update, or if its logic has never run: the roles alone.
    this.made ??= makePalette(withoutOrigin(this.settings), this.supplies, "dark") as Palette;
    return this.made;
  }

  /** Has the next update look at the files again. */
  doubt(): void {
    if (this.key !== undefined) this.key = "";
  }

  update(moment: Moment): void {
    const choice = choose(this.settings, moment);
    if (!choice) return;
    const first = this.key === undefined;
    if (choice.image) {
      const image = moment.imageFile(choice.image, modeOf(choice.mode) ?? "dark", choice.image !== this.settings.image);
      if (image === undefined && !first) return;
      choice.image = image ?? "";
    }
    // An input that has no picture for now.
    if (choice.image === "" && !choice.source && !first) return;
    const under = choice.ofScene && choice.beneath?.scheme ? moment.fill(choice.beneath) : undefined;
    const inherits = (choice.scheme || choice.ofScene) && choice.modeRank === "weaker";
    const familyMode = inherits ? this.modeBeneath(under ?? choice, moment) : "dark";
    const key = JSON.stringify([{ ...choice, beneath: under?.scheme }, familyMode]);
    if (key === this.key) return;
    this.key = key;
    // A scene's picture or family leaves the desktop as light or as dark as it was.
    const shown = under && collect([], () => makePalette(under, this.supplies, familyMode));
    const mode = modeOf(shown?.colors.mode) ?? familyMode;
    if (choice.ofScene && inherits && !choice.scheme) choice.mode = mode;
    const problems: Problem[] = [];
    const made = collect(problems, () => makePalette(choice, this.supplies, mode));
    this.problem = problems[0] && asWarning(problems[0]);
    this.keeping?.follow(choice, this.problem !== undefined);
    if (made && !choice.ofScene) this.keeping?.lastGood.set(made);
    if (made || first) this.origin = new Origin(made && choice);
    const next = made ?? (first ? this.standIn(choice, moment) : undefined);
    // The same colours are the same object, which spares all that is drawn with them.
    const same = next && this.made && Bun.deepEquals(next.colors, this.made.colors);
    if (next) this.made = same ? { ...next, colors: this.current.colors } : next;
  }

  /** Throws if its scheme cannot be read. */
  paletteFor(own: OwnLook): Palette {
    const { current } = this;
    const { colors } = current;
    const { mode, scheme } = own;
    if (!scheme && (!mode || mode === colors.mode)) return current;
    return this.origin.own.getOrInsertComputed(own, () => {
      const plain = {
        logic: false,
        stronger: {},
        colors: withoutRoles(colors, scheme ? [...ROLES, "mode"] : ["mode"]),
      };
      const choice = scheme ? { ...plain, scheme } : (this.origin.choice ?? plain);
      const modeRank = mode ? "stronger" : "weaker";
      return makePalette({ ...choice, mode, modeRank }, this.supplies, colors.mode as Mode) ?? current;
    });
  }

  /** With these roles over all others. */
  colorsWith(roles: Colors): Strings {
    const { choice } = this.origin;
    const { colors } = this.current;
    return this.origin.overlaid.getOrInsertComputed(JSON.stringify(roles), () => {
      const overlaid = choice && { ...choice, stronger: withRoles(choice.stronger, roles) };
      const made = overlaid && collect([], () => makePalette(overlaid, this.supplies, colors.mode as Mode));
      return made?.colors ?? { ...colors, ...roles };
    });
  }

  /** A family is light or dark as the palette would be without it. */
  private modeBeneath(choice: PaletteSettings, moment: Moment): Mode {
    const under = (choice.beneath && choose(choice.beneath, moment)) ?? choice;
    const background = under.stronger.background ?? under.colors.background;
    return modeOf(under.mode ?? choice.mode) ?? (background && isLight(background) ? "light" : "dark");
  }

  /** At a start: the last run's palette, or else `source` for an image, and the theme's own for a scheme. */
  private standIn(choice: PaletteSettings, moment: Moment): Palette | undefined {
    const last = this.problem && this.keeping?.lastGood.get();
    if (last) return last;
    const under = !choice.source && choice.beneath ? choose(choice.beneath, moment) : undefined;
    const other = { ...(under ?? { ...choice, scheme: undefined }), image: undefined };
    return collect([], () => makePalette(other, this.supplies, "dark"));
  }
}

class Origin {
  readonly own = new Map<OwnLook, Palette>();
  readonly overlaid = new Map<string, Strings>();

  constructor(readonly choice?: PaletteSettings) {}
}

function choose(settings: PaletteSettings, moment: Moment): PaletteSettings | undefined {
  const filled = moment.fill(settings);
  if (!settings.logic) return filled;
  const chosen = moment.runLogic();
  return chosen && withLogic(filled, chosen);
}

function withoutRoles(colors: Strings, roles: string[]): Strings {
  return Object.fromEntries(Object.entries(byName(colors)).filter(([role]) => !roles.includes(role)));
}

function withoutOrigin(settings: PaletteSettings): PaletteSettings {
  return { ...settings, scheme: undefined, image: undefined, source: undefined };
}

function asWarning(problem: Problem): Problem {
  return {
    ...problem,
    severity: "warning",
    hint: [problem.hint, "The previous palette is still used."].filter(Boolean).join(" "),
  };
}
