// Rewrites a hyprlang config in current hyprlang, for use as a theme's template.

import { shortenHome } from "../../../runtime/base/paths.ts";
import { type Problem, warning } from "../../../runtime/base/problem.ts";
import { expandEnvVars, redact } from "../../../runtime/languages/hyprlang/input-and-env-markers.ts";
import { formatAssignment, formatComment, indentOf } from "../../../runtime/languages/hyprlang/lines.ts";
import { flatten } from "../../../runtime/languages/hyprlang/nodes.ts";
import { commentOutLine } from "../../../runtime/languages/translate/to-hyprlang.ts";
import { findingsOf, placeOf } from "../../../runtime/languages/translate/translation-cache.ts";
import { findToolWrittenFiles } from "./detect-tool-written-files.ts";
import { readAndCheckConfig } from "./read-hyprlang-config.ts";

/** Returns one text, with the sourced files inlined and old syntax replaced by current syntax. */
export function upgradeHyprlangSyntax(path: string): { text: string; problems: Problem[] } {
  const { nodes, translations, refused, problems } = readAndCheckConfig(path);
  const generated = findToolWrittenFiles(nodes);
  const lines: string[] = [];
  /** Options that have moved to another category wait until this one is closed. */
  const moved: string[] = [];
  let depth = 0;
  const write = (key: string, value: string): string => formatAssignment(key, expandEnvVars(value));
  for (const node of flatten(nodes)) {
    const translation = node.kind === "assignment" ? translations.of(node) : undefined;
    const refusal = node.kind === "assignment" ? refused.get(node) : undefined;
    const findings = [...findingsOf(node, translations), ...(refusal ? [refusal] : [])];
    const wrong = findings.find(
      ({ kind }) => kind === "invalid" || kind === "unknown" || (kind === "removed" && !translation?.modern),
    );
    if (node.kind === "open" || node.kind === "close") depth = node.depth + Number(node.kind === "open");
    if (node.kind === "source" && node.files.some((file) => generated.has(file)))
      problems.push(
        warning(
          "generated-file",
          "Another tool seems to write this file. The theme copies its current values, and will not see later changes.",
          "To see them, put this line back into the theme's template, in place of those values.",
          placeOf(node),
        ),
      );
    if (node.kind === "source")
      lines.push(formatComment(`From ${node.files.map((file) => shortenHome(file.path)).join(", ")}:`));
    // An option that we do not know may be valid in a newer Hyprland, so it is kept.
    else if (wrong && wrong.kind !== "unknown")
      lines.push(
        indentOf(node.raw) + formatComment(redact(wrong.message).replaceAll("{{", "{ {")),
        commentOutLine(node),
      );
    else if (translation?.modern && !translation.name.includes(":"))
      lines.push(...translation.modern.map(([key, value]) => indentOf(node.raw) + write(key, value)));
    else if (translation?.modern) moved.push(...translation.modern.map(([key, value]) => write(key, value)));
    // A line that a condition skips was never parsed, and may contain text that a template would read as a tag.
    else lines.push(node.kind === "skipped" ? node.raw.replace(/(?<!\\)\{\{(?=\s*[\w.-]+\s*\}\})/g, "\\{{") : node.raw);
    if (depth === 0) lines.push(...moved.splice(0));
  }
  return { text: `${lines.join("\n")}\n`, problems };
}
