// Finds the includes of our file in a config, and follows the config's other includes as its app would.

import { followLinks, readLatin1IfThere, statIfThere } from "../../../base/files.ts";
import { MAX_DEPTH, MAX_FILE_SIZE } from "../../../base/size-limits.ts";
import { lineNumberAt } from "../../../languages/byte-preserving-edits.ts";
import { escapeGlob, expandGlob } from "../../../languages/hyprlang/source-paths.ts";
import type { ResolvedInclude } from "./include-target.ts";
import type { IncludeLocation, IncludeStatement } from "./syntax/types-and-paths.ts";

/** The user's files as they will be after the edits that are planned so far. */
export class FilesAfterEdits {
  private readonly contents = new Map<string, string | undefined>();

  read(path: string): string | undefined {
    const real = this.contents.size > 0 ? followLinks(path) : path;
    if (this.contents.has(real)) return this.contents.get(real);
    return (statIfThere(real)?.size ?? 0) > MAX_FILE_SIZE ? undefined : readLatin1IfThere(real);
  }

  write(path: string, content: string | undefined): void {
    this.contents.set(followLinks(path), content);
  }

  copy(): FilesAfterEdits {
    const other = new FilesAfterEdits();
    for (const [path, content] of this.contents) other.contents.set(path, content);
    return other;
  }
}

export interface FoundInclude extends IncludeStatement {
  at: IncludeLocation;
  line: number;
  /** Undefined if only the app can work out the path. The include is then assumed to be right. */
  leadsTo?: string;
  /** True if the include leads to this root's file. */
  right: boolean;
}

export interface IncludeScan {
  /** The includes of this root's file or of any other root's, in the order in which the app reads them. */
  mentions: FoundInclude[];
  /** The config and every file that it includes, except our own files. */
  files: IncludeLocation[];
}

/** Returns the files that a path with a `*` matches, or else the path itself. */
export function filesMatching(path: string | undefined): string[] {
  const matches = path?.includes("*") ? expandGlob(escapeGlob(path).replaceAll("[*]", "*")) : [];
  return matches.length > 0 || !path ? matches : [path];
}

export function scanIncludes(target: ResolvedInclude, main: string, planned: FilesAfterEdits): IncludeScan {
  const { syntax, pathPattern } = target;
  const found: IncludeScan = { mentions: [], files: [] };
  if (!syntax || planned.read(main) === undefined) return found;
  const { file: ourFile, link, copy, fallbackLink } = target;
  const ours = [ourFile, link ?? copy ?? ourFile, fallbackLink].map((path) => followLinks(path));
  const seen = new Set(ours);

  function visit(file: string, depth: number): void {
    const content = seen.has(followLinks(file)) || depth > MAX_DEPTH ? undefined : planned.read(file);
    if (!syntax || content === undefined) return;
    seen.add(followLinks(file));
    const at = { file, main, content };
    found.files.push(at);
    const follow = (paths: string[]): void => {
      for (const path of paths) if (!pathPattern.test(path)) visit(path, depth + 1);
    };
    const statements = syntax.find(content);
    // These come first, because they may define variables that this file's statements use.
    follow(syntax.loads?.(at) ?? []);
    follow([syntax.additionsTo?.(at) ?? []].flat());
    for (const statement of statements) {
      const leadsTo = syntax.resolve(statement.path, at);
      const byName = pathPattern.test(leadsTo ?? statement.path);
      const matches = filesMatching(leadsTo);
      const right = leadsTo ? matches.some((path) => ours.includes(followLinks(path))) : byName;
      // An include that reaches our file through the user's own link or pattern is never edited.
      const value = byName ? statement.value : undefined;
      if (byName || right) {
        const line = lineNumberAt(content, statement.span[0]);
        found.mentions.push({ ...statement, value, at, line, leadsTo, right });
      } else if (!syntax.loads && !statement.ignored) follow(matches);
    }
  }
  visit(main, 0);
  return found;
}

/** Returns the number of the first line that names our file, either inside or outside a comment. */
export function findLineNamingFile(target: ResolvedInclude, content: string, commented: boolean): number | undefined {
  const { pathPattern, syntax } = target;
  const anywhere = new RegExp(pathPattern.source.replace(/\$$/, ""));
  const inComment = (text: string): boolean => {
    const before = text.slice(0, text.search(anywhere));
    return before.trimStart().startsWith("#") || [syntax?.comment ?? "#", "/*"].some((sign) => before.includes(sign));
  };
  const code = content.replace(/\/\*[\s\S]*?\*\/|--\[(=*)\[[\s\S]*?\]\1\]/g, (block) => block.replaceAll("\n", "\n/*"));
  return code.split("\n").findIndex((text) => anywhere.test(text) && inComment(text) === commented) + 1 || undefined;
}
