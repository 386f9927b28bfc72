// A hyprlang config as Lua to keep, or as today's hyprlang for a theme's template.

import { basename, resolve } from "node:path";
import { shortenHome } from "../runtime/base/paths.ts";
import { Failure, isError, type Problem, warning } from "../runtime/base/problem.ts";
import { BUILT_IN_DIALECT } from "../runtime/hyprland/options.ts";
import { indentOf, writeComment, writeLine } from "../runtime/hyprlang/lines.ts";
import { fillEnvironment, redact } from "../runtime/hyprlang/marks.ts";
import { type Assignment, flatten, fullName, type Node } from "../runtime/hyprlang/nodes.ts";
import { comment } from "../runtime/lua/syntax.ts";
import { hyprlandReader } from "../runtime/render/chunks.ts";
import { findingsOf, placeOf, problemAt, problemsOf, Readings, upgradable } from "../runtime/translate/readings.ts";
import { leftOut } from "../runtime/translate/to-hyprlang.ts";
import { toLua } from "../runtime/translate/to-lua.ts";
import type { Finding } from "../runtime/translate/verdict.ts";

export interface Converted {
  text: string;
  /** What could not be carried over as it was. */
  problems: Problem[];
}

interface Read {
  nodes: Node[];
  readings: Readings;
  refused: Map<Assignment, Finding>;
  problems: Problem[];
  /** It sourced a theme's session file, which is no part of it. */
  themed: boolean;
}

function read(path: string): Read {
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
  const readings = new Readings({ dialect: BUILT_IN_DIALECT, environment, neighbour: (name) => values.get(name) });
  const refused = readings.crossCheck(flat);
  const problems = [
    ...reader.warnings,
    ...problemsOf(flat, readings, "conversion"),
    ...[...refused].map(([node, finding]) => problemAt(node, finding, "warning")),
  ];
  if (problems.some(isError)) throw new Failure(problems.filter(isError));
  return { nodes, readings, refused, problems, themed };
}

export function convert(path: string): Converted {
  const { nodes, readings, refused, problems, themed } = read(path);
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
  return { text: `${header}\n\n${toLua(nodes, readings, { forKeeps: true, refused })}`, problems };
}

/** One file, with its sources written out in it and its old spellings made today's. */
export function modernise(path: string): Converted {
  const { nodes, readings, refused, problems } = read(path);
  const lines: string[] = [];
  /** Options that have moved to another category wait until this one is closed. */
  let moved: string[] = [];
  let depth = 0;
  const write = (key: string, value: string): string => writeLine(key, fillEnvironment(value));
  for (const node of flatten(nodes)) {
    const reading = node.kind === "assignment" ? readings.of(node) : undefined;
    const findings = [
      ...findingsOf(node, readings),
      ...(node.kind === "assignment" ? [refused.get(node) ?? []].flat() : []),
    ];
    const wrong = findings.find(
      ({ kind }) => kind === "invalid" || kind === "unknown" || (kind === "removed" && !reading?.modern),
    );
    if (node.kind === "open" || node.kind === "close") depth = node.depth + Number(node.kind === "open");
    if (node.kind === "source")
      lines.push(writeComment(`From ${node.files.map((file) => shortenHome(file.path)).join(", ")}:`));
    // What this table does not know may be right for a newer Hyprland, and stays.
    else if (wrong && wrong.kind !== "unknown")
      lines.push(indentOf(node.raw) + writeComment(redact(wrong.message).replaceAll("{{", "{ {")), leftOut(node));
    else if (reading?.modern && upgradable(reading))
      lines.push(...reading.modern.map(([key, value]) => indentOf(node.raw) + write(key, value)));
    else if (reading?.modern) moved.push(...reading.modern.map(([key, value]) => write(key, value)));
    // A line that is not in effect here was never read, and may hold what would now be a tag.
    else lines.push(node.kind === "skipped" ? node.raw.replace(/(?<!\\)\{\{(?=\s*[\w.-]+\s*\}\})/g, "\\{{") : node.raw);
    if (depth === 0 && moved.length > 0) [lines[lines.length], moved] = [moved.join("\n"), []];
  }
  return { text: `${lines.join("\n")}\n`, problems };
}
