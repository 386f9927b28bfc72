// Builds the standalone binary: Bun, the command line, and the files that it copies into a generated project.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BUNDLED_PAGE_FOLDER, loadPageFiles } from "../cli/studio/server/bundle-page.ts";
import {
  ASSETS_FOLDER,
  DAEMON_PACKAGES,
  listFilesRecursively,
  PACKAGE_CODE_PATTERN,
  packageFolder,
} from "../codegen/bundled-files.ts";
import { COMPILE_FLAGS, requireTestedBun } from "../codegen/compile/compile-daemon.ts";
import { generateAppCodeModule } from "../codegen/emit/app-code-module.ts";
import { copyFiles, copyPackage, writeFiles } from "../codegen/emit/daemon-project.ts";
import { copyBunAndNodeTypes } from "../codegen/emit/editor-types-and-schemas.ts";
import { appCodeModules } from "../runtime/system/app-code.ts";

/** `target.runtime` is the Bun executable to build from. The default is the running one. */
export async function compileBinary(outfile: string, target?: { name: string; runtime: string }): Promise<void> {
  requireTestedBun();
  const scratch = mkdtempSync(join(tmpdir(), "hypricer-binary-"));
  const assets = join(scratch, "assets");
  try {
    for (const folder of ["runtime", "templates", "examples"])
      copyFiles(join(ASSETS_FOLDER, folder), join(assets, folder), listFilesRecursively(join(ASSETS_FOLDER, folder)));
    writeFiles(join(assets, BUNDLED_PAGE_FOLDER), await loadPageFiles());
    for (const [name, needs] of Object.entries(DAEMON_PACKAGES)) {
      for (const each of [name, ...needs])
        copyPackage(packageFolder(each, packageFolder(name)), join(assets, "node_modules", each), PACKAGE_CODE_PATTERN);
    }
    copyBunAndNodeTypes(assets);
    writeFiles(scratch, [
      ["app-code.ts", generateAppCodeModule(ASSETS_FOLDER, appCodeModules())],
      ["main.ts", `import "./app-code.ts";\nimport ${JSON.stringify(join(ASSETS_FOLDER, "cli/main.ts"))};\n`],
    ]);

    const cross = target ? [`--target=${target.name}`, `--compile-executable-path=${target.runtime}`] : [];
    const args = [
      "build",
      "./main.ts",
      ...COMPILE_FLAGS,
      // Bytecode starts faster, which matters when a key binding switches the theme.
      "--bytecode",
      "--format=esm",
      // With splitting, a command loads only what it imports.
      "--splitting",
      ...cross,
      "--asset",
      "./assets",
      "--outfile",
      outfile,
    ];
    const child = Bun.spawn([process.execPath, ...args], { cwd: scratch, stdout: "ignore", stderr: "pipe" });
    const [stderr, status] = await Promise.all([child.stderr.text(), child.exited]);
    if (status !== 0) throw new Error(`bun build exited with ${status}:\n${stderr}`);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
