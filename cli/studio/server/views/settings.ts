// The data of the Settings view: the theme's params, its components, and some keys of the profile.

import type { Plan } from "../../../../codegen/load/plan.ts";
import { loadCatalog } from "../../../../codegen/load/registry.ts";
import { Root } from "../../../../codegen/load/root.ts";
import { shapeAt } from "../../../actions/settings/effective.ts";
import type { Control, Setting, Topics } from "../../protocol.ts";
import { labelOf } from "../../words.ts";
import type { Draft } from "../draft.ts";
import { choice, paramControl, shapeControl } from "./controls.ts";
import { beneath, originOf, settingOf } from "./origins.ts";

const GROUPS: Record<string, Array<[key: string, label: string, control?: Control]>> = {
  Wallpaper: [
    ["wallpaper.every", "Next picture after", { kind: "duration" }],
    ["wallpaper.tool", "Wallpaper tool"],
  ],
  "Icons and cursor": [
    ["desktop.icon_theme", "Icon theme"],
    ["desktop.cursor_theme", "Cursor theme"],
    ["desktop.cursor_size", "Cursor size"],
  ],
  "Location, for sunrise and sunset": [
    ["location.latitude", "Latitude"],
    ["location.longitude", "Longitude"],
  ],
};

const componentNames = new WeakMap<Plan, string[]>();

/** Returns the first sentence, without the part that only explains how to write the value in TOML. */
function shortDescription(description = ""): string {
  return description.replace(/(?<=\.) .*|: milliseconds.*(?=\.$)/g, "").replaceAll("`", "");
}

function tagSettings(draft: Draft): Setting[] {
  const plan = draft.validPlan;
  const names = componentNames.getOrInsertComputed(plan, () => [
    ...loadCatalog(new Root(draft.root)).components.keys(),
  ]);
  return Object.entries(plan.data.statics).map(([tag, id]) => {
    const path = ["overrides", tag];
    const entry = plan.used.find((entry) => entry.id === id && /^(?:static|tunable)$/.test(entry.kind));
    const origin = originOf(draft, path);
    const isSetByTheme = origin.from === "default" && beneath(plan, ["static", tag]).layer;
    return {
      ...settingOf(draft, path, labelOf(tag), choice(["", ...names]), entry?.value.description),
      value: id,
      origin: isSetByTheme ? { ...originOf(draft, ["static", tag]), pending: origin.pending } : origin,
    };
  });
}

export function settingsView(draft: Draft): Topics["settings"] {
  const { data, used } = draft.validPlan;
  const componentParams = new Set(
    used.flatMap(({ value }) => ("params" in value ? Object.keys(value.params ?? {}) : [])),
  );
  const params = (wanted: boolean): Setting[] =>
    Object.entries(data.params)
      .filter(([name, { tunable }]) => (!tunable || componentParams.has(name)) === wanted)
      .map(([name, spec]) => settingOf(draft, ["params", name], labelOf(name), paramControl(spec), spec.description));
  const groups = Object.entries(GROUPS).map(([title, keys]) => ({
    title,
    settings: keys.map(([key, label, control]) => {
      const shape = shapeAt(key.split(".")) ?? {};
      return settingOf(
        draft,
        key.split("."),
        label,
        control ?? shapeControl(shape),
        shortDescription(shape.description),
      );
    }),
  }));
  return [
    { title: labelOf(data.theme), settings: params(true) },
    { title: "Components", settings: tagSettings(draft) },
    ...groups,
    { title: "Apps' fonts and sizes", settings: params(false) },
  ].filter(({ settings }) => settings.length > 0);
}
