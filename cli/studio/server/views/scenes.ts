// The data of the Scenes view, and the lists of what a scene can test or change.

import { tweakedInputs } from "../../../../codegen/load/inputs.ts";
import type { Plan } from "../../../../codegen/load/plan.ts";
import { loadCatalog } from "../../../../codegen/load/registry.ts";
import { Root } from "../../../../codegen/load/root.ts";
import { readyScenes } from "../../../../codegen/load/scenes/library.ts";
import { dig, own, type Table } from "../../../../runtime/base/records.ts";
import { BUILT_IN_OPTIONS } from "../../../../runtime/languages/hyprland/options.ts";
import { luaName, type Option } from "../../../../runtime/languages/hyprland/releases.ts";
import { ROLES } from "../../../../runtime/theme/palette/roles.ts";
import { schemesOf } from "../../../actions/switching/schemes.ts";
import type { Control, SceneView, Term, Topics } from "../../protocol.ts";
import { type Draft, listsScene } from "../draft.ts";
import { inputControl, optionControl, paramControl, typicalValue } from "./controls.ts";
import { beneath, placeName } from "./origins.ts";

export function scenesView({ root, table, validPlan: plan }: Draft): SceneView[] {
  const ready: Record<string, Table> = readyScenes();
  return [...new Set([...Object.keys(ready), ...Object.keys(plan.sceneTables)])].map((name) => {
    const [path, merged] = [["scene", name], own(plan.sceneTables, name)];
    const { layer } = beneath(plan, path);
    const listed = listsScene(plan, name);
    const place = layer ? placeName(root, layer.place(path)) : undefined;
    return {
      name,
      enabled: merged !== undefined && merged.enabled !== false,
      isBuiltIn: Object.hasOwn(ready, name),
      isUnused: !merged,
      table: merged ?? own(ready, name) ?? {},
      stored: Object(dig(table, path)),
      place: place ?? (listed || !merged ? "the built-in scenes" : undefined),
    };
  });
}

function parseValue(control: Control, text: string): unknown {
  if (control.kind === "switch") return text === "true";
  if (control.kind === "number") return Number.parseFloat(text) || 0;
  return control.kind === "choice" ? text || control.choices[0]?.[0] : text;
}

function optionTerm([name, option]: [string, Option]): Term {
  const control = optionControl(option);
  const defaultText = (option.default ?? "").replace("[[EMPTY]]", "");
  // The user adds a switch to change it, so it starts at the opposite of its default.
  const start = control.kind === "switch" ? defaultText !== "true" : parseValue(control, defaultText);
  return { name: luaName(name), control, start: control.kind === "gradient" ? "{{ palette.error }}" : start };
}

let options: Term[] | undefined;

export function termsOf({ root, settings, data }: Plan): Topics["sceneChoices"] {
  const files = new Root(root.path);
  const catalog = loadCatalog(files);
  const subjects = [...tweakedInputs(files, catalog, settings).values()].map((entry): Term => {
    const control = inputControl(entry);
    const start = parseValue(control, typicalValue(entry));
    return { name: entry.id, description: entry.value.description, control, start };
  });
  for (const name of data.look.derived.filter((each) => !catalog.inputs.has(each)))
    subjects.push({ name, description: "Computed by the theme.", control: { kind: "text" }, start: "", derived: true });
  for (const [name, spec] of Object.entries(settings.params)) {
    const { description, default: start } = spec;
    if (!Array.isArray(start))
      subjects.push({ name: `params.${name}`, description, control: paramControl(spec), start });
  }
  options ??= [...BUILT_IN_OPTIONS].map(optionTerm).sort((a, b) => a.name.localeCompare(b.name));
  return {
    subjects,
    options,
    roles: [...ROLES],
    components: [...catalog.components.keys()],
    schemes: schemesOf(root.path).names,
  };
}
