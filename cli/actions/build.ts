// Builds a profile, and replaces the running daemon with the new one.

import { runRegistryChecks } from "../../codegen/check/run-registry-checks.ts";
import { checkStyle } from "../../codegen/check/style-warnings.ts";
import { generate } from "../../codegen/generate.ts";
import type { Plan } from "../../codegen/load/build-plan.ts";
import { copyWallpapersForDaemon } from "../../codegen/load/built-in-wallpapers.ts";
import { loadPlanOrThrow } from "../../codegen/load/plan-from-profile.ts";
import { Root } from "../../codegen/load/root-file-reader.ts";
import { writeSchemeCatalog } from "../../codegen/load/schemes/built-in-catalog.ts";
import { readIfThere, statIfThere, whyNotWritten } from "../../runtime/base/files.ts";
import type { Table } from "../../runtime/base/object-helpers.ts";
import { liveConfigFile, makeLiveFolder, socketOrLockPath } from "../../runtime/base/paths.ts";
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
import type { Status } from "../../runtime/daemon/control-protocol.ts";
import { lastBuiltProfile, saveBuiltProfile, savePathEnv } from "../../runtime/daemon/saved-build-info.ts";
import { recordAndStore, withChangeLock } from "../../runtime/settings/change-settings.ts";
import { skippedApps } from "../../runtime/settings/runtime-toml.ts";
import { editStored } from "../../runtime/settings/write-runtime-toml.ts";
import { withLock } from "../../runtime/system/file-lock.ts";
import {
  findHyprland,
  type RunningHyprland,
  sendHyprlandRequest,
} from "../../runtime/system/hyprland/find-and-query.ts";
import { namedOrBuiltProfile } from "./built-profile.ts";
import { askDaemonIfRunning } from "./daemon/client.ts";
import { replaceDaemon } from "./daemon/replace-with-rollback.ts";
import { HYPRLAND_TARGET_NAME } from "./setup/apps-and-configs.ts";
import { asThemeNotAddedProblem, duplicateBindsProblem } from "./setup/duplicate-binds.ts";
import {
  appSetupProblems,
  appsNoLongerThemed,
  checkHyprlandInclude,
  type HyprlandIncludeStatus,
} from "./setup/find-setup-problems.ts";
import { finishMigration, migrateOldRecords } from "./setup/migrate-old-records.ts";
import { writePlaceholderFiles } from "./setup/placeholder-files.ts";
import {
  assertConfigNotOverwritten,
  outputIdsByPath,
  type ReplacedFile,
  staleOutputFiles,
  trackReplacedFiles,
} from "./setup/track-output-files.ts";

export interface BuildOptions {
  profile?: string;
  /** If false, the files are written and no daemon is left running. */
  start: boolean;
  progress(step: string): void;
}

export interface MissingIncludeLine {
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
  missingInclude?: MissingIncludeLine;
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
    socketOrLockPath(path, "build.lock"),
    () => buildWithLock(root, profile, options).catch((thrown: unknown) => failOnWriteError(thrown, path)),
    () => options.progress("Waiting for another build"),
  );
  return { ...built, seconds: (performance.now() - began) / 1000 };
}

/** For `build`. If it changes the profile, `undo` can take that back. */
export async function buildAndRecord(root: string, options: BuildOptions): Promise<BuildResult> {
  const from = lastBuiltProfile(root);
  const built = await buildProfile(root, options);
  const { profile } = built;
  const request = { profile, summary: `Theme ${profile}`, changes: [], start: { from, wasRunning: true } };
  if (from !== profile) await withChangeLock(root, async () => recordAndStore(root, request));
  return built;
}

async function buildWithLock(
  root: Root,
  profile: string,
  { start, progress }: BuildOptions,
): Promise<Omit<BuildResult, "seconds">> {
  progress("Checking");
  const plan = loadPlanOrThrow(root, profile);
  const [hyprland, tools] = await Promise.all([findHyprland(), runRegistryChecks(plan)]);
  if (tools.length > 0) throw new Failure([...root.problems, ...tools]);
  assertConfigNotOverwritten(plan, hyprland);
  const generated = await generate(plan, hyprland, () => progress("Compiling"));

  progress(start ? "Starting the daemon" : "Writing the configs");
  makeLiveFolder(root.path);
  savePathEnv(root.path);
  writeSchemeCatalog(root.path);
  copyWallpapersForDaemon(root.path);
  await releaseHoldsOfDeletedScenes(plan);
  let replacements = (): ReplacedFile[] => [];
  const between = (): void => {
    migrateOldRecords(root.path, outputIdsByPath(plan));
    replacements = trackReplacedFiles(root.path);
  };
  const { status: first, replaced, unwritten } = await replaceDaemon(root.path, generated.daemon, start, between);
  finishMigration(root.path);
  const leftBehind = appsNoLongerThemed(plan);
  const leftFiles = lastBuiltProfile(root.path) === profile ? [] : staleOutputFiles(plan);
  const warnings = [...root.problems, ...generated.warnings, ...checkStyle(plan.settings)];
  try {
    saveBuiltProfile(root.path, profile);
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
  const doubled = duplicateBindsProblem(readIfThere(liveConfigFile(root.path, "lua")), include.target);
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
      ...(doubled ? [included ? doubled : asThemeNotAddedProblem(doubled)] : []),
      ...include.problems.filter(({ line }) => line),
      ...apps,
    ],
    replacedFiles: replacements(),
    appsLeftBehind: leftBehind.filter(({ file }) => statIfThere(file)?.size).map(({ name }) => name),
    filesLeftBehind: leftFiles,
    unwritten,
  };
}

/** Otherwise a new scene with the same name would start held. A read-only runtime.toml does not stop the build. */
async function releaseHoldsOfDeletedScenes({ root, data, sceneTables }: Plan): Promise<void> {
  const released = (holds: Table): Table =>
    Object.fromEntries(Object.entries(holds).filter(([name]) => Object.hasOwn(sceneTables, name)));
  await editStored(root.path, data.profile, (stored) => ({ ...stored, holds: released(stored.holds) })).catch(() => {});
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
): MissingIncludeLine {
  const { exists, config, line, otherLine } = include;
  const undecided = !exists && !hyprland && statIfThere(liveConfigFile(root, "hyprlang"));
  return { config, line, hyprlangLine: undecided ? otherLine : undefined };
}
