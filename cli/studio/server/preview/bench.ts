// The made-up machine that a theme is tried on: a value for each input, a time of day, held scenes and messages.

import { builtInName } from "../../../../codegen/load/input-values.ts";
import type { Plan } from "../../../../codegen/load/plan.ts";
import type { InputEntry } from "../../../../codegen/load/registry.ts";
import { clip, fail } from "../../../../runtime/base/problem.ts";
import { defined, own } from "../../../../runtime/base/records.ts";
import type { Cue } from "../../../../runtime/daemon/stage.ts";
import { elevationAt, partBySun } from "../../../../runtime/inputs/built-in/sun.ts";
import { partByHour } from "../../../../runtime/inputs/built-in/time.ts";
import type { Strings } from "../../../../runtime/theme/logic/context.ts";
import { SHOWING } from "../../../../runtime/theme/look.ts";
import type { Test } from "../../../../runtime/theme/scenes/scene.ts";
import { builtInPicture, builtInPictures } from "../../../actions/switching/built-in-pictures.ts";
import type { Input, Topics } from "../../protocol.ts";
import { choice, inputControl, typicalValue } from "../views/controls.ts";

/** The built-in inputs that the time of day decides. */
const BY_CLOCK = ["time_hour", "time_part", "sun_elevation"];
const COVER = "music_art";
const MOST_MESSAGES = 100;

function inputsOf({ used }: Plan): InputEntry[] {
  return used.filter((entry): entry is InputEntry => entry.kind === "watcher" || entry.kind === "provider");
}

/** Those that have a control of their own. */
function controlledIn(plan: Plan): InputEntry[] {
  return inputsOf(plan).filter((entry) => ![...BY_CLOCK, SHOWING].includes(builtInName(entry) ?? ""));
}

/** Texts that would pass it. */
function examplesOf(test: Test): string[] {
  if (test.kind === "is") return [String(test.value).replaceAll("*", "")];
  return "tests" in test ? test.tests.flatMap(examplesOf) : [];
}

function controlOf(plan: Plan, entry: InputEntry): Input["control"] {
  if (builtInName(entry) === COVER) return choice(["", ...builtInPictures()]);
  const control = inputControl(entry);
  if (control.kind !== "text") return control;
  const clauses = plan.data.scenes.flatMap(({ when }) => when.flat()).filter(({ name }) => name === entry.id);
  const suggestions = [...clauses.flatMap(({ test }) => examplesOf(test)), ...(control.suggestions ?? [])];
  return { kind: "text", suggestions: [...new Set(suggestions)].filter(Boolean) };
}

export function controlsOf(plan: Plan): Topics["inputs"] {
  const names = inputsOf(plan).map((entry) => builtInName(entry) ?? "");
  const clauses = plan.data.scenes.flatMap(({ when }) => when.flat());
  return {
    controls: controlledIn(plan).map((entry) => ({
      id: entry.id,
      description: entry.value.description,
      control: controlOf(plan, entry),
    })),
    byTime: names.some((name) => BY_CLOCK.includes(name)) || clauses.some(({ source }) => source === "clock"),
    takesMessages: plan.model !== undefined,
  };
}

function acceptNumber(id: string, text: string, { min, max }: { min?: number; max?: number }): void {
  const number = Number(text);
  if (number >= (min ?? number) && number <= (max ?? number)) return;
  const ends = [min !== undefined && ` from ${min}`, max !== undefined && ` up to ${max}`].filter(Boolean);
  fail("TODO", `${id} is a number${ends.join("")}, and never ${clip(text, 20)}.`);
}

export class Bench {
  minute = 0;
  holds: Record<string, boolean> = {};
  messages: Cue["messages"] = [];
  private given: Strings = {};
  /** The scene that is held only until an input is moved. */
  private brief?: string;

  constructor() {
    this.reset();
  }

  reset(): void {
    const now = new Date();
    Object.assign(this, { minute: now.getHours() * 60 + now.getMinutes(), holds: {}, messages: [], given: {} });
  }

  read(plan: Plan, id: string, value: string): void {
    const entry =
      controlledIn(plan).find((input) => input.id === id) ?? fail("TODO", `The theme has no input "${clip(id, 60)}".`);
    const control = inputControl(entry);
    // An empty one is of a machine that lacks it.
    if (control.kind === "number" && value !== "") acceptNumber(id, value, control);
    this.given = { ...this.given, [id]: clip(value, 4096) };
    this.endBriefHold();
  }

  scrub(minute: number): void {
    this.minute = minute;
    this.endBriefHold();
  }

  hold(name: string, on: boolean | undefined, briefly = false): void {
    this.endBriefHold();
    this.holds = defined({ ...this.holds, [name]: on });
    this.brief = briefly ? name : undefined;
  }

  private endBriefHold(): void {
    if (this.brief !== undefined) this.holds = defined({ ...this.holds, [this.brief]: undefined });
    this.brief = undefined;
  }

  send(key: string, value: string): void {
    if (this.messages.length >= MOST_MESSAGES) fail("TODO", "That is a lot of messages.", "Reset the inputs first.");
    this.messages = [...this.messages, [clip(key), clip(value, 4096)]];
  }

  /** As the controls show them. */
  values(plan: Plan): Strings {
    return Object.fromEntries(
      controlledIn(plan).map((entry) => [entry.id, own(this.given, entry.id) ?? typicalValue(entry)]),
    );
  }

  /** As the theme gets them. */
  readings(plan: Plan): Strings {
    const values = this.values(plan);
    const byClock = this.clock(plan);
    const made = inputsOf(plan).map((entry) => {
      const name = builtInName(entry) ?? "";
      return [entry.id, name === COVER ? (builtInPicture(values[entry.id] ?? "") ?? "") : own(byClock, name)];
    });
    const time = plan.data.scenes.length > 0 ? { time: byClock.time } : {};
    return defined({ ...time, ...values, ...defined(Object.fromEntries(made)) });
  }

  private clock({ settings }: Plan): Strings {
    const [hour, minute] = [Math.floor(this.minute / 60), this.minute % 60];
    const now = new Date().setHours(hour, minute, 0, 0);
    const { latitude, longitude } = settings.merged.location ?? {};
    const located = latitude !== undefined && longitude !== undefined;
    return {
      time: `${hour}:${String(minute).padStart(2, "0")}`,
      time_hour: String(hour),
      time_part: located ? partBySun(now, latitude, longitude) : partByHour(hour),
      sun_elevation: located ? String(elevationAt(now, latitude, longitude)) : "",
    };
  }
}
