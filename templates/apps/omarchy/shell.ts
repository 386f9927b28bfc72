// Omarchy's colours are those of its current theme. While hypricer leads, that is a theme whose colours it rewrites.

import { fileStamp, linkTarget, readIfThere, statIfThere, writeIfChanged } from "../../../runtime/base/files.ts";
import { catchProblems, fail } from "../../../runtime/base/problem.ts";
import { readTextFile } from "../../../runtime/base/read-text-file.ts";
import { parseToml } from "../../../runtime/languages/parse-toml.ts";
import type { LeadContext, ShellScheme } from "../../../runtime/system/desktop-shells/shells.ts";
import { readColorTable } from "../../../runtime/theme/palette/schemes/omarchy-alacritty-pywal.ts";
import { runScript, sendCurrentTheme } from "./commands.ts";
import { currentTheme, inCurrent, inOurTheme, OUR_THEME, ourColorsFile, themeNames } from "./files.ts";

export { themedApps } from "./themed-apps.ts";

export function hasOurColors(): boolean {
  return currentTheme() === OUR_THEME && linkTarget(inCurrent("theme/colors.toml")) === ourColorsFile();
}

let lastSent: string | undefined;

export async function lead({ file, pid }: LeadContext): Promise<string | undefined> {
  const colors = readIfThere(file);
  if (!colors || linkTarget(inOurTheme("colors.toml")) !== ourColorsFile()) return undefined;
  writeIfChanged(ourColorsFile(), colors);
  const chosen = statIfThere(inCurrent("theme.name"));
  if (pid === undefined || !chosen || !hasOurColors()) return undefined;
  const state = [pid, fileStamp(chosen), colors].join("\n");
  if (state === lastSent) return undefined;
  const failure = await sendCurrentTheme(pid);
  lastSent = failure ? undefined : state;
  return failure;
}

export function schemeFiles(): string[] {
  return [inCurrent("theme/colors.toml"), inCurrent("theme.name")];
}

export function readScheme(): ShellScheme {
  const file = inCurrent("theme/colors.toml");
  if (!statIfThere(file))
    fail("shell-colors-missing", "Omarchy's current theme has no colours.", "Choose a theme in Omarchy.", { file });
  const table = catchProblems([], () => parseToml(readTextFile(file).text, file).table);
  if (!table) {
    const message = "Omarchy's file of colours is not valid TOML. It may be half written.";
    return fail("shell-colors-incomplete", message, undefined, { file });
  }
  // Some older themes have only the terminal's numbered colours.
  const named = { background: table.bg ?? table.color0, foreground: table.fg ?? table.color7, ...table };
  const colors = readColorTable(named, file);
  if (colors?.text) return { name: currentTheme(), colors };
  const message =
    "Omarchy's file has no background or no foreground. It may be from a version that hypricer does not know.";
  return fail("shell-format-unknown", message, "Choose another theme, or run `hypricer follow off`.", { file });
}

export async function listSchemes(): Promise<string[]> {
  return themeNames();
}

export function setScheme(name: string): Promise<string | undefined> {
  return runScript("omarchy-theme-set", name);
}
