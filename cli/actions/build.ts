// Builds a profile, and puts its daemon in the running one's place.

import { checkTools } from "../../codegen/check/tools.ts";
import { generate } from "../../codegen/generate.ts";
import { soundPlan } from "../../codegen/load/load.ts";
import type { Plan } from "../../codegen/load/plan.ts";
import { Root } from "../../codegen/load/root.ts";
import { statIfThere, whyNotWritten } from "../../runtime/base/files.ts";
import { rootId, sessionFile } from "../../runtime/base/paths.ts";
import { distinct, errorCode, Failure, fail, type Problem, warning } from "../../runtime/base/problem.ts";
import type { Status } from "../../runtime/daemon/protocol.ts";
import { findHyprland } from "../../runtime/system/hyprland/instance.ts";
import type { Hyprland } from "../../runtime/system/hyprland/ipc.ts";
import { withLock } from "../../runtime/system/lock.ts";
import { swapDaemon } from "./daemon/swap.ts";
import { chosenProfile, rememberBuilt } from "./profiles.ts";
import { inclusion } from "./setup/include.ts";
import { appProblems, appsLeftBehind } from "./setup/problems.ts";

export interface BuildOptions {
  profile?: string;
  /** Without it the files are written, and no daemon is left running. */
  start: boolean;
  progress(step: string): void;
}

export interface MissingInclude {
  config: string;
  line: string;
  /** Where there is no telling which language the config will be in. */
  hyprlangLine?: string;
}

export interface Built {
  profile: string;
  seconds: number;
  compiled: boolean;
  /** A daemon was running before. */
  replaced: boolean;
  status?: Status;
  luaOnly: boolean;
  appFiles: number;
  warnings: Problem[];
  missingInclude?: MissingInclude;
  appProblems: Problem[];
  appsLeftBehind: string[];
}

/** Throws a Failure if it could not, and the old daemon and its files are then as they were. */
export async function buildProfile(path: string, options: BuildOptions): Promise<Built> {
  const began = performance.now();
  const root = new Root(path);
  const profile = chosenProfile(root, options.profile);
  const built = await withLock(
    `${rootId(path)}-build`,
    () => buildAlone(root, profile, options).catch((thrown: unknown) => explainUnwritten(thrown, path)),
    () => options.progress("Waiting for another build"),
  );
  return { ...built, seconds: (performance.now() - began) / 1000 };
}

async function buildAlone(
  root: Root,
  profile: string,
  { start, progress }: BuildOptions,
): Promise<Omit<Built, "seconds">> {
  progress("Checking");
  const plan = soundPlan(root, profile);
  const [hyprland, tools] = await Promise.all([findHyprland(), checkTools(plan)]);
  if (tools.length > 0) throw new Failure([...root.problems, ...tools]);
  const generated = await generate(plan, hyprland, () => progress("Compiling"));

  progress(start ? "Starting the daemon" : "Writing the configs");
  const { status, replaced } = await swapDaemon(root.path, generated.daemon, start);
  const warnings = [...root.problems, ...generated.warnings];
  try {
    rememberBuilt(root.path, profile);
    generated.writeSources();
  } catch (thrown) {
    warnings.push(warning(`generated/ is not up to date: ${whyNotWritten(thrown)}.`, "The daemon does not need it."));
  }
  const missingInclude = status?.hyprland?.included ? undefined : findMissingInclude(plan, hyprland);
  return {
    profile,
    compiled: generated.compiled,
    replaced,
    status,
    luaOnly: plan.data.template.format === "lua",
    appFiles: Object.keys(plan.outputs).length,
    warnings: withRunningProblems(warnings, status),
    missingInclude,
    appProblems: missingInclude ? [] : appProblems(plan),
    appsLeftBehind: appsLeftBehind(plan),
  };
}

function explainUnwritten(thrown: unknown, root: string): never {
  if (!errorCode(thrown)) throw thrown;
  fail(
    `${(thrown as NodeJS.ErrnoException).path ?? root} cannot be written: ${whyNotWritten(thrown)}.`,
    "hypricer needs to write generated/ and live/ in its root.",
  );
}

/** The build has succeeded, so what the new daemon finds is a warning, unless its place has one already. */
function withRunningProblems(warnings: Problem[], status: Status | undefined): Problem[] {
  const places = new Set(warnings.map(({ file, line }) => `${file}:${line}`));
  const running = (status?.problems ?? []).filter(({ file, line }) => !places.has(`${file}:${line}`));
  return distinct([...warnings, ...running.map((found): Problem => ({ ...found, severity: "warning" }))]);
}

function findMissingInclude({ root }: Plan, hyprland: Hyprland | undefined): MissingInclude | undefined {
  const { state, config, line, otherLine } = inclusion(root.path, hyprland);
  if (state === "included") return undefined;
  const undecided = state === "no config" && !hyprland && statIfThere(sessionFile(root.path, "hyprlang"));
  return { config, line, hyprlangLine: undecided ? otherLine : undefined };
}
