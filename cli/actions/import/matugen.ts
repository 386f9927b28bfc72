// matugen's config.toml.

import { readIfThere } from "../../../runtime/base/files.ts";
import { MAX_VALUE, OVER_VALUE } from "../../../runtime/base/limits.ts";
import { collect, fail, type Place, type Problem, reason, warning } from "../../../runtime/base/problem.ts";
import { isTable, mapValues, merge, type Table } from "../../../runtime/base/records.ts";
import { readTextFile } from "../../../runtime/base/text-file.ts";
import type { TomlFile } from "../../../runtime/languages/toml.ts";
import type { CustomColor } from "../../../runtime/outputs/apps/foreign/tree.ts";
import { WALLPAPER_TOOLS } from "../../../runtime/system/wallpaper/tools.ts";
import { isLight, tryColor } from "../../../runtime/theme/palette/color.ts";
import { VARIANTS } from "../../../runtime/theme/palette/roles.ts";
import { isContrastLevel, variantName } from "../../../runtime/theme/settings/look-layer.ts";
import { pathIn } from "./paths.ts";
import { leftOut, type SetUp, type Template } from "./set-up.ts";
import { BOOLEAN, type Expected, NUMBER, TEXT, usableValues } from "./values.ts";

const DELIMITERS = { expr_prefix: "{{", expr_postfix: "}}", block_prefix: "<*", block_postfix: "*>" };
/** Those that are read, and those that change nothing in what comes out. */
const KNOWN = {
  config: "contrast fallback_color wallpaper custom_colors custom_keywords import_json_files version_check caching",
  template:
    "input_path input_path_modes output_path mode type enabled index pre_hook post_hook hook colors_to_compare compare_to",
};
/** matugen's own, for a picture that has no colour. */
const USUAL_SOURCE = "#4285f4";

const CONFIG_VALUES: Record<string, Expected> = {
  contrast: {
    description: "a number from -1 to 1 with no quotes",
    accepts: (value) => typeof value === "number" && isContrastLevel(value),
  },
  fallback_color: { description: "a colour", accepts: (value) => tryColor(String(value)) !== undefined },
};
const TEMPLATE_VALUES: Record<string, Expected> = {
  mode: { description: "Light, Dark or Amoled", accepts: (value) => /^(?:light|dark|amoled)$/i.test(String(value)) },
  enabled: BOOLEAN,
  index: NUMBER,
  pre_hook: TEXT,
  post_hook: TEXT,
  hook: TEXT,
};

const tableOf = (value: unknown): Table => (isTable(value) ? value : {});

class Importer {
  readonly problems: Problem[] = [];
  readonly config: Table;
  readonly entries: Record<string, Table>;

  constructor(private readonly toml: TomlFile) {
    this.config = this.usable(toml.table.config, ["config"], CONFIG_VALUES);
    this.entries = mapValues(tableOf(toml.table.templates), (entry, name) =>
      this.usable(entry, ["templates", name], TEMPLATE_VALUES),
    );
  }

  private usable(table: unknown, path: string[], expected: Record<string, Expected>): Table {
    return usableValues(tableOf(table), expected, (key) => this.toml.place([...path, key]), this.problems);
  }

  warn(path: string[], message: string, hint?: string): undefined {
    this.problems.push(warning("TODO", message, hint, this.toml.place(path)));
  }

  warnOfOthers(table: Table, path: string[], known: string): void {
    for (const key of Object.keys(table).filter((each) => !known.split(" ").includes(each) && !(each in DELIMITERS)))
      this.warn([...path, key], `${key} is not carried over.`);
  }

  templates(name: string, entry: Table): Template[] {
    const place = this.toml.place(["templates", name]);
    this.warnOfOthers(entry, ["templates", name], KNOWN.template);
    const [prepare, reload] = [entry.pre_hook, entry.post_hook ?? entry.hook].map((hook) => this.hook(hook, entry));
    const targets = [entry.output_path ?? []].flat().map((path) => pathIn(this.toml.file, path));
    // It is there only to be included.
    if (targets.length === 0 && !prepare && !reload) return [];
    const variant = VARIANTS.find(
      (each) =>
        each ===
        variantName(
          String(entry.type)
            .replace(/(?<=[a-z])(?=[A-Z])/g, "-")
            .toLowerCase(),
        ),
    );
    if (entry.type !== undefined && !variant) this.warn(["templates", name, "type"], "This type is not carried over.");
    const mode = (["light", "dark"] as const).find(
      (each) => each === String(entry.mode).toLowerCase().replace("amoled", "dark"),
    );
    const shared = { name, syntax: "matugen", ...this.source(entry, place), mode, variant, place } as const;
    return (targets.length > 0 ? targets : [undefined]).map((target, at, all) => ({
      ...shared,
      target,
      prepare: at === 0 ? prepare : undefined,
      reload: at === all.length - 1 ? reload : undefined,
    }));
  }

  /** With what it includes written out, and with the usual delimiters. */
  private source(entry: Table, place: Place, depth = 0): { file: string; text: string } {
    const { dark = entry.input_path, light = entry.input_path } = tableOf(entry.input_path_modes);
    if (dark === undefined || light === undefined) fail("TODO", "It has no input_path.", undefined, place);
    let size = 0;
    const included = (whole: string, name: string): string => {
      const other = Object.hasOwn(this.entries, name) && depth < 3 ? this.entries[name] : undefined;
      const text = other ? this.source(other, place, depth + 1).text : whole;
      size += text.length;
      return size > MAX_VALUE ? fail("TODO", `What it includes ${OVER_VALUE}.`, undefined, place) : text;
    };
    const read = (path: unknown): string =>
      this.delimited(readTextFile(pathIn(this.toml.file, path)).text, entry).replace(
        /<\* *include +"([^"]*)" *\*>/g,
        included,
      );
    const text =
      dark === light ? read(dark) : `<* if {{ is_dark_mode }} *>${read(dark)}<* else *>${read(light)}<* endif *>`;
    return { file: pathIn(this.toml.file, dark), text };
  }

  private delimited(text: string, entry: Table): string {
    const changes = new Map<string, string>();
    for (const [key, usual] of Object.entries(DELIMITERS)) {
      const own = String(entry[key] ?? this.config[key] ?? "") || usual;
      if (own !== usual) changes.set(own, usual).set(usual, `\\${usual}`);
    }
    if (changes.size === 0) return text;
    const longestFirst = [...changes.keys()].sort((a, b) => b.length - a.length);
    return text.replace(
      new RegExp(longestFirst.map(RegExp.escape).join("|"), "g"),
      (found) => changes.get(found) ?? found,
    );
  }

  private hook(given: unknown, entry: Table): string | undefined {
    if (typeof given !== "string" || given.trim() === "") return undefined;
    const among = [entry.colors_to_compare ?? []].flat().flatMap((each) => [tableOf(each).name, tableOf(each).color]);
    const compared = this.delimited(String(entry.compare_to), entry);
    const subject = compared.includes("{{") ? compared : JSON.stringify(compared);
    const closest = `{{ ${subject} | closest: ${among.map((each) => JSON.stringify(String(each))).join(", ")} }}`;
    return this.delimited(given, entry).replace(/\{\{ *closest_color *\}\}/g, (whole) =>
      among.length > 0 ? closest : whole,
    );
  }

  colors(): Record<string, CustomColor> {
    const entries = Object.entries(tableOf(this.config.custom_colors)).flatMap(([name, given]) => {
      const entry = isTable(given) ? given : { color: given };
      const { color, blend = true } = this.usable(entry, ["config", "custom_colors", name], { blend: BOOLEAN });
      const hex = /^[A-Za-z]\w*$/.test(name) ? tryColor(String(color))?.slice(0, 7) : undefined;
      if (!hex) this.warn(["config", "custom_colors", name], "This colour is not carried over.");
      return hex ? [[name, { color: hex, blend: blend !== false }]] : [];
    });
    return Object.fromEntries(entries);
  }

  values(): Table {
    const custom = this.config.custom_keywords;
    return [this.config.import_json_files ?? []].flat().reduce(
      (values: Table, path) => {
        try {
          const { text } = readTextFile(pathIn(this.toml.file, path));
          return merge(values, tableOf(JSON.parse(text, (_, value) => value ?? "")));
        } catch (thrown) {
          return this.warn(["config", "import_json_files"], `${path} is not carried over.`, reason(thrown)) ?? values;
        }
      },
      isTable(custom) ? { custom } : {},
    );
  }

  wallpaper(): Table | undefined {
    const {
      command,
      arguments: more,
      set = true,
    } = this.usable(this.config.wallpaper, ["config", "wallpaper"], { set: BOOLEAN });
    if (command === undefined || set === false) return undefined;
    const [line, path] = [[command, more ?? []].flat().join(" "), ["config", "wallpaper", "command"]];
    const tool = WALLPAPER_TOOLS.find((each) => new RegExp(`\\b${each}\\b`).test(line));
    if (!tool)
      return this.warn(
        path,
        "This command is not carried over.",
        `\`hypricer wallpaper\` sets one through ${WALLPAPER_TOOLS.join(", ")}.`,
      );
    if (line.includes("--transition"))
      this.warn(
        path,
        "Its transition is not carried over.",
        `${tool} also takes one from its environment, as ${tool.toUpperCase()}_TRANSITION.`,
      );
    return { tool };
  }
}

/** matugen is told its source and mode on the command line, so only the files that it last wrote know them. */
function lastRun(templates: Template[], role: string): string | undefined {
  const pattern = new RegExp(`\\b${role}\\b\\W{1,8}(?:rgba?\\(|0xff|#)([\\da-f]{6})`, "i");
  const followers = templates.filter(({ mode, text }) => !mode && text.includes(".default."));
  const hex = followers.map(({ target }) => pattern.exec(readIfThere(target ?? "") ?? "")?.[1]).find(Boolean);
  return hex && `#${hex.toLowerCase()}`;
}

export function readMatugen(toml: TomlFile): SetUp {
  const importer = new Importer(toml);
  const { config, entries, problems } = importer;
  importer.warnOfOthers(config, ["config"], KNOWN.config);
  const templates = Object.entries(entries)
    .filter(([, { enabled }]) => enabled !== false)
    .sort(([, a], [, b]) => Number(a.index ?? 0) - Number(b.index ?? 0))
    .flatMap(([name, entry]) => {
      const faults: Problem[] = [];
      const found = collect(faults, () => importer.templates(name, entry));
      problems.push(...faults.map((fault) => leftOut(name, fault)));
      return found ?? [];
    });
  const surface = lastRun(templates, "(?:surface|background)");
  const palette = {
    image: "current_wallpaper",
    source: lastRun(templates, "source_color") ?? tryColor(String(config.fallback_color))?.slice(0, 7) ?? USUAL_SOURCE,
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
