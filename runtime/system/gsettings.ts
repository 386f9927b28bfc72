// Reads and writes org.gnome.desktop.interface, which GTK reads and the portal passes on to other apps. Values are in
// the form that gsettings prints.

import { shellQuote } from "../languages/shell/quote.ts";
import { findProgram } from "./find-program.ts";
import { runCommand } from "./shell-commands.ts";

const SCHEMA = "org.gnome.desktop.interface";
const LIMIT_MS = 10_000;

export type GSettingsValues = Record<string, string>;

export function quoteGSettingsString(text: string): string {
  return `'${text.replace(/[\\']/g, "\\$&").replace(/[\0-\x1f]/g, " ")}'`;
}

export function unquoteGSettingsString(value: string): string {
  return value.slice(1, -1).replace(/\\(.)/g, "$1");
}

/** Returns the keys that exist on this machine: none if gsettings or its schemas are not installed. */
export async function readDesktopSettings(keys: readonly string[]): Promise<GSettingsValues> {
  const reads = keys.map((key) => `printf '%s %s\\n' ${key} "$(gsettings get ${SCHEMA} ${key} 2>/dev/null)"`);
  const result = await runCommand(reads.join("; "), LIMIT_MS);
  const lines = result.failure === undefined ? result.output.matchAll(/^(\S+) (.+)$/gm) : [];
  return Object.fromEntries([...lines].map(([, key, value]) => [key, value]));
}

/**
 * Returns false if a value was not stored. Without dconf, gsettings reports success but stores nothing.
 * With `resetDefaults`, a key whose value is its default is reset instead of set.
 */
export async function writeDesktopSettings(values: GSettingsValues, resetDefaults = false): Promise<boolean> {
  const writes = Object.entries(values).map(([key, value]) => {
    const [get, set] = [`gsettings get ${SCHEMA} ${key}`, `gsettings set ${SCHEMA} ${key} ${shellQuote(value)}`];
    const prints = (command: string): string => `[ "$(${command})" = ${shellQuote(value)} ]`;
    return resetDefaults
      ? `${prints(`GSETTINGS_BACKEND=memory ${get}`)} && gsettings reset ${SCHEMA} ${key} && ${prints(get)} || ${set}`
      : set;
  });
  if (writes.length === 0) return true;
  await runCommand(writes.join("; "), LIMIT_MS);
  const now = await readDesktopSettings(Object.keys(values));
  return Object.keys(values).every(
    (key) => unquoteGSettingsString(now[key] ?? "") === unquoteGSettingsString(values[key] ?? ""),
  );
}

/** The synchronous form of `readDesktopSettings`. */
export function readDesktopSettingsSync(keys: readonly string[]): GSettingsValues {
  const program = findProgram("gsettings");
  const get = (key: string): string =>
    Bun.spawnSync([program ?? "", "get", SCHEMA, key], { env: process.env, timeout: LIMIT_MS, stderr: "ignore" })
      .stdout.toString()
      .trim();
  return Object.fromEntries((program ? keys : []).map((key) => [key, get(key)]).filter(([, value]) => value));
}
