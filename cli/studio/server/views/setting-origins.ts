// Where a setting's value comes from.

import { getNested, getOwn } from "../../../../runtime/base/object-helpers.ts";
import type { SourceLocation } from "../../../../runtime/base/problem.ts";
import { isStored, type Layer, PALETTE_SOURCE_KEYS } from "../../../../runtime/settings/layers.ts";
import type { FormControl, Setting, SettingOrigin } from "../../protocol.ts";
import { pathForDisplay } from "../problem-tracker.ts";
import type { ProfileDraft } from "../profile-draft.ts";

type TopLayer = Parameters<ProfileDraft["resolved"]>[0];

/** Returns a setting's value and its layer. By default, it is the value that it has if nothing is stored for it. */
export function resolvedValue(
  draft: ProfileDraft,
  path: string[],
  top: TopLayer = "files",
): { value?: unknown; layer?: Layer } {
  const { values, originOf } = draft.resolved(top);
  const ofParam = path[0] === "params" ? getOwn(draft.validPlan.data.params, path[1] ?? "")?.default : undefined;
  return { layer: originOf(path), value: getNested(values, path) ?? ofParam };
}

export function formatFileAndLine(root: string, { file, line }: SourceLocation): string | undefined {
  return file && pathForDisplay(root, file).replace(/(?: \(built in\))?$/, (end) => `${line ? `:${line}` : ""}${end}`);
}

export function settingOrigin(draft: ProfileDraft, path: string[], top: TopLayer = "edited"): SettingOrigin {
  const { root, saved, edited, table } = draft;
  const pending = (["all", "profile"] as const).some(
    (scope) => !Bun.deepEquals(getNested(edited[scope], path), getNested(saved[scope], path)),
  );
  const layer = draft.resolved(top).originOf(path);
  const place = layer && (isStored(layer) ? layer.file : formatFileAndLine(root, layer.place(path)));
  const from = layer === undefined || layer.kind === "scene" ? "default" : layer.kind;
  return { from, pending, place, canReset: getNested(table, path) !== undefined };
}

/** Finds the source of the palette that the user chose. Returns undefined if the colours are the theme's own. */
export function chosenPaletteSource(
  draft: ProfileDraft,
  top: TopLayer = "edited",
): { key: string; origin: SettingOrigin } | undefined {
  return PALETTE_SOURCE_KEYS.map((key) => ({ key, origin: settingOrigin(draft, ["palette", key], top) })).find(
    ({ origin }) => origin.from !== "theme" && origin.from !== "default",
  );
}

export function settingRowData(
  draft: ProfileDraft,
  path: string[],
  label: string,
  control: FormControl,
  description?: string,
): Setting {
  const { value } = resolvedValue(draft, path, "edited");
  return { path, label, description, control, value, origin: settingOrigin(draft, path) };
}
