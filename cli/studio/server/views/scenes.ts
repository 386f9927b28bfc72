// The data of the Scenes view, and the lists of what a scene can test or change.

import type { Plan } from "../../../../codegen/load/build-plan.ts";
import { builtInWallpaperNames } from "../../../../codegen/load/built-in-wallpapers.ts";
import { inputsWithOverrides } from "../../../../codegen/load/input-overrides-and-watchers.ts";
import { loadRegistry } from "../../../../codegen/load/registry.ts";
import { Root } from "../../../../codegen/load/root-file-reader.ts";
import { readyScenes } from "../../../../codegen/load/scenes/ready-made-scenes.ts";
import { declaredKeys } from "../../../../codegen/schema/setting-rules.ts";
import { StyleTable } from "../../../../codegen/schema/style-and-design.ts";
import { getNested, getOwn, type Table } from "../../../../runtime/base/object-helpers.ts";
import { ROLES } from "../../../../runtime/base/palette-roles.ts";
import { BUILT_IN_OPTIONS } from "../../../../runtime/languages/hyprland/dialect.ts";
import { luaName, type Option } from "../../../../runtime/languages/hyprland/release-features.ts";
import type { Style } from "../../../../runtime/theme/style/types.ts";
import { createSchemeFinder } from "../../../actions/switching/find-schemes.ts";
import type { FormControl, PageState, SceneEditorItem, SceneView } from "../../protocol.ts";
import { isStoredForAll } from "../choose-scope.ts";
import { isListedScene } from "../edits-to-table.ts";
import type { ProfileDraft } from "../profile-draft.ts";
import {
  controlForInput,
  controlForKey,
  controlForOption,
  controlForParam,
  typicalInputValue,
} from "./choose-control.ts";
import { formatFileAndLine, resolvedValue } from "./setting-origins.ts";

export function scenesView(draft: ProfileDraft): SceneView[] {
  const { root, table, validPlan: plan } = draft;
  const builtIn: Record<string, Table> = readyScenes();
  return [...new Set([...Object.keys(builtIn), ...Object.keys(plan.sceneTables)])].map((name) => {
    const [path, merged] = [["scene", name], getOwn(plan.sceneTables, name)];
    const { layer } = resolvedValue(draft, path);
    const listed = isListedScene(plan, name);
    const place = layer ? formatFileAndLine(root, layer.place(path)) : undefined;
    return {
      name,
      enabled: merged !== undefined && merged.enabled !== false,
      isBuiltIn: Object.hasOwn(builtIn, name),
      isUnused: !merged,
      isForAllThemes: merged !== undefined && isStoredForAll(plan, path),
      table: merged ?? getOwn(builtIn, name) ?? {},
      stored: Object(getNested(table, path)),
      place: place ?? (listed || !merged ? "the built-in scenes" : undefined),
    };
  });
}

function parseValue(control: FormControl, text: string): unknown {
  if (control.kind === "switch") return text === "true";
  if (control.kind === "number") return Number.parseFloat(text) || 0;
  return control.kind === "choice" ? text || control.choices[0]?.[0] : text;
}

function optionChoice([name, option]: [string, Option]): SceneEditorItem {
  const control = controlForOption(option);
  const defaultText = (option.default ?? "").replace("[[EMPTY]]", "");
  // The user adds a switch to change it, so it starts at the opposite of its default.
  const start = control.kind === "switch" ? defaultText !== "true" : parseValue(control, defaultText);
  return { name: luaName(name), control, start: control.kind === "gradient" ? "{{ palette.error }}" : start };
}

const SCENE_STYLE: Required<Style> = {
  font: "sans-serif",
  font_mono: "monospace",
  font_size: 14,
  opacity: 1,
  radius: 0,
};

let options: SceneEditorItem[] | undefined;

export function sceneEditorChoices({ root, settings, data }: Plan): PageState["sceneChoices"] {
  const files = new Root(root.path);
  const catalog = loadRegistry(files);
  const subjects = [...inputsWithOverrides(files, catalog, settings).values()].map((entry): SceneEditorItem => {
    const control = controlForInput(entry);
    const start = parseValue(control, typicalInputValue(entry));
    return { name: entry.id, description: entry.value.description, control, start };
  });
  for (const name of data.look.derived.filter((each) => !catalog.inputs.has(each)))
    subjects.push({ name, description: "Computed by the theme.", control: { kind: "text" }, start: "", derived: true });
  for (const [name, spec] of Object.entries(settings.params)) {
    const { description, default: start } = spec;
    if (!Array.isArray(start))
      subjects.push({ name: `params.${name}`, description, control: controlForParam(spec), start });
  }
  options ??= [...BUILT_IN_OPTIONS].map(optionChoice).sort((a, b) => a.name.localeCompare(b.name));
  return {
    subjects,
    options,
    roles: [...ROLES],
    components: [...catalog.components.keys()],
    params: Object.entries(data.params)
      .filter(([, { app }]) => app !== "off")
      .map(([name, spec]) => ({
        name,
        description: spec.description,
        control: controlForParam(spec),
        start: spec.default,
      })),
    style: declaredKeys(StyleTable).map(({ path: [name = ""], schema, rules }) => ({
      name,
      description: rules.studio?.label,
      control: controlForKey(schema, rules.studio),
      start: getOwn<unknown>(SCENE_STYLE, name),
    })),
    wallpapers: builtInWallpaperNames(),
    schemes: createSchemeFinder(root.path).names,
  };
}
