import { tryPlan } from "../../../codegen/load/load.ts";
import { Root } from "../../../codegen/load/root.ts";
import { type Problem, warning } from "../../../runtime/base/problem.ts";
import { suggest } from "../../../runtime/base/suggest.ts";
import { namesKey, type Status } from "../../../runtime/daemon/protocol.ts";

/** Only a warning, for logic may work a key out, and `watch` may be its reader. */
export function unheardMessage(root: string, { profile, inputs }: Status, key: string): Problem | undefined {
  const logic = tryPlan(new Root(root), profile)?.logic;
  if (!logic || namesKey(logic.words, key)) return undefined;
  return warning(
    `It was sent, but "${key}" is no input, and the theme's logic does not name it.`,
    suggest(key, [...Object.keys(inputs), ...logic.strings()], "Check its spelling."),
  );
}
