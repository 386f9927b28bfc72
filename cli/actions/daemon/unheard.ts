import { tryPlan } from "../../../codegen/load/load.ts";
import { Root } from "../../../codegen/load/root.ts";
import { clip, type Problem, warning } from "../../../runtime/base/problem.ts";
import { own } from "../../../runtime/base/records.ts";
import { closest, suggest } from "../../../runtime/base/suggest.ts";
import { namesKey, type Sent } from "../../../runtime/daemon/protocol.ts";

/** Only a warning, for logic may work a key out, and `watch` may be its reader. */
export function unheardMessage(
  root: string,
  { profile, inputs, strange }: Sent,
  key: string,
  value: string,
): Problem | undefined {
  const plan = tryPlan(new Root(root), profile);
  if (!plan) return undefined;
  const { logic } = plan;
  const choices = own(plan.data.choices, key)?.filter(Boolean);
  if (choices)
    return warning("TODO", `It was sent, but ${key} is never "${clip(value, 60)}".`, suggest(value, choices));
  if (Object.hasOwn(inputs, key)) return undefined;
  if (namesKey(logic.words, key)) {
    // Logic that reads it from `data` may take any text.
    const near = closest(value, logic.strings());
    const free = !plan.model || new RegExp(`data(?:\\.|\\[["'])${RegExp.escape(key)}\\b`).test(logic.all);
    if (!strange || (free && !near)) return undefined;
    const hint = near ? `Did you mean "${near}"?` : "Check its spelling.";
    return warning(
      "TODO",
      `It was sent, but the theme's logic does not name "${value}", and nothing came of it.`,
      hint,
    );
  }
  return warning(
    "TODO",
    `It was sent, but "${key}" is no input, and the theme's logic does not name it.`,
    suggest(key, [...Object.keys(inputs), ...logic.strings()], "Check its spelling."),
  );
}
