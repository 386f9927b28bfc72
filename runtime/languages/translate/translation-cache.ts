// Caches the translation of each line of a config, and turns the findings into problems to report.

import { error, type Problem, warning } from "../../base/problem.ts";
import { redact } from "../hyprlang/input-and-env-markers.ts";
import { splitComment } from "../hyprlang/lines.ts";
import type { Assignment, Node } from "../hyprlang/nodes.ts";
import { type Finding, isRejection, type LineContext, makeFinding, quoted } from "./line-result.ts";
import { type Translation, translateLine } from "./translate-line.ts";

/** The problem code for an animation whose curve is not defined on an earlier line. */
export const UNKNOWN_CURVE_CODE = "unknown-curve";

export class TranslationCache {
  private readonly known = new WeakMap<Assignment, Translation>();

  constructor(readonly context: LineContext) {}

  of(node: Assignment): Translation {
    return this.known.getOrInsertComputed(node, () => translateLine(node, this.context));
  }

  /** Finds the errors that depend on earlier lines. `nodes` must be flattened. */
  checkAcrossLines(nodes: readonly Node[]): Map<Assignment, Finding> {
    const found = new Map<Assignment, Finding>();
    const curves = new Set(["default", "linear"]);
    const gestures = new Set<string>();
    const setters = new Map<string, Assignment[]>();
    let submap = "";
    let named = false;
    for (const node of nodes) {
      if (node.kind === "close" && node.depth === 0) named = false;
      if (node.kind !== "assignment") continue;
      const reject = (code: string, message: string, hint: string): unknown =>
        found.set(node, makeFinding("invalid", message, hint, code));
      for (const effect of this.of(node).effects) {
        if (effect.kind === "curve") curves.add(effect.name);
        else if (effect.kind === "option") setters.getOrInsert(effect.name, []).push(node);
        else if (effect.kind === "unset") {
          for (const setter of setters.get(effect.name) ?? [])
            found.set(setter, makeFinding("lua", `A later line resets ${effect.name} to its default.`));
        } else if (effect.kind === "submap") submap = effect.name;
        else if (effect.kind === "bind" && effect.catchall && submap === "") {
          reject("misplaced-catchall", "A catchall bind must be in a submap.", "Move it into one.");
        } else if (effect.kind === "animation" && effect.curve !== undefined && !curves.has(effect.curve)) {
          reject(
            UNKNOWN_CURVE_CODE,
            `There is no bezier curve ${quoted(effect.curve)}.`,
            "Define it in an earlier bezier line.",
          );
        } else if (effect.kind === "gesture") {
          if (effect.unset) gestures.delete(effect.trigger);
          else if (!effect.hiddenBy.some((taken) => gestures.has(taken))) gestures.add(effect.trigger);
          else
            reject(
              "hidden-gesture",
              "An earlier gesture matches first, so this one never runs.",
              "Move it up, or change the finger count.",
            );
        } else if (effect.kind === "field") {
          named ||= effect.id !== undefined;
          const hint = "Put its name first. For a monitor, that is its output.";
          if (!named) reject("unnamed-block", `A ${effect.block} block must start with its name.`, hint);
        }
      }
    }
    return found;
  }
}

/**
 * What the config is checked for. `theme`: hypricer writes the config, and fixes what it can. `file`: Hyprland reads
 * the file unchanged. `conversion`: the result is Lua, and a line that cannot be translated is left out with a warning.
 */
type Purpose = "theme" | "file" | "conversion";

function severity(finding: Finding, isUpdated: boolean, purpose: Purpose): Problem["severity"] | undefined {
  const { kind } = finding;
  if (purpose === "file") return isRejection(finding) ? "error" : "warning";
  if (kind === "misformatted") return undefined;
  if (purpose === "theme") return kind === "invalid" ? "error" : "warning";
  return kind === "advice" || (kind === "removed" && isUpdated) ? undefined : "warning";
}

export function findingsOf(node: Node, translations: TranslationCache): Finding[] {
  if (node.kind === "invalid") return [makeFinding("invalid", node.message, node.hint, node.code)];
  return node.kind === "assignment" ? translations.of(node).findings : [];
}

/** Text pasted from a web page often has no-break spaces. One in quotes or in outside text is intentional. */
function hasStrayNoBreakSpace({ raw }: Node): boolean {
  if (!raw.includes("\u00a0")) return false;
  const { code } = splitComment(redact(raw));
  return code.replace(/"[^"]*"|'[^']*'/g, "").includes("\u00a0");
}

/** `nodes` must be flattened. */
export function problemsOf(nodes: readonly Node[], translations: TranslationCache, purpose: Purpose): Problem[] {
  const problems: Problem[] = [];
  const reported = new Set<string>();
  for (const node of nodes) {
    const overLimit = node.kind === "invalid" && node.limit;
    if (node.quiet && purpose !== "conversion" && !overLimit) continue;
    if (hasStrayNoBreakSpace(node)) {
      const message = "This line has a no-break space, which Hyprland reads as part of a name or a value.";
      problems.push(warning("no-break-space", message, "Replace it with a plain space.", placeOf(node)));
    }
    const isUpdated = node.kind === "assignment" && translations.of(node).modern !== undefined;
    for (const finding of findingsOf(node, translations)) {
      const level = overLimit ? "error" : severity(finding, isUpdated, purpose);
      if (level && !reported.has(finding.message)) problems.push(findingToProblem(node, finding, level));
      if (finding.once) reported.add(finding.message);
    }
    if (purpose === "theme") continue;
    if (node.spread) {
      const hint = purpose === "file" ? "Split it over several lines." : "It is converted, so it now takes effect.";
      const place = { file: node.file, line: node.line };
      problems.push(warning("one-line-block", "Hyprland ignores a block that is written on one line.", hint, place));
    }
    if (purpose === "file" && node.kind === "source" && node.nested) {
      const message = "Hyprland cannot source a file inside a category.";
      problems.push(error("nested-source", message, "Move the line out of the category.", placeOf(node)));
    }
  }
  return problems;
}

export function placeOf({ file, line, raw }: Node): { file: string; line: number; text: string } {
  return { file, line, text: redact(raw) };
}

export function findingToProblem(node: Node, { code, message, hint }: Finding, level: Problem["severity"]): Problem {
  return (level === "error" ? error : warning)(code, redact(message), hint && redact(hint), placeOf(node));
}
