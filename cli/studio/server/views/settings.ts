// The settings view: the theme's params, its components, and the keys of a profile that suit a control.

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
    ["wallpaper.tool", "Shown by"],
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

/** Its first sentence, less what is only about writing it in TOML. */
function gist(description = ""): string {
  return description.replace(/(?<=\.) .*|: milliseconds.*(?=\.$)/g, "").replaceAll("`", "");
}

function tagSettings(draft: Draft): Setting[] {
  const plan = draft.soundPlan;
  const names = componentNames.getOrInsertComputed(plan, () => [
    ...loadCatalog(new Root(draft.root)).components.keys(),
  ]);
  return Object.entries(plan.data.statics).map(([tag, id]) => {
    const path = ["overrides", tag];
    const about = plan.used.find((entry) => entry.id === id && /^(?:static|tunable)$/.test(entry.kind));
    const origin = originOf(draft, path);
    const ofTheme = origin.from === "default" && beneath(plan, ["static", tag]).layer;
    return {
      ...settingOf(draft, path, labelOf(tag), choice(["", ...names]), about?.value.description),
      value: id,
      origin: ofTheme ? { ...originOf(draft, ["static", tag]), pending: origin.pending } : origin,
    };
  });
}

export function settingsView(draft: Draft): Topics["settings"] {
  const { data, used } = draft.soundPlan;
  const ofComponents = new Set(used.flatMap(({ value }) => ("params" in value ? Object.keys(value.params ?? {}) : [])));
  const params = (wanted: boolean): Setting[] =>
    Object.entries(data.params)
      .filter(([name, { tunable }]) => (!tunable || ofComponents.has(name)) === wanted)
      .map(([name, spec]) => settingOf(draft, ["params", name], labelOf(name), paramControl(spec), spec.description));
  const groups = Object.entries(GROUPS).map(([title, keys]) => ({
    title,
    settings: keys.map(([key, label, control]) => {
      const shape = shapeAt(key.split(".")) ?? {};
      return settingOf(draft, key.split("."), label, control ?? shapeControl(shape), gist(shape.description));
    }),
  }));
  return [
    { title: labelOf(data.theme), settings: params(true) },
    { title: "Components", settings: tagSettings(draft) },
    ...groups,
    { title: "Apps' fonts and sizes", settings: params(false) },
  ].filter(({ settings }) => settings.length > 0);
}
