// Turns a plan into a tested daemon: check, emit and compile. It writes only in generated/ and the cache.

import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { makeGeneratedFolder, rootHash } from "../runtime/base/paths.ts";
import { distinct, Failure, isError, type Problem } from "../runtime/base/problem.ts";
import { type Description, dialectOf } from "../runtime/languages/hyprland/options.ts";
import { runPreview } from "./check/preview.ts";
import { Cache, type Cached } from "./compile/cache.ts";
import { compile, requireTestedBun } from "./compile/compile.ts";
import { refreshEditorTypes, writeEditorTypes, writeSchemas } from "./emit/editor.ts";
import {
  emitProject,
  keepPackages,
  type Project,
  projectKey,
  writeLinkedProject,
  writeProject,
} from "./emit/project.ts";
import type { Plan } from "./load/plan.ts";

export interface Generated {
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
  hyprland: Description | undefined,
  onCompile: () => void,
): Promise<Generated> {
  requireTestedBun();
  const root = plan.root.path;
  const dialect = dialectOf(hyprland);
  const project = emitProject(plan, dialect);
  makeGeneratedFolder(root);
  const cache = new Cache(root);
  // A running Hyprland's own options make the checks stricter, and they read files of the root's.
  const key = `${projectKey(project)}-${rootHash(root)}${dialect.live ? "-live" : ""}${dialect.release ? `-${dialect.release.name}` : ""}`;
  const found = cache.find(key);
  if (!found) onCompile();
  const made = found ?? (await make(plan, project, hyprland, (daemon, checked) => cache.keep(key, daemon, checked)));
  return {
    daemon: made.daemon,
    compiled: !found,
    warnings: made.problems,
    writeSources() {
      writeProject(project);
      writeSchemas(root);
      writeEditorTypes(plan, dialect, made.derivedNames);
    },
  };
}

async function make(
  plan: Plan,
  project: Project,
  hyprland: Description | undefined,
  keep: (daemon: string, checked: Omit<Cached, "daemon">) => Cached,
): Promise<Cached> {
  // The name is fixed, so that the next build clears what a killed one left.
  const scratch = join(plan.root.path, "generated/.building");
  const [source, daemon] = [join(scratch, "source"), join(scratch, "daemon")];
  // The warnings are cached with the daemon, so they must not depend on the stored scheme.
  const ask = { hyprland, unstored: true };
  rmSync(scratch, { recursive: true, force: true });
  mkdirSync(source, { recursive: true });
  try {
    // Use copies of the packages, so that the daemon contains no path of this installation.
    keepPackages(project);
    writeLinkedProject(project, source);
    const compiling = compile(source, daemon).catch((thrown: unknown) => thrown);
    const { verify } = await import("./check/verify.ts");
    const [checked, uncompiled] = await Promise.all([verify(plan, source, scratch, ask), compiling]);
    if (checked.problems.some(isError)) {
      // An editor's types are needed most when there is an error to fix.
      refreshEditorTypes(plan, dialectOf(hyprland), checked.derivedNames);
      throw new Failure(distinct([...plan.root.problems, ...checked.problems]));
    }
    if (uncompiled) throw uncompiled;
    await runPreview(plan, { daemon }, scratch, ask);
    return keep(daemon, { problems: checked.problems, derivedNames: checked.derivedNames });
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
