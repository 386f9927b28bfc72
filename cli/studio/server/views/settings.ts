// The data of the Settings view: the theme's params, its components, and some keys of the profile.

import type { Plan } from "../../../../codegen/load/build-plan.ts";
import { loadRegistry } from "../../../../codegen/load/registry.ts";
import { Root } from "../../../../codegen/load/root-file-reader.ts";
import { Profile } from "../../../../codegen/schema/profile.ts";
import { declaredKeys } from "../../../../codegen/schema/setting-rules.ts";
import { getNested } from "../../../../runtime/base/object-helpers.ts";
import type { PageState, Setting } from "../../protocol.ts";
import { labelFromName } from "../../text-helpers.ts";
import type { ProfileDraft } from "../profile-draft.ts";
import { choiceControl, controlForParam, controlForSchema } from "./choose-control.ts";
import { resolvedValue, settingOrigin, settingRowData } from "./setting-origins.ts";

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
    const isSetByTheme = origin.from === "default" && resolvedValue(draft, ["static", tag]).layer;
    return {
      ...settingRowData(draft, path, labelFromName(tag), choiceControl(["", ...names]), entry?.value.description),
      value: id,
      origin: isSetByTheme ? { ...settingOrigin(draft, ["static", tag]), pending: origin.pending } : origin,
    };
  });
}

export function settingsView(draft: ProfileDraft): PageState["settings"] {
  const { data } = draft.validPlan;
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
  return [
    { title: labelFromName(data.theme), settings: params(true) },
    { title: "Components", settings: tagSettings(draft) },
    ...groups,
    { title: "Apps' fonts and sizes", settings: params(false) },
  ].filter(({ settings }) => settings.length > 0);
}
