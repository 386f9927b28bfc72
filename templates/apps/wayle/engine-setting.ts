// Reads whether Wayle's wallpaper engine is on. If it is off, Wayle accepts a picture and draws nothing.

import { dirname, join, resolve } from "node:path";
import { followLinks, readIfThere } from "../../../runtime/base/files.ts";
import { getNested } from "../../../runtime/base/object-helpers.ts";
import { configHome } from "../../../runtime/base/paths.ts";
import { tryOrUndefined } from "../../../runtime/base/problem.ts";
import { parseToml } from "../../../runtime/languages/parse-toml.ts";

/** A file overrides its imports, and a later import overrides an earlier one. */
function settingIn(path: string, seen: Set<string>): unknown {
  const file = followLinks(path);
  if (seen.has(file)) return undefined;
  seen.add(file);
  const table = tryOrUndefined(() => parseToml(readIfThere(file) ?? "", file).table) ?? {};
  const imports = (Array.isArray(table.imports) ? table.imports : [])
    .map(String)
    .map((name) => resolve(dirname(file), /\.\w+$/.test(name) ? name : `${name}.toml`));
  return imports.reduceRight<unknown>(
    (found, each) => found ?? settingIn(each, seen),
    getNested(table, ["wallpaper", "engine-enabled"]),
  );
}

/** Wayle's settings window writes runtime.toml, which overrides the config. */
export function isEngineEnabled(): boolean {
  const read = (name: string): unknown => settingIn(join(configHome(), "wayle", name), new Set());
  return (read("runtime.toml") ?? read("config.toml")) !== false;
}
