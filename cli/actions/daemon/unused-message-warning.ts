import { tryLoadPlan } from "../../../codegen/load/plan-from-profile.ts";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { closestName, suggest } from "../../../runtime/base/did-you-mean.ts";
import { getOwn } from "../../../runtime/base/object-helpers.ts";
import { type Problem, truncate, warning } from "../../../runtime/base/problem.ts";
import { codeHasWord, type SendResult } from "../../../runtime/daemon/control-protocol.ts";

/** Explains why a message seems to have no effect. It only warns, because logic may compute a key, or `watch` read it. */
export function unusedMessageWarning(
  root: string,
  { profile, inputs, isUnexpectedValue }: SendResult,
  key: string,
  value: string,
): Problem | undefined {
  const plan = tryLoadPlan(new Root(root), profile);
  if (!plan) return undefined;
  const { logic } = plan;
  const choices = getOwn(plan.data.choices, key)?.filter(Boolean);
  if (choices)
    return warning(
      "unexpected-message-value",
      `The message was sent, but ${key} cannot have the value "${truncate(value, 60)}".`,
      suggest(value, choices),
    );
  if (Object.hasOwn(inputs, key)) return undefined;
  if (codeHasWord(logic.words, key)) {
    // Logic that reads it from `data` may accept any text.
    const near = closestName(value, logic.strings());
    const free = !plan.model || new RegExp(`data(?:\\.|\\[["'])${RegExp.escape(key)}\\b`).test(logic.all);
    if (!isUnexpectedValue || (free && !near)) return undefined;
    const hint = near ? `Did you mean "${near}"?` : "Check its spelling.";
    const message = `The message was sent, but the theme's logic never uses the value "${value}".`;
    return warning("unexpected-message-value", message, hint);
  }
  return warning(
    "unknown-message-key",
    `The message was sent, but its key "${key}" is not an input, and the theme's logic never uses it.`,
    suggest(key, [...Object.keys(inputs), ...logic.strings()], "Check its spelling."),
  );
}
