import { join } from "node:path";
import { statIfThere } from "../../../runtime/base/files.ts";
import type { Problem } from "../../../runtime/base/problem.ts";
import { warnAtLine } from "../desktop/setup/warn-at-line.ts";
import { editions } from "./editions.ts";

export function isPresent(): boolean {
  return editions().some(({ config }) => statIfThere(config));
}

export function problems(): Problem[] {
  return editions().flatMap(({ config }) =>
    warnAtLine(
      join(config, "appearance.json"),
      /"cssTheme"\s*:\s*"[^"]/,
      "obsidian has a community theme in this vault, which may keep some of its own colours.",
      "Choose the theme Default in Settings > Appearance.",
    ),
  );
}
