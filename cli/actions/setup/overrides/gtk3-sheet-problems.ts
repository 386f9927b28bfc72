// GTK 3 discards a whole style sheet at its first error, if the program asks to be told about errors. Only GTK's own
// parser knows what counts as one.

import { basename } from "node:path";
import { readLatin1IfThere } from "../../../../runtime/base/files.ts";
import { type Problem, warning } from "../../../../runtime/base/problem.ts";
import { FilesAfterEdits, scanIncludes } from "../../../../runtime/outputs/apps/includes/find-includes.ts";
import { findProgram } from "../../../../runtime/system/find-program.ts";
import { configGroups, type SetupTarget } from "../setup-target.ts";

const LIBRARY = "libgtk-3.so.0";
const LIMIT_MS = 10_000;

/** Prints the message of the GError, which is its third field. GTK prints warnings and may abort, so it runs apart. */
const LOAD_SHEET = `
const { dlopen, read, CString } = require("bun:ffi");
const gtk = dlopen("${LIBRARY}", {
  gtk_css_provider_new: { returns: "ptr" },
  gtk_css_provider_load_from_path: { args: ["ptr", "ptr", "ptr"] },
}).symbols;
const error = new BigUint64Array(1);
gtk.gtk_css_provider_load_from_path(gtk.gtk_css_provider_new(), Buffer.from(process.env.SHEET + "\\0"), error);
if (error[0]) console.log(String(new CString(read.ptr(Number(error[0]), 8))));`;

function firstError(sheet: string): string {
  const env = { BUN_BE_BUN: "1", SHEET: sheet, LD_LIBRARY_PATH: process.env.LD_LIBRARY_PATH };
  return Bun.spawnSync([process.execPath, "-e", LOAD_SHEET], { env, cwd: "/", timeout: LIMIT_MS }).stdout.toString();
}

export function gtk3SheetProblems(target: SetupTarget): Problem[] {
  const program = findProgram(target.app?.program);
  // A program names the libraries that it is linked with.
  if (!program || !readLatin1IfThere(program)?.includes(LIBRARY)) return [];
  return configGroups(target)
    .flat()
    .flatMap((main) => {
      const [, name, line, reason] = /^(.*?):(\d+):\d+(.*)/.exec(firstError(main)) ?? [];
      // The daemon reports a missing import.
      if (!reason || reason.startsWith("Failed to import")) return [];
      const { files } = scanIncludes(target, main, new FilesAfterEdits());
      const file = [...files.map((each) => each.file), target.file].find((path) => basename(path) === name) ?? main;
      const message = `${target.name} ignores its whole style sheet, with the theme's colours, because of an error: ${reason}.`;
      const hint = `Correct or remove this line. This version of ${target.name} uses GTK 3.`;
      return warning("app-config-invalid", message, hint, { file, line: Number(line) });
    });
}
