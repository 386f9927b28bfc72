// Checks the hyprlang that a default rendering does not include: a user's own file, and optional components.

import { resolve } from "node:path";
import { hasExtension } from "../../runtime/base/file-names.ts";
import { getOwn } from "../../runtime/base/object-helpers.ts";
import { catchProblems, error, type Problem, truncate, warning } from "../../runtime/base/problem.ts";
import type { RenderOnceResult } from "../../runtime/daemon/render-once.ts";
import { createConfigReader } from "../../runtime/languages/hyprland/create-hyprlang-reader.ts";
import { ANY_VERSION_DIALECT, dialectOf, type ReportedDialect } from "../../runtime/languages/hyprland/dialect.ts";
import { flatten } from "../../runtime/languages/hyprlang/nodes.ts";
import { meansWrongValue, OUT_OF_RANGE } from "../../runtime/languages/translate/fit-value-to-limits.ts";
import { findingToProblem, problemsOf, TranslationCache } from "../../runtime/languages/translate/translation-cache.ts";
import { fillHyprlang } from "../../runtime/outputs/render/fill-hyprlang.ts";
import { makeContext } from "../../runtime/theme/logic/context.ts";
import type { Plan } from "../load/build-plan.ts";

/** Checks a hyprlang file and the files that it sources, without running anything. */
export function checkHyprlangFile(path: string, hyprland: ReportedDialect | undefined): Problem[] {
  const setting = { dialect: dialectOf(hyprland), environment: process.env };
  const reader = createConfigReader(setting);
  const translations = new TranslationCache(setting);
  const file = reader.readFile(resolve(path));
  const nodes = flatten(file.nodes);
  const files = [file, ...nodes.flatMap((node) => (node.kind === "source" ? node.files : []))];
  const misread = files.flatMap(({ path: file, oddity }) => {
    const message = `This file ${oddity}, so Hyprland misreads it.`;
    return oddity ? warning("misread-by-hyprland", message, "Save it as plain UTF-8.", { file, line: 1 }) : [];
  });
  return [
    ...misread,
    ...problemsOf(nodes, translations, "file"),
    ...[...translations.checkAcrossLines(nodes)]
      .filter(([node]) => !node.quiet)
      .map(([node, finding]) => findingToProblem(node, finding, "error")),
  ];
}

/** Hyprland accepts any gap, even one that leaves no room for a window. */
const MAX_GAP = 200;

/** Returns an error for each option that only `plan` has, if Hyprland would reject or change its value. */
export function checkNewOptions(old: Plan, plan: Plan): Problem[] {
  // A value with a tag or a variable is checked by the build.
  const linesOf = ({ data }: Plan): Set<string> =>
    new Set(
      [data, ...data.scenes, ...data.areas]
        .flatMap(({ options }) => options)
        .flatMap(({ parts }) =>
          parts.every((part) => typeof part === "string" && !part.includes("$")) ? parts.join("") : [],
        ),
    );
  const setting = { dialect: ANY_VERSION_DIALECT, environment: {} };
  return [...linesOf(plan).difference(linesOf(old))].flatMap((line) => {
    const gaps = /^general:gaps_(?:in|out) = (.*)/.exec(line)?.[1];
    if (gaps?.match(/-?\d+/g)?.some((side) => Number(side) < 0 || Number(side) > MAX_GAP))
      return error(
        OUT_OF_RANGE,
        `A window gap must be a whole number from 0 to ${MAX_GAP}, not ${truncate(gaps, 20)}.`,
      );
    const found = problemsOf(
      flatten(createConfigReader(setting).read(line, "")),
      new TranslationCache(setting),
      "theme",
    );
    return found.filter(meansWrongValue).map(({ code, message, hint }) => error(code, message, hint));
  });
}

/** Checks the components that logic or a scene may choose, and the options of each scene. */
export function checkOptionalConfig(
  plan: Plan,
  preview: RenderOnceResult,
  hyprland: ReportedDialect | undefined,
): Problem[] {
  const { root, data } = plan;
  const setting = { dialect: dialectOf(hyprland), environment: process.env };
  const translations = new TranslationCache(setting);
  const { params, palette, scenes } = preview;
  const context = makeContext({ data: preview.data, json: {}, params, model: undefined, palette, scenes });
  const evaluation = { context, fragments: new Map() };
  const problems: Problem[] = [];
  const check = (text: string, path: string, line?: number): void => {
    const reader = createConfigReader(setting);
    // The text will be placed in the template, so it may use the template's variables.
    for (const [name, value] of Object.entries(preview.variables)) reader.variables.set(name, value);
    const file = root.find(path) ?? path;
    const nodes = catchProblems(problems, () => reader.read(text, file, line)) ?? [];
    const found = problemsOf(flatten([...nodes, ...reader.finish(nodes)]), translations, "theme");
    // A line that contains an input cannot be checked until the input has a value.
    problems.push(
      ...found
        .filter((each) => !each.text?.includes("<input>"))
        .map((each) => (each.file === file ? { ...each, file: path } : each)),
    );
  };
  const fixed = new Set(Object.values(data.statics));
  for (const { id, kind } of plan.used) {
    const component =
      (kind === "static" || kind === "tunable") && !fixed.has(id) ? getOwn(data.components, id) : undefined;
    if (!component || hasExtension(component.path, ".lua")) continue;
    const { template, path } = component;
    check(template ? fillHyprlang(template.parts, evaluation, component.params) : (data.files[path] ?? ""), path);
  }
  for (const { parts, file, line } of data.scenes.flatMap(({ options }) => options))
    check(fillHyprlang(parts, evaluation), file, line);
  return problems;
}
