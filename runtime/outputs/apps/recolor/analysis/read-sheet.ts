// Reads a style sheet and its imports, and finds each import as the app would.

import { dirname, resolve } from "node:path";
import { unescape as unescapeUrl } from "node:querystring";
import { followLinks, readLatin1IfThere, statIfThere } from "../../../../base/files.ts";
import { readTextFile } from "../../../../base/read-text-file.ts";
import { MAX_DEPTH, MAX_FILE_SIZE } from "../../../../base/size-limits.ts";
import { type CssStatement, parseSheet } from "../../../../languages/css/parse-sheet.ts";
import { OVERLAY_MARKER } from "../analysis-types.ts";

/** `ours` is the import of our file, and `unread` one of a file that is missing or beyond the limits. */
export type SourcedStatement = (
  | Exclude<CssStatement, { kind: "import" }>
  | { kind: "ours" | "unread"; line?: number }
) & {
  /** Empty for the default theme's rules. */
  file: string;
  /** Where relative paths start. */
  folder: string;
  afterOurImport: boolean;
};

/** Called with each path that the result depends on, before the file is read. */
export type OnFile = (path: string) => void;

export interface ReadOptions {
  /** By default, syntax errors are skipped, as GTK skips them. */
  parse?(text: string, file: string): CssStatement[];
  findImport?(path: string, folder: string): string;
  /** Where relative paths in the main sheet start, if not in its own folder. */
  mainFolder?: string;
  /** The rules that come `first`, or are imported by `name`, and those that are left when an import discards all. */
  builtIn?: { first: string; name: RegExp; afterDiscard: string };
}

const GENERATED_PATH = /\/live\/apps\/[\w.-]+$|\/hypricer-\w+\.(?:css|rasi|conf)$/;
const MAX_FILES = 200;

export function parseDefaultRules(rules = ""): SourcedStatement[] {
  const source = { file: "", folder: "", afterOurImport: false };
  return parseSheet(rules, "").flatMap((each) => (each.kind === "import" ? [] : { ...each, ...source }));
}

export function readStyleSheet(main: string, onFile: OnFile, options: ReadOptions = {}): SourcedStatement[] {
  const { parse = (text, file) => parseSheet(text, file, true), findImport = resolveGtkPath, builtIn } = options;
  let all = parseDefaultRules(builtIn?.first);
  let [afterOurImport, visits] = [false, 0];

  /** Returns false if the file is missing or beyond the limits. */
  function visit(file: string, ancestors: string[], folder = dirname(file)): boolean {
    onFile(file);
    if (!statIfThere(file)?.isFile() || ancestors.includes(followLinks(file))) return statIfThere(file) !== undefined;
    if (ancestors.length > MAX_DEPTH || ++visits > MAX_FILES) return false;
    for (const statement of parse(readTextFile(file).text, file)) {
      if (statement.kind !== "import") {
        all.push({ ...statement, file, folder, afterOurImport });
        continue;
      }
      if (statement.discards) all = parseDefaultRules(builtIn?.afterDiscard);
      const path = findImport(statement.path, folder);
      if (builtIn?.name.test(statement.path)) all.push(...parseDefaultRules(builtIn.first));
      else if (isGeneratedFile(path)) {
        all.push({ kind: "ours", file, folder, afterOurImport });
        afterOurImport = true;
      } else if (!visit(path, [...ancestors, followLinks(file)]) && !statement.path.startsWith("resource:"))
        all.push({ kind: "unread", line: statement.line, file, folder, afterOurImport });
    }
    return true;
  }
  visit(main, [], options.mainFolder);
  return all;
}

/** Recognises our generated file under any path. Analysing it would change it, and start another analysis. */
export function isGeneratedFile(path: string): boolean {
  const small = (statIfThere(path)?.size ?? 0) < MAX_FILE_SIZE;
  if (GENERATED_PATH.test(path) || GENERATED_PATH.test(followLinks(path))) return true;
  return small && readLatin1IfThere(path)?.includes(OVERLAY_MARKER) === true;
}

export function resolveGtkPath(path: string, folder: string): string {
  return path.startsWith("file://") ? unescapeUrl(path.slice("file://".length)) : resolve(folder, path);
}
