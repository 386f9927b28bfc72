// Builds the standalone binary: Bun, the command line, and the files that it copies into a generated project.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PAGE_ASSETS, pageFiles } from "../cli/studio/server/page-files.ts";
import { ASSETS, CODE_FILES, DAEMON_PACKAGES, filesUnder, packageFolder } from "../codegen/assets.ts";
import { COMPILE_FLAGS, requireTestedBun } from "../codegen/compile/compile.ts";
import { copyPlatformTypes } from "../codegen/emit/editor.ts";
import { copyFiles, copyPackage, writeFiles } from "../codegen/emit/project.ts";

/** `target.runtime` is the Bun executable to build from. The default is the running one. */
export async function compileBinary(outfile: string, target?: { name: string; runtime: string }): Promise<void> {
  requireTestedBun();
  const scratch = mkdtempSync(join(tmpdir(), "hypricer-binary-"));
  const assets = join(scratch, "assets");
  try {
    for (const folder of ["runtime", "templates", "examples"])
      copyFiles(join(ASSETS, folder), join(assets, folder), filesUnder(join(ASSETS, folder)));
    writeFiles(join(assets, PAGE_ASSETS), await pageFiles());
    for (const [name, needs] of Object.entries(DAEMON_PACKAGES)) {
      for (const each of [name, ...needs])
        copyPackage(packageFolder(each, packageFolder(name)), join(assets, "node_modules", each), CODE_FILES);
    }
    copyPlatformTypes(assets);

    const cross = target ? [`--target=${target.name}`, `--compile-executable-path=${target.runtime}`] : [];
    const args = [
      "build",
      join(ASSETS, "cli/main.ts"),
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
