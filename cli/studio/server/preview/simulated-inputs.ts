// The simulated inputs that a theme is previewed with: a value for each input, a time of day, held scenes and messages.

import type { Plan } from "../../../../codegen/load/build-plan.ts";
import { builtInPhotoNames, builtInWallpaperPath } from "../../../../codegen/load/built-in-wallpapers.ts";
import { builtInInputName } from "../../../../codegen/load/possible-input-values.ts";
import type { InputEntry } from "../../../../codegen/load/registry.ts";
import { getOwn, withoutUndefined } from "../../../../runtime/base/object-helpers.ts";
import { fail, truncate } from "../../../../runtime/base/problem.ts";
import type { RenderRequest } from "../../../../runtime/daemon/studio-renderer.ts";
import type { StringMap } from "../../../../runtime/theme/logic/context.ts";
import { CURRENT_WALLPAPER_INPUT } from "../../../../runtime/theme/palette-and-wallpaper.ts";
import type { ConditionTest } from "../../../../runtime/theme/scenes/types.ts";
import { builtInInputsOf, impliedInputs, TIME_INPUTS } from "../../../actions/implied-inputs.ts";
import type { PageState, SimulatedInputControl } from "../../protocol.ts";
import { formatTimeOfDay } from "../../text-helpers.ts";
import { choiceControl, controlForInput, typicalInputValue } from "../views/choose-control.ts";

const COVER = "music_art";
const MAX_MESSAGES = 100;

function inputsOf({ used }: Plan): InputEntry[] {
  return used.filter((entry): entry is InputEntry => entry.kind === "watcher" || entry.kind === "provider");
}

/** Returns the inputs that have their own control on the page. */
function controlledIn(plan: Plan): InputEntry[] {
  return inputsOf(plan).filter(
    (entry) => ![...TIME_INPUTS, CURRENT_WALLPAPER_INPUT].includes(builtInInputName(entry) ?? ""),
  );
}

/** Returns values that would pass the test. */
function examplesOf(test: ConditionTest): string[] {
  if (test.kind === "is") return [String(test.value).replaceAll("*", "")];
  return "tests" in test ? test.tests.flatMap(examplesOf) : [];
}

function controlOf(plan: Plan, entry: InputEntry): SimulatedInputControl["control"] {
  if (builtInInputName(entry) === COVER) return choiceControl(["", ...builtInPhotoNames()]);
  const control = controlForInput(entry);
  if (control.kind !== "text") return control;
  const clauses = plan.data.scenes.flatMap(({ when }) => when.flat()).filter(({ name }) => name === entry.id);
  const suggestions = [...clauses.flatMap(({ test }) => examplesOf(test)), ...(control.suggestions ?? [])];
  return { kind: "text", suggestions: [...new Set(suggestions)].filter(Boolean) };
}

export function simulatedInputControls(plan: Plan): PageState["inputs"] {
  const names = builtInInputsOf(plan).map(([, name]) => name);
  const clauses = plan.data.scenes.flatMap(({ when }) => when.flat());
  return {
    controls: controlledIn(plan).map((entry) => ({
      id: entry.id,
      description: entry.value.description,
      control: controlOf(plan, entry),
    })),
    byTime: names.some((name) => TIME_INPUTS.includes(name)) || clauses.some(({ source }) => source === "clock"),
    takesMessages: plan.model !== undefined,
  };
}

function checkNumber(id: string, text: string, { min, max }: { min?: number; max?: number }): void {
  const number = Number(text);
  if (number >= (min ?? number) && number <= (max ?? number)) return;
  const ends = [min !== undefined && ` from ${min}`, max !== undefined && ` up to ${max}`].filter(Boolean);
  fail("out-of-range", `The input ${id} must be a number${ends.join("")}, not ${truncate(text, 20)}.`);
}

export class SimulatedInputs {
  minute = 0;
  holds: Record<string, boolean> = {};
  messages: RenderRequest["messages"] = [];
  private chosen: StringMap = {};
  /** The scene that is held only until an input changes. */
  private briefHold?: string;

  constructor() {
    this.reset();
  }

  reset(): void {
    const now = new Date();
    Object.assign(this, { minute: now.getHours() * 60 + now.getMinutes(), holds: {}, messages: [], chosen: {} });
  }

  setInput(plan: Plan, id: string, value: string): void {
    const entry =
      controlledIn(plan).find((input) => input.id === id) ??
      fail("unknown-input", `The theme has no input "${truncate(id, 60)}".`);
    const control = controlForInput(entry);
    // An empty value simulates a machine that does not have this input.
    if (control.kind === "number" && value !== "") checkNumber(id, value, control);
    this.chosen = { ...this.chosen, [id]: truncate(value, 4096) };
    this.endBriefHold();
  }

  setTime(minute: number): void {
    this.minute = minute;
    this.endBriefHold();
  }

  hold(name: string, on: boolean | undefined, briefly = false): void {
    this.endBriefHold();
    this.holds = withoutUndefined({ ...this.holds, [name]: on });
    this.briefHold = briefly ? name : undefined;
  }

  private endBriefHold(): void {
    if (this.briefHold !== undefined) this.holds = withoutUndefined({ ...this.holds, [this.briefHold]: undefined });
    this.briefHold = undefined;
  }

  send(key: string, value: string): void {
    if (this.messages.length >= MAX_MESSAGES)
      fail(
        "too-many-messages",
        `The preview can simulate at most ${MAX_MESSAGES} messages.`,
        "Reset the inputs first.",
      );
    this.messages = [...this.messages, [truncate(key), truncate(value, 4096)]];
  }

  /** Returns the values that the page's controls show. */
  values(plan: Plan): StringMap {
    const values = { ...impliedInputs(plan, this.chosen), ...this.chosen };
    return Object.fromEntries(
      controlledIn(plan).map((entry) => [entry.id, getOwn(values, entry.id) ?? typicalInputValue(entry)]),
    );
  }

  /** Returns the values that the theme receives. */
  readings(plan: Plan): StringMap {
    const values = this.values(plan);
    const covers = builtInInputsOf(plan)
      .filter(([, name]) => name === COVER)
      .map(([id]) => [id, builtInWallpaperPath(values[id] ?? "") ?? ""]);
    return {
      ...(plan.data.scenes.length > 0 && { time: formatTimeOfDay(this.minute) }),
      ...values,
      ...impliedInputs(plan, values, this.minute),
      ...Object.fromEntries(covers),
    };
  }
}
