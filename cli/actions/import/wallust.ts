// Reads wallust.toml, as wallust 2 to 4 write it.

import { join } from "node:path";
import { listFilesRecursively } from "../../../codegen/bundled-files.ts";
import { statIfThere } from "../../../runtime/base/files.ts";
import { asTable, mapValues, type Table } from "../../../runtime/base/object-helpers.ts";
import { fail, type Problem, type SourceLocation, warning } from "../../../runtime/base/problem.ts";
import { readTextFile } from "../../../runtime/base/read-text-file.ts";
import type { TomlFile } from "../../../runtime/languages/parse-toml.ts";
import { type ColorToolConfig, readTemplateOrWarn, type ToolTemplate } from "./color-tool-types.ts";
import { BOOLEAN_RULE, dropInvalidValues, NUMBER_RULE, TEXT_RULE, type ValueRule } from "./drop-invalid-values.ts";
import { resolveConfigPath } from "./tool-config-paths.ts";

/** wallust runs its hooks after each new palette, so each hook gets an output that changes with the palette. */
const EVERY_COLOR = '{{ colors | join(" ") }}\n';
const DEFAULT_SOURCE = "#4f8f6b";
const TEMPLATE_VALUES = { pywal: BOOLEAN_RULE, new_engine: BOOLEAN_RULE, max_depth: NUMBER_RULE };
const CONFIG_VALUES: Record<string, ValueRule> = {
  alpha: NUMBER_RULE,
  no_hooks: BOOLEAN_RULE,
  env_vars: BOOLEAN_RULE,
  style: { description: "dark or light", accepts: (value) => /dark|light/i.test(String(value)) },
};
const IMPORTED_KEYS = [...Object.keys(CONFIG_VALUES), "palette", "filter", "templates", "entry", "hooks"];

/** A variable that is not set stays in the path, so that the template is reported. */
function expandVariables(path: unknown): unknown {
  if (typeof path !== "string") return path;
  const expanded = (whole: string, braced?: string, fallback?: string, bare?: string): string =>
    process.env[braced ?? bare ?? ""] ?? fallback ?? whole;
  return path.replace(/\$(?:\{(\w+)(?::-([^}]*))?\}|(\w+))/g, expanded);
}

/** An entry may be a folder of templates. */
function templatesOf(config: string, name: string, entry: Table, place: SourceLocation, old: boolean): ToolTemplate[] {
  const [given, to] = [entry.template ?? entry.src, entry.target ?? entry.dst];
  if (given === undefined || to === undefined)
    fail("missing-key", "The entry needs a `template` and a `target`.", undefined, place);
  const inFolder = /^[/~$]/.test(String(given)) ? "" : resolveConfigPath(config, `templates/${given}`);
  const from = statIfThere(inFolder) ? inFolder : resolveConfigPath(config, given);
  const syntax = entry.pywal === true || entry.new_engine === false || (old && !entry.new_engine) ? "pywal" : "wallust";
  const deepest = Number(entry.max_depth ?? Number.POSITIVE_INFINITY);
  const paths = statIfThere(from)?.isDirectory()
    ? listFilesRecursively(from).filter((path) => path.split("/").length <= deepest)
    : [""];
  return paths.map((path) => ({
    name: path ? `${name}-${path}` : name,
    syntax,
    file: join(from, path),
    text: readTextFile(join(from, path)).text,
    target: join(resolveConfigPath(config, to), path),
    place,
  }));
}

export function readWallustConfig({ table: whole, file, place }: TomlFile): ColorToolConfig {
  const problems: Problem[] = [];
  const usable = (given: unknown, path: string[], expected: Record<string, ValueRule>): Table =>
    dropInvalidValues(asTable(given), expected, (key) => place([...path, key]), problems);
  const table = usable(whole, [], CONFIG_VALUES);
  const ignored = Object.keys(table).filter((each) => !IMPORTED_KEYS.includes(each));
  if (ignored.length > 0) {
    const message = `These settings of wallust are not imported: ${ignored.join(", ")}.`;
    const hint = "hypricer takes the colours from a picture in its own way.";
    problems.push(warning("not-imported", message, hint, place(ignored.slice(0, 1))));
  }
  const [key, old] = Array.isArray(table.entry) ? ["entry", true] : ["templates", false];
  const templates = Object.entries(Object(table[key])).flatMap(([name, entry]) => {
    const values = usable(entry, [key, name], TEMPLATE_VALUES);
    if (table.env_vars) values.target = expandVariables(values.target ?? values.dst);
    return readTemplateOrWarn(name, problems, () => templatesOf(file, name, values, place([key, name]), old));
  });
  const allText = mapValues(asTable(table.hooks), () => TEXT_RULE);
  const hooks = table.no_hooks ? {} : usable(table.hooks, ["hooks"], allText);
  for (const [name, command] of Object.entries(hooks).filter(([, text]) => String(text).trim() !== ""))
    templates.push({
      name: `hook-${name}`,
      syntax: "wallust",
      text: EVERY_COLOR,
      reload: String(command),
      place: place(["hooks", name]),
    });
  // Version 4 has `style` for this, version 3 `palette`, and version 2 `filter`.
  const mode = /light/i.test(String(table.style ?? table.palette ?? table.filter)) ? "light" : "dark";
  return {
    tool: "wallust",
    templates,
    palette: { image: "current_wallpaper", source: DEFAULT_SOURCE, mode },
    values: typeof table.alpha === "number" ? { alpha: table.alpha } : undefined,
    problems,
  };
}
