// Renders a program once, for given inputs. It starts no input, and writes only in the folder that it is given.

import { join } from "node:path";
import { collectProblems, error, errorMessage, type Problem } from "../base/problem.ts";
import { dialectOf, type HyprlandInfo } from "../languages/hyprland/options.ts";
import { FileLocator } from "../theme/file-locator.ts";
import type { Strings } from "../theme/logic/context.ts";
import type { Palette } from "../theme/palette/make-palette.ts";
import type { LookStatus } from "../theme/palette-and-wallpaper.ts";
import type { SceneOverrides } from "../theme/scenes/engine.ts";
import type { ParamValue } from "../theme/settings/params.ts";
import { LoadedTheme } from "./loaded-theme.ts";
import type { Program } from "./program.ts";

export interface PreviewRequest {
  root: string;
  scratch: string;
  /** Applied as events, in order. */
  set: Array<[key: string, value: string]>;
  params: Record<string, ParamValue>;
  /** Scenes to hold on or off, overriding the stored holds. */
  holds?: SceneOverrides;
  hyprland?: HyprlandInfo;
  /** The file of the built-in schemes. */
  catalog?: string;
  unstored?: boolean;
  /** For this app, the user's style sheet is recoloured too. */
  app?: string;
}

export interface Preview {
  hyprlang?: string;
  lua?: string;
  outputs: Record<string, string>;
  data: Strings;
  scenes: readonly string[];
  palette: Strings;
  origins: Palette["origins"];
  look: LookStatus;
  params: Record<string, ParamValue>;
  /** The options that the config sets, and the variables that it defines. */
  options: string[];
  variables: Strings;
  /** Logic that threw or returned an invalid value. */
  failures: Problem[];
  problems: Problem[];
}

export async function preview(
  program: Program,
  { root, scratch, set, params, holds, hyprland, catalog, unstored, app }: PreviewRequest,
): Promise<Preview> {
  const copies = join(scratch, "components");
  const locations = new FileLocator(root, program.files, copies);
  locations.unpack();
  const theme = new LoadedTheme(program, locations, { thorough: true, catalog, unstored });
  const { evaluator, look } = theme;
  theme.resetRenderers(dialectOf(hyprland));
  evaluator.params = { ...theme.params.values, ...params };
  if (theme.scenes) theme.scenes.held = { ...(unstored ? {} : theme.scenes.held), ...holds };
  theme.simulate(set);
  const evaluation = await theme.evaluateFully();

  const problems = look.paletteFailures;
  const document = collectProblems(problems, () => theme.render(evaluation));
  const outputs: Record<string, string> = {};
  for (const [id, { template }] of Object.entries(program.outputs?.specs ?? {})) {
    try {
      outputs[id] = program.outputs?.[id === app ? "recolored" : "render"](id, evaluation) ?? "";
    } catch (thrown) {
      problems.push(error("output-render-failed", errorMessage(thrown), undefined, { file: template.file }));
    }
  }
  problems.push(...(program.outputs?.problems ?? []));
  const asLive = (text: string | undefined): string | undefined =>
    text?.replaceAll(copies, join(root, "live/components"));
  return {
    hyprlang: asLive(document?.text("hyprlang")),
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
    problems: [...problems, ...(document?.problems ?? [])],
  };
}
