// The scenes view, and all that a scene can ask about or change.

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

export function scenesView({ root, table, soundPlan: plan }: Draft): SceneView[] {
  const ready: Record<string, Table> = readyScenes();
  return [...new Set([...Object.keys(ready), ...Object.keys(plan.sceneTables)])].map((name) => {
    const [path, merged] = [["scene", name], own(plan.sceneTables, name)];
    const { layer } = beneath(plan, path);
    const listed = listsScene(plan, name);
    const place = layer ? placeName(root, layer.place(path)) : undefined;
    return {
      name,
      enabled: merged !== undefined && merged.enabled !== false,
      library: Object.hasOwn(ready, name),
      ready: !merged,
      table: merged ?? own(ready, name) ?? {},
      stored: Object(dig(table, path)),
      place: place ?? (listed || !merged ? "the ready scenes" : undefined),
    };
  });
}

function typed(control: Control, text: string): unknown {
  if (control.kind === "switch") return text === "true";
  if (control.kind === "number") return Number.parseFloat(text) || 0;
  return control.kind === "choice" ? text || control.choices[0]?.[0] : text;
}

function optionTerm([name, option]: [string, Option]): Term {
  const control = optionControl(option);
  const usual = (option.default ?? "").replace("[[EMPTY]]", "");
  // Whoever adds a switch wants it the other way.
  const start = control.kind === "switch" ? usual !== "true" : typed(control, usual);
  return { name: luaName(name), control, start: control.kind === "gradient" ? "{{ palette.error }}" : start };
}

let options: Term[] | undefined;

export function termsOf({ root, settings, data }: Plan): Topics["terms"] {
  const files = new Root(root.path);
  const catalog = loadCatalog(files);
  const inputs = [...tweakedInputs(files, catalog, settings).values()].map((entry): Term => {
    const control = inputControl(entry);
    return {
      name: entry.id,
      description: entry.value.description,
      control,
      start: typed(control, typicalValue(entry)),
    };
  });
  const derived = data.look.derived
    .filter((name) => !catalog.inputs.has(name))
    .map(
      (name): Term => ({
        name,
        description: "The theme works it out.",
        control: { kind: "text" },
        start: "",
        derived: true,
      }),
    );
  const params = Object.entries(settings.params)
    .filter(([, spec]) => !Array.isArray(spec.default))
    .map(
      ([name, spec]): Term => ({
        name: `params.${name}`,
        description: spec.description,
        control: paramControl(spec),
        start: spec.default,
      }),
    );
  options ??= [...BUILT_IN_OPTIONS].map(optionTerm).sort((a, b) => a.name.localeCompare(b.name));
  return {
    subjects: [...inputs, ...derived, ...params],
    options,
    roles: [...ROLES],
    components: [...catalog.components.keys()],
    schemes: schemesOf(root.path).names,
  };
}
