// The data of the Settings view: the theme's params, its components, and some keys of the profile.

import { Profile } from "../../../../codegen/schema/profile.ts";
import { declaredKeys } from "../../../../codegen/schema/setting-rules.ts";
import { BUILT_IN_DESIGNS } from "../../../../codegen/schema/style-and-design.ts";
import { asTable, getNested } from "../../../../runtime/base/object-helpers.ts";
import { designWithChanges } from "../../../../runtime/theme/style/style-and-design.ts";
import type { PageState, Setting } from "../../protocol.ts";
import { labelFromName } from "../../text-helpers.ts";
import { isStoredForAll } from "../choose-scope.ts";
import type { ProfileDraft } from "../profile-draft.ts";
import { controlForKey, controlForParam } from "./choose-control.ts";
import { tagSettings } from "./component-settings.ts";
import { resolvedValue, settingRowData } from "./setting-origins.ts";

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
  const design = designWithChanges(BUILT_IN_DESIGNS, asTable(resolvedValue(draft, ["design"], "edited").value));
  const declared = declaredKeys(Profile).filter(({ rules }) => rules.studio?.group);
  const groups = [...Map.groupBy(declared, ({ rules }) => rules.studio?.group ?? "")].map(([title, keys]) => ({
    title,
    settings: keys.map(({ path, schema, rules: { studio = {} } }) => {
      const control = controlForKey(schema, studio);
      const row = settingRowData(draft, path, studio.label ?? "", control, shortDescription(schema.description));
      row.value ??= getNested({ design, style: design.style }, path);
      // An amount may also be written as true or false.
      return studio.control === "amount" ? { ...row, value: Number(row.value ?? 0) } : row;
    }),
  }));
  const { fonts = [], others = [] } = Object.groupBy(params(false), (each) => (isForAll(each) ? "fonts" : "others"));
  return [
    { title: labelFromName(data.theme), settings: params(true) },
    ...groups,
    { title: "Components", settings: tagSettings(draft) },
    { title: "Apps' fonts and sizes", settings: fonts },
    { title: "Other settings of apps", settings: others },
  ]
    .filter(({ settings }) => settings.length > 0)
    .map((group) => ({ ...group, canBeForAllThemes: group.settings.some(isForAll) }));
}
