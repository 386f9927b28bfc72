// Reads matugen's config.toml.

import { isLight } from "../../../runtime/base/color.ts";
import { readIfThere } from "../../../runtime/base/files.ts";
import { asTable, deepMerge, getOwn, isTable, mapValues, type Table } from "../../../runtime/base/object-helpers.ts";
import { errorMessage, fail, type Problem, type SourceLocation, warning } from "../../../runtime/base/problem.ts";
import { readTextFile } from "../../../runtime/base/read-text-file.ts";
import { MAX_VALUE_SIZE, VALUE_LIMIT_TEXT } from "../../../runtime/base/size-limits.ts";
import type { TomlFile } from "../../../runtime/languages/parse-toml.ts";
import { splitWords } from "../../../runtime/languages/shell/split-words.ts";
import { type CustomColor, OUTPUT_VARIANTS } from "../../../runtime/outputs/apps/foreign-templates/foreign-types.ts";
import { WALLPAPER_TOOLS } from "../../../runtime/system/wallpaper/running-tools.ts";
import { tryParseColor } from "../../../runtime/theme/palette/color-helpers.ts";
import { isContrastLevel, normalizeVariantName } from "../../../runtime/theme/palette-wallpaper-layer.ts";
import { type ColorToolConfig, readTemplateOrWarn, type ToolTemplate } from "./color-tool-types.ts";
import { BOOLEAN_RULE, dropInvalidValues, NUMBER_RULE, TEXT_RULE, type ValueRule } from "./drop-invalid-values.ts";
import { resolveConfigPath } from "./tool-config-paths.ts";

const DELIMITERS = { expr_prefix: "{{", expr_postfix: "}}", block_prefix: "<*", block_postfix: "*>" };
/** The keys that are imported, and the keys that have no effect on the output. */
const KNOWN = {
  config: "contrast fallback_color wallpaper custom_colors custom_keywords import_json_files version_check caching",
  template:
    "input_path input_path_modes output_path mode type enabled index pre_hook post_hook hook colors_to_compare compare_to",
};
/** matugen runs its hooks after each new palette, so an entry with no file gets one that changes with the palette. */
const EVERY_COLOR = "<* for name, color in colors *>{{ color.default.hex }} <* endfor *>{{ image }}\n";
const NO_FILE = "/dev/null";
/** matugen's default, for a picture that has no colour. */
const DEFAULT_SOURCE = "#4285f4";

const CONFIG_VALUES: Record<string, ValueRule> = {
  contrast: {
    description: "a number from -1 to 1 with no quotes",
    accepts: (value) => typeof value === "number" && isContrastLevel(value),
  },
  fallback_color: { description: "a colour", accepts: (value) => tryParseColor(String(value)) !== undefined },
};
const TEMPLATE_VALUES: Record<string, ValueRule> = {
  mode: {
    description: "Light, Dark, Smart or Amoled",
    accepts: (value) => /^(?:light|dark|smart|amoled)$/i.test(String(value)),
  },
  enabled: BOOLEAN_RULE,
  index: NUMBER_RULE,
  pre_hook: TEXT_RULE,
  post_hook: TEXT_RULE,
  hook: TEXT_RULE,
};

class Importer {
  readonly problems: Problem[] = [];
  readonly config: Table;
  readonly entries: Record<string, Table>;

  constructor(private readonly toml: TomlFile) {
    this.config = this.usable(toml.table.config, ["config"], CONFIG_VALUES);
    this.entries = mapValues(asTable(toml.table.templates), (entry, name) =>
      this.usable(entry, ["templates", name], TEMPLATE_VALUES),
    );
  }

  private usable(table: unknown, path: string[], expected: Record<string, ValueRule>): Table {
    return dropInvalidValues(asTable(table), expected, (key) => this.toml.place([...path, key]), this.problems);
  }

  warn(path: string[], message: string, hint?: string): undefined {
    this.problems.push(warning("not-imported", message, hint, this.toml.place(path)));
  }

  warnOfUnknownKeys(table: Table, path: string[], known: string): void {
    for (const key of Object.keys(table).filter((each) => !known.split(" ").includes(each) && !(each in DELIMITERS)))
      this.warn([...path, key], `matugen's setting ${key} is not imported.`);
  }

  templates(name: string, entry: Table): ToolTemplate[] {
    const place = this.toml.place(["templates", name]);
    this.warnOfUnknownKeys(entry, ["templates", name], KNOWN.template);
    const [prepare, reload] = [entry.pre_hook, entry.post_hook ?? entry.hook].map((hook) => this.hook(hook, entry));
    const paths = [entry.output_path ?? []].flat().map((path) => resolveConfigPath(this.toml.file, path));
    const targets = paths.filter((path) => path !== NO_FILE);
    // Such a template exists only for other templates to include.
    if (targets.length === 0 && !prepare && !reload) return [];
    const type = String(entry.type).replace(/(?<=[a-z])(?=[A-Z])/g, "-");
    const variant = OUTPUT_VARIANTS.find((each) => each === normalizeVariantName(type.toLowerCase()));
    if (entry.type !== undefined && !variant)
      this.warn(["templates", name, "type"], "This scheme type is unknown, so it is not imported.");
    const modeName = String(entry.mode).toLowerCase().replace("amoled", "dark");
    const mode = modeName === "light" || modeName === "dark" ? modeName : undefined;
    const source = targets.length > 0 ? this.source(entry, place) : { text: EVERY_COLOR };
    const shared = { name, syntax: "matugen", ...source, mode, variant, place } as const;
    return (targets.length > 0 ? targets : [undefined]).map((target, at, all) => ({
      ...shared,
      target,
      prepare: at === 0 ? prepare : undefined,
      reload: at === all.length - 1 ? reload : undefined,
    }));
  }

  /** Reads a template, inlines what it includes, and changes custom delimiters to the default ones. */
  private source(entry: Table, place: SourceLocation, depth = 0): { file?: string; text: string } {
    const { dark = entry.input_path, light = entry.input_path } = asTable(entry.input_path_modes);
    if (dark === undefined || light === undefined)
      fail("missing-key", "The template has no input_path.", undefined, place);
    if (dark === NO_FILE && light === NO_FILE) return { text: "" };
    let size = 0;
    const included = (whole: string, name: string): string => {
      const other = depth < 3 ? getOwn(this.entries, name) : undefined;
      const text = other ? this.source(other, place, depth + 1).text : whole;
      size += text.length;
      return size > MAX_VALUE_SIZE
        ? fail("file-too-large", `The text that the template includes ${VALUE_LIMIT_TEXT}.`, undefined, place)
        : text;
    };
    const read = (path: unknown): string =>
      this.withDefaultDelimiters(readTextFile(resolveConfigPath(this.toml.file, path)).text, entry).replace(
        /<\* *include +"([^"]*)" *\*>/g,
        included,
      );
    // The empty tag keeps the whitespace at the start of a branch.
    const branch = (path: unknown): string => `{{ "" }}${read(path)}`;
    const text =
      dark === light ? read(dark) : `<* if {{ is_dark_mode }} *>${branch(dark)}<* else *>${branch(light)}<* endif *>`;
    return { file: resolveConfigPath(this.toml.file, dark), text };
  }

  private withDefaultDelimiters(text: string, entry: Table): string {
    const changes = new Map<string, string>();
    for (const [key, usual] of Object.entries(DELIMITERS)) {
      const own = String(entry[key] ?? this.config[key] ?? "") || usual;
      if (own !== usual) changes.set(own, usual).set(`\\${own}`, own).set(usual, `\\${usual}`);
    }
    if (changes.size === 0) return text;
    // Any other backslash is text, and must not escape one that is added.
    changes.set("\\", "\\\\").set("\\\\", "\\\\");
    const longestFirst = [...changes.keys()].sort((a, b) => b.length - a.length);
    const pattern = new RegExp(longestFirst.map(RegExp.escape).join("|"), "g");
    return text.replace(pattern, (found) => changes.get(found) ?? found);
  }

  private hook(given: unknown, entry: Table): string | undefined {
    if (typeof given !== "string" || given.trim() === "") return undefined;
    const among = [entry.colors_to_compare ?? []].flat().flatMap((each) => [asTable(each).name, asTable(each).color]);
    const compared = this.withDefaultDelimiters(String(entry.compare_to), entry);
    const subject = compared.includes("{{") ? compared : JSON.stringify(compared);
    const closest = `{{ ${subject} | closest: ${among.map((each) => JSON.stringify(String(each))).join(", ")} }}`;
    return withHomeInQuotes(this.withDefaultDelimiters(given, entry)).replace(/\{\{ *closest_color *\}\}/g, (whole) =>
      among.length > 0 ? closest : whole,
    );
  }

  colors(): Record<string, CustomColor> {
    const entries = Object.entries(asTable(this.config.custom_colors)).flatMap(([name, given]) => {
      const entry = isTable(given) ? given : { color: given };
      const { color, blend = true } = this.usable(entry, ["config", "custom_colors", name], { blend: BOOLEAN_RULE });
      const hex = /^[A-Za-z]\w*$/.test(name) ? tryParseColor(String(color))?.slice(0, 7) : undefined;
      if (!hex) this.warn(["config", "custom_colors", name], "This custom colour has an invalid name or value.");
      return hex ? [[name, { color: hex, blend: blend !== false }]] : [];
    });
    return Object.fromEntries(entries);
  }

  values(): Table {
    const custom = this.config.custom_keywords;
    let values: Table = isTable(custom) ? { custom } : {};
    for (const path of [this.config.import_json_files ?? []].flat()) {
      try {
        const { text } = readTextFile(resolveConfigPath(this.toml.file, path));
        values = deepMerge(values, asTable(JSON.parse(text, (_, value) => value ?? "")));
      } catch (thrown) {
        this.warn(["config", "import_json_files"], `${path} is not imported.`, errorMessage(thrown));
      }
    }
    return values;
  }

  wallpaper(): Table | undefined {
    const table = this.usable(this.config.wallpaper, ["config", "wallpaper"], { set: BOOLEAN_RULE });
    if (table.command === undefined || table.set === false) return undefined;
    this.warnOfUnknownKeys(table, ["config", "wallpaper"], "command arguments set");
    const [line, path] = [[table.command, table.arguments ?? []].flat().join(" "), ["config", "wallpaper", "command"]];
    const tool = WALLPAPER_TOOLS.find((each) => new RegExp(`\\b${each}\\b`).test(line));
    const toolsHint = `\`hypricer wallpaper\` sets the wallpaper through ${WALLPAPER_TOOLS.join(", ")}.`;
    if (!tool) return this.warn(path, "This wallpaper command is not imported.", toolsHint);
    const variableHint = `${tool} also reads it from the environment variable ${tool.toUpperCase()}_TRANSITION.`;
    if (line.includes("--transition")) this.warn(path, "The wallpaper transition is not imported.", variableHint);
    return { tool };
  }
}

/** matugen expands each `~/` of a hook, but a shell expands only one at the start of an unquoted word. */
function withHomeInQuotes(hook: string): string {
  return hook.replace(/~(?=\/)/g, (tilde, at: number) => {
    const { open } = splitWords(hook.slice(0, at));
    if (open === "single") return `'"$HOME"'`;
    if (open === "double") return "$HOME";
    return /^\s?$/.test(hook.charAt(at - 1)) ? tilde : '"$HOME"';
  });
}

/** matugen gets its source colour and mode on the command line, so we can only find them in its last output. */
function colorFromLastRun(templates: ToolTemplate[], role: string): string | undefined {
  const pattern = new RegExp(`\\b${role}\\b\\W{1,8}(?:rgba?\\(|0xff|#)([\\da-f]{6})`, "i");
  const followers = templates.filter(({ mode, text }) => !mode && text.includes(".default."));
  const hex = followers.map(({ target }) => pattern.exec(readIfThere(target ?? "") ?? "")?.[1]).find(Boolean);
  return hex && `#${hex.toLowerCase()}`;
}

export function readMatugenConfig(toml: TomlFile): ColorToolConfig {
  const importer = new Importer(toml);
  const { config, entries, problems } = importer;
  importer.warnOfUnknownKeys(config, ["config"], KNOWN.config);
  const templates = Object.entries(entries)
    .filter(([, { enabled }]) => enabled !== false)
    .sort(([, a], [, b]) => Number(a.index ?? 0) - Number(b.index ?? 0))
    .flatMap(([name, entry]) => readTemplateOrWarn(name, problems, () => importer.templates(name, entry)));
  const surface = colorFromLastRun(templates, "(?:surface|background)");
  const palette = {
    image: "current_wallpaper",
    method: "material",
    source:
      colorFromLastRun(templates, "source_color") ??
      tryParseColor(String(config.fallback_color))?.slice(0, 7) ??
      DEFAULT_SOURCE,
    mode: surface && isLight(surface) ? "light" : "dark",
    contrast: config.contrast,
  };
  return {
    tool: "matugen",
    templates,
    palette,
    wallpaper: importer.wallpaper(),
    colors: importer.colors(),
    values: importer.values(),
    problems,
  };
}
