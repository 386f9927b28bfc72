// The data of the Settings view: the theme's params, its components, and some keys of the profile.

import { schemaAtKey } from "../../../actions/settings/effective-values.ts";
import type { FormControl, PageState, Setting } from "../../protocol.ts";
import { labelFromName } from "../../text-helpers.ts";
import type { ProfileDraft } from "../profile-draft.ts";
import { controlForParam, controlForSchema } from "./choose-control.ts";
import { tagSettings } from "./component-settings.ts";
import { settingRowData } from "./setting-origins.ts";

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

/** Returns the first sentence, without the part that only explains how to write the value in TOML. */
function shortDescription(description = ""): string {
  return description.replace(/(?<=\.) .*|: milliseconds.*(?=\.$)/g, "").replaceAll("`", "");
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
