// Stands in for codegen/generate.ts, which saves a test two seconds for each build. `live/daemon` is a script that runs
// the project from source, generated/ is not written, and the logic is not type-checked or tried out first. A test of
// those uses the `check` command, or `Sandbox.compiled()`.

import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { assembleProject, projectCacheKey, writeTemporaryProject } from "../../codegen/emit/daemon-project.ts";
import { cacheHome, makeGeneratedFolder } from "../../runtime/base/paths.ts";
import { dialectOf } from "../../runtime/languages/hyprland/dialect.ts";
import { shellQuote } from "../../runtime/languages/shell/quote.ts";

export async function generate(plan, hyprland, onCompile) {
  const project = assembleProject(plan, dialectOf(hyprland));
  const folder = join(cacheHome(), "hypricer/daemons", projectCacheKey(project));
  const daemon = join(folder, "daemon");
  makeGeneratedFolder(plan.root.path);
  const compiled = !existsSync(daemon);
  if (compiled) {
    onCompile();
    writeTemporaryProject(project, folder);
    const command = [process.execPath, "--no-install", "--no-env-file", join(folder, "main.ts")].map(shellQuote);
    // With `-a`, the daemon finds its root from the path that it was started by, as a compiled one does.
    writeFileSync(daemon, `#!/bin/bash\nexec -a "$0" ${command.join(" ")} "$@"\n`, { mode: 0o755 });
  }
  return { daemon, compiled, warnings: [], writeSources() {} };
}
