// The data of the Settings view: the theme's params, its components, and some keys of the profile.

import type { Plan } from "../../../../codegen/load/build-plan.ts";
import { loadRegistry } from "../../../../codegen/load/registry.ts";
import { Root } from "../../../../codegen/load/root-file-reader.ts";
import { schemaAtKey } from "../../../actions/settings/effective-values.ts";
import type { FormControl, PageState, Setting } from "../../protocol.ts";
import { labelFromName } from "../../text-helpers.ts";
import type { ProfileDraft } from "../profile-draft.ts";
import { choiceControl, controlForParam, controlForSchema } from "./choose-control.ts";
import { inheritedValue, settingOrigin, settingRowData } from "./setting-origins.ts";

const GROUPS: Record<string, Array<[key: string, label: string, control?: FormControl]>> = {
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

function tagSettings(draft: ProfileDraft): Setting[] {
  const plan = draft.validPlan;
  const names = componentNames.getOrInsertComputed(plan, () => [
    ...loadRegistry(new Root(draft.root)).components.keys(),
  ]);
  return Object.entries(plan.data.statics).map(([tag, id]) => {
    const path = ["overrides", tag];
    const entry = plan.used.find((entry) => entry.id === id && /^(?:static|tunable)$/.test(entry.kind));
    const origin = settingOrigin(draft, path);
    const isSetByTheme = origin.from === "default" && inheritedValue(plan, ["static", tag]).layer;
    return {
      ...settingRowData(draft, path, labelFromName(tag), choiceControl(["", ...names]), entry?.value.description),
      value: id,
      origin: isSetByTheme ? { ...settingOrigin(draft, ["static", tag]), pending: origin.pending } : origin,
    };
  });
}

export function settingsView(draft: ProfileDraft): PageState["settings"] {
  const { data, used } = draft.validPlan;
  const componentParams = new Set(
    used.flatMap(({ value }) => ("params" in value ? Object.keys(value.params ?? {}) : [])),
  );
  const params = (wanted: boolean): Setting[] =>
    Object.entries(data.params)
      .filter(([name, { tunable }]) => (!tunable || componentParams.has(name)) === wanted)
      .map(([name, spec]) =>
        settingRowData(draft, ["params", name], labelFromName(name), controlForParam(spec), spec.description),
      );
  const groups = Object.entries(GROUPS).map(([title, keys]) => ({
    title,
    settings: keys.map(([key, label, control]) => {
      const path = key.split(".");
      const schema = schemaAtKey(path) ?? {};
      const description = shortDescription(schema.description);
      return settingRowData(draft, path, label, control ?? controlForSchema(schema), description);
    }),
  }));
  return [
    { title: labelFromName(data.theme), settings: params(true) },
    { title: "Components", settings: tagSettings(draft) },
    ...groups,
    { title: "Apps' fonts and sizes", settings: params(false) },
  ].filter(({ settings }) => settings.length > 0);
}
