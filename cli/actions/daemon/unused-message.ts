import { tryLoadPlan } from "../../../codegen/load/load-profile.ts";
import { Root } from "../../../codegen/load/root-folder.ts";
import { type Problem, truncate, warning } from "../../../runtime/base/problem.ts";
import { getOwn } from "../../../runtime/base/records.ts";
import { closest, suggest } from "../../../runtime/base/suggest.ts";
import { mentionsWord, type SendResult } from "../../../runtime/daemon/protocol.ts";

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
      `The message was sent, but ${key} is never "${truncate(value, 60)}".`,
      suggest(value, choices),
    );
  if (Object.hasOwn(inputs, key)) return undefined;
  if (mentionsWord(logic.words, key)) {
    // Logic that reads it from `data` may accept any text.
    const near = closest(value, logic.strings());
    const free = !plan.model || new RegExp(`data(?:\\.|\\[["'])${RegExp.escape(key)}\\b`).test(logic.all);
    if (!isUnexpectedValue || (free && !near)) return undefined;
    const hint = near ? `Did you mean "${near}"?` : "Check its spelling.";
    return warning(
      "unexpected-message-value",
      `The message was sent, but the theme's logic does not mention "${value}", and nothing changed.`,
      hint,
    );
  }
  return warning(
    "unknown-message-key",
    `The message was sent, but "${key}" is not an input, and the theme's logic does not mention it.`,
    suggest(key, [...Object.keys(inputs), ...logic.strings()], "Check its spelling."),
  );
}
