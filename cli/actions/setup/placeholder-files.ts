// Writes empty files for includes to point to before the first build. Most apps fail if an included file is missing.

import { dirname, join } from "node:path";
import { statIfThere, writeAtomically } from "../../../runtime/base/files.ts";
import { makeLiveFolder, sessionFile } from "../../../runtime/base/paths.ts";
import { documentOnDisk } from "../../../runtime/outputs/hyprland/read-session-files.ts";
import type { SetupTarget } from "./targets.ts";

export function writePlaceholderFiles(root: string, { app, file }: SetupTarget): void {
  if (statIfThere(file)) return;
  makeLiveFolder(root);
  const blank = documentOnDisk({ hyprlang: undefined, lua: undefined }, root);
  const sessions = (["hyprlang", "lua"] as const).map((language) => [
    sessionFile(root, language),
    blank.text(language),
  ]);
  const files = [file, ...Object.values(app?.parts ?? {}).map((part) => join(dirname(file), part))];
  const empty = files.map((path) => [path, app?.format === "json" ? "{}\n" : ""]);
  for (const [path = "", text = ""] of app ? empty : sessions) if (!statIfThere(path)) writeAtomically(path, text);
}
