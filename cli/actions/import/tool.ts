// `import` of matugen's or wallust's set-up. The templates are copied, and the tool's own files stay as they are.

import { basename, join, resolve } from "node:path";
import { stringify } from "smol-toml";
import { readForeign } from "../../../codegen/load/foreign/foreign.ts";
import { formatOf } from "../../../codegen/load/formats.ts";
import { keyPlaces } from "../../../codegen/load/positions.ts";
import { Root } from "../../../codegen/load/root.ts";
import { followLinks } from "../../../runtime/base/files.ts";
import { configHome, shortenHome } from "../../../runtime/base/paths.ts";
import { collect, error, Failure, fail, type Problem } from "../../../runtime/base/problem.ts";
import { isTable, type Table } from "../../../runtime/base/records.ts";
import { readTextFile } from "../../../runtime/base/text-file.ts";
import { parseToml } from "../../../runtime/languages/toml.ts";
import { create, refuseTaken } from "../new-theme.ts";
import { readMatugen } from "./matugen.ts";
import { leftOut, type SetUp, type Template } from "./set-up.ts";
import { readWallust } from "./wallust.ts";

export interface ImportedTool {
  tool: SetUp["tool"];
  /** What it wrote, from the root. */
  files: string[];
  /** The files that the tool wrote, and a daemon of this theme will. */
  takenOver: string[];
  hooks: string[];
  problems: Problem[];
}

const NO_CONFIG = "# Your own config draws with the profile's outputs. Options that you add here lie over it.\n";

function readSetUp(file: string): SetUp {
  const { text } = readTextFile(file);
  const toml = { ...parseToml(text, file), place: keyPlaces(text, file) };
  const has = (...keys: string[]): boolean =>
    Object.values(Object(toml.table.templates)).some((entry) => isTable(entry) && keys.some((key) => key in entry));
  if (has("input_path", "input_path_modes")) return readMatugen(toml);
  if (has("template", "src") || Array.isArray(toml.table.entry)) return readWallust(toml);
  return fail(
    "TODO",
    "This file names no template of matugen's or wallust's.",
    "Name matugen's config.toml, or wallust.toml.",
    { file },
  );
}

/** `taken` are the files that no template may write. */
function refuseUnfit(template: Template, { colors, values }: SetUp, taken: Map<string, string>): void {
  const { target, place, file = place.file ?? "", text } = template;
  const owner = target && taken.get(followLinks(target));
  if (owner) fail("TODO", `It would overwrite ${owner}.`, "Have it write another file, and include that.", place);
  if (target?.includes("$")) fail("TODO", "Its path holds a variable.", "Start it with ~ or /.", place);
  readForeign({ ...template, file, format: formatOf(target ?? "", text), colors, values, place: () => place });
  if (target) taken.set(followLinks(target), `the file of ${template.name}`);
}

function unique(wish: string, isTaken: (name: string) => boolean, numbered: (count: number) => string): string {
  let name = wish;
  for (let count = 2; isTaken(name); count++) name = numbered(count);
  return name;
}

/** That the app is not running is no failure. */
function forgiving(command: string | undefined): string | undefined {
  return command && /^(?:pkill|killall) [\w .-]+$/.test(command) ? `${command} || true` : command;
}

/** The outputs are the profile's, so that they serve under any theme. */
function themeOf(name: string, setUp: SetUp, templates: Template[]): [files: Map<string, string>, tables: string] {
  const files = new Map([["template.conf", NO_CONFIG]]);
  const output: Table = {};
  for (const { file, text, target, syntax, mode, variant, prepare, reload, ...template } of templates) {
    const stem = template.name.replace(/[^\w-]+/g, "_").replace(/^(?![A-Za-z])/, "file-");
    const id = unique(
      stem,
      (each) => Object.hasOwn(output, each),
      (count) => `${stem}-${count}`,
    );
    const base = basename(file ?? "hook.txt");
    const copy = unique(
      `templates/${base}`,
      (each) => (files.get(each) ?? text) !== text,
      (count) => `templates/${count}-${base}`,
    );
    files.set(copy, text);
    const path = target ? shortenHome(target) : `live/apps/${id}.hook.txt`;
    output[id] = {
      template: `themes/${name}/${copy}`,
      syntax,
      path,
      mode,
      variant,
      prepare: forgiving(prepare),
      reload: forgiving(reload),
    };
  }
  const filled = (table: object | undefined): object | undefined =>
    Object.keys(table ?? {}).length > 0 ? table : undefined;
  const settings = {
    inputs: [],
    meta: { name, description: `Imported from ${setUp.tool}.` },
    palette: setUp.palette,
    wallpaper: setUp.wallpaper,
  };
  const tables = stringify({ custom_colors: filled(setUp.colors), custom_values: filled(setUp.values), output });
  const manifest = `#:schema ../../generated/schemas/theme.json\n\n${stringify(settings)}`;
  return [new Map([["theme.toml", manifest], ...files]), `\n${tables}`];
}

export function importTool(rootPath: string, path: string, name: string): ImportedTool {
  const root = new Root(rootPath);
  refuseTaken(root, name);
  const setUp = readSetUp(resolve(path));
  const { tool, problems } = setUp;
  const taken = new Map([
    ...["conf", "lua"].map((end): [string, string] => [
      followLinks(join(configHome(), `hypr/hyprland.${end}`)),
      "Hyprland's own config",
    ]),
    ...[resolve(path), ...setUp.templates.flatMap(({ file }) => file ?? [])].map((file): [string, string] => [
      followLinks(file),
      `a file of ${tool}'s own`,
    ]),
  ]);
  const templates = setUp.templates.filter((template) => {
    const faults: Problem[] = [];
    collect(faults, () => refuseUnfit(template, setUp, taken));
    problems.push(...faults.map((fault) => leftOut(template.name, fault)));
    return faults.length === 0;
  });
  if (templates.length === 0) throw new Failure([...problems, error("TODO", "None of its templates can be taken.")]);
  return {
    tool,
    files: create(root, name, ...themeOf(name, setUp, templates)),
    takenOver: templates.flatMap(({ target }) => target ?? []),
    hooks: templates.flatMap(({ prepare, reload }) => [prepare ?? [], reload ?? []].flat()),
    problems,
  };
}
