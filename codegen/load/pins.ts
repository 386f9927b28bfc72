// themes.lock: where each installed theme comes from, and at which commit. It holds no trust.

import { join } from "node:path";
import { statIfThere } from "../../runtime/base/files.ts";
import { fail } from "../../runtime/base/problem.ts";
import { isTable, mapValues } from "../../runtime/base/records.ts";
import { readTextFile } from "../../runtime/base/text-file.ts";
import { parseToml } from "../../runtime/languages/toml.ts";
import { keyPlaces } from "./positions.ts";

export const LOCK_FILE = "themes.lock";
export const LOCK_VERSION = 1;
export const THEME_NAME = /^[\p{L}\p{N}][\p{L}\p{N}_-]{0,63}$/u;

export interface Pin {
  /** A URL, or a path from `/` or `~`. Either may end in `#` and a branch or a tag. */
  source: string;
  /** Where the theme is in a repository that has several. */
  folder?: string;
  commit?: string;
  /** In place of a commit, for a plain folder. */
  digest?: string;
}

const FIELDS: Record<keyof Pin, RegExp> = {
  source: /^[^-\0-\x1f][^\0-\x1f]*$/,
  folder: /^themes\/[^/]+$/,
  commit: /^[\da-f]{40}$/,
  digest: /^[\da-f]{64}$/,
};

export function readPins(root: string): Record<string, Pin> {
  const file = join(root, LOCK_FILE);
  if (!statIfThere(file)) return {};
  const { text } = readTextFile(file);
  const { version = LOCK_VERSION, theme = {} } = parseToml(text, file).table;
  if (Number(version) > LOCK_VERSION) fail("TODO", "A newer hypricer wrote this file.", "Upgrade hypricer.", { file });
  const refuse = (...path: string[]): never =>
    fail(
      "TODO",
      `${path.join(".")} is not as \`hypricer install\` writes it.`,
      "Mend it, or take the theme's table out.",
      keyPlaces(text, file)(path),
    );
  return mapValues(isTable(theme) ? theme : refuse("theme"), (pin, name) => {
    if (!THEME_NAME.test(name) || !isTable(pin) || !pin.source || !(pin.commit ?? pin.digest))
      return refuse("theme", name);
    for (const [key, pattern] of Object.entries(FIELDS))
      if (key in pin && !(typeof pin[key] === "string" && pattern.test(pin[key]))) refuse("theme", name, key);
    return { ...pin } as unknown as Pin;
  });
}
