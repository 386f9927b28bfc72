// Turns the `[scene.NAME]` tables of all layers into the daemon's scenes.

import { closestName, suggest } from "../../../runtime/base/did-you-mean.ts";
import { DURATION_HINT, parseDuration } from "../../../runtime/base/duration.ts";
import { hasExtension } from "../../../runtime/base/file-names.ts";
import { asTable, getNested, withoutKeys } from "../../../runtime/base/object-helpers.ts";
import { type Layer, resolveSettings } from "../../../runtime/settings/layers.ts";
import type { ParamSpec, ParamSpecs, Params } from "../../../runtime/settings/params.ts";
import { DEFAULT_COMMAND_TIMEOUT_MS, MAX_TIMER_MS } from "../../../runtime/theme/logic/model-commands.ts";
import { inputEnvVariable, type Scene } from "../../../runtime/theme/scenes/types.ts";
import type { SceneTable } from "../../schema/scene.ts";
import type { KeyPath } from "../../schema/validate.ts";
import type { LoadedRegistry } from "../registry.ts";
import { commandToRun } from "../theme-commands.ts";
import { LIST_INPUTS_HINT, noComponentError } from "../unknown-name-errors.ts";
import { isUntrustedTheme } from "../untrusted/is-untrusted.ts";
import type { SceneLoadContext } from "./load-context.ts";
import { optionsToLines, toOptionLine } from "./options-to-hyprlang.ts";
import { readyScenes } from "./ready-made-scenes.ts";
import { readSceneStyle } from "./style-options.ts";
import { ConditionParser } from "./when-conditions.ts";

const LONGEST_FADE_MS = 60_000;

export interface SceneThemeInfo {
  catalog: LoadedRegistry;
  params: Readonly<Record<string, ParamSpec>>;
  luaTemplate: boolean;
}

/** The scenes' palettes, wallpapers and params are read later. */
export function readScenes(reading: SceneLoadContext, setting: SceneThemeInfo): Scene[] {
  const whens = new ConditionParser(reading, setting.params);
  const all = reading.merged<SceneTable>("scene");
  const names = Object.keys(all);
  for (const [name, table] of Object.entries(all)) warnIfNoEffect(reading, name, table, names);
  const tables = Object.entries(all).filter(([, { enabled }]) => enabled !== false);
  return tables.map(([name, table]): Scene => {
    const path = ["scene", name];
    const time = (key: "after" | "linger" | "fade" | "timeout", most = MAX_TIMER_MS): number | undefined => {
      const given = table[key];
      if (given === undefined) return undefined;
      const here = [...path, key];
      const length = parseDuration(given);
      if (length === undefined)
        reading.error(here, "invalid-time", `${key} takes a time, not ${JSON.stringify(given)}.`, DURATION_HINT);
      else if (length > most) reading.error(here, "out-of-range", `${key} can be at most ${most / 1000} s.`);
      return length;
    };
    const styled = readSceneStyle(reading, name);
    return {
      name,
      description: table.description,
      settings: { palette: table.palette, wallpaper: table.wallpaper, params: table.params, style: table.style },
      style: styled.style,
      when: whens.read(table.when, [...path, "when"]),
      after: time("after") ?? 0,
      linger: time("linger") ?? 0,
      fade: time("fade", LONGEST_FADE_MS) ?? 0,
      components: readComponents(reading, table.components ?? [], [...path, "components"], setting),
      options: [
        ...styled.options,
        ...optionsToLines(reading, table.options ?? {}, [...path, "options"]).map(toOptionLine),
      ],
      onEnter: readCommand(reading, table.on_enter, [...path, "on_enter"]),
      onLeave: readCommand(reading, table.on_leave, [...path, "on_leave"]),
      timeout: time("timeout") || DEFAULT_COMMAND_TIMEOUT_MS,
    };
  });
}

/** Warns about a scene with no effect, but only if it seems meant to change another. Logic or a bar may use it. */
function warnIfNoEffect(reading: SceneLoadContext, name: string, table: SceneTable, names: string[]): void {
  const { options, components, palette, wallpaper, style, params, on_enter, on_leave } = table;
  if ((options ?? components ?? palette ?? wallpaper ?? style ?? params ?? on_enter ?? on_leave) !== undefined) return;
  if (reading.layers.filter((layer) => getNested(layer.table, ["scene", name])).length > 1) return;
  const ready = Object.keys(readyScenes());
  const others = [...names, ...ready].filter((other) => other !== name);
  const near = name.length > 4 ? closestName(name, others) : undefined;
  const meant = ready.includes(name) ? name : near;
  if (!meant || (table.when && !ready.includes(meant))) return;
  const hint =
    meant === name
      ? `For the ready scene, write scenes = ["${name}"] above the first [table].`
      : `Did you mean "${meant}"?`;
  reading.warn(["scene", name], "setting-has-no-effect", `The scene ${name} changes nothing.`, hint);
}

/** An untrusted theme's scene cannot set `protectedNames`, because the user's components use them in commands. */
export function readSceneParams(
  reading: SceneLoadContext,
  scene: string,
  specs: ParamSpecs,
  protectedNames: readonly string[],
): Params {
  const layers = reading.layers.map((layer): Layer => {
    const given = asTable(getNested(layer.table, ["scene", scene, "params"]));
    const params = isUntrustedTheme(reading.root, layer.folder) ? withoutKeys(given, protectedNames) : given;
    // In a theme's scene, these are values and not specs.
    const kind = layer.kind === "theme" ? "scene" : layer.kind;
    return { ...layer, kind, table: { params }, place: (path) => layer.place(["scene", scene, ...path]) };
  });
  const { values, problems, originOf } = resolveSettings(layers, specs);
  reading.root.problems.push(...problems);
  return Object.fromEntries(Object.entries(values.params).filter(([name]) => originOf(["params", name])));
}

function readComponents(
  reading: SceneLoadContext,
  ids: string[],
  path: KeyPath,
  { catalog, luaTemplate }: SceneThemeInfo,
): string[] {
  return ids.filter((id, at) => {
    const entry = catalog.components.get(id);
    const here = [...path, at];
    if (!entry && !catalog.incomplete) reading.error(here, ...noComponentError(id, catalog.components.keys()));
    if (entry && hasExtension(entry.value.path, ".lua") && !luaTemplate)
      return reading.error(here, "needs-lua-template", `${id} is a Lua component, so it needs a Lua template.`);
    return entry;
  });
}

/** Checks a scene's command, and adds each input whose environment variable it uses. */
function readCommand(reading: SceneLoadContext, command: string | undefined, path: KeyPath): string | undefined {
  if (!command?.trim()) return undefined;
  const { inputs, derived } = reading.words;
  const ids = [...inputs.keys(), ...(derived ?? []), "scenes"];
  const tags = [...command.matchAll(/\{\{\s*([A-Za-z_][\w-]*)[\w.-]*\s*\}\}/g)].map(([, name = ""]) => name);
  const tag = tags.find((name) => [...ids, "params", "palette"].includes(name));
  if (tag) {
    const hint = ids.includes(tag)
      ? `Write "$${inputEnvVariable(tag)}".`
      : "`hypricer palette --json` and `config get` print those.";
    return reading.error(
      path,
      "misplaced-tag",
      "A scene's command cannot contain tags. It gets inputs through environment variables.",
      hint,
    );
  }
  for (const [variable] of command.matchAll(/\bHYPRICER_INPUT_\w+/g)) {
    const id = ids.find((each) => inputEnvVariable(each) === variable);
    if (id) reading.inputs.add(id);
    else {
      const hint = suggest(variable, ids.map(inputEnvVariable), LIST_INPUTS_HINT);
      reading.warn(path, "unknown-input", `The command's variable ${variable} matches no input.`, hint);
    }
  }
  return commandToRun(reading.root, reading.layers, path, command);
}
