// Pywalfox makes white tabs with white text from a light colors.json. Other programs read that file too, so it differs
// only where Pywalfox is installed.

import { followLinks, readJsonIfThere } from "../../../runtime/base/files.ts";
import { resolveAppPath } from "../../../runtime/base/paths.ts";
import type { UpdateContext } from "../../../runtime/outputs/apps/updater-types.ts";
import { findProgram } from "../../../runtime/system/find-program.ts";
import { runCommand } from "../../../runtime/system/shell-commands.ts";
import { pywalfoxColors } from "../firefox/pywalfox-colors.ts";

const LIMIT_MS = 10_000;

/** Pywalfox's mode, as far as we know. Its host saves it from version 2.9 on. */
let pywalfoxMode: string | undefined;

export function fileText(rendered: string, { palette }: UpdateContext): string {
  if (palette.mode !== "light" || !findProgram("pywalfox")) return rendered;
  const colors = pywalfoxColors(palette);
  return rendered.replace(/(?<="color(\d+)": *")[^"]*/g, (color, number) => colors[number]?.slice(0, 7) ?? color);
}

/** Both kinds of palette are legible in both of its modes, so a user who has chosen `auto` keeps it. */
export async function update({ file, palette }: UpdateContext): Promise<string | undefined> {
  if (followLinks(resolveAppPath("$cache/wal/colors.json")) !== followLinks(file)) return undefined;
  const saved = readJsonIfThere<{ theme_mode?: string }>(resolveAppPath("pywalfox/config.json"))?.theme_mode;
  const mode = palette.mode === "light" ? "light" : "dark";
  if (["auto", mode].includes(saved ?? pywalfoxMode ?? "dark") || !findProgram("pywalfox")) return undefined;
  pywalfoxMode = mode;
  const { failure } = await runCommand(`pywalfox ${mode}`, LIMIT_MS);
  return failure && `pywalfox ${mode} ${failure}`;
}
