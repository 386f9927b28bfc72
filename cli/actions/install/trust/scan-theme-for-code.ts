// Splits a theme into data and code. Data is what the allow lists accept, and the files that those settings name.

import { basename, join } from "node:path";
import { BUILT_IN_ROOT } from "../../../../codegen/bundled-files.ts";
import { builtInWallpaperNames } from "../../../../codegen/load/built-in-wallpapers.ts";
import { type LoadedRegistry, loadRegistry } from "../../../../codegen/load/registry.ts";
import { Root } from "../../../../codegen/load/root-file-reader.ts";
import { tomlKeyLocator } from "../../../../codegen/load/toml-key-positions.ts";
import { hasExtension } from "../../../../runtime/base/file-names.ts";
import { statIfThere } from "../../../../runtime/base/files.ts";
import { getNested, type Table } from "../../../../runtime/base/object-helpers.ts";
import { catchProblems, fail } from "../../../../runtime/base/problem.ts";
import { parseToml } from "../../../../runtime/languages/parse-toml.ts";
import { SCHEME_EXTENSION } from "../../../../runtime/theme/palette/schemes/parse-scheme-file.ts";
import { referencedInput } from "../../../../runtime/theme/palette-wallpaper-layer.ts";
import { hasPictureExtension } from "../../../../runtime/theme/wallpaper/slideshow.ts";
import {
  narrowToSubfolder,
  readThemeText,
  resolveInsideTheme,
  sha256OfParts,
  type ThemeFile,
  type ThemeFiles,
} from "../in-memory-theme-files.ts";
import {
  flattenSettings,
  formatSetting,
  isAllowedSetting,
  isTextParam,
  type ReferenceTrustChecks,
  type ThemeSetting,
} from "./allowed-settings.ts";
import { type CodeLine, findCodeLines, UNSAFE_CHARACTERS } from "./find-code-lines.ts";

export interface CodeFinding {
  kind: "line" | "file" | "link";
  file: string;
  line?: number;
  /** The line, the file's text or the symlink's target. It is undefined for a binary file. */
  text?: string;
  /** The digest depends on the content and the file, but not on the line number. */
  digest: string;
}

export interface CodeScanResult {
  /** What is to be installed. */
  files: ThemeFiles;
  code: CodeFinding[];
  /** In a theme with no code: the files that nothing refers to. */
  unused: string[];
}

const SETTINGS = "theme.toml";
export const DOC_FILE_REGEX = /^(?:README|LICEN[CS]E|COPYING|CREDITS|CHANGELOG)(?:\.(?:md|txt))?$/i;
/** hypricer loads these files because of their location, even if no setting names them. */
const LOADED_BY_LOCATION = /^(?:logic\/|apps\/|template\.lua$)|\.test\.[jt]s$/i;
/** Bun, editors and other tools take their settings from such files, and may run what those name. */
const READ_BY_TOOLS = /(?:^|\/)(?:\.|(?:bunfig\.toml|package\.json|[jt]sconfig\.json|mise\.toml)$)/i;
/** hyprlang neither ends a line at a lone carriage return, nor continues one that has it after the backslash. */
const MISREAD_CR = /\\\r|\r(?!\n)/;

/**
 * A line break could add a line wherever the picture's path is written. And hyprctl, which passes the path to hyprpaper,
 * takes any request that contains `/--batch` for a list of commands.
 */
export function isSafePicturePath(path: string): boolean {
  return hasPictureExtension(basename(path)) && !/[\0-\x1f\x7f]|(?:^|\/)--/.test(path);
}

class ThemeScanner implements ReferenceTrustChecks {
  readonly lines: CodeFinding[] = [];
  /** Lines that define a name. Names are prefixed only in a theme with no code, so in any other they count as code. */
  readonly names: CodeFinding[] = [];
  readonly data = new Set([SETTINGS]);
  private readonly templates = new Map<string | undefined, boolean>();
  private readonly root: Root;
  private readonly catalog: LoadedRegistry;

  constructor(
    root: string,
    private readonly name: string,
    private readonly files: ThemeFiles,
    private readonly table: Table,
  ) {
    this.root = new Root(root);
    this.catalog = loadRegistry(this.root);
  }

  template(given: string): boolean {
    const path = this.inside(given);
    return this.templates.getOrInsertComputed(path, () => this.config(path, new Map(), new Set()));
  }

  /** The component comes from the user's own catalog or the built-in one. */
  component(id: string): boolean {
    const path = this.catalog.components.get(id)?.value.path;
    // An unknown id is reported later, when the theme is loaded.
    if (path === undefined) return true;
    const text = hasExtension(path, ".lua") ? undefined : catchProblems([], () => this.root.text(this.root.name(path)));
    const context = { isNumber: () => false, follows: () => false, variables: new Map() };
    return text !== undefined && findCodeLines(text, context).length === 0;
  }

  picture(given: string): boolean {
    if (given === "" || referencedInput(given, new Set(this.catalog.inputs.keys()))) return true;
    const path = this.inside(given);
    if (path === undefined) return false;
    if (!this.files.has(path) && narrowToSubfolder(this.files, path).size === 0)
      return builtInWallpaperNames().includes(given);
    return this.files.has(path)
      ? isSafePicturePath(path)
      : [...narrowToSubfolder(this.files, path).keys()].some((inner) => isSafePicturePath(join(path, inner)));
  }

  scheme(given: string): boolean {
    const path = this.inside(given);
    if (path === undefined || !this.files.has(path)) return /^[\w -]+$/.test(given);
    if (!SCHEME_EXTENSION.test(path) || READ_BY_TOOLS.test(path)) return false;
    this.data.add(path);
    return true;
  }

  /** Only a built-in theme may be extended, because one of the user's may put a param into a command. */
  parent(theme: string): boolean {
    const file = `themes/${theme}/theme.toml`;
    return /^[\w-]+$/.test(theme) && statIfThere(join(BUILT_IN_ROOT, file)) !== undefined && !this.root.isOwn(file);
  }

  /** A path in theme.toml starts from the theme's folder, or from the root. */
  private inside(given: string): string | undefined {
    const start = `themes/${this.name}/`;
    return resolveInsideTheme(SETTINGS, given.startsWith(start) ? given.slice(start.length) : given);
  }

  /** `read` lists the files that the template has sourced so far. A file is checked where it is first sourced. */
  private config(path: string | undefined, variables: Map<string, string>, read: Set<string>): boolean {
    const text = path && hasExtension(path, ".conf") ? readThemeText(this.files, path) : undefined;
    if (path === undefined || text === undefined || UNSAFE_CHARACTERS.test(text) || read.has(path)) return false;
    if (MISREAD_CR.test(String(this.files.get(path)?.bytes))) return false;
    read.add(path);
    this.data.add(path);
    const isNumber = (param: string): boolean =>
      /number|boolean/.test(
        typeof (getNested(this.table, ["params", param, "default"]) ?? getNested(this.table, ["params", param])),
      );
    const follows = (sourced: string): boolean => this.config(resolveInsideTheme(path, sourced), variables, read);
    const onName = (found: CodeLine): void => void this.names.push(lineAsCode(path, found));
    for (const found of findCodeLines(text, { isNumber, follows, variables, onName }))
      this.lines.push(lineAsCode(path, found));
    return true;
  }
}

function lineAsCode(file: string, { line, text }: CodeLine): CodeFinding {
  return { kind: "line", file, line, text, digest: sha256OfParts(file, text) };
}

function asCode(path: string, { bytes, kind }: ThemeFile): CodeFinding {
  const text = bytes.includes(0) ? undefined : bytes.toString();
  return { kind: kind === "link" ? "link" : "file", file: path, text, digest: sha256OfParts(path, kind, bytes) };
}

/** `root` is the user's root, whose components and inputs the theme may use. Throws if theme.toml is not valid TOML. */
export function scanThemeForCode(root: string, name: string, files: ThemeFiles): CodeScanResult {
  const text =
    readThemeText(files, SETTINGS) ?? fail("invalid-theme", "theme.toml must be a plain file of at most 1 MiB.");
  const { table } = parseToml(text, SETTINGS);
  const [scanner, place] = [new ThemeScanner(root, name, files, table), tomlKeyLocator(text, SETTINGS)];
  const settings = flattenSettings(table);
  const lineOf = ({ path }: ThemeSetting): number => place(path).line ?? 1;
  const allowed = new Set(settings.filter((each) => isAllowedSetting(each, scanner)));
  const unreadable = files.has("template.conf") && !scanner.template("template.conf");
  const isInert = ([path, { kind }]: [string, ThemeFile]): boolean =>
    kind !== "link" &&
    !LOADED_BY_LOCATION.test(path) &&
    (scanner.data.has(path) || DOC_FILE_REGEX.test(path) || isSafePicturePath(path));
  const others = [...files].filter((entry) => !isInert(entry));
  const active = others.some(([path, { kind }]) => kind === "link" || LOADED_BY_LOCATION.test(path));
  if (allowed.size === settings.length && scanner.lines.length === 0 && !active && !unreadable) {
    const data = [...files]
      .filter(isInert)
      .map(([path, { bytes }]): [string, ThemeFile] => [path, { bytes, kind: "plain" }]);
    return { files: new Map(data), code: [], unused: others.map(([path]) => path) };
  }
  const asked = settings.filter((each) => !allowed.has(each) || isTextParam(each));
  for (const each of asked.sort((a, b) => lineOf(a) - lineOf(b)))
    scanner.lines.push(lineAsCode(SETTINGS, { line: lineOf(each), text: formatSetting(each) }));
  const code = [...others.map(([path, file]) => asCode(path, file)), ...scanner.lines, ...scanner.names];
  // A command can run any file, whatever its extension is.
  const words = code.map((each) => each.text).join("\n");
  const named = [...files].filter((entry) => isInert(entry) && words.includes(basename(entry[0])));
  return { files, code: [...named.map(([path, file]) => asCode(path, file)), ...code], unused: [] };
}
