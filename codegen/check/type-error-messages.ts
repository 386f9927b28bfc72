// Rewords TypeScript's errors for theme authors, and finds one mistake that types cannot catch.

import { suggest } from "../../runtime/base/did-you-mean.ts";
import { error, type Problem, truncate, warning } from "../../runtime/base/problem.ts";
import { lineNumberAt } from "../../runtime/languages/byte-preserving-edits.ts";
import { ANY_VERSION_DIALECT, toHyprlangOption } from "../../runtime/languages/hyprland/dialect.ts";
import type { Plan } from "../load/build-plan.ts";
import { blankOutComments } from "../load/collect-logic-files.ts";
import { findOptionInLogic } from "../load/locate-hyprland-option-in-logic.ts";
import { noComponentError } from "../load/unknown-name-errors.ts";

export interface TypeDiagnostic {
  id: string;
  message: string;
  file: string;
  line: number;
  column: number;
}

export function explainTypeError({ message, file, line, column }: TypeDiagnostic, plan: Plan): Problem {
  const keys = [...message.matchAll(/[Tt]ypes of (?:property )?'(.*?)' are incompatible/g)].map(([, key]) => key);
  const [, given, wanted] = /Type '(.*)' is not assignable to type '(.*?)(?: \| undefined)?'\.$/.exec(message) ?? [];
  const option = toHyprlangOption(keys.join(".").replace(/["\]]/g, "").replaceAll("[", "."), ANY_VERSION_DIALECT);
  const type = ANY_VERSION_DIALECT.options.get(option)?.type;
  if (!type || !given) return { ...reword(message, plan), file, line, column };
  // TypeScript points at the `return` statement, so look for the option itself.
  const place = findOptionInLogic(plan.logic.texts.get(file) ?? "", option, given, line) ?? { line, column };
  const text = `${option} takes ${wanted?.replaceAll(" | ", " or ")}, and this gives it ${given}.`;
  return error("invalid-option-value", text, undefined, { file, ...place });
}

/** Returns a warning if the error is about comparing an input with a value that it never has. */
export function impossibleComparisonWarning({ id, message, ...place }: TypeDiagnostic): Problem | undefined {
  if (!/^TS(?:2367|2678)$/.test(id)) return undefined;
  const sides = [...message.matchAll(/'(.*?)'(?= |\.$)/g)].map(([, type = ""]) => type.split(" | "));
  const [[value = ""] = [], choices = []] = sides.sort((a, b) => a.length - b.length);
  const names = choices.map((choice) => choice.replaceAll('"', "")).filter(Boolean);
  const hint = suggest(value.replaceAll('"', ""), names);
  return warning("impossible-comparison", `This input never has the value ${value}.`, hint, place);
}

/** Warns where logic uses a true/false input as a condition. Inputs are strings, and "false" is truthy. */
export function truthyInputWarnings({ data, logic }: Plan): Problem[] {
  const flags = Object.keys(data.choices).filter((id) => data.choices[id]?.includes("false"));
  return [...logic.texts].flatMap(([file, text]) =>
    flags.flatMap((id) => {
      const code = blankOutComments(text);
      const name = RegExp.escape(id);
      const unpacked = new RegExp(String.raw`\{[^{}]*\b${name}\s*[,}][^{}=]*=\s*(?:\w+\.)?data\b`).test(code);
      const read = String.raw`(?:\w+\.)?data(?:\.${name}|\["${name}"\])`;
      const copies = [...code.matchAll(new RegExp(String.raw`const (\w+) = ${read}\s*(?:;|$)`, "gm"))].map(
        ([, copy]) => copy,
      );
      const locals = [...copies, ...(unpacked ? [name] : [])].map((local) => String.raw`|(?<![.\w])${local}`);
      const value = `(?:${read}${locals.join("")})`;
      const tested = String.raw`(?:(?:\b(?:if|while|Boolean)\s*\(|&&|\|\|)\s*|!)${value}(?=\s*[);,])|(?<![=]=\s*|[.\w])${value}(?=\s*(?:&&|\|\|(?!\s*["'])|\?(?![?.])))`;
      const message = `${id} is the text "true" or "false", and JavaScript treats both as true in a condition.`;
      return [...code.matchAll(new RegExp(tested, "g"))].map(({ index }) =>
        warning("always-true", message, `Compare it: ${id} === "true"`, { file, line: lineNumberAt(code, index) }),
      );
    }),
  );
}

/** Rewords errors about unknown inputs and components, and shortens all others. */
function reword(message: string, { data, watchers }: Plan): Problem {
  const inputs = [...Object.keys(watchers), ...Object.keys(data.providers), ...Object.keys(data.statics)];
  const didYouMean = /Did you mean (?:to write )?'"?([^'"]+)"?'/.exec(message)?.[1];
  const [, property = "", owner = ""] = /Property '([^']+)' does not exist on type '(.*)/.exec(message) ?? [];
  const argument =
    /^Argument of type '"([^"]*)"' is not assignable to parameter of type '(?:keyof ThemeInputs|"[^']*")/.exec(
      message,
    )?.[1];
  const input = owner.startsWith("ThemeInputs")
    ? property
    : argument !== undefined && inputs.some((id) => message.includes(id) || message.includes("ThemeInputs"))
      ? argument
      : undefined;
  if (input !== undefined) {
    const hint = didYouMean
      ? `Did you mean "${didYouMean}"?`
      : suggest(input, inputs, "Add it to `inputs` in theme.toml.");
    return error("unknown-input", `The theme has no input "${input}".`, hint);
  }
  const literal = /Type '"([\w-]+)"' is not assignable to type '[^']*\b(?:Conf|HyprlandOptions)\b/.exec(message)?.[1];
  if (literal) return error(...noComponentError(literal, Object.keys(data.components)));
  // In TypeScript's chain of reasons, the last one is the most specific.
  const lines = message.split("\n").map((line) => line.trim().replace(/'\{[^']{60,}'/g, "'{ … }'"));
  return error(
    "type-error",
    `Type error: ${truncate(lines.at(-1) ?? "", 400)}`,
    lines.length > 1 ? truncate(lines[0] ?? "", 200) : undefined,
  );
}
