// Explains why an option has its value, by running its logic again with a context that records what is read.

import { closestName } from "../base/did-you-mean.ts";
import { getOwn } from "../base/object-helpers.ts";
import { fail } from "../base/problem.ts";
import { toHyprlangOption } from "../languages/hyprland/dialect.ts";
import { expandEnvVars } from "../languages/hyprlang/input-and-env-markers.ts";
import type { UserConfigInfo } from "../outputs/hyprland/inspect-user-config.ts";
import type { RenderedConfig } from "../outputs/render/rendered-config.ts";
import { inputText } from "../outputs/render/tag-values.ts";
import { segmentsOf } from "../outputs/render/template-segments.ts";
import { callExport, type LogicFile } from "../theme/logic/call-export.ts";
import { makeContext, type UntypedContext } from "../theme/logic/context.ts";
import { runWithTimeLimit } from "../theme/logic/time-limit.ts";
import type { Evaluation } from "../theme/logic-evaluator.ts";
import { setsBasePalette } from "../theme/palette/merge-layers.ts";
import { OPTIONS_TAG, type OptionLine, SCENES_TAG, type Scene, THEME_STYLE_TAG } from "../theme/scenes/types.ts";
import { isStyleTag } from "../theme/style/types.ts";
import type { Component, Tag } from "../theme/template-types.ts";
import type { LoadedTheme } from "./loaded-theme.ts";

export interface Explanation {
  option: string;
  value: string;
  set_by: "theme" | "user" | "default";
  /** The file and line that give the value. Logic's output has no line. */
  file?: string;
  line?: number;
  /** The line of the template whose tags led there. */
  template?: { file: string; line: number };
  logic: string[];
  /** The scene that sets it, or else the last one that changes a colour which it is made of. */
  scene?: string;
  /** Each input, derived value, param, colour and field of the model that was read, with its value. */
  read: Record<string, string>;
  /** Where the user's config sets it after the theme. */
  shadowed_by?: string;
}

export function explainOptionValue(
  given: string,
  theme: LoadedTheme,
  evaluation: Evaluation,
  document: RenderedConfig,
  user?: UserConfigInfo,
): Explanation {
  const { dialect, program } = theme;
  const option = toHyprlangOption(given, dialect);
  const themed = document.meaning.options.get(option);
  const known = dialect.options.get(option);
  if (!themed && !known) {
    const names = new Set([...document.meaning.options.keys(), ...dialect.options.keys()]);
    fail("unknown-option", `Hyprland has no option "${given}".`, optionsLike(option, [...names]));
  }
  const [shadowed_by, theirs] = [user?.after.get(option), user?.before.get(option)];
  if (!themed) {
    const mine = shadowed_by !== undefined || theirs !== undefined;
    return { option, value: theirs ?? known?.default ?? "", set_by: mine ? "user" : "default", logic: [], read: {} };
  }

  const segments = segmentsOf(program.template);
  const segment = segments[themed.segmentIndex ?? -1];
  const trace = new Trace(theme, evaluation);
  // A line may get its value through a variable that a line with tags defines.
  for (const segmentIndex of [themed.segmentIndex, ...(themed.uses ?? []).map((name) => document.definer?.(name))])
    for (const tag of segments[segmentIndex ?? -1]?.tags ?? []) trace.tag(tag);
  const byScene = segment?.tags[0]?.name === SCENES_TAG;
  const byOptions = [OPTIONS_TAG, THEME_STYLE_TAG].includes(segment?.tags[0]?.name ?? "");
  const ofStyle = [...program.style.themeOptions, ...theme.style.options].findLast(({ name }) => name === option);
  for (const part of (byOptions && ofStyle?.parts) || []) if (typeof part !== "string") trace.tag(part);
  const scene = byScene ? trace.sceneThatSets(option, themed.file) : trace.colorScene;
  for (const { source, name } of scene?.when.flat() ?? []) {
    if (source === "value") trace.tag({ kind: "value", name });
    if (source === "param") trace.tag({ kind: "param", name });
  }
  return {
    option,
    value: expandEnvVars(themed.hyprlang) || themed.lua,
    set_by: "theme",
    file: themed.file,
    line: themed.line || undefined,
    template:
      segment?.tags.length && !byScene && !byOptions ? { file: program.template.file, line: segment.line } : undefined,
    logic: [...trace.logic],
    scene: scene?.name,
    read: trace.read,
    shadowed_by,
  };
}

/** A hint for an unknown option. The options that the theme sets come first in `names`. */
function optionsLike(given: string, names: string[]): string {
  const words = given
    .toLowerCase()
    .split(/[\s:._-]+/)
    .filter(Boolean);
  const matching = names.filter((name) => words.every((word) => name.includes(word)));
  if (matching.length < 2) {
    const lastWords = names.map((name) => name.replace(/.*[:.]/, ""));
    const near = closestName(given, lastWords);
    const meant = matching[0] ?? closestName(given, names) ?? names.find((name) => near && name.endsWith(near));
    return meant ? `Did you mean "${meant}"?` : "Type part of an option's name, such as border or gaps.";
  }
  return `These match: ${matching.slice(0, 20).join(", ")}${matching.length > 20 ? ", …" : "."}`;
}

class Trace {
  readonly read: Record<string, string> = {};
  readonly logic = new Set<string>();
  /** The last scene that changes a colour which was read. */
  colorScene?: Scene;
  private readonly context: UntypedContext;
  private readonly queue: Array<() => unknown> = [];

  constructor(
    private readonly theme: LoadedTheme,
    private readonly evaluation: Evaluation,
  ) {
    const { data, json, params, palette, model, scenes } = evaluation.context;
    const recording = <T>(target: T, note: (key: string) => void): T => {
      if (typeof target !== "object" || target === null || Object.getPrototypeOf(target) !== Object.prototype)
        return target;
      const get = (from: object, key: string | symbol): unknown => {
        if (typeof key === "string" && Object.hasOwn(from, key)) note(key);
        return Reflect.get(from, key);
      };
      return new Proxy({ ...target }, { get }) as T;
    };
    this.context = makeContext({
      ...evaluation.context,
      data: recording(data, (key) => this.value(key)),
      json: recording(json, (key) => this.value(key)),
      params: recording(params, (key) => this.note("params", key)),
      palette: recording(palette, (key) => this.color(key)),
      model: recording(model, (key) => this.model(key)),
      scenes: new Proxy([...scenes], {
        get: (from, key) => {
          this.read.scenes = scenes.join(",");
          return Reflect.get(from, key);
        },
      }),
    });
  }

  /** The scene that gave an option its line, in `file`. */
  sceneThatSets(option: string, file: string): Scene | undefined {
    const { scenes, program } = this.theme;
    const lineIn = ({ options }: Scene): OptionLine | undefined =>
      options.findLast((each) => each.name === option && each.file === file);
    const componentIn = ({ components }: Scene): Component | undefined =>
      components.map((id) => program.components[id]).findLast((each) => each?.path === file);
    const on = scenes?.on ?? [];
    // Otherwise the line is in a file that a component sources.
    const scene =
      on.findLast((each) => lineIn(each) ?? componentIn(each)) ??
      on.findLast(({ components }) => components.length > 0);
    const parts = scene && (lineIn(scene) ?? componentIn(scene)?.template)?.parts;
    for (const part of parts ?? []) if (typeof part !== "string") this.tag(part);
    return scene;
  }

  tag({ kind, name }: Pick<Tag, "kind" | "name">): void {
    if (name === SCENES_TAG) return;
    if (isStyleTag({ name })) {
      this.read[name] = inputText({ kind, name, line: 0 }, this.context);
      return;
    }
    const { dynamic, statics, components } = this.theme.program;
    if (kind === "value") this.value(name);
    if (kind === "param") this.note("params", name);
    if (kind === "palette") this.color(name);
    if (kind === "dynamic") this.run(getOwn(dynamic, name), "resolve", this.context);
    const fragments = kind === "dynamic" ? (this.evaluation.fragments.get(name) ?? []) : [];
    const ids =
      kind === "static"
        ? [statics[name]]
        : fragments.map((fragment) => ("id" in fragment ? fragment.id : "text" in fragment ? fragment.text : ""));
    for (const id of ids)
      for (const part of getOwn(components, id ?? "")?.template?.parts ?? [])
        if (typeof part !== "string") this.tag(part);
  }

  private note(section: "params" | "palette" | "model", key: string): void {
    const value = getOwn(this.evaluation.context[section] as Record<string, unknown>, key);
    this.read[`${section}.${key}`] =
      typeof value === "string"
        ? value
        : ((runWithTimeLimit(() => JSON.stringify(value)) as { value?: string }).value ?? "");
  }

  private value(key: string): void {
    const { program, evaluator } = this.theme;
    this.read[key] = this.evaluation.context.data[key] ?? "";
    if (evaluator.isDerived(key)) this.run(program.derived, "calculate", this.context.data, this.context);
  }

  private color(role: string): void {
    const { program, look } = this.theme;
    const { scheme, image } = look.palette;
    this.note("palette", role);
    const on = this.theme.scenes?.on ?? [];
    const changing = on.findLast(
      ({ palette }) => palette && (setsBasePalette(palette) || palette.mode || getOwn(palette.colors, role)),
    );
    if (changing && on.indexOf(changing) > on.indexOf(this.colorScene as Scene)) this.colorScene = changing;
    if (scheme) this.read["palette.scheme"] = scheme.name;
    if (image) this.read["palette.image"] = image;
    if (look.paletteSettings.logic) this.run(program.palette, "resolve", this.context);
    for (const input of look.paletteInputs) this.value(input);
  }

  private model(field: string): void {
    const { program, evaluator } = this.theme;
    this.note("model", field);
    if (program.model) this.logic.add(program.model.file);
    const cause = evaluator.modelCauses.get(field);
    if (cause) this.value(cause);
  }

  private run(logic: LogicFile | undefined, name: string, ...args: unknown[]): void {
    if (!logic || this.logic.has(logic.file)) return;
    this.logic.add(logic.file);
    // A nested time limit would not return to the outer one, so the calls run one after another.
    this.queue.push(() => runWithTimeLimit(() => callExport(logic, name, ...args)));
    if (this.queue.length === 1) for (; this.queue.length > 0; this.queue.shift()) this.queue[0]?.();
  }
}
