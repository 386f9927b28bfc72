// Tracks which scenes are on, and what they add to the theme.

import { asTable, getOwn } from "../../base/object-helpers.ts";
import { mergeTables } from "../../settings/layers.ts";
import type { Params } from "../../settings/params.ts";
import type { StringMap, UntypedContext } from "../logic/context.ts";
import type { ConfigFragment } from "../logic/validate-tag-result.ts";
import { type PaletteLayer, referencedInput, type WallpaperLayer } from "../palette-wallpaper-layer.ts";
import { type ConditionFacts, isConditionMet, parseTimeOfDay } from "./conditions.ts";
import { activeScenes, type ForcedScenes, nextOnOffStates, type OnOffStates } from "./decide-active-scenes.ts";
import { ClauseChangeDetector } from "./detect-condition-changes.ts";
import type { Scene } from "./types.ts";

/** The clock and input status that only a running daemon has. */
export interface LiveSceneFacts extends Pick<ConditionFacts, "minute" | "lacks" | "awaits"> {
  now(): number;
}

export class SceneTracker {
  /** Without this, `after` and `linger` are ignored, and the time comes from the input `time` or `time_hour`. */
  machine?: LiveSceneFacts;
  phases: OnOffStates = [];
  held: ForcedScenes = {};
  on: readonly Scene[] = [];
  fragments: ConfigFragment[] = [];
  /** What the scenes that are on set. The wallpapers are ordered lowest priority first. */
  params: Params = {};
  wallpapers: WallpaperLayer[] = [];
  facts?: ConditionFacts;
  private readonly clauseChanges: ClauseChangeDetector;
  private decidedBy?: { phases: OnOffStates; held: ForcedScenes };
  /** Each active scene's last picture from its input. It is kept because a player has none between two songs. */
  private readonly pictures = new Map<string, string>();

  /** `values` are the names that a palette's `image` may refer to. */
  constructor(
    readonly all: readonly Scene[],
    private readonly values: ReadonlySet<string>,
  ) {
    this.clauseChanges = new ClauseChangeDetector(all);
  }

  /** Returns true if the set of active scenes has changed. Conditions test `params`, which no scene has changed. */
  update({ data, json }: UntypedContext, params: Params): boolean {
    const { machine, held } = this;
    const facts: ConditionFacts = { data, json, params, lacks: () => false, minute: () => minuteIn(data), ...machine };
    const phases = machine
      ? this.advanced(facts, machine.now())
      : this.all.map(({ when }) => ({ on: isConditionMet(when, facts) }));
    [this.facts, this.phases] = [facts, phases];
    if (phases === this.decidedBy?.phases && held === this.decidedBy.held) return false;
    this.decidedBy = { phases, held };
    const on = activeScenes(this.all, phases, held);
    if (on.length === this.on.length && on.every((scene, at) => scene === this.on[at])) return false;
    for (const scene of this.on) if (!on.includes(scene)) this.pictures.delete(scene.name);
    this.on = on;
    this.params = asTable(mergeTables(on.map(({ settings }) => ({ params: settings.params ?? {} }))).params) as Params;
    this.wallpapers = on.flatMap(({ wallpaper }) => wallpaper ?? []);
    this.fragments = on.flatMap(({ components, options }): ConfigFragment[] => [
      ...components.map((id): ConfigFragment => ({ kind: "component", id })),
      ...options.map((option): ConfigFragment => ({ kind: "lines", ...option })),
    ]);
    return true;
  }

  /** Lowest priority first. */
  palettes(data: StringMap): PaletteLayer[] {
    return this.on.flatMap(({ name, palette }) => {
      const input = referencedInput(palette?.image, this.values);
      if (!palette || input === undefined) return palette ?? [];
      const picture = getOwn(data, input);
      if (picture) this.pictures.set(name, picture);
      return { ...palette, image: this.pictures.get(name) };
    });
  }

  private advanced(facts: ConditionFacts, now: number): OnOffStates {
    const { phases, decidedBy } = this;
    const changed = this.clauseChanges.hasChanged(facts);
    // While inputs are awaited, a scene may not yet have reacted to a test that changed.
    const mustRecheck = !decidedBy || this.facts?.awaits !== undefined;
    const due = phases.some((phase) => (phase.due ?? Number.POSITIVE_INFINITY) <= now);
    return changed || mustRecheck || due ? nextOnOffStates(this.all, phases, facts, now) : phases;
  }
}

function minuteIn({ time = "", time_hour = "12" }: StringMap): number {
  return parseTimeOfDay(time) ?? Number(time_hour) * 60;
}
