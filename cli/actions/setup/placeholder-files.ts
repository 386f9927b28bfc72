// Writes empty files for includes to point to before the first build. Most apps fail if an included file is missing.

import { dirname, join } from "node:path";
import { statIfThere, writeAtomically } from "../../../runtime/base/files.ts";
import { liveConfigFile, makeLiveFolder } from "../../../runtime/base/paths.ts";
import { configFromFiles } from "../../../runtime/outputs/hyprland/read-previous-session-files.ts";
import type { SetupTarget } from "./setup-target.ts";

export function writePlaceholderFiles(root: string, { app, file }: SetupTarget): void {
  const parts = [...Object.values(app?.parts ?? {}), ...(app?.designConfigs ?? []).flatMap(({ part }) => part ?? [])];
  const files = [file, ...parts.map((part) => join(dirname(file), part))];
  if (files.every(statIfThere)) return;
  makeLiveFolder(root);
  const blank = configFromFiles({ hyprlang: undefined, lua: undefined }, root);
  const sessions = (["hyprlang", "lua"] as const).map((language) => [
    liveConfigFile(root, language),
    blank.text(language),
  ]);
  const empty = files.map((path) => [
    path,
    (path === file && app?.placeholder) || (/\.jsonc?$/.test(path) ? "{}\n" : ""),
  ]);
  for (const [path = "", text = ""] of app ? empty : sessions) if (!statIfThere(path)) writeAtomically(path, text);
}
