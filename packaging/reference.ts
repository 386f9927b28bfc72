// `bun run reference` writes docs/reference.md from the schemas that validate the files, and the table of apps in
// docs/apps.md from their folders.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ASSETS_FOLDER, readAsset } from "../codegen/bundled-files.ts";
import { TOML_SCHEMAS } from "../codegen/emit/editor-types-and-schemas.ts";
import { builtInApps } from "../codegen/load/apps.ts";
import { WATCHER_KINDS } from "../codegen/schema/registry.ts";
import { THEME_AND_PROFILE_KEYS } from "../codegen/schema/theme-and-profile-keys.ts";
import { describeSchemaType, type JsonSchema } from "../codegen/schema/validate.ts";

const HEAD = "| Key | Takes | Default | Meaning |\n|---|---|---|---|";
/** The keys that all registry entries have, and those that all watchers have. */
const SHARED = { entry: ["description", "check"], watcher: ["default", "output"] };

/** Returns the Markdown rows for a table's keys. The tables in `closed` get one row, without their own keys. */
function rows(shape: JsonSchema, skip: string[] = [], closed: string[] = [], prefix = ""): string[] {
  return Object.entries(shape.properties ?? {}).flatMap(([key, inner]) => {
    if (skip.includes(key) || (!inner.description && !inner.properties && key !== "default")) return [];
    const each = Object.values(inner.patternProperties ?? {})[0];
    const name = `${prefix}${key}${each ? ".NAME" : ""}`;
    const fallback = shape.required?.includes(key)
      ? "required"
      : inner.default === undefined
        ? ""
        : `\`${JSON.stringify(inner.default)}\``;
    const row =
      inner.properties && !inner.description
        ? []
        : [
            `| \`${name}\` | ${describeSchemaType(each ?? inner)} | ${fallback} | ${inner.description ?? "Its value, which also gives its type."} |`,
          ];
    const table = [each ?? inner, inner.items, ...(each?.anyOf ?? [])].find((candidate) => candidate?.properties);
    return [...row, ...(table && !closed.includes(key) ? rows(table, skip, ["palette"], `${name}.`) : [])];
  });
}

/** The keys that have no description are only for built-in apps. */
function describedKeys({ properties = {}, required }: JsonSchema): JsonSchema {
  return { required, properties: Object.fromEntries(Object.entries(properties).filter(([, key]) => key.description)) };
}

export function withAppsTable(page: string): string {
  const lines = Object.values(builtInApps()).map(({ name, manual }) => {
    const versions = manual?.versions ? ` (${manual.versions})` : "";
    return `| \`${name}\`${versions} | ${manual?.setup} | ${manual?.update} | ${manual?.checked} |\n`;
  });
  return page.replace(/(?<=\| Checked \|\n.*\n)(?:\|.*\n)*/, () => lines.join(""));
}

export function referenceMarkdown(): string {
  const table = (lines: string[]): string => [HEAD, ...lines].join("\n");
  const only = (shape: JsonSchema, keys: string[]): JsonSchema => ({
    properties: Object.fromEntries(keys.map((key) => [key, shape.properties?.[key] ?? {}])),
  });
  const any = WATCHER_KINDS.poll_cmd as JsonSchema;
  const kinds = Object.entries(WATCHER_KINDS as Record<string, JsonSchema>).map(
    ([name, kind]) =>
      `### \`provider = "${name}"\`\n\n${kind.description}\n\n${table(rows(kind, [...SHARED.entry, ...SHARED.watcher]))}`,
  );
  return `# File reference

<!-- Written by \`bun run reference\` from codegen/schema/. -->

A path starts with \`/\` or \`~\`, or is relative to the root. In a theme it may also be relative to the theme's folder.
A number may be in quotes, and text that is a number may be written without them.

## Theme

\`themes/NAME/theme.toml\`

${table(rows(TOML_SCHEMAS.theme as JsonSchema, Object.keys(THEME_AND_PROFILE_KEYS)))}

## Profile and config.toml

\`profiles/NAME.toml\`. \`config.toml\` takes the same keys, except \`base_theme\`.

${table(rows(TOML_SCHEMAS.profile as JsonSchema, Object.keys(THEME_AND_PROFILE_KEYS)))}

## In a theme, a profile or config.toml

${table(rows({ properties: THEME_AND_PROFILE_KEYS } as JsonSchema, [], ["watcher", "provider", "workspace", "window"]))}

## App

\`catalog/apps/NAME/app.toml\`: see [Add an app](apps.md#add-an-app).

${table(rows(describedKeys(TOML_SCHEMAS.app as JsonSchema)))}

## Registry

\`catalog/registry/**/*.toml\`

${table(rows(TOML_SCHEMAS.registry as JsonSchema, SHARED.entry, ["watcher"]))}

Every entry also takes:

${table(rows(only(any, SHARED.entry)))}

Every watcher takes \`provider\`, that provider's keys, and:

${table(rows(only(any, SHARED.watcher)))}

${kinds.join("\n\n")}
`;
}

if (import.meta.main) {
  writeFileSync(join(ASSETS_FOLDER, "docs/reference.md"), referenceMarkdown());
  writeFileSync(join(ASSETS_FOLDER, "docs/apps.md"), withAppsTable(readAsset("docs/apps.md")));
}
