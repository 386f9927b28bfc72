// Builds a profile, and replaces the running daemon with the new one.

import { runCheckCommands } from "../../codegen/check/run-check-commands.ts";
import { generate } from "../../codegen/generate.ts";
import { loadPlanOrThrow } from "../../codegen/load/load-profile.ts";
import { Root } from "../../codegen/load/root-folder.ts";
import { publishCatalog } from "../../codegen/load/schemes/built-in.ts";
import { readIfThere, statIfThere, whyNotWritten } from "../../runtime/base/files.ts";
import { makeLiveFolder, runtimeFile, sessionFile } from "../../runtime/base/paths.ts";
import {
  errorCode,
  errorPath,
  Failure,
  fail,
  isWriteError,
  type Problem,
  uniqueProblems,
  warning,
} from "../../runtime/base/problem.ts";
import { builtProfile, rememberBuilt, rememberPath } from "../../runtime/daemon/last-build.ts";
import type { Status } from "../../runtime/daemon/protocol.ts";
import { withLock } from "../../runtime/system/file-lock.ts";
import { findHyprland, type RunningHyprland, sendHyprlandRequest } from "../../runtime/system/hyprland/instance.ts";
import { skippedApps } from "../../runtime/theme/settings/layers.ts";
import { askDaemonIfRunning } from "./daemon/client.ts";
import { swapDaemon } from "./daemon/swap.ts";
import { namedOrBuiltProfile } from "./profiles.ts";
import { asIncludeRefusal, duplicateBindsProblem } from "./setup/duplicate-binds.ts";
import { finishMigration, migrateOldRecords } from "./setup/migration.ts";
import {
  assertConfigNotOverwritten,
  outputIdsByPath,
  type ReplacedFile,
  staleOutputFiles,
  trackReplacedFiles,
} from "./setup/output-files.ts";
import { writePlaceholderFiles } from "./setup/placeholder-files.ts";
import {
  appSetupProblems,
  appsNoLongerThemed,
  checkHyprlandInclude,
  type HyprlandIncludeStatus,
} from "./setup/problems.ts";
import { HYPRLAND_TARGET_NAME } from "./setup/targets.ts";

export interface BuildOptions {
  profile?: string;
  /** If false, the files are written and no daemon is left running. */
  start: boolean;
  progress(step: string): void;
}

export interface MissingInclude {
  config: string;
  line: string;
  /** Set if it is not known which language the config will be in. */
  hyprlangLine?: string;
}

export interface BuildResult {
  profile: string;
  seconds: number;
  compiled: boolean;
  /** A daemon was running before. */
  replaced: boolean;
  status?: Status;
  luaOnly: boolean;
  appFiles: number;
  warnings: Problem[];
  /** The outputs that could not be written. */
  unwritten: Problem[];
  missingInclude?: MissingInclude;
  /** What is wrong with the includes of the theme's files. */
  setupProblems: Problem[];
  /** The user's files that outputs have replaced. */
  replacedFiles: ReplacedFile[];
  appsLeftBehind: string[];
  /** After a change of profile: the files that an earlier one wrote, and this one does not. */
  filesLeftBehind: string[];
}

/** If this throws a Failure, the old daemon and its files are unchanged. */
export async function buildProfile(path: string, options: BuildOptions): Promise<BuildResult> {
  const began = performance.now();
  const root = new Root(path);
  const profile = namedOrBuiltProfile(root, options.profile);
  const built = await withLock(
    runtimeFile(path, "build.lock"),
    () => buildWithLock(root, profile, options).catch((thrown: unknown) => failOnWriteError(thrown, path)),
    () => options.progress("Waiting for another build"),
  );
  return { ...built, seconds: (performance.now() - began) / 1000 };
}

async function buildWithLock(
  root: Root,
  profile: string,
  { start, progress }: BuildOptions,
): Promise<Omit<BuildResult, "seconds">> {
  progress("Checking");
  const plan = loadPlanOrThrow(root, profile);
  const [hyprland, tools] = await Promise.all([findHyprland(), runCheckCommands(plan)]);
  if (tools.length > 0) throw new Failure([...root.problems, ...tools]);
  assertConfigNotOverwritten(plan, hyprland);
  const generated = await generate(plan, hyprland, () => progress("Compiling"));

  progress(start ? "Starting the daemon" : "Writing the configs");
  makeLiveFolder(root.path);
  rememberPath(root.path);
  publishCatalog(root.path);
  let replacements = (): ReplacedFile[] => [];
  const between = (): void => {
    migrateOldRecords(root.path, outputIdsByPath(plan));
    replacements = trackReplacedFiles(root.path);
  };
  const { status: first, replaced, unwritten } = await swapDaemon(root.path, generated.daemon, start, between);
  finishMigration(root.path);
  const leftBehind = appsNoLongerThemed(plan);
  const leftFiles = builtProfile(root.path) === profile ? [] : staleOutputFiles(plan);
  const warnings = [...root.problems, ...generated.warnings];
  try {
    rememberBuilt(root.path, profile);
    for (const target of leftBehind) writePlaceholderFiles(root.path, target);
    generated.writeSources();
  } catch (thrown) {
    warnings.push(
      warning(
        "sources-not-written",
        `generated/ is not up to date: ${whyNotWritten(thrown)}.`,
        "The daemon does not need it.",
      ),
    );
  }
  const include = checkHyprlandInclude(root.path, hyprland);
  const unloaded = include.included && first?.hyprland?.included === false;
  const status = (unloaded && hyprland && (await reloadHyprland(root.path, hyprland))) || first;
  const included = include.included || status?.hyprland?.included;
  const doubled = duplicateBindsProblem(readIfThere(sessionFile(root.path, "lua")), include.target);
  const missing = !included && !doubled && !skippedApps(root.path).includes(HYPRLAND_TARGET_NAME);
  const apps = appSetupProblems(root.path, missing ? [] : plan.apps, plan);
  return {
    profile,
    compiled: generated.compiled,
    replaced,
    status,
    luaOnly: plan.data.template.format === "lua",
    appFiles: Object.values(plan.outputs).filter(({ partOf }) => !partOf).length,
    warnings: withRunningProblems(warnings, status),
    missingInclude: missing ? missingInclude(root.path, include, hyprland) : undefined,
    setupProblems: [
      ...(doubled ? [included ? doubled : asIncludeRefusal(doubled)] : []),
      ...include.problems.filter(({ line }) => line),
      ...apps,
    ],
    replacedFiles: replacements(),
    appsLeftBehind: leftBehind.filter(({ file }) => statIfThere(file)?.size).map(({ name }) => name),
    filesLeftBehind: leftFiles,
    unwritten,
  };
}

function failOnWriteError(thrown: unknown, root: string): never {
  if (!errorCode(thrown)) throw thrown;
  fail(
    "root-not-writable",
    `${errorPath(thrown) ?? root} cannot be written: ${whyNotWritten(thrown)}.`,
    "hypricer needs to write generated/ and live/ in its root.",
  );
}

/** The build succeeded, so the new daemon's problems are shown as warnings, unless their line already has one. */
function withRunningProblems(warnings: Problem[], status: Status | undefined): Problem[] {
  const places = new Set(warnings.map(({ file, line }) => `${file}:${line}`));
  const running = (status?.problems ?? []).filter(
    (found) => !isWriteError(found) && !places.has(`${found.file}:${found.line}`),
  );
  return uniqueProblems([...warnings, ...running.map((found): Problem => ({ ...found, severity: "warning" }))]);
}

/** A Lua config skips a missing session file and then does not watch it, so Hyprland needs a reload. */
async function reloadHyprland(root: string, hyprland: RunningHyprland): Promise<Status | undefined> {
  await sendHyprlandRequest(hyprland, "reload", 20_000).catch(() => "");
  return askDaemonIfRunning<Status>(root, { command: "refresh" });
}

function missingInclude(
  root: string,
  include: HyprlandIncludeStatus,
  hyprland: RunningHyprland | undefined,
): MissingInclude {
  const { exists, config, line, otherLine } = include;
  const undecided = !exists && !hyprland && statIfThere(sessionFile(root, "hyprlang"));
  return { config, line, hyprlangLine: undecided ? otherLine : undefined };
}
