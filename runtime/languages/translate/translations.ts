// The meaning of every line of a config, and what to tell the user about it.

import { error, type Problem, warning } from "../../base/problem.ts";
import { splitComment } from "../hyprlang/lines.ts";
import { redact } from "../hyprlang/marks.ts";
import type { Assignment, Node } from "../hyprlang/nodes.ts";
import { type Surroundings, type Translation, translateLine } from "./line.ts";
import { type Finding, isRejection, quoted } from "./verdict.ts";

export class Translations {
  private readonly known = new WeakMap<Assignment, Translation>();

  constructor(readonly setting: Surroundings) {}

  of(node: Assignment): Translation {
    let translation = this.known.get(node);
    if (!translation) {
      translation = translateLine(node, this.setting);
      this.known.set(node, translation);
    }
    return translation;
  }

  /** What only the lines before it can show to be wrong with a line. `nodes` are flat. */
  crossCheck(nodes: readonly Node[]): Map<Assignment, Finding> {
    const found = new Map<Assignment, Finding>();
    const curves = new Set(["default", "linear"]);
    const gestures = new Set<string>();
    const setters = new Map<string, Assignment[]>();
    let submap = "";
    let named = false;
    for (const node of nodes) {
      if (node.kind === "close" && node.depth === 0) named = false;
      if (node.kind !== "assignment") continue;
      const refuse = (message: string, hint: string): unknown => found.set(node, { kind: "invalid", message, hint });
      for (const effect of this.of(node).effects) {
        if (effect.kind === "curve") curves.add(effect.name);
        else if (effect.kind === "option") setters.set(effect.name, [...(setters.get(effect.name) ?? []), node]);
        else if (effect.kind === "unset") {
          for (const setter of setters.get(effect.name) ?? [])
            found.set(setter, { kind: "lua", message: `A later line puts ${effect.name} back to its default.` });
        } else if (effect.kind === "submap") submap = effect.name;
        else if (effect.kind === "bind" && effect.catchall && submap === "") {
          refuse("A catchall bind belongs in a submap.", "Move it there.");
        } else if (effect.kind === "animation" && effect.curve !== undefined && !curves.has(effect.curve)) {
          refuse(`No curve is named ${quoted(effect.curve)}.`, "Define it with a bezier line before this one.");
        } else if (effect.kind === "gesture") {
          if (effect.unset) gestures.delete(effect.takes);
          else if (!effect.within.some((taken) => gestures.has(taken))) gestures.add(effect.takes);
          else refuse("An earlier gesture hides this one.", "Put the narrower one first, or give it other fingers.");
        } else if (effect.kind === "field") {
          named ||= effect.id !== undefined;
          if (!named)
            refuse(`A ${effect.block} block must start by naming itself.`, "Put its name (a monitor's output) first.");
        }
      }
    }
    return found;
  }
}

/**
 * Who is asking. `theme`: hypricer writes the config, and mends what it can. `file`: Hyprland reads the file as
 * it is. `conversion`: the result is Lua, and what cannot be carried over is left behind with a warning.
 */
export type Purpose = "theme" | "file" | "conversion";

function severity(
  finding: Finding,
  translation: Translation | undefined,
  purpose: Purpose,
): Problem["severity"] | undefined {
  const { kind } = finding;
  if (purpose === "file") return isRejection(finding) ? "error" : "warning";
  if (kind === "respelled") return undefined;
  if (purpose === "theme") return kind === "invalid" ? "error" : "warning";
  return kind === "advice" || (kind === "removed" && translation?.modern) ? undefined : "warning";
}

export function findingsOf(node: Node, translations: Translations): Finding[] {
  if (node.kind === "invalid") return [{ kind: "invalid", message: node.message, hint: node.hint }];
  return node.kind === "assignment" ? translations.of(node).findings : [];
}

/** Text that is pasted from a web page has them. One between quotes, or in outside text, is meant to be there. */
function hasStrayNoBreakSpace({ raw }: Node): boolean {
  if (!raw.includes("\u00a0")) return false;
  const { code } = splitComment(redact(raw));
  return code.replace(/"[^"]*"|'[^']*'/g, "").includes("\u00a0");
}

/** `nodes` are flat. */
export function problemsOf(nodes: readonly Node[], translations: Translations, purpose: Purpose): Problem[] {
  const problems: Problem[] = [];
  const said = new Set<string>();
  for (const node of nodes) {
    const overLimit = node.kind === "invalid" && node.limit;
    if (node.quiet && purpose !== "conversion" && !overLimit) continue;
    if (hasStrayNoBreakSpace(node)) {
      const message = "This line has a no-break space, which Hyprland reads as part of a name or a value.";
      problems.push(warning("TODO", message, "Replace it with a plain space.", placeOf(node)));
    }
    const translation = node.kind === "assignment" ? translations.of(node) : undefined;
    for (const finding of findingsOf(node, translations)) {
      const level = overLimit ? "error" : severity(finding, translation, purpose);
      if (level && !said.has(finding.message)) problems.push(problemAt(node, finding, level));
      if (finding.once) said.add(finding.message);
    }
    if (purpose === "theme") continue;
    if (node.spread) {
      const hint =
        purpose === "file" ? "Spread it over lines." : "It is carried over as it was meant, so it now takes effect.";
      problems.push(
        warning("TODO", "Hyprland ignores a block that is written on one line.", hint, {
          file: node.file,
          line: node.line,
        }),
      );
    }
    if (purpose === "file" && node.kind === "source" && node.nested) {
      problems.push(
        error("TODO", "Hyprland cannot source a file inside a category.", "Move the line out.", placeOf(node)),
      );
    }
  }
  return problems;
}

export function placeOf({ file, line, raw }: Node): { file: string; line: number; text: string } {
  return { file, line, text: redact(raw) };
}

export function problemAt(node: Node, { message, hint }: Finding, level: Problem["severity"]): Problem {
  return (level === "error" ? error : warning)("TODO", redact(message), hint && redact(hint), placeOf(node));
}
