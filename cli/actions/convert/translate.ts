// A hyprlang config as Lua to keep, or as today's hyprlang for a theme's template.

import { basename, resolve } from "node:path";
import { shortenHome } from "../../../runtime/base/paths.ts";
import { Failure, isError, type Problem, warning } from "../../../runtime/base/problem.ts";
import { BUILT_IN_DIALECT } from "../../../runtime/languages/hyprland/options.ts";
import { hyprlandReader } from "../../../runtime/languages/hyprland/reader.ts";
import { indentOf, writeComment, writeLine } from "../../../runtime/languages/hyprlang/lines.ts";
import { fillEnvironment, redact } from "../../../runtime/languages/hyprlang/marks.ts";
import { type Assignment, flatten, fullName, type Node } from "../../../runtime/languages/hyprlang/nodes.ts";
import { comment } from "../../../runtime/languages/lua/syntax.ts";
import { leftOut } from "../../../runtime/languages/translate/to-hyprlang.ts";
import { toLua } from "../../../runtime/languages/translate/to-lua.ts";
import {
  findingsOf,
  placeOf,
  problemAt,
  problemsOf,
  Translations,
  upgradable,
} from "../../../runtime/languages/translate/translations.ts";
import type { Finding } from "../../../runtime/languages/translate/verdict.ts";

const GENERATED = /\/(?:\.cache|wal|wallust|matugen)\/|\/[\w-]*(?:wallust|matugen)[\w-]*\.conf$/;

export interface Converted {
  text: string;
  /** What could not be carried over as it was. */
  problems: Problem[];
}

interface Read {
  nodes: Node[];
  translations: Translations;
  refused: Map<Assignment, Finding>;
  problems: Problem[];
  /** It sourced a theme's session file, which is no part of it. */
  themed: boolean;
}

export function readConfig(path: string): Read {
  const environment = process.env;
  const reader = hyprlandReader({ environment, deferConditions: true });
  let themed = false;
  const withoutTheme = (nodes: Node[]): Node[] =>
    nodes.flatMap((node): Node[] => {
      const ours = /^\s*source\s*=.*\/live\/active_session\.conf/.test(node.raw);
      themed ||= ours;
      if (node.kind !== "source") return ours ? [] : [node];
      return ours ? [] : [{ ...node, files: node.files.map((file) => ({ ...file, nodes: withoutTheme(file.nodes) })) }];
    });
  const nodes = withoutTheme(reader.readFile(resolve(path)).nodes);
  const flat = flatten(nodes);
  const values = new Map(flat.flatMap((node) => (node.kind === "assignment" ? [[fullName(node), node.value]] : [])));
  const translations = new Translations({
    dialect: BUILT_IN_DIALECT,
    environment,
    neighbour: (name) => values.get(name),
  });
  const refused = translations.crossCheck(flat);
  const problems = [
    ...reader.warnings,
    ...problemsOf(flat, translations, "conversion"),
    ...[...refused].map(([node, finding]) => problemAt(node, finding, "warning")),
  ];
  if (problems.some(isError)) throw new Failure(problems.filter(isError));
  return { nodes, translations, refused, problems, themed };
}

export function convert(path: string): Converted {
  const { nodes, translations, refused, problems, themed } = readConfig(path);
  for (const node of flatten(nodes)) {
    if (node.kind !== "comment" || !node.condition || node.condition.deferred) continue;
    const { name } = node.condition;
    const hint = `To decide it at each start, write: if os.getenv("${name}") then … end`;
    problems.push(warning(`This condition was decided once, by $${name} as it is here and now.`, hint, placeOf(node)));
  }
  if (themed)
    problems.push(
      warning("The line that sources a hypricer theme is left out.", "`hypricer setup` adds it to the Lua."),
    );
  const header = comment(
    ` Converted from ${basename(path)}. Comments that start with "hypricer:" mark what needs a look.`,
  );
  return { text: `${header}\n\n${toLua(nodes, translations, { forKeeps: true, refused })}`, problems };
}

/** One file, with its sources written out in it and its old spellings made today's. */
export function modernise(path: string): Converted {
  const { nodes, translations, refused, problems } = readConfig(path);
  const lines: string[] = [];
  /** Options that have moved to another category wait until this one is closed. */
  let moved: string[] = [];
  let depth = 0;
  const write = (key: string, value: string): string => writeLine(key, fillEnvironment(value));
  for (const node of flatten(nodes)) {
    const translation = node.kind === "assignment" ? translations.of(node) : undefined;
    const findings = [
      ...findingsOf(node, translations),
      ...(node.kind === "assignment" ? [refused.get(node) ?? []].flat() : []),
    ];
    const wrong = findings.find(
      ({ kind }) => kind === "invalid" || kind === "unknown" || (kind === "removed" && !translation?.modern),
    );
    if (node.kind === "open" || node.kind === "close") depth = node.depth + Number(node.kind === "open");
    if (node.kind === "source" && node.files.some((file) => GENERATED.test(file.path)))
      problems.push(
        warning(
          "Another tool seems to write this file. The theme has its values as they are now, and will not follow it.",
          "To follow it, put this line back into the theme's template, in place of those values.",
          placeOf(node),
        ),
      );
    if (node.kind === "source")
      lines.push(writeComment(`From ${node.files.map((file) => shortenHome(file.path)).join(", ")}:`));
    // What this table does not know may be right for a newer Hyprland, and stays.
    else if (wrong && wrong.kind !== "unknown")
      lines.push(indentOf(node.raw) + writeComment(redact(wrong.message).replaceAll("{{", "{ {")), leftOut(node));
    else if (translation?.modern && upgradable(translation))
      lines.push(...translation.modern.map(([key, value]) => indentOf(node.raw) + write(key, value)));
    else if (translation?.modern) moved.push(...translation.modern.map(([key, value]) => write(key, value)));
    // A line that is not in effect here was never read, and may hold what would now be a tag.
    else lines.push(node.kind === "skipped" ? node.raw.replace(/(?<!\\)\{\{(?=\s*[\w.-]+\s*\}\})/g, "\\{{") : node.raw);
    if (depth === 0 && moved.length > 0) [lines[lines.length], moved] = [moved.join("\n"), []];
  }
  return { text: `${lines.join("\n")}\n`, problems };
}
