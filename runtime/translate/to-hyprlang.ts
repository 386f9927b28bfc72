// Nodes back to hyprlang that today's Hyprland loads: lines stay as written unless they must change.

import { finishLine, indentOf, writeComment, writeLine } from "../hyprlang/lines.ts";
import { fillEnvironment, hasOutside, OUTSIDE, redact, unseal } from "../hyprlang/marks.ts";
import type { Assignment, Node, Source, SourcedFile } from "../hyprlang/nodes.ts";
import { plainText } from "./outside-text.ts";
import { type Readings, upgradable } from "./readings.ts";

export function sourceLine(pattern: string): string {
  return writeLine("source", pattern);
}

export function toHyprlang(nodes: readonly Node[], readings: Readings): string {
  let text = "";
  for (const node of nodes) {
    if (node.kind === "source") text += source(node, readings);
    else text += `${mended(node, readings) ?? (rejected(node, readings) ? leftOut(node) : redact(node.raw))}\n`;
  }
  return text;
}

export function leftOut(node: Node): string {
  return (
    indentOf(node.raw) +
    writeComment(`hypricer left out: ${redact(node.raw).trim().slice(0, 500).replaceAll("{{", "{ {")}`)
  );
}

/** Under `noerror` a bad line is its author's choice, and is left to Hyprland. */
export function rejected(node: Node, readings: Readings): boolean {
  if (node.kind === "invalid") return !node.quiet || node.limit === true || hasOutside(node.raw);
  if (node.kind !== "assignment" || (node.quiet && !hasOutside(node.value))) return false;
  const reading = readings.of(node);
  return reading.findings.some(({ kind }) => kind === "invalid" || (kind === "removed" && !upgradable(reading)));
}

/** A file that Hyprland would misread is written out in place, mended. */
function source(node: Source, readings: Readings): string {
  const needsMending = (file: SourcedFile): boolean =>
    file.oddity !== undefined ||
    file.nodes.some((inner) =>
      inner.kind === "source"
        ? inner.nested || inner.files.some(needsMending)
        : inner.spread || mended(inner, readings) !== undefined,
    );
  if (!node.nested && !node.files.some(needsMending)) return `${indentOf(node.raw)}${sourceLine(node.pattern)}\n`;
  return node.files
    .map((file) => `${writeComment(`From ${file.path}:`)}\n${toHyprlang(file.nodes, readings)}`)
    .join("");
}

function mended(node: Node, readings: Readings): string | undefined {
  if (node.kind === "variable" && hasOutside(node.value)) {
    // A variable keeps its escapes until it is used. Lines of ours that use it get the text itself, escaped for them.
    const value = node.value.replace(OUTSIDE, (_, sealed) => plainText(unseal(sealed)).replace(/[\\{]/g, "\\$&"));
    return indentOf(node.raw) + finishLine(`$${node.name} = ${fillEnvironment(value)}`);
  }
  return node.kind === "assignment" && !rejected(node, readings) ? assignment(node, readings) : undefined;
}

function assignment(node: Assignment, readings: Readings): string | undefined {
  const reading = readings.of(node);
  const write = (key: string, value: string): string => indentOf(node.raw) + writeLine(key, fillEnvironment(value));
  if (upgradable(reading) && !readings.setting.dialect.oldRules) {
    return reading.modern?.map(([key, value]) => write(key, value)).join("\n");
  }
  const [effect] = reading.effects;
  const hexColour = effect?.kind === "option" && effect.text !== reading.value && reading.value.includes("#");
  if (hexColour) return write(node.key, effect.text);
  return hasOutside(node.value) ? write(node.key, reading.value) : undefined;
}
