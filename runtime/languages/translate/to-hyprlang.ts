// Writes nodes back as hyprlang that the current Hyprland accepts. Lines stay as written unless they must change.

import {
  decodeOutsideText,
  expandEnvVars,
  hasOutsideText,
  OUTSIDE_MARKER,
  redact,
} from "../hyprlang/input-and-env-markers.ts";
import { escapeHyprlangLine, formatAssignment, formatComment, indentOf } from "../hyprlang/lines.ts";
import type { Assignment, Node, Source, SourcedFile } from "../hyprlang/nodes.ts";
import { escapeHyprlangText } from "./escape-outside-text.ts";
import type { TranslationCache } from "./translation-cache.ts";

export function toHyprlang(nodes: readonly Node[], translations: TranslationCache): string {
  const write = (node: Node): string => {
    if (node.kind === "source") return source(node, translations);
    const corrected = correctedLine(node, translations);
    return `${corrected ?? (isLineRejected(node, translations) ? commentOutLine(node) : redact(node.raw))}\n`;
  };
  return nodes.map(write).join("");
}

export function commentOutLine(node: Node): string {
  const text = redact(node.raw).trim().slice(0, 500).replaceAll("{{", "{ {");
  return indentOf(node.raw) + formatComment(`hypricer left out: ${text}`);
}

/** Under `noerror`, a bad line is kept, because its author chose to let Hyprland ignore it. */
export function isLineRejected(node: Node, translations: TranslationCache): boolean {
  if (node.kind === "invalid") return !node.quiet || node.limit === true || hasOutsideText(node.raw);
  if (node.kind !== "assignment") return false;
  const { effects, findings, modern } = translations.of(node);
  if (effects.length > 0) return false;
  if (findings.some(({ kind }) => kind === "unsupported")) return true;
  if (node.quiet && !hasOutsideText(node.value)) return false;
  return findings.some(({ kind }) => kind === "invalid" || (kind === "removed" && !modern));
}

/** A sourced file that Hyprland would misread is corrected and written inline. */
function source(node: Source, translations: TranslationCache): string {
  const needsFixing = (file: SourcedFile): boolean =>
    file.oddity !== undefined ||
    file.nodes.some((inner) =>
      inner.kind === "source"
        ? inner.nested || inner.files.some(needsFixing)
        : inner.spread || correctedLine(inner, translations) !== undefined,
    );
  if (!node.nested && !node.files.some(needsFixing))
    return `${indentOf(node.raw)}${formatAssignment("source", node.pattern)}\n`;
  return node.files
    .map((file) => `${formatComment(`From ${file.path}:`)}\n${toHyprlang(file.nodes, translations)}`)
    .join("");
}

function correctedLine(node: Node, translations: TranslationCache): string | undefined {
  if (node.kind === "variable" && hasOutsideText(node.value)) {
    // A variable keeps its escapes until it is used. Our own lines that use it get the text escaped for them.
    const value = node.value.replace(OUTSIDE_MARKER, (_, encoded) =>
      escapeHyprlangText(decodeOutsideText(encoded)).replace(/[\\{]/g, "\\$&"),
    );
    return indentOf(node.raw) + escapeHyprlangLine(`$${node.name} = ${expandEnvVars(value)}`);
  }
  if (node.kind !== "assignment") return undefined;
  const { findings, versionSpecific } = translations.of(node);
  if (isLineRejected(node, translations))
    return findings.some(({ kind }) => kind === "invalid") ? undefined : commentOutLine(node);
  const line = assignment(node, translations);
  // After an upgrade or a downgrade, a Hyprland that rejects the line may read this file before hypricer runs.
  return versionSpecific && !node.quiet
    ? `# hyprlang noerror true\n${line ?? redact(node.raw)}\n# hyprlang noerror false`
    : line;
}

function assignment(node: Assignment, translations: TranslationCache): string | undefined {
  const translation = translations.of(node);
  const write = (key: string, value: string): string =>
    indentOf(node.raw) + formatAssignment(key, expandEnvVars(value));
  const { modern, newValue, keyword } = translation;
  if (modern && !translations.context.dialect.oldRules) {
    const lines = modern.map(([key, value]) =>
      write(keyword ?? key, modern.length === 1 ? (newValue ?? value) : value),
    );
    // An option may have moved to another category.
    const around = translation.name.includes(":") ? node.categories : [];
    return [...around.map(() => "}"), ...lines, ...around.map((name) => `${name} {`)].join("\n");
  }
  if ((newValue ?? keyword) !== undefined && !modern) return write(keyword ?? node.key, newValue ?? translation.value);
  const [effect] = translation.effects;
  const hexColour = effect?.kind === "option" && effect.text !== translation.value && translation.value.includes("#");
  if (hexColour) return write(node.key, effect.text);
  return hasOutsideText(node.value) ? write(node.key, translation.value) : undefined;
}
