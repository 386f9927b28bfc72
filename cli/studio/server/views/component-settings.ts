// The rows of the Settings view that choose a component for each static tag.

import type { Plan } from "../../../../codegen/load/build-plan.ts";
import { type ComponentEntry, loadRegistry } from "../../../../codegen/load/registry.ts";
import { Root } from "../../../../codegen/load/root-file-reader.ts";
import { catchProblems } from "../../../../runtime/base/problem.ts";
import type { MenuChoice, Setting } from "../../protocol.ts";
import { labelFromName, searchMatcher } from "../../text-helpers.ts";
import type { ProfileDraft } from "../profile-draft.ts";
import { componentTopics } from "./component-topics.ts";
import { resolvedValue, settingOrigin, settingRowData } from "./setting-origins.ts";

type KnownComponent = ComponentEntry & { topics: Set<string> };

const componentsByPlan = new WeakMap<Plan, KnownComponent[]>();

function loadComponents(path: string): KnownComponent[] {
  const root = new Root(path);
  return [...loadRegistry(root).components.values()].map((entry) => {
    const file = root.name(entry.value.path);
    return { ...entry, topics: componentTopics(file, catchProblems([], () => root.text(file)) ?? "") };
  });
}

/**
 * A component fits a tag if it sets the same kind of thing as the theme's own component for that tag, or if its id has
 * the tag's name in it. For a tag that the theme leaves empty, the name may also be in the component's description.
 */
function fittingComponents(draft: ProfileDraft, tag: string, all: KnownComponent[]): KnownComponent[] {
  const original = all.find(({ id }) => id === resolvedValue(draft, ["static", tag]).value);
  const hasTagName = searchMatcher(tag);
  return all.filter(({ id, value, topics }) =>
    original
      ? id === original.id || !topics.isDisjointFrom(original.topics) || hasTagName(id)
      : hasTagName(`${id} ${value.description ?? ""}`),
  );
}

/** Of the components that do not fit, a built-in one is left out if it fits another of the theme's tags. */
function menuChoices(draft: ProfileDraft, tag: string, all: KnownComponent[]): MenuChoice[] {
  const { statics } = draft.validPlan.data;
  const fitting = fittingComponents(draft, tag, all);
  const fitAnyTag = new Set(Object.keys(statics).flatMap((each) => fittingComponents(draft, each, all)));
  const isListed = (component: KnownComponent): boolean =>
    fitting.length === 0 || !component.builtIn || !fitAnyTag.has(component) || component.id === statics[tag];
  const others = all.filter((component) => !fitting.includes(component) && isListed(component));
  return [
    ["", "none"],
    ...fitting.map(({ id }): MenuChoice => [id, id]),
    ...others.map(({ id }): MenuChoice => [id, id, "Other components"]),
  ];
}

export function tagSettings(draft: ProfileDraft): Setting[] {
  const plan = draft.validPlan;
  const all = componentsByPlan.getOrInsertComputed(plan, () => loadComponents(draft.root));
  return Object.entries(plan.data.statics).map(([tag, id]) => {
    const path = ["overrides", tag];
    const description = all.find((component) => component.id === id)?.value.description;
    const choices = menuChoices(draft, tag, all);
    const origin = settingOrigin(draft, path);
    const isSetByTheme = origin.from === "default" && resolvedValue(draft, ["static", tag]).layer;
    return {
      ...settingRowData(draft, path, labelFromName(tag), { kind: "choice", choices }, description),
      value: id,
      origin: isSetByTheme ? { ...settingOrigin(draft, ["static", tag]), pending: origin.pending } : origin,
    };
  });
}
