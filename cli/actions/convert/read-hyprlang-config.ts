// Reads and checks a user's whole hyprlang config.

import { resolve } from "node:path";
import { Failure, isError, type Problem } from "../../../runtime/base/problem.ts";
import { createConfigReader } from "../../../runtime/languages/hyprland/create-hyprlang-reader.ts";
import { ANY_VERSION_DIALECT } from "../../../runtime/languages/hyprland/dialect.ts";
import { type Assignment, flatten, fullName, type Node } from "../../../runtime/languages/hyprlang/nodes.ts";
import type { Finding } from "../../../runtime/languages/translate/line-result.ts";
import {
  findingToProblem,
  problemsOf,
  TranslationCache,
} from "../../../runtime/languages/translate/translation-cache.ts";

interface ParsedConfig {
  nodes: Node[];
  translations: TranslationCache;
  refused: Map<Assignment, Finding>;
  problems: Problem[];
  /** Whether the config sources a theme's session file. That line is removed from `nodes`. */
  themed: boolean;
}

export function readAndCheckConfig(path: string, { forConvert = false } = {}): ParsedConfig {
  const environment = process.env;
  const reader = createConfigReader({ environment, deferConditions: true });
  let themed = false;
  const withoutTheme = (nodes: Node[]): Node[] =>
    nodes.flatMap((node): Node[] => {
      const ours = /^\s*source\s*=.*\/live\/active_session\.conf/.test(node.raw);
      themed ||= ours;
      if (ours) return [];
      if (node.kind !== "source") return [node];
      return [{ ...node, files: node.files.map((file) => ({ ...file, nodes: withoutTheme(file.nodes) })) }];
    });
  const nodes = withoutTheme(reader.readFile(resolve(path)).nodes);
  const flat = flatten(nodes);
  const values = new Map(flat.flatMap((node) => (node.kind === "assignment" ? [[fullName(node), node.value]] : [])));
  const translations = new TranslationCache({
    dialect: ANY_VERSION_DIALECT,
    environment,
    forConvert,
    neighbour: (name) => values.get(name),
  });
  const refused = translations.checkAcrossLines(flat);
  const problems = [
    ...problemsOf(flat, translations, "conversion"),
    ...[...refused].map(([node, finding]) => findingToProblem(node, finding, "warning")),
  ];
  if (problems.some(isError)) throw new Failure(problems.filter(isError));
  return { nodes, translations, refused, problems, themed };
}
