// Prepares the commands and paths in a theme.toml that may name the theme's own files.

import { join } from "node:path";
import { statIfThere } from "../../runtime/base/files.ts";
import { type Layer, lastLayerWith } from "../../runtime/settings/layers.ts";
import { inThemeFolder, isThemeFile } from "../../runtime/system/theme-commands.ts";
import type { KeyPath } from "../schema/validate.ts";
import type { InputEntry } from "./registry.ts";
import type { Root } from "./root-file-reader.ts";

/** Matches a program that is named by a relative path. */
const RELATIVE_PROGRAM = /^\s*([\w.-]+\/[\w./-]+)(?![^\s;|&])/;

/** Returns `command`, which is the value of `key`, as it must be run from the root. */
export function commandToRun(root: Root, layers: readonly Layer[], key: KeyPath, command: string): string {
  const layer = lastLayerWith(layers, key);
  const program = RELATIVE_PROGRAM.exec(command)?.[1];
  if (layer?.folder && program) {
    const file = statIfThere(join(root.path, program)) ?? statIfThere(join(root.path, layer.folder, program));
    const warn = (what: string, hint: string): void =>
      root.warn("command-cannot-run", `This command's program ${program} ${what}.`, hint, layer.place(key));
    if (!file) warn("does not exist", `Put it in ${layer.folder}, or correct the path.`);
    else if (!(file.mode & 0o100)) warn("is not executable", "Run `chmod +x` on it.");
  }
  return inThemeFolder(root.path, layer?.folder, command);
}

export function inputWithThemeFiles<T extends InputEntry>(root: Root, layers: readonly Layer[], entry: T): T {
  const key = (name: string): KeyPath => [entry.kind, entry.id, name];
  const value: InputEntry["value"] = { ...entry.value };
  if ("cmd" in value && value.cmd) value.cmd = commandToRun(root, layers, key("cmd"), value.cmd);
  value.check &&= [value.check].flat().map((command) => commandToRun(root, layers, key("check"), command));
  if ("provider" in value && value.provider === "fs_watch") {
    const folder = lastLayerWith(layers, key("path"))?.folder;
    if (folder && isThemeFile(root.path, folder, value.path)) value.path = join(folder, value.path);
  }
  return { ...entry, value };
}
