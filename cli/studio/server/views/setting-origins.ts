// Where a setting's value comes from.

import type { Plan } from "../../../../codegen/load/build-plan.ts";
import type { Layer } from "../../../../codegen/load/settings-layers.ts";
import { getNested, getOwn } from "../../../../runtime/base/object-helpers.ts";
import type { SourceLocation } from "../../../../runtime/base/problem.ts";
import type { FormControl, Setting, SettingOrigin } from "../../protocol.ts";
import { pathForDisplay } from "../problem-tracker.ts";
import type { ProfileDraft } from "../profile-draft.ts";

/** Returns the value that a setting has if nothing is stored for it, and the layer that sets that value. */
export function inheritedValue({ settings, data }: Plan, path: string[]): { value?: unknown; layer?: Layer } {
  const layer = settings.layers.findLast((each) => !each.stored && getNested(each.table, path) !== undefined);
  const isThemeParam = path[0] === "params" && (!layer || layer.folder !== undefined);
  return { layer, value: isThemeParam ? getOwn(data.params, path[1] ?? "")?.default : getNested(layer?.table, path) };
}

export function formatFileAndLine(root: string, { file, line }: SourceLocation): string | undefined {
  return file && pathForDisplay(root, file).replace(/(?: \(built in\))?$/, (end) => `${line ? `:${line}` : ""}${end}`);
}

export function settingOrigin(
  { root, table, stored, validPlan }: ProfileDraft,
  path: string[],
  fromFiles = true,
): SettingOrigin {
  const pending = !Bun.deepEquals(getNested(table, path), getNested(stored, path));
  if (getNested(table, path) !== undefined) return { from: "stored", pending };
  const layer = fromFiles ? inheritedValue(validPlan, path).layer : undefined;
  if (!layer) return { from: "default", pending };
  return { from: layer.folder ? "theme" : "profile", pending, place: formatFileAndLine(root, layer.place(path)) };
}

export function settingRowData(
  draft: ProfileDraft,
  path: string[],
  label: string,
  control: FormControl,
  description?: string,
): Setting {
  const value = getNested(draft.table, path) ?? inheritedValue(draft.validPlan, path).value;
  return { path, label, description, control, value, origin: settingOrigin(draft, path) };
}
