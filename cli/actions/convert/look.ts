// The appearance of a config, with the variables and the comments that go with it.

import { isAppearance } from "../../../runtime/languages/hyprland/appearance.ts";
import { hyprlandReader } from "../../../runtime/languages/hyprland/reader.ts";
import { fullName, type Node } from "../../../runtime/languages/hyprlang/nodes.ts";

const isDirective = (node: Node): boolean => node.kind === "comment" && /^\s*#\s*hyprlang\b/.test(node.raw);

/** `text` is today's hyprlang, and sources nothing. */
export function lookOf(text: string): string {
  const nodes = hyprlandReader({ environment: process.env, deferConditions: true }).read(text, "template.conf");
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
  const others = assignments.filter((node) => !isAppearance(fullName(node), node.value));
  // A rule's block is one thing.
  const spoiled = new Set(
    others.filter((node) => /^\w+rule:/.test(fullName(node))).map((node) => inside.get(node)?.[0]),
  );
  for (const node of assignments.filter(
    (each) => !others.includes(each) && !spoiled.has(inside.get(each)?.[0] ?? each),
  )) {
    kept.add(node);
    for (const block of inside.get(node) ?? []) kept.add(block).add(closers.get(block) ?? block);
  }

  // From the end, for a variable is defined before its use, and a comment stands before its line.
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
