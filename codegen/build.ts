// load -> check -> emit -> compile, and the commands that stop part of the way.

import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readJsonIfThere, whyNotWritten, writeIfChanged } from "../runtime/base/files.ts";
import { rootId, stateFile } from "../runtime/base/paths.ts";
import {
  collect,
  distinct,
  errorCode,
  Failure,
  fail,
  isError,
  type Problem,
  warning,
} from "../runtime/base/problem.ts";
import type { Status } from "../runtime/daemon/address.ts";
import type { Preview } from "../runtime/daemon/preview.ts";
import { findHyprland } from "../runtime/hyprland/instance.ts";
import type { Hyprland } from "../runtime/hyprland/link.ts";
import { dialectOf } from "../runtime/hyprland/options.ts";
import { withLock } from "../runtime/system/lock.ts";
import { type Ask, runPreview } from "./check/preview.ts";
import { checkTools } from "./check/tools.ts";
import { Cache, type Cached } from "./compile/cache.ts";
import { compile } from "./compile/compile.ts";
import { install } from "./compile/install.ts";
import { writeEditorTypes, writeSchemas } from "./emit/editor.ts";
import { emitProject, type Project, projectKey, writeProject } from "./emit/project.ts";
import { loadPlan, type Plan } from "./load/plan.ts";
import type { Root } from "./load/root.ts";
import { loadSettings } from "./load/settings.ts";

export interface Built {
  plan: Plan;
  warnings: Problem[];
  compiled: boolean;
  /** A daemon was running before. */
  replaced: boolean;
  status?: Status;
  hyprland?: Hyprland;
}

/** Nothing where the profile or its theme cannot be read at all. Mistakes are in `root.problems`. */
export function tryPlan(root: Root, profile: string): Plan | undefined {
  return collect(root.problems, () => loadPlan(root, loadSettings(root, profile), profile));
}

export function soundPlan(root: Root, profile: string): Plan {
  const plan = tryPlan(root, profile);
  if (!plan || root.problems.some(isError)) throw new Failure(distinct(root.problems));
  return plan;
}

export async function inScratch<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "hypricer-"));
  return work(folder).finally(() => rmSync(folder, { recursive: true, force: true }));
}

/** Every error and warning. It changes nothing. */
export async function check(root: Root, profile: string): Promise<Problem[]> {
  const plan = tryPlan(root, profile);
  if (!plan) return distinct(root.problems);
  const hyprland = await findHyprland();
  const [tools, verified] = await Promise.all([
    checkTools(plan),
    inScratch(async (scratch) => {
      const { verify } = await import("./check/verify.ts");
      writeProject(emitProject(plan, dialectOf(hyprland)), join(scratch, "source"));
      return (await verify(plan, join(scratch, "source"), scratch, hyprland)).problems;
    }),
  ]);
  // After a mistake in the files, what follows from it would only bury it.
  const reported = new Set(root.problems.filter(isError).map(({ file, line }) => `${file}:${line}`));
  const news = verified.filter(({ file, line }) => !reported.has(`${file}:${line}`) && (reported.size === 0 || line));
  return distinct([...root.problems, ...news, ...tools]);
}

export function render(plan: Plan, ask: Ask): Promise<Preview> {
  return inScratch(async (scratch) => {
    const hyprland = await findHyprland();
    writeProject(emitProject(plan, dialectOf(hyprland)), join(scratch, "source"));
    return runPreview(plan, { source: join(scratch, "source") }, scratch, { ...ask, hyprland });
  });
}

/** The profile that was last built. */
export function builtProfile(root: string): string | undefined {
  return readJsonIfThere<{ profile?: string }>(stateFile(root, "build.json"))?.profile;
}

export function build(root: Root, profile: string, start: boolean, progress: (step: string) => void): Promise<Built> {
  return withLock(
    `${rootId(root.path)}-build`,
    () => buildAlone(root, profile, start, progress),
    () => progress("Waiting for another build"),
  );
}

async function buildAlone(
  root: Root,
  profile: string,
  start: boolean,
  progress: (step: string) => void,
): Promise<Built> {
  try {
    progress("Checking");
    const plan = soundPlan(root, profile);
    const [hyprland, tools] = await Promise.all([findHyprland(), checkTools(plan)]);
    if (tools.length > 0) throw new Failure([...root.problems, ...tools]);
    const dialect = dialectOf(hyprland);
    const project = emitProject(plan, dialect);
    const cache = new Cache(root.path);
    // A running Hyprland's own options make the checks stricter.
    const key = `${projectKey(project)}${dialect.live ? "-live" : ""}`;
    const found = cache.find(key);
    if (!found) progress("Compiling");
    const made = found ?? (await make(plan, project, hyprland, (daemon, checked) => cache.keep(key, daemon, checked)));

    progress(start ? "Starting the daemon" : "Writing the configs");
    const installed = await install(root.path, made.daemon, start);
    const warnings = [...root.problems, ...made.problems];
    try {
      writeIfChanged(stateFile(root.path, "build.json"), JSON.stringify({ profile }));
      writeProject(project, join(root.path, "generated/source"));
      writeSchemas(root.path);
      writeEditorTypes(plan, dialect, made.derivedNames);
    } catch (thrown) {
      warnings.push(warning(`generated/ is not up to date: ${whyNotWritten(thrown)}.`, "The daemon does not need it."));
    }
    return { plan, hyprland, compiled: !found, warnings: distinct(warnings), ...installed };
  } catch (thrown) {
    if (!errorCode(thrown)) throw thrown;
    return fail(
      `${(thrown as NodeJS.ErrnoException).path ?? root.path} cannot be written: ${whyNotWritten(thrown)}.`,
      "hypricer needs to write generated/ and live/ in its root.",
    );
  }
}

async function make(
  plan: Plan,
  project: Project,
  hyprland: Hyprland | undefined,
  keep: (daemon: string, checked: Omit<Cached, "daemon">) => Cached,
): Promise<Cached> {
  // One name, under the build lock: what a killed build left is cleared by the next.
  const scratch = join(plan.root.path, "generated/.building");
  const [source, daemon] = [join(scratch, "source"), join(scratch, "daemon")];
  rmSync(scratch, { recursive: true, force: true });
  mkdirSync(source, { recursive: true });
  try {
    writeProject(project, source);
    const compiling = compile(source, daemon).catch((thrown: unknown) => thrown);
    const { verify } = await import("./check/verify.ts");
    const [checked, uncompiled] = await Promise.all([verify(plan, source, scratch, hyprland), compiling]);
    if (checked.problems.some(isError)) throw new Failure(distinct([...plan.root.problems, ...checked.problems]));
    if (uncompiled) throw uncompiled;
    await runPreview(plan, { daemon }, scratch, { hyprland });
    return keep(daemon, checked);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
