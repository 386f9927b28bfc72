// Runs a theme's logic: the model, derived values, scenes, the palette and each dynamic tag, in that order. A part that
// fails keeps its last result.

import { isTable, mapValues, withoutUndefined } from "../base/object-helpers.ts";
import { error, type Problem, warning } from "../base/problem.ts";
import { MAX_VALUE_SIZE, VALUE_LIMIT_TEXT } from "../base/size-limits.ts";
import { callExport, describeValue, InvalidLogicResult, type LogicFile } from "./logic/call-export.ts";
import { type ContextParts, makeContext, type StringMap, type UntypedContext } from "./logic/context.ts";
import { type CheckedCommand, splitModelAndCommands } from "./logic/model-commands.ts";
import { LOGIC_TIMEOUT_MS, type LogicOutcome, runWithTimeLimit } from "./logic/time-limit.ts";
import { type ConfigFragment, toFragments } from "./logic/validate-tag-result.ts";
import { parsePaletteResult } from "./palette/validate-logic-result.ts";
import type { PaletteAndWallpaper } from "./palette-and-wallpaper.ts";
import type { PaletteKeys } from "./palette-wallpaper-layer.ts";
import type { SceneTracker } from "./scenes/scene-tracker.ts";
import { OPTIONS_TAG, type OptionLine, SCENES_TAG, THEME_STYLE_TAG } from "./scenes/types.ts";
import type { OutputStyles, StyleAndDesign } from "./style/style-and-design.ts";
import type { ThemeData } from "./theme-json-types.ts";

export interface InputEvent {
  key: string;
  value: string;
  /** The parsed value, for a JSON input. */
  json?: unknown;
  /** Why a command failed, if this event is its result. */
  error?: string;
}

export interface ThemeLogic {
  /** The logic of each dynamic tag. */
  dynamic: Record<string, LogicFile>;
  derived?: LogicFile;
  model?: LogicFile;
  palette?: LogicFile;
}

export interface Evaluation {
  context: UntypedContext;
  fragments: ReadonlyMap<string, ConfigFragment[]>;
  look?: Pick<PaletteAndWallpaper, "paletteFor" | "picture" | "followsDesktop">;
  styles?: OutputStyles;
}

/** Events share one time limit for this long, because a limit for each would cost more than the events do. */
const BATCH_MS = 10;
/** Scenes depend on derived values, which may depend on the scenes in turn. */
const MAX_SCENE_ROUNDS = 8;
/** The name of the value and the event that tell `watch` and the model which scenes are on. */
const SCENES_KEY = "scenes";

export class Evaluator {
  /** Set when logic first times out. The machine may only have been busy. */
  worthRetrying = false;
  /** The commands that the model has requested. The daemon removes them when it runs them. */
  readonly pendingCommands: CheckedCommand[] = [];
  private readonly failures = new Map<string, { problem: Problem; timedOut: boolean }>();
  private readonly fragments = new Map<string, ConfigFragment[]>();
  private derived: StringMap = {};
  private parts: ContextParts;
  /** False if the theme has its own input named `scenes`. */
  private readonly announcesScenes: boolean;
  private styleOptions?: readonly OptionLine[];
  private lastPaletteResult?: { output: unknown; keys: PaletteKeys };
  /** For each field of the model, the key of the event that last changed it. */
  readonly modelCauses = new Map<string, string>();

  /** `values` are the inputs' defaults and the static tags. */
  constructor(
    private readonly theme: ThemeLogic & Pick<ThemeData, "components" | "options">,
    private readonly look: PaletteAndWallpaper,
    private readonly style: StyleAndDesign,
    private readonly values: Record<string, string>,
    json: ContextParts["json"],
    private ownParams: ContextParts["params"],
    private readonly scenes?: SceneTracker,
  ) {
    const { model } = theme;
    const start = model && this.run("model", model, "init", () => splitModelAndCommands(callExport(model, "init")));
    this.pendingCommands.push(...(start?.commands ?? []));
    this.setOptionLines(THEME_STYLE_TAG, style.spec.themeOptions);
    this.announcesScenes = scenes !== undefined && !Object.hasOwn(values, SCENES_KEY);
    if (this.announcesScenes) values[SCENES_KEY] = "";
    this.parts = {
      data: Object.freeze({ ...values }),
      json,
      params: ownParams,
      model: start?.model,
      palette: look.palette.colors,
      scenes: Object.freeze([]),
    };
  }

  get problems(): Problem[] {
    return [...this.failures.values()].map(({ problem }) => problem);
  }

  /** The scenes that are on override these. */
  set params(params: ContextParts["params"]) {
    this.ownParams = params;
    const merged = { ...params, ...this.scenes?.params };
    // The same values keep the same object, so nothing that uses them is rendered again.
    if (!Bun.deepEquals(merged, this.parts.params)) this.parts = { ...this.parts, params: Object.freeze(merged) };
  }

  get model(): unknown {
    return this.parts.model;
  }

  set model(model: unknown) {
    this.parts = { ...this.parts, model };
  }

  isDerived(key: string): boolean {
    return Object.hasOwn(this.derived, key);
  }

  /** Sets a provider's value, without sending an event to the model. */
  set(key: string, value: string): void {
    this.values[key] = value;
  }

  /** Applies events in order. The model sees each event with the data as it was just after that event. */
  applyEvents(events: readonly InputEvent[]): void {
    const { model } = this.theme;
    let next = 0;
    // The time limit may interrupt this function, and it then runs again.
    const step = (): void => {
      const event = events[next] as InputEvent;
      const { key, value, json } = event;
      this.values[key] = value;
      if (json !== undefined) this.parts = { ...this.parts, json: { ...this.parts.json, [key]: json } };
      if (model) this.update(model, event);
      next++;
    };
    const batch = (): void => {
      const until = performance.now() + BATCH_MS;
      while (next < events.length && performance.now() < until) step();
    };
    while (!model && next < events.length) step();
    while (model && next < events.length) {
      const outcome = runWithTimeLimit(batch, this.lastRunTimedOut("model"), LOGIC_TIMEOUT_MS + BATCH_MS);
      this.record("model", model, "update", outcome);
      if (outcome.why === undefined) continue;
      next++;
      // A model that hangs on every event would block the daemon, so it gets only the last five.
      if (outcome.timedOut && events.length - next > 5) {
        for (const { key, value } of events.slice(next, -5)) this.values[key] = value;
        next = events.length - 5;
      }
    }
  }

  evaluate(): Evaluation {
    if (this.styleOptions !== this.style.options) {
      this.styleOptions = this.style.options;
      this.setOptionLines(OPTIONS_TAG, [...this.theme.options, ...this.styleOptions]);
    }
    let context = this.withScenes(this.derive());
    this.look.update(context.data, () => this.runPaletteLogic(context));
    const { colors } = this.look.palette;
    if (colors !== context.palette) {
      this.parts = { ...this.parts, palette: colors };
      context = this.context(this.derived);
    }
    for (const [tag, logic] of Object.entries(this.theme.dynamic)) {
      const fragments = this.run(`tag ${tag}`, logic, "resolve", () => this.resolve(logic, context));
      if (fragments) this.fragments.set(tag, fragments);
    }
    return {
      context,
      fragments: this.fragments,
      look: this.look,
      styles: this.style.forOutputs(this.look.pictures[0]?.path ?? ""),
    };
  }

  /** Evaluates the dynamic tags with another palette. A tag that fails keeps its result from `evaluation`. */
  evaluateWithPalette(evaluation: Evaluation, palette: StringMap): Evaluation {
    if (palette === evaluation.context.palette) return evaluation;
    const context = makeContext({ ...evaluation.context, palette });
    const fragments = new Map(evaluation.fragments);
    for (const [tag, logic] of Object.entries(this.theme.dynamic)) {
      if (this.failures.has(`tag ${tag}`)) continue;
      const outcome = runWithTimeLimit(() => this.resolve(logic, context));
      if (outcome.why === undefined) fragments.set(tag, outcome.value);
    }
    return { context, fragments };
  }

  /** Counts the logic files that fail with this model and the current inputs. It changes no state. */
  countFailuresWith(model: unknown): number {
    const { derived, palette, dynamic } = this.theme;
    let context = makeContext({ ...this.context(), model });
    const calculated = derived && runWithTimeLimit(() => calculate(derived, context));
    if (calculated && calculated.why === undefined)
      context = makeContext({ ...context, data: { ...context.data, ...calculated.value } });
    const resolved = [...Object.values(dynamic), ...(palette ? [palette] : [])].map((logic) =>
      runWithTimeLimit(() => callExport(logic, "resolve", context)),
    );
    return [calculated, ...resolved].filter((outcome) => outcome?.why !== undefined).length;
  }

  private setOptionLines(tag: string, options: readonly OptionLine[]): void {
    this.fragments.set(
      tag,
      options.map((option) => ({ kind: "lines", ...option })),
    );
  }

  private resolve(logic: LogicFile, context: UntypedContext): ConfigFragment[] {
    return toFragments(callExport(logic, "resolve", context), this.theme.components);
  }

  private derive(): UntypedContext {
    const { derived } = this.theme;
    if (derived) {
      const before = this.context();
      this.derived = this.run("derived", derived, "calculate", () => calculate(derived, before)) ?? this.derived;
    }
    return this.context(this.derived);
  }

  private withScenes(given: UntypedContext): UntypedContext {
    const { scenes } = this;
    if (!scenes) return given;
    let [context, round] = [given, 0];
    for (; round < MAX_SCENE_ROUNDS && scenes.update(context, this.ownParams); round++) {
      const names = Object.freeze(scenes.on.map(({ name }) => name));
      this.parts = { ...this.parts, scenes: names };
      this.params = this.ownParams;
      this.style.setScenes(scenes.on);
      if (this.announcesScenes) this.applyEvents([{ key: SCENES_KEY, value: names.join(",") }]);
      context = this.derive();
    }
    if (round < MAX_SCENE_ROUNDS) this.failures.delete("scenes");
    else {
      const hint = "Its `when` uses a value that depends on which scenes are on.";
      const problem = warning("scene-loop", "A scene keeps turning itself on and off.", hint);
      this.failures.set("scenes", { problem, timedOut: false });
    }
    this.fragments.set(SCENES_TAG, scenes.fragments);
    this.look.setSceneLayers(scenes.palettes(context.data), scenes.wallpapers);
    return context;
  }

  private runPaletteLogic(context: UntypedContext): PaletteKeys | undefined {
    const { palette } = this.theme;
    if (!palette) return { colors: {} };
    return this.run("palette", palette, "resolve", () => {
      const output = callExport(palette, "resolve", context);
      if (!this.lastPaletteResult || !Bun.deepEquals(output, this.lastPaletteResult.output))
        this.lastPaletteResult = { keys: parsePaletteResult(output), output: { ...Object(output) } };
      return this.lastPaletteResult.keys;
    });
  }

  private context(derived?: StringMap): UntypedContext {
    return makeContext({ ...this.parts, ...this.style.values, data: Object.freeze({ ...this.values, ...derived }) });
  }

  private update(logic: LogicFile, { key, value, error: failure }: InputEvent): void {
    const old = this.parts.model;
    const event = failure === undefined ? { key, value } : { key, value, error: failure };
    const { model, commands } = splitModelAndCommands(
      callExport(logic, "update", old, event, this.context(this.derived)),
    );
    if (model === undefined) throw new InvalidLogicResult("returned nothing; return the model, changed or not");
    if (model !== old && isTable(model) && isTable(old)) {
      for (const field of Object.keys(model).slice(0, 64))
        if (model[field] !== old[field] && this.modelCauses.size < 256) this.modelCauses.set(field, key);
    }
    if (model !== old) this.model = model;
    this.pendingCommands.push(...commands);
  }

  private run<T>(id: string, logic: LogicFile, name: string, work: () => T): T | undefined {
    const outcome = runWithTimeLimit(work, this.lastRunTimedOut(id));
    this.record(id, logic, name, outcome);
    return outcome.why === undefined ? outcome.value : undefined;
  }

  private lastRunTimedOut(id: string): boolean {
    return this.failures.get(id)?.timedOut === true;
  }

  private record(id: string, logic: LogicFile, name: string, outcome: LogicOutcome<unknown>): void {
    if (outcome.why === undefined) {
      this.failures.delete(id);
      return;
    }
    this.worthRetrying ||= outcome.timedOut && !this.lastRunTimedOut(id);
    const hint = id.startsWith("tag ")
      ? `The ${id} keeps its last good output.`
      : "Its last good result is still used.";
    const message = `${name} ${outcome.why.replace(/(?<![.?])$/, ".")}`;
    const place = outcome.place ?? { file: logic.file };
    const problem = error(outcome.timedOut ? "logic-timeout" : "logic-failed", message, hint, place);
    this.failures.set(id, { problem, timedOut: outcome.timedOut });
  }
}

/** Runs derived.ts, and returns its values as strings. */
function calculate(logic: LogicFile, context: UntypedContext): StringMap {
  const result = callExport(logic, "calculate", context.data, context);
  if (!isTable(result))
    throw new InvalidLogicResult(`returned ${describeValue(result)} instead of an object of values`);
  return mapValues(withoutUndefined(result), (value, key) => {
    if (!/^(?:string|number|boolean)$/.test(typeof value))
      throw new InvalidLogicResult(`returned ${describeValue(value)} for ${key}`);
    if (String(value).length > MAX_VALUE_SIZE)
      throw new InvalidLogicResult(`returned a value for ${key} that ${VALUE_LIMIT_TEXT}`);
    return String(value);
  });
}
