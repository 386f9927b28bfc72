// The data of the Settings view: the theme's params, its components, and some keys of the profile.

import { Profile } from "../../../../codegen/schema/profile.ts";
import { declaredKeys } from "../../../../codegen/schema/setting-rules.ts";
import { getNested } from "../../../../runtime/base/object-helpers.ts";
import type { PageState, Setting } from "../../protocol.ts";
import { labelFromName } from "../../text-helpers.ts";
import { isStoredForAll } from "../choose-scope.ts";
import type { ProfileDraft } from "../profile-draft.ts";
import { controlForParam, controlForSchema } from "./choose-control.ts";
import { tagSettings } from "./component-settings.ts";
import { settingRowData } from "./setting-origins.ts";

/** Returns the first sentence, without the part that only explains how to write the value in TOML. */
function shortDescription(description = ""): string {
  return description.replace(/(?<=\.) .*|: milliseconds.*(?=\.$)/g, "").replaceAll("`", "");
}

export function settingsView(draft: ProfileDraft): PageState["settings"] {
  const { data } = draft.validPlan;
  const isForAll = ({ path }: Setting): boolean => isStoredForAll(draft.validPlan, path);
  const params = (wanted: boolean): Setting[] =>
    Object.entries(data.params)
      // The param of an app that is off is listed only so that a value can be reset.
      .filter(([name, { app }]) => app !== "off" || getNested(draft.table, ["params", name]) !== undefined)
      .filter(([, { app }]) => (app === undefined) === wanted)
      .map(([name, spec]) =>
        settingRowData(draft, ["params", name], labelFromName(name), controlForParam(spec), spec.description),
      );
  const declared = declaredKeys(Profile).filter(({ rules }) => rules.studio?.group);
  const groups = [...Map.groupBy(declared, ({ rules }) => rules.studio?.group ?? "")].map(([title, keys]) => ({
    title,
    settings: keys.map(({ path, schema, rules: { studio = {} } }) => {
      const control = studio.control ? { kind: studio.control } : controlForSchema(schema);
      return settingRowData(draft, path, studio.label ?? "", control, shortDescription(schema.description));
    }),
  }));
  const { fonts = [], others = [] } = Object.groupBy(params(false), (each) => (isForAll(each) ? "fonts" : "others"));
  return [
    { title: labelFromName(data.theme), settings: params(true) },
    { title: "Components", settings: tagSettings(draft) },
    ...groups,
    { title: "Apps' fonts and sizes", settings: fonts },
    { title: "Other settings of apps", settings: others },
  ]
    .filter(({ settings }) => settings.length > 0)
    .map((group) => ({ ...group, canBeForAllThemes: group.settings.some(isForAll) }));
}
