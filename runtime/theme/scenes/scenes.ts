// Tracks which scenes are on, and what they add to the theme.

import { own } from "../../base/records.ts";
import type { AnyContext, Strings } from "../logic/context.ts";
import type { Fragment } from "../logic/fragments.ts";
import { type PaletteLayer, valueNamed } from "../settings/look-layer.ts";
import { type Facts, holds, parseTimeOfDay } from "./conditions.ts";
import { advance, type Holds, type Phases, scenesOn } from "./engine.ts";
import type { Scene } from "./scene.ts";
import { Verdicts } from "./verdicts.ts";

/** The clock and input status that only a running daemon has. */
export interface Machine extends Pick<Facts, "minute" | "lacks" | "awaits"> {
  now(): number;
}

export class Scenes {
  /** Without this, `after` and `linger` are ignored, and the time comes from the input `time` or `time_hour`. */
  machine?: Machine;
  phases: Phases = [];
  held: Holds = {};
  on: readonly Scene[] = [];
  fragments: Fragment[] = [];
  facts?: Facts;
  private readonly clauseChanges: Verdicts;
  private decidedBy?: { phases: Phases; held: Holds };
  /** Each active scene's last picture from its input. It is kept because a player has none between two songs. */
  private readonly pictures = new Map<string, string>();

  /** `values` are the names that a palette's `image` may refer to. */
  constructor(
    readonly all: readonly Scene[],
    private readonly values: ReadonlySet<string>,
  ) {
    this.clauseChanges = new Verdicts(all);
  }

  /** Returns true if the set of active scenes has changed. */
  update({ data, json, params }: AnyContext): boolean {
    const { machine, held } = this;
    const facts: Facts = { data, json, params, lacks: () => false, minute: () => minuteIn(data), ...machine };
    const phases = machine
      ? this.advanced(facts, machine.now())
      : this.all.map(({ when }) => ({ on: holds(when, facts) }));
    [this.facts, this.phases] = [facts, phases];
    if (phases === this.decidedBy?.phases && held === this.decidedBy.held) return false;
    this.decidedBy = { phases, held };
    const on = scenesOn(this.all, phases, held);
    if (on.length === this.on.length && on.every((scene, at) => scene === this.on[at])) return false;
    for (const scene of this.on) if (!on.includes(scene)) this.pictures.delete(scene.name);
    this.on = on;
    this.fragments = on.flatMap(({ components, options }): Fragment[] => [
      ...components.map((id): Fragment => ({ kind: "component", id })),
      ...options.map((option): Fragment => ({ kind: "lines", ...option })),
    ]);
    return true;
  }

  /** Lowest priority first. */
  palettes(data: Strings): PaletteLayer[] {
    return this.on.flatMap(({ name, palette }) => {
      const input = valueNamed(palette?.image, this.values);
      if (!palette || input === undefined) return palette ?? [];
      const picture = own(data, input);
      if (picture) this.pictures.set(name, picture);
      return { ...palette, image: this.pictures.get(name) };
    });
  }

  private advanced(facts: Facts, now: number): Phases {
    const { phases, decidedBy } = this;
    const changed = this.clauseChanges.turned(facts);
    // While inputs are awaited, a scene may not yet have reacted to a test that changed.
    const mustRecheck = !decidedBy || this.facts?.awaits !== undefined;
    const due = phases.some((phase) => (phase.due ?? Number.POSITIVE_INFINITY) <= now);
    return changed || mustRecheck || due ? advance(this.all, phases, facts, now) : phases;
  }
}

function minuteIn({ time = "", time_hour = "12" }: Strings): number {
  return parseTimeOfDay(time) ?? Number(time_hour) * 60;
}
