import { resolve } from "node:path";
import { hasExtension } from "../../runtime/base/file-names.ts";
import { home, shortenHome } from "../../runtime/base/paths.ts";
import { fail } from "../../runtime/base/problem.ts";
import { shellQuote } from "../../runtime/languages/shell/quote.ts";
import { type ConversionResult, convertAndWriteLua } from "../actions/convert/hyprlang-to-lua.ts";
import { defineCommandWithRoot } from "../define-command.ts";
import { plural, print, printNote, printRaw, printSuccess, reportProblems } from "../terminal-output.ts";

export function failIfLuaFile(file: string): string {
  if (!hasExtension(file, ".lua")) return file;
  const hint = "Name a hyprlang file. A theme can use a .lua template without converting it.";
  return fail("already-lua", "This file is already Lua.", hint, { file: resolve(file) });
}

/** Describes the hyprctl calls in the scripts and configs near the converted one. */
function describeNearbyCalls({ scriptProblems, patch }: ConversionResult): string {
  if (scriptProblems.length === 0) return "";
  const found = `A Lua config breaks ${plural(scriptProblems.length, "hyprctl call")} in your scripts and other files, listed above. Those files were not changed.`;
  if (!patch) return found;
  if (!patch.path) return `${found} With --out-dir you get a patch for ${patch.calls} of them.`;
  const word = (path: string): string =>
    (path === home() ? "~" : shortenHome(path)).replace(/(?<=^~\/|^(?!~)).+/s, shellQuote);
  return `${found}\nThe patch fixes ${patch.calls} of them. Read it, and apply it when you move to Lua:\n  patch -p1 -d ${word(patch.base)} < ${word(patch.path)}`;
}

export const convert = defineCommandWithRoot({
  args: {
    file: {
      type: "positional",
      required: true,
      description: "A hyprlang config. The files that it sources are followed",
    },
    output: { type: "string", alias: "o", valueHint: "OUT.lua", description: "Where to write it; stdout by default" },
    "out-dir": {
      type: "string",
      valueHint: "DIR",
      description: "Write one Lua file for each of its files there, and a patch for the hyprctl calls around it",
    },
    force: { type: "boolean", description: "Overwrite files that exist, keeping backups" },
  },
  examples: [
    "convert ~/.config/hypr/hyprland.conf --out-dir ~/.config/hypr",
    "convert ~/.config/hypr/hyprland.conf -o ~/.config/hypr/hyprland.lua",
  ],
  run({ file, output, "out-dir": outDir, force }) {
    if (outDir !== undefined && output !== undefined)
      fail("conflicting-arguments", "--out-dir and --output cannot be used together.", "Choose one of them.");
    const target = output && output !== "-" ? resolve(output) : undefined;
    const conversion = convertAndWriteLua(failIfLuaFile(file), { target, folder: outDir && resolve(outDir), force });
    const { text, problems, scriptProblems, written, backups } = conversion;
    reportProblems([...problems, ...scriptProblems]);
    const marked =
      problems.length > 0
        ? `${plural(problems.length, "line")} to check, listed above. Anything that could not be converted is marked with "hypricer:".`
        : "";
    const main = written.at(-1);
    if (!main) {
      printRaw(text);
      for (const line of [marked, describeNearbyCalls(conversion)].filter(Boolean)) printNote(line);
      return;
    }
    const others = written.length > 1 ? ` and the ${plural(written.length - 1, "file")} that it loads` : "";
    const kept = backups.map((backup) => `The old file is kept as ${shortenHome(backup)}. `).join("");
    printSuccess(`Wrote ${shortenHome(main)}${others}. ${kept}${marked}`.trim());
    if (scriptProblems.length > 0) print(describeNearbyCalls(conversion));
  },
});
