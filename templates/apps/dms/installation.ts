// What is installed with the shell: its stock themes, and matugen.

import { isAbsolute, join } from "node:path";
import { readIfThere, statIfThere } from "../../../runtime/base/files.ts";
import { asTable, parseJson, type Table } from "../../../runtime/base/object-helpers.ts";
import { configHome, systemConfigDirs, xdgDataFolders } from "../../../runtime/base/paths.ts";
import { quickshellConfigOf } from "../../../runtime/system/desktop-shells/quickshell.ts";
import { shellProcess } from "../../../runtime/system/desktop-shells/shells.ts";
import { findProgram } from "../../../runtime/system/find-program.ts";
import { environmentOf, processIdentity } from "../../../runtime/system/processes.ts";

let known: { pid: number; identity?: string } | undefined;

/** Cached, because the search reads all of /proc. */
function runningShell(): number | undefined {
  if (known && processIdentity(known.pid) === known.identity) return known.pid;
  const pid = shellProcess("dms");
  known = pid === undefined ? undefined : { pid, identity: processIdentity(pid) };
  return pid;
}

/** Without matugen, the shell takes no colours from the wallpaper, and themes no apps. Its PATH may differ from ours. */
export function usesMatugen(): boolean {
  const pid = runningShell();
  const { DMS_DISABLE_MATUGEN = "", PATH } = (pid && environmentOf(pid)) || process.env;
  if (["1", "true"].includes(DMS_DISABLE_MATUGEN)) return false;
  return Boolean(pid && PATH ? Bun.which("matugen", { PATH }) : findProgram("matugen"));
}

export function stockThemesFile(): string | undefined {
  const pid = runningShell();
  const running = pid === undefined ? "" : quickshellConfigOf(pid);
  const usual = [configHome(), ...xdgDataFolders(), ...systemConfigDirs()].flatMap((folder) => [
    join(folder, "quickshell/dms"),
    join(folder, "quickshell/dms/quickshell"),
  ]);
  return [running, ...usual]
    .filter((folder) => isAbsolute(folder))
    .map((folder) => join(folder, "Common/StockThemes.js"))
    .find(statIfThere);
}

/** Returns the themes by name. The file is JavaScript, but its table is rewritten as JSON, so that it is never run. */
export function readStockThemes(mode: "dark" | "light"): Table {
  const file = stockThemesFile();
  const [, table = ""] = /^const StockThemes = (\{.*?^\})/ms.exec((file && readIfThere(file)) ?? "") ?? [];
  const json = table
    .replace(/("[^"\n]*")|\/\/.*|\b(\w+):/g, (_, text, key) => text ?? (key ? `"${key}":` : ""))
    .replace(/,(?=\s*\})/g, "");
  return asTable(asTable(parseJson(json))[mode.toUpperCase()]);
}
