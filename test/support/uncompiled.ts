// Stands in for codegen/generate.ts. The project is checked as usual, but `live/daemon` is a script that runs it from
// source, and generated/ is not written. That saves a test two seconds for each build.

import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { checkGeneratedProject } from "../../codegen/check/check-generated-project.ts";
import { emitProject, projectCacheKey, writeFiles } from "../../codegen/emit/daemon-project.ts";
import { cacheHome, makeGeneratedFolder, rootHash } from "../../runtime/base/paths.ts";
import { Failure, isError, uniqueProblems } from "../../runtime/base/problem.ts";
import { dialectOf } from "../../runtime/languages/hyprland/options.ts";
import { shellQuote } from "../../runtime/languages/shell/quote.ts";

export async function generate(plan, hyprland, onCompile) {
  const project = emitProject(plan, dialectOf(hyprland));
  const folder = join(cacheHome(), "hypricer/daemons", `${projectCacheKey(project)}-${rootHash(plan.root.path)}`);
  const [source, daemon] = [join(folder, "source"), join(folder, "daemon")];
  makeGeneratedFolder(plan.root.path);
  const compiled = !existsSync(daemon);
  if (compiled) {
    onCompile();
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(source, { recursive: true });
    writeFiles(
      source,
      [...project.files].filter(([path]) => !path.startsWith("runtime/")),
    );
    symlinkSync(join(import.meta.dir, "../../runtime"), join(source, "runtime"));
  }
  const { problems } = await checkGeneratedProject(plan, source, folder, { hyprland, unstored: true });
  if (problems.some(isError)) throw new Failure(uniqueProblems([...plan.root.problems, ...problems]));
  // With `-a`, the daemon finds its root from the path that it was started by, as a compiled one does.
  const command = [process.execPath, "--no-install", "--no-env-file", join(source, "main.ts")].map(shellQuote);
  if (compiled) writeFileSync(daemon, `#!/bin/bash\nexec -a "$0" ${command.join(" ")} "$@"\n`, { mode: 0o755 });
  return { daemon, compiled, warnings: problems, writeSources() {} };
}
