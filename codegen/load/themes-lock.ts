// Reads themes.lock, which has the source and commit of each installed theme. It does not record what is trusted.

import { join } from "node:path";
import Type, { type Static } from "typebox";
import { Errors, Pointer } from "typebox/schema";
import { statIfThere } from "../../runtime/base/files.ts";
import { mapValues } from "../../runtime/base/object-helpers.ts";
import { fail } from "../../runtime/base/problem.ts";
import { readTextFile } from "../../runtime/base/read-text-file.ts";
import { parseToml } from "../../runtime/languages/parse-toml.ts";
import { tomlKeyLocator } from "./toml-key-positions.ts";

export const THEMES_LOCK = "themes.lock";
export const LOCK_VERSION = 1;
export const THEME_NAME_PATTERN = /^[\p{L}\p{N}][\p{L}\p{N}_-]{0,63}$/u;

const PinTable = Type.Object(
  {
    /** A URL, or a path that starts with `/` or `~`. Either may end in `#` and a branch or a tag. */
    source: Type.String({ pattern: /^[^-\0-\x1f][^\0-\x1f]*$/.source }),
    /** The theme's folder, in a repository that has several themes. */
    folder: Type.Optional(Type.String({ pattern: "^themes/[^/]+$" })),
    commit: Type.Optional(Type.String({ pattern: "^[0-9a-f]{40}$" })),
    /** Takes the place of `commit` if the source is a plain folder. */
    digest: Type.Optional(Type.String({ pattern: "^[0-9a-f]{64}$" })),
  },
  { anyOf: [{ required: ["commit"] }, { required: ["digest"] }] },
);
const PinTables = {
  type: "object",
  propertyNames: { pattern: THEME_NAME_PATTERN.source },
  additionalProperties: PinTable,
};

export type LockedTheme = Static<typeof PinTable>;

export function readThemesLock(root: string): Record<string, LockedTheme> {
  const file = join(root, THEMES_LOCK);
  if (!statIfThere(file)) return {};
  const { text } = readTextFile(file);
  const { version = LOCK_VERSION, theme = {} } = parseToml(text, file).table;
  if (Number(version) > LOCK_VERSION)
    fail("newer-format", "A newer hypricer wrote this file.", "Upgrade hypricer.", { file });
  const [, [invalid]] = Errors(PinTables, theme);
  if (!invalid) return mapValues(theme as Record<string, LockedTheme>, (pin) => ({ ...pin }));
  const path = ["theme", ...Pointer.Fragments(invalid.instancePath)];
  const message = `${path.join(".")} is not in the form that \`hypricer install\` writes.`;
  return fail("invalid-lock-file", message, "Fix it, or remove this theme's table.", tomlKeyLocator(text, file)(path));
}
