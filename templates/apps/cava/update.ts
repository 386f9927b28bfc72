import { constants } from "node:os";
import { resolve } from "node:path";
import { followLinks, readLatin1IfThere } from "../../../runtime/base/files.ts";
import { resolveAppPath } from "../../../runtime/base/paths.ts";
import { lineEndingOf, toByteString } from "../../../runtime/languages/byte-preserving-edits.ts";
import { readIni } from "../../../runtime/languages/ini.ts";
import { processesReadingFile } from "../../../runtime/outputs/apps/reload.ts";
import type { UpdateContext } from "../../../runtime/outputs/apps/updater-types.ts";
import { withRecordLock } from "../../../runtime/system/changes/changed-files-record.ts";
import { isOwnedByOutputOrRoot, writeAppConfig } from "../../../runtime/system/changes/write-with-backup.ts";
import { findProgram } from "../../../runtime/system/find-program.ts";
import { commandLine, handlesSignal, signalIfRunning } from "../../../runtime/system/processes.ts";
import { programVersion } from "../../../runtime/system/program-version.ts";
import { OUR_COLORS } from "./include.ts";

const CONFIG = "cava/config";

export async function update(context: UpdateContext): Promise<undefined> {
  if (context.copies().length === 0) return;
  writeColorsToConfig(context);
  // SIGUSR2 would reload only the colours, but before 0.10.7 cava crashes if that turns the gradient on.
  for (const pid of (await processesReadingFile({ process: "cava" }, context)) ?? [])
    if (drawsOurTheme(pid) && handlesSignal(pid, constants.signals.SIGUSR1)) signalIfRunning(pid, "SIGUSR1");
}

function hasThemes(): boolean {
  const version = programVersion("cava", "-v");
  if (version) return Bun.semver.order(version, "0.10.5") >= 0;
  // Debian's build prints no version.
  return readLatin1IfThere(findProgram("cava") ?? "")?.includes("color:theme") ?? true;
}

/** An older cava ignores `theme`, so the colours follow that line. After an upgrade they are taken out again. */
function writeColorsToConfig({ root, textOf }: UpdateContext): void {
  const path = resolveAppPath(CONFIG);
  const lines = hasThemes() ? [] : (toByteString(textOf("cava")).match(/^\w.*/gm) ?? []);
  withRecordLock(() => {
    const before = readLatin1IfThere(path) ?? "";
    const colors = lines.map((line) => line + lineEndingOf(before)).join("");
    const after = before.replace(OUR_COLORS, (_, start) => start + colors);
    if (after !== before && !isOwnedByOutputOrRoot(root, path))
      writeAppConfig(root, "cava", path, Buffer.from(after, "latin1"));
  });
}

/** A cava whose config came through a pipe would read it again, and one with raw output belongs to a bar. */
function drawsOurTheme(pid: number): boolean {
  const given = /\0(?:-p\0?|--config[\0=])([^\0]+)/.exec(commandLine(pid).join("\0"))?.[1];
  const path = given ? resolve(followLinks(`/proc/${pid}/cwd`), given) : resolveAppPath(CONFIG);
  if (/^\/(?:dev|proc)\//.test(given ?? "")) return false;
  const settings = readIni(readLatin1IfThere(path) ?? "");
  return (
    /\bhypricer\b/.test(settings.get("color/theme") ?? "") && !/raw|noritake/.test(settings.get("output/method") ?? "")
  );
}
