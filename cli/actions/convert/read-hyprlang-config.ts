// Reads and checks a user's whole hyprlang config.

import { resolve } from "node:path";
import { Failure, isError, type Problem } from "../../../runtime/base/problem.ts";
import { createConfigReader } from "../../../runtime/languages/hyprland/create-hyprlang-reader.ts";
import { ANY_VERSION_DIALECT } from "../../../runtime/languages/hyprland/dialect.ts";
import {
  type Assignment,
  flatten,
  fullName,
  type Node,
  type Variable,
} from "../../../runtime/languages/hyprlang/nodes.ts";
import type { Finding } from "../../../runtime/languages/translate/line-result.ts";
import {
  findingToProblem,
  problemsOf,
  TranslationCache,
} from "../../../runtime/languages/translate/translation-cache.ts";
import { PALETTE_NAMES } from "../../../runtime/outputs/render/palette-names.ts";

interface ParsedConfig {
  nodes: Node[];
  translations: TranslationCache;
  refused: Map<Assignment, Finding>;
  problems: Problem[];
  /** Whether the config sources a theme's session file. That line is removed from `nodes`. */
  themed: boolean;
  /** The names of the palette that the config uses. Their definitions take the place of that line in `nodes`. */
  palette: Variable[];
}

const isSessionFile = (path: string): boolean => path.endsWith("/live/active_session.conf");

export function readAndCheckConfig(path: string, { forConvert = false } = {}): ParsedConfig {
  const environment = process.env;
  const reader = createConfigReader({ environment, deferConditions: true });
  const { nodes: all } = reader.readFile(resolve(path));
  const used = new Set(flatten(all).flatMap((node) => ("uses" in node && !isSessionFile(node.file) ? node.uses : [])));
  const palette: Variable[] = [];
  let themed = false;
  const withoutTheme = (nodes: Node[]): Node[] =>
    nodes.flatMap((node): Node[] => {
      const ours = /^\s*source\s*=.*\/live\/active_session\.conf/.test(node.raw);
      themed ||= ours;
      if (ours) {
        // `raw` is for a theme that is made from the config.
        const names = flatten([node])
          .filter((each) => each.kind === "variable")
          .filter(({ name }) => PALETTE_NAMES.has(name) && used.delete(name))
          .map((each) => ({ ...each, raw: `$${each.name} = {{ palette.${PALETTE_NAMES.get(each.name)} }}` }));
        palette.push(...names);
        return names;
      }
      if (node.kind !== "source") return [node];
      return [{ ...node, files: node.files.map((file) => ({ ...file, nodes: withoutTheme(file.nodes) })) }];
    });
  const nodes = withoutTheme(all);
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
  return { nodes, translations, refused, problems, themed, palette };
}
