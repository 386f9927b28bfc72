// Extracts the appearance settings from a config, with the variables and comments that belong to them.

import { isAppearanceOnly } from "../../../runtime/languages/hyprland/appearance-only-lines.ts";
import { createConfigReader } from "../../../runtime/languages/hyprland/create-hyprlang-reader.ts";
import { fullName, type Node } from "../../../runtime/languages/hyprlang/nodes.ts";

const isDirective = (node: Node): boolean => node.kind === "comment" && /^\s*#\s*hyprlang\b/.test(node.raw);

/** `text` must be in current hyprlang, and must have no `source` lines. */
export function extractAppearance(text: string): string {
  const nodes = createConfigReader({ environment: process.env, deferConditions: true }).read(text, "template.conf");
  const kept = new Set<Node>(nodes.filter(isDirective));
  const open: Node[] = [];
  const closers = new Map<Node, Node>();
  const inside = new Map<Node, Node[]>();
  for (const node of nodes) {
    const closed = node.kind === "close" && open.pop();
    if (closed) closers.set(closed, node);
    inside.set(node, [...open]);
    if (node.kind === "open") open.push(node);
  }
  const assignments = nodes.filter((node) => node.kind === "assignment");
  const others = assignments.filter((node) => !isAppearanceOnly(fullName(node), node.value));
  // The block of a rule is kept or dropped as a whole.
  const droppedRules = new Set(
    others.filter((node) => /^\w+rule:/.test(fullName(node))).map((node) => inside.get(node)?.[0]),
  );
  const isKept = (node: (typeof others)[number]): boolean =>
    !others.includes(node) && !droppedRules.has(inside.get(node)?.[0] ?? node);
  for (const node of assignments.filter(isKept)) {
    kept.add(node);
    for (const block of inside.get(node) ?? []) kept.add(block).add(closers.get(block) ?? block);
  }

  // Go backwards, because a variable is defined before its use, and a comment comes before its line.
  const used = new Set<string>();
  for (const [at, node] of [...nodes.entries()].reverse()) {
    const next = nodes[at + 1];
    const explains = node.kind === "comment" && next && kept.has(next) && next.kind !== "close" && !isDirective(next);
    if (explains || (node.kind === "variable" && used.has(node.name))) kept.add(node);
    if (kept.has(node) && "uses" in node) for (const name of node.uses) used.add(name);
    if (node.kind === "comment" && node.condition) used.add(node.condition.name);
  }
  const lines = nodes.filter((node) => kept.has(node) || node.kind === "blank").map(({ raw }) => raw.trimEnd());
  return `${lines
    .join("\n")
    .replace(/\n{3,}/g, "\n\n")
    .replace(/\n\n(?=\s*\})/g, "\n")
    .trim()}\n`;
}
