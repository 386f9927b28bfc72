// Turns a plan into a tested daemon: check, emit and compile. It writes only in generated/ and the cache.

import { rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { makeGeneratedFolder, rootHash } from "../runtime/base/paths.ts";
import { Failure, isError, type Problem, uniqueProblems } from "../runtime/base/problem.ts";
import { dialectOf, type ReportedDialect } from "../runtime/languages/hyprland/dialect.ts";
import { runPreviewProcess } from "./check/run-preview.ts";
import { compileDaemon, requireTestedBun } from "./compile/compile-daemon.ts";
import { type CachedDaemon, DaemonCache } from "./compile/daemon-cache.ts";
import {
  assembleProject,
  copyProjectPackages,
  type Project,
  projectCacheKey,
  writeFiles,
  writeProject,
} from "./emit/daemon-project.ts";
import { refreshEditorTypes, writeEditorTypes, writeJsonSchemas } from "./emit/editor-types-and-schemas.ts";
import type { Plan } from "./load/build-plan.ts";

export interface GeneratedDaemon {
  /** The binary, in the cache. */
  daemon: string;
  compiled: boolean;
  warnings: Problem[];
  /** Writes the project, the schemas and the types for people and editors to read. The daemon needs none of them. */
  writeSources(): void;
}

/** The caller must hold the root's build lock. */
export async function generate(
  plan: Plan,
  hyprland: ReportedDialect | undefined,
  onCompile: () => void,
): Promise<GeneratedDaemon> {
  requireTestedBun();
  const root = plan.root.path;
  const dialect = dialectOf(hyprland);
  const project = assembleProject(plan, dialect);
  makeGeneratedFolder(root);
  const cache = new DaemonCache(root);
  // A running Hyprland's own options make the checks stricter, and they read files of the root's.
  const key = `${projectCacheKey(project)}-${rootHash(root)}${dialect.live ? "-live" : ""}${dialect.release ? `-${dialect.release.name}` : ""}`;
  const found = cache.find(key);
  if (!found) onCompile();
  const made = found ?? (await buildAndCache(plan, project, hyprland, cache, key));
  return {
    daemon: made.daemon,
    compiled: !found,
    warnings: made.problems,
    writeSources() {
      writeProject(project);
      writeJsonSchemas(root);
      writeEditorTypes(plan, dialect, made.derivedNames);
    },
  };
}

async function buildAndCache(
  plan: Plan,
  project: Project,
  hyprland: ReportedDialect | undefined,
  cache: DaemonCache,
  key: string,
): Promise<CachedDaemon> {
  // The name is fixed, so that the next build clears what a killed one left.
  const scratch = join(plan.root.path, "generated/.building");
  const [source, daemon] = [join(scratch, "source"), join(scratch, "daemon")];
  // The warnings are cached with the daemon, so they must not depend on the stored scheme.
  const options = { hyprland, unstored: true };
  rmSync(scratch, { recursive: true, force: true });
  try {
    // Compile from copies, so that the daemon contains no path of this installation.
    copyProjectPackages(project);
    writeFiles(source, project.files);
    symlinkSync(join(project.home, "node_modules"), join(source, "node_modules"));
    const compiling = compileDaemon(source, daemon).catch((thrown: unknown) => thrown);
    const { checkGeneratedProject } = await import("./check/check-generated-project.ts");
    const checked = await checkGeneratedProject(plan, source, scratch, options);
    const compileError = await compiling;
    if (checked.problems.some(isError)) {
      // An editor's types are needed most when there is an error to fix.
      refreshEditorTypes(plan, dialectOf(hyprland), checked.derivedNames);
      throw new Failure(uniqueProblems([...plan.root.problems, ...checked.problems]));
    }
    if (compileError) throw compileError;
    await runPreviewProcess(plan, { daemon }, scratch, options);
    return cache.keep(key, daemon, { problems: checked.problems, derivedNames: checked.derivedNames });
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
