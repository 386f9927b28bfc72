// Where a setting's value comes from.

import type { Plan } from "../../../../codegen/load/plan.ts";
import type { Layer } from "../../../../codegen/load/settings.ts";
import type { Place } from "../../../../runtime/base/problem.ts";
import { dig, own } from "../../../../runtime/base/records.ts";
import type { Control, Origin, Setting } from "../../protocol.ts";
import type { Draft } from "../draft.ts";
import { fileName } from "../findings.ts";

/** Returns the value that a setting has if nothing is stored for it, and the layer that sets that value. */
export function beneath({ settings, data }: Plan, path: string[]): { value?: unknown; layer?: Layer } {
  const layer = settings.layers.findLast((each) => !each.stored && dig(each.table, path) !== undefined);
  const isThemeParam = path[0] === "params" && (!layer || layer.folder !== undefined);
  return { layer, value: isThemeParam ? own(data.params, path[1] ?? "")?.default : dig(layer?.table, path) };
}

export function placeName(root: string, { file, line }: Place): string | undefined {
  return file && fileName(root, file).replace(/(?: \(built in\))?$/, (end) => `${line ? `:${line}` : ""}${end}`);
}

export function originOf({ root, table, stored, validPlan }: Draft, path: string[], fromFiles = true): Origin {
  const pending = !Bun.deepEquals(dig(table, path), dig(stored, path));
  if (dig(table, path) !== undefined) return { from: "stored", pending };
  const layer = fromFiles ? beneath(validPlan, path).layer : undefined;
  if (!layer) return { from: "default", pending };
  return { from: layer.folder ? "theme" : "profile", pending, place: placeName(root, layer.place(path)) };
}

export function settingOf(
  draft: Draft,
  path: string[],
  label: string,
  control: Control,
  description?: string,
): Setting {
  const value = dig(draft.table, path) ?? beneath(draft.validPlan, path).value;
  return { path, label, description, control, value, origin: originOf(draft, path) };
}
