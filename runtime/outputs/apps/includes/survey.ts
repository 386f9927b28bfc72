// What is: the includes of our file that a config has, followed as its app would follow them.

import { followLinks, readBytesIfThere, statIfThere } from "../../../base/files.ts";
import { MAX_DEPTH, MAX_FILE } from "../../../base/limits.ts";
import { lineAt } from "../../../languages/byte-text.ts";
import { escapeGlob, matchPattern } from "../../../languages/hyprlang/sources.ts";
import type { IncludeTarget } from "./include.ts";
import type { Statement, Whereabouts } from "./syntax/syntax.ts";

/** The user's files as they will be once the steps that are planned so far have been taken. */
export class Draft {
  private readonly contents = new Map<string, string | undefined>();

  read(path: string): string | undefined {
    const real = this.contents.size > 0 ? followLinks(path) : path;
    if (this.contents.has(real)) return this.contents.get(real);
    return (statIfThere(real)?.size ?? 0) > MAX_FILE ? undefined : readBytesIfThere(real);
  }

  write(path: string, content: string | undefined): void {
    this.contents.set(followLinks(path), content);
  }
}

export interface Mention extends Statement {
  at: Whereabouts;
  line: number;
  /** Nothing where only the app can work it out, which is then taken on trust. */
  leadsTo?: string;
  /** It leads to this root's file. */
  right: boolean;
}

export interface Survey {
  /** Of this root's file or any other root's, in the order that they are read. */
  mentions: Mention[];
  /** The config and all that it includes, but for our files. */
  files: Whereabouts[];
}

export function survey(target: IncludeTarget, main: string, draft: Draft): Survey {
  const { syntax, named } = target;
  const found: Survey = { mentions: [], files: [] };
  if (!syntax || draft.read(main) === undefined) return found;
  const ours = [target.file, target.link ?? target.copy ?? target.file, target.detour].map((path) => followLinks(path));
  const seen = new Set(ours);

  function visit(file: string, depth: number): void {
    const content = seen.has(followLinks(file)) || depth > MAX_DEPTH ? undefined : draft.read(file);
    if (!syntax || content === undefined) return;
    seen.add(followLinks(file));
    const at = { file, main, content };
    found.files.push(at);
    const follow = (paths: string[]): void => {
      for (const path of paths) if (!named.test(path)) visit(path, depth + 1);
    };
    const statements = syntax.find(content);
    // First, for they may define the variables that its own statements use.
    follow(syntax.loads?.(at) ?? []);
    follow([syntax.additionsTo?.(at) ?? []].flat());
    for (const statement of statements) {
      const leadsTo = syntax.resolve(statement.path, at);
      const byName = named.test(leadsTo ?? statement.path);
      const matches = leadsTo ? [leadsTo, ...matchPattern(escapeGlob(leadsTo).replaceAll("[*]", "*"))] : [];
      const right = leadsTo ? matches.some((path) => ours.includes(followLinks(path))) : byName;
      const line = (): number => lineAt(content, statement.span[0]);
      // One that gets there by a link or a pattern of the user's own is theirs.
      if (byName || right)
        found.mentions.push({
          ...statement,
          value: byName ? statement.value : undefined,
          at,
          line: line(),
          leadsTo,
          right,
        });
      else if (!syntax.loads && !statement.ignored) follow(matches);
    }
  }
  visit(main, 0);
  return found;
}

/** The first line that names our file, whether in a comment or in a form that was not understood. */
export function lineNaming({ named, syntax }: IncludeTarget, content: string, commented: boolean): number | undefined {
  const anywhere = new RegExp(named.source.replace(/\$$/, ""));
  const inComment = (text: string): boolean => {
    const before = text.slice(0, text.search(anywhere));
    return before.trimStart().startsWith("#") || [syntax?.comment ?? "#", "/*"].some((sign) => before.includes(sign));
  };
  const code = content.replace(/\/\*[\s\S]*?\*\/|--\[(=*)\[[\s\S]*?\]\1\]/g, (block) => block.replaceAll("\n", "\n/*"));
  return code.split("\n").findIndex((text) => anywhere.test(text) && inComment(text) === commented) + 1 || undefined;
}
