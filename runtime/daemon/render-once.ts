// Renders a program once, for given inputs. It starts no input, and writes only in the folder that it is given.

import { join } from "node:path";
import { catchProblems, error, errorMessage, errorPath, isError, type Problem } from "../base/problem.ts";
import { dialectOf, type ReportedDialect } from "../languages/hyprland/dialect.ts";
import { paletteAsHyprlang, paletteVariables } from "../outputs/render/palette-names.ts";
import { lastLayerWith } from "../settings/layers.ts";
import { defaultParams, type ParamValue } from "../settings/params.ts";
import { FileLocator } from "../theme/file-locator.ts";
import type { StringMap } from "../theme/logic/context.ts";
import type { Palette } from "../theme/palette/make-palette.ts";
import type { PaletteWallpaperStatus } from "../theme/palette-wallpaper-status.ts";
import type { ForcedScenes } from "../theme/scenes/decide-active-scenes.ts";
import type { Program } from "./compiled-theme.ts";
import { LoadedTheme } from "./loaded-theme.ts";
import { type ParamToTry, tryParams } from "./try-params.ts";

export interface PreviewRequest {
  root: string;
  scratch: string;
  /** Applied as events, in order. */
  set: Array<[key: string, value: string]>;
  params: Record<string, ParamValue>;
  /** Scenes to hold on or off, overriding the stored holds. */
  holds?: ForcedScenes;
  hyprland?: ReportedDialect;
  /** The file of the built-in schemes. */
  catalog?: string;
  unstored?: boolean;
  /** For this app, the user's style sheet is recoloured too. */
  app?: string;
  /** Values to check. They do not change the rendering. */
  tryParams?: ParamToTry[];
}

export interface RenderOnceResult {
  hyprlang?: string;
  lua?: string;
  outputs: Record<string, string>;
  data: StringMap;
  scenes: readonly string[];
  palette: StringMap;
  origins: Palette["origins"];
  look: PaletteWallpaperStatus;
  params: Record<string, ParamValue>;
  /** The options that the config sets, and the variables that it defines. */
  options: string[];
  variables: StringMap;
  /** Logic that threw or returned an invalid value. */
  failures: Problem[];
  problems: Problem[];
  /** The errors that `tryParams` would cause. */
  paramProblems: Problem[];
}

export async function renderOnce(
  program: Program,
  { root, scratch, set, params, holds, hyprland, catalog, unstored, app, tryParams: toTry = [] }: PreviewRequest,
): Promise<RenderOnceResult> {
  const copies = join(scratch, "components");
  const locations = new FileLocator(root, program.files, copies);
  locations.unpack();
  const theme = new LoadedTheme(program, locations, { thorough: true, catalog, unstored });
  const { evaluator, look } = theme;
  theme.resetRenderers(dialectOf(hyprland));
  evaluator.params = { ...theme.settings.params, ...params };
  if (theme.scenes) theme.scenes.held = { ...(unstored ? {} : theme.scenes.held), ...holds };
  theme.simulate(set);
  const evaluation = await theme.evaluateFully();

  const problems = look.paletteFailures;
  const document = catchProblems(problems, () => theme.render(evaluation));
  const outputs: Record<string, string> = {};
  for (const [id, { template, designPart }] of Object.entries(program.outputs?.specs ?? {})) {
    if (designPart && !program.outputs?.usesDesign(id, evaluation)) continue;
    try {
      outputs[id] = program.outputs?.[id === app ? "recolored" : "render"](id, evaluation) ?? "";
    } catch (thrown) {
      problems.push(
        error("output-render-failed", errorMessage(thrown), undefined, { file: errorPath(thrown) ?? template.file }),
      );
    }
  }
  problems.push(...(program.outputs?.problems ?? []));
  const asLive = (text: string | undefined): string | undefined =>
    text?.replaceAll(copies, join(root, "live/components"));
  return {
    // The palette's names are for the user's config, and are no part of the theme.
    hyprlang: asLive(document?.text("hyprlang"))?.replace(
      paletteAsHyprlang(paletteVariables(evaluation.context.palette)),
      "",
    ),
    lua: asLive(document?.text("lua")),
    outputs,
    data: evaluation.context.data,
    scenes: evaluation.context.scenes,
    palette: evaluation.context.palette,
    origins: look.palette.origins,
    look: look.status,
    params: evaluation.context.params,
    options: [...(document?.meaning.options.keys() ?? [])],
    variables: Object.fromEntries(document?.meaning.variables ?? []),
    failures: evaluator.problems,
    problems: namingParams(theme, [...problems, ...(document?.problems ?? [])]),
    paramProblems: tryParams(theme, toTry),
  };
}

/** If one of the user's params causes an error, the error names that setting, and not the theme's line. */
function namingParams(theme: LoadedTheme, problems: Problem[]): Problem[] {
  if (!problems.some(isError)) return problems;
  const { params, layers } = theme.settings;
  const defaults = defaultParams(theme.program.params);
  const causes = Object.entries(params).flatMap(([name, value]) => {
    const file = lastLayerWith(layers, ["params", name])?.file;
    const found = file ? tryParams(theme, [{ key: `params.${name}`, name, value }], defaults) : [];
    return found.map((problem) => ({ ...problem, file }));
  });
  return problems.map(
    (found) => causes.find(({ message }) => isError(found) && message.endsWith(found.message)) ?? found,
  );
}
