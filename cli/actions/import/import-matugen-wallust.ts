// Imports the configuration of matugen or wallust. It copies the templates, and does not change the tool's files.

import { basename, join, resolve } from "node:path";
import { stringify } from "smol-toml";
import { builtInApps } from "../../../codegen/load/apps.ts";
import { detectOutputFormat } from "../../../codegen/load/detect-output-format.ts";
import { parseForeignTemplate } from "../../../codegen/load/foreign-templates/parse-and-test-render.ts";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { tomlKeyLocator } from "../../../codegen/load/toml-key-positions.ts";
import { uniqueName } from "../../../runtime/base/file-names.ts";
import { followLinks } from "../../../runtime/base/files.ts";
import { isTable, type Table } from "../../../runtime/base/object-helpers.ts";
import { configHome, shortenHome } from "../../../runtime/base/paths.ts";
import { error, errorMessage, Failure, fail, type Problem, warning } from "../../../runtime/base/problem.ts";
import { readTextFile } from "../../../runtime/base/read-text-file.ts";
import { parseToml } from "../../../runtime/languages/parse-toml.ts";
import { recordAndStore, withChangeLock } from "../../../runtime/settings/change-settings.ts";
import { readStored } from "../../../runtime/settings/runtime-toml.ts";
import { withStoreLock } from "../../../runtime/settings/write-runtime-toml.ts";
import { assertNameAvailable, writeNewTheme } from "../new-theme.ts";
import { type ColorToolConfig, readTemplateOrWarn, type ToolTemplate } from "./color-tool-types.ts";
import { readMatugenConfig } from "./matugen.ts";
import { readWallustConfig } from "./wallust.ts";

export interface ToolImportResult {
  tool: ColorToolConfig["tool"];
  /** The written paths, relative to the root. */
  files: string[];
  /** The files that the tool wrote until now, and that this theme's daemon will write. */
  takenOver: string[];
  hooks: string[];
  problems: Problem[];
}

const OUTPUTS_FILE = "outputs.toml";
const NO_CONFIG = "# Your own config gets its colours from outputs.toml. Options here override it.\n";

function readToolConfig(file: string): ColorToolConfig {
  const { text } = readTextFile(file);
  const toml = { ...parseToml(text, file), place: tomlKeyLocator(text, file) };
  const has = (...keys: string[]): boolean =>
    Object.values(Object(toml.table.templates)).some((entry) => isTable(entry) && keys.some((key) => key in entry));
  if (has("input_path", "input_path_modes")) return readMatugenConfig(toml);
  if (has("template", "src") || Array.isArray(toml.table.entry)) return readWallustConfig(toml);
  const hint = "Name matugen's config.toml, or wallust.toml.";
  return fail("no-templates", "This file lists no matugen or wallust templates.", hint, { file });
}

/** Returns the template if it can be imported. `taken` describes each file that no template may write. */
function checkTemplate(
  template: ToolTemplate,
  { colors, values }: ColorToolConfig,
  taken: Map<string, string>,
): ToolTemplate {
  const { target, place, file = place.file ?? "", text } = template;
  const owner = target && taken.get(followLinks(target));
  if (owner)
    fail(
      "output-overwrites-file",
      `The template's output would overwrite ${owner}.`,
      "Have it write another file, and include that.",
      place,
    );
  if (target?.includes("$"))
    fail("variable-in-path", "The template's output path contains a variable.", "Start it with ~ or /.", place);
  const format = detectOutputFormat(target ?? "", text);
  parseForeignTemplate({ ...template, file, format, colors, values, place: () => place });
  if (target) taken.set(followLinks(target), `that of the template ${template.name}`);
  return template;
}

/** Makes a `pkill` or `killall` hook succeed when the app is not running. */
function ignoreNotRunning(command: string | undefined): string | undefined {
  return command && /^(?:pkill|killall) [\w .-]+$/.test(command) ? `${command} || true` : command;
}

/** The outputs get a file of their own, which the theme names, and which can also be imported under any other theme. */
function themeOf(name: string, config: ColorToolConfig): Map<string, string> {
  const files = new Map([["template.conf", NO_CONFIG]]);
  const output: Table = {};
  for (const { file, text, target, syntax, mode, variant, prepare, reload, ...template } of config.templates) {
    const stem = template.name.replace(/[^\w-]+/g, "_").replace(/^(?![A-Za-z])/, "file-");
    // An output with the name of a built-in app would replace that app's file under other themes.
    const id = uniqueName(Object.hasOwn(builtInApps(), stem) ? `${config.tool}-${stem}` : stem, (each) =>
      Object.hasOwn(output, each),
    );
    const base = basename(file ?? "hook.txt");
    let copy = `templates/${base}`;
    for (let count = 2; (files.get(copy) ?? text) !== text; count++) copy = `templates/${count}-${base}`;
    files.set(copy, text);
    const path = target ? shortenHome(target) : `live/apps/${id}.hook.txt`;
    output[id] = {
      template: copy,
      syntax,
      path,
      mode,
      variant,
      prepare: ignoreNotRunning(prepare),
      reload: ignoreNotRunning(reload),
    };
  }
  const filled = (table: object | undefined): object | undefined =>
    Object.keys(table ?? {}).length > 0 ? table : undefined;
  const settings = {
    inputs: [],
    meta: { name, description: `Imported from ${config.tool}.`, outputs: OUTPUTS_FILE },
    palette: config.palette,
    wallpaper: config.wallpaper,
  };
  const tables = stringify({ custom_colors: filled(config.colors), custom_values: filled(config.values), output });
  const manifest = `#:schema ../../generated/schemas/theme.json\n\n${stringify(settings)}`;
  return new Map([
    ["theme.toml", manifest],
    [OUTPUTS_FILE, `#:schema ../../generated/schemas/config.json\n\n${tables}`],
    ...files,
  ]);
}

/** Stores that the outputs apply under every theme. It builds nothing, so no file of the tool's is replaced yet. */
function importForAllThemes(root: string, name: string, path: string): Promise<unknown> {
  return withChangeLock(root, () =>
    withStoreLock(root, () => {
      const others = [readStored(root, name).all.imports ?? []].flat().filter((each) => each !== path);
      const changes = [{ scope: "all" as const, path: ["imports"], value: [...others, path] }];
      return recordAndStore(root, { profile: name, summary: `The outputs of ${name} for all themes`, changes });
    }),
  );
}

export async function importToolConfig(rootPath: string, path: string, name: string): Promise<ToolImportResult> {
  const root = new Root(rootPath);
  assertNameAvailable(root, name);
  const config = readToolConfig(resolve(path));
  const { tool, problems } = config;
  const taken = new Map<string, string>();
  for (const name of ["hyprland.conf", "hyprland.lua"])
    taken.set(followLinks(join(configHome(), "hypr", name)), "Hyprland's own config");
  for (const file of [resolve(path), ...config.templates.flatMap(({ file }) => file ?? [])])
    taken.set(followLinks(file), `a file that belongs to ${tool}`);
  const templates = config.templates.flatMap((template) =>
    readTemplateOrWarn(template.name, problems, () => [checkTemplate(template, config, taken)]),
  );
  if (templates.length === 0) throw new Failure([...problems, error("no-templates", "No template can be imported.")]);
  const outputs = `themes/${name}/${OUTPUTS_FILE}`;
  const files = writeNewTheme(root, name, themeOf(name, { ...config, templates }), { imports: [`../${outputs}`] });
  await importForAllThemes(rootPath, name, outputs).catch((thrown) => {
    const hint = `Add imports = ["${outputs}"] to config.toml.`;
    problems.push(warning("cannot-write", `The outputs apply only under ${name}: ${errorMessage(thrown)}`, hint));
  });
  return {
    tool,
    files,
    takenOver: templates.flatMap(({ target }) => target ?? []),
    hooks: templates.flatMap(({ prepare, reload }) => [prepare ?? [], reload ?? []].flat()),
    problems,
  };
}
