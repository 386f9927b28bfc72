// Renders a program once, for given inputs. It starts no input, and writes only in the folder that it is given.

import { join } from "node:path";
import { collect, error, type Problem, reason } from "../base/problem.ts";
import { type Description, dialectOf } from "../hyprland/options.ts";
import type { Strings } from "../theme/context.ts";
import { Locations } from "../theme/locations.ts";
import type { ParamValue } from "../theme/params.ts";
import type { Program } from "../theme/program.ts";
import { parseJson } from "./inputs.ts";
import { Stage } from "./stage.ts";

export interface PreviewRequest {
  root: string;
  scratch: string;
  /** Taken as events, in order. */
  set: Array<[key: string, value: string]>;
  params: Record<string, ParamValue>;
  hyprland?: Description;
}

export interface Preview {
  hyprlang?: string;
  lua?: string;
  outputs: Record<string, string>;
  data: Strings;
  palette: Strings;
  params: Record<string, ParamValue>;
  /** The options that the config sets, and the variables that it defines. */
  options: string[];
  variables: Strings;
  /** Logic that threw or returned rubbish. */
  failures: Problem[];
  problems: Problem[];
}

export async function preview(
  program: Program,
  { root, scratch, set, params, hyprland }: PreviewRequest,
): Promise<Preview> {
  const copies = join(scratch, "components");
  const locations = new Locations(root, program.files, copies);
  locations.unpack();
  program.palette?.attach(locations);
  const stage = new Stage(program, locations, true);
  const { evaluator } = stage;
  stage.renew(dialectOf(hyprland));
  evaluator.params = { ...stage.params.values, ...params };
  evaluator.take(
    set.map(([key, value]) => ({ key, value, json: program.watchers[key]?.json ? parseJson(value) : undefined })),
  );
  let evaluation = evaluator.evaluate();
  if (program.palette?.pending || evaluator.worthRetrying) {
    await program.palette?.pending;
    evaluation = evaluator.evaluate();
  }

  const problems: Problem[] = program.palette?.problem ? [program.palette.problem] : [];
  const document = collect(problems, () => stage.render(evaluation));
  const outputs: Record<string, string> = {};
  for (const [id, { template }] of Object.entries(program.outputs?.specs ?? {})) {
    try {
      outputs[id] = program.outputs?.render(id, evaluation) ?? "";
    } catch (thrown) {
      problems.push(error(reason(thrown), undefined, { file: template.file }));
    }
  }
  const asLive = (text: string | undefined): string | undefined =>
    text?.replaceAll(copies, join(root, "live/components"));
  return {
    hyprlang: asLive(document?.text("hyprlang")),
    lua: asLive(document?.text("lua")),
    outputs,
    data: evaluation.context.data,
    palette: evaluation.context.palette,
    params: evaluation.context.params,
    options: [...(document?.meaning.options.keys() ?? [])],
    variables: Object.fromEntries(document?.meaning.variables ?? []),
    failures: evaluator.problems,
    problems: [...problems, ...(document?.problems ?? [])],
  };
}
