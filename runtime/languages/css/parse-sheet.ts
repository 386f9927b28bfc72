// Parses a style sheet into a list of statements.

import { type AtRule, type ChildNode, type Container, parse, type Root } from "postcss";
import safeParse from "postcss-safe-parser";
import { errorMessage, fail } from "../../base/problem.ts";

export type PropertyValue = readonly [property: string, value: string];

export interface RuleBlock {
  selector: string;
  settings: PropertyValue[];
  /** The condition of the enclosing `@media` rule. */
  media?: string;
  line?: number;
}

export type CssStatement =
  /** rofi's `@theme` discards everything before it. */
  | { kind: "import"; path: string; discards: boolean; line?: number }
  | { kind: "name"; name: string; value: string }
  | ({ kind: "rule" } & RuleBlock)
  | { kind: "keyframes"; name: string; frames: RuleBlock[] };

/** With `forgiving`, syntax errors are skipped, much as GTK skips them. */
export function parseSheet(text: string, file: string, forgiving = false): CssStatement[] {
  try {
    // GTK's key bindings are not valid CSS.
    const css = text.replace(/@binding-set[^{]*\{(?:[^{}]|\{[^{}]*\})*\}/g, (set) => set.replace(/[^\n]+/g, ""));
    return ((forgiving ? safeParse : parse)(css, { map: false }) as Root).nodes.flatMap((node) => statementsOf(node));
  } catch (thrown) {
    const { line, column, reason = errorMessage(thrown) } = thrown as Record<string, never>;
    return fail("invalid-css", `This style sheet cannot be read: ${reason}.`, undefined, { file, line, column });
  }
}

function statementsOf(node: ChildNode, media?: string): CssStatement[] {
  if (node.type === "rule")
    return [
      { kind: "rule", selector: node.selector, settings: settingsOf(node), media, line: node.source?.start?.line },
    ];
  return node.type === "atrule" ? atRule(node) : [];
}

function atRule({ name: given, params, nodes = [], source }: AtRule): CssStatement[] {
  const name = given.toLowerCase();
  if (name === "import" || name === "theme") {
    const path = params.replace(/^url\s*\(\s*(.*?)\s*\)$/is, "$1").replace(/^(["'])(.*)\1$/s, "$2");
    return [
      { kind: "import", path: path.replace(/\\(.)/g, "$1"), discards: name === "theme", line: source?.start?.line },
    ];
  }
  if (name === "define-color") {
    const [, defined, value = ""] = /^([^\s#@]+)\s*(.*)$/s.exec(params) ?? [];
    return defined ? [{ kind: "name", name: `@${defined}`, value: normalizeValue(value) }] : [];
  }
  if (name === "media") return nodes.flatMap((node) => statementsOf(node, params));
  if (name !== "keyframes") return [];
  const frames = nodes.flatMap((node) => statementsOf(node)).filter((frame) => frame.kind === "rule");
  return [{ kind: "keyframes", name: params, frames }];
}

/** GTK ignores a declaration that is `!important`. postcss misses that word if it is joined to a colour's `@name`. */
function settingsOf({ nodes = [] }: Container): PropertyValue[] {
  return nodes.flatMap((node): PropertyValue[] =>
    node.type === "decl" && !node.important && !/!important$/i.test(node.value)
      ? [[node.prop, normalizeValue(node.value)]]
      : [],
  );
}

/** Removes comments, and the space that GTK 3 and rofi allow between a function's name and its bracket. */
function normalizeValue(value: string): string {
  return value
    .replace(/\/\*.*?\*\//gs, "")
    .trim()
    .replace(/\b(rgba?|hsla?|hwb|cmyk|calc|alpha|shade|mix|lighter|darker|url|image|[a-z-]+-gradient)\s+\(/gi, "$1(");
}
