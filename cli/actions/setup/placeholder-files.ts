// Writes empty files for includes to point to before the first build. Most apps fail if an included file is missing.

import { dirname, join } from "node:path";
import { statIfThere, writeAtomically } from "../../../runtime/base/files.ts";
import { liveConfigFile, makeLiveFolder } from "../../../runtime/base/paths.ts";
import { configFromFiles } from "../../../runtime/outputs/hyprland/read-previous-session-files.ts";
import type { SetupTarget } from "./setup-target.ts";

export function writePlaceholderFiles(root: string, { app, file }: SetupTarget): void {
  if (statIfThere(file)) return;
  makeLiveFolder(root);
  const blank = configFromFiles({ hyprlang: undefined, lua: undefined }, root);
  const sessions = (["hyprlang", "lua"] as const).map((language) => [
    liveConfigFile(root, language),
    blank.text(language),
  ]);
  const files = [file, ...Object.values(app?.parts ?? {}).map((part) => join(dirname(file), part))];
  const empty = files.map((path) => [
    path,
    (path === file && app?.placeholder) || (path.endsWith(".json") ? "{}\n" : ""),
  ]);
  for (const [path = "", text = ""] of app ? empty : sessions) if (!statIfThere(path)) writeAtomically(path, text);
}
