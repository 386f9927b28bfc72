// Scenes and params are merged by name. Where the user's scene or component does more than change appearance, an
// untrusted theme's setting of the same name could run or change a command, so that setting is ignored.

import {
  getNested,
  getOwn,
  isTable,
  mapValues,
  type Table,
  withoutKeys,
  withoutUndefined,
} from "../../../runtime/base/object-helpers.ts";
import { catchProblems } from "../../../runtime/base/problem.ts";
import { isAppearanceOnly } from "../../../runtime/languages/hyprland/appearance-only-lines.ts";
import { ANY_VERSION_DIALECT, toHyprlangOption } from "../../../runtime/languages/hyprland/dialect.ts";
import { logicalLines } from "../../../runtime/languages/hyprlang/lines.ts";
import type { Layer } from "../../../runtime/settings/layers.ts";
import { formatOptionValue } from "../../../runtime/theme/logic/validate-tag-result.ts";
import type { SceneTable } from "../../schema/scene.ts";
import type { ComponentEntry, LoadedRegistry } from "../registry.ts";
import type { Root } from "../root-file-reader.ts";
import { readyScenes } from "../scenes/ready-made-scenes.ts";
import { Settings } from "../settings-layers.ts";
import { type Statement, StatementReader } from "./hyprlang-statements.ts";
import { isUntrustedTheme } from "./is-untrusted.ts";

/** The keys that decide when a scene's commands run. */
const TIMING = ["when", "enabled", "after", "linger", "timeout"];

/** Returns the assignments of a component that change more than appearance. A Lua component counts as one. */
function actionsIn(root: Root, { value: { path } }: ComponentEntry): Array<Pick<Statement, "code">> {
  const text = catchProblems([], () => root.text(root.name(path))) ?? "";
  if (/\.lua$/i.test(path)) return [{ code: text }];
  const reader = new StatementReader();
  const statements = logicalLines(text).flatMap((line) => reader.read(line.text));
  return statements.filter(({ name, value }) => name !== "" && !isAppearanceOnly(name, value));
}

function setsOnlyAppearance(options: Table, above: string[] = []): boolean {
  return Object.entries(options).every(([key, value]) =>
    isTable(value) && formatOptionValue(value) === undefined
      ? setsOnlyAppearance(value, [...above, key])
      : isAppearanceOnly(toHyprlangOption([...above, key].join("."), ANY_VERSION_DIALECT), ""),
  );
}

function hasActions(root: Root, catalog: LoadedRegistry, scene: SceneTable): boolean {
  const { on_enter, on_leave, params, options = {}, components = [] } = scene;
  const entries = components.flatMap((id) => catalog.components.get(id) ?? []);
  return (
    Boolean(on_enter || on_leave || params) ||
    !setsOnlyAppearance(options) ||
    entries.some((entry) => actionsIn(root, entry).length > 0)
  );
}

/** `ready` has the `names` that the user lists as built-in scenes. The theme's tables for those are dropped whole. */
function withoutTiming(root: Root, layer: Layer, names: ReadonlySet<string>, ready: ReadonlySet<string>): Layer {
  const { scene = {}, scenes = [] } = layer.table as { scene?: Record<string, Table>; scenes?: string[] };
  for (const name of names) {
    if (ready.has(name)) continue;
    if (!scenes.includes(name) && !TIMING.some((key) => getNested(scene, [name, key]) !== undefined)) continue;
    root.warn(
      "code-not-trusted",
      `Your scene ${name} changes more than appearance, so this installed theme cannot decide when it is on.`,
      scenes.includes(name)
        ? `To switch it on, write scenes = ["${name}"] in your profile.`
        : `To use the theme's timing, copy it to [scene.${name}] in your profile.`,
      layer.place(scenes.includes(name) ? ["scenes"] : ["scene", name]),
    );
  }
  const kept = {
    scene: withoutUndefined(
      mapValues(scene, (table, name) =>
        ready.has(name) ? undefined : names.has(name) ? withoutKeys(table, TIMING) : table,
      ),
    ),
    scenes: scenes.filter((name) => !names.has(name)),
  };
  return { ...layer, table: { ...layer.table, ...kept } };
}

/** Returns `settings` without the keys by which an untrusted theme could decide when the user's scenes run. */
export function protectUserScenes(root: Root, catalog: LoadedRegistry, settings: Settings): Settings {
  const untrusted = settings.themes.filter(({ folder }) => isUntrustedTheme(root, folder));
  if (untrusted.length === 0) return settings;
  const others = settings.layers.filter((layer) => !untrusted.includes(layer));
  const names = others
    .flatMap(({ table }) => Object.entries<SceneTable>(Object(table.scene)))
    .flatMap(([name, scene]) => (hasActions(root, catalog, scene) ? name : []));
  if (names.length === 0) return settings;
  const listed = others.flatMap(({ table }) => (table.scenes ?? []) as string[]);
  const ready = new Set(names.filter((name) => listed.includes(name) && getOwn(readyScenes(), name)));
  const themes = settings.themes.map((layer) =>
    untrusted.includes(layer) ? withoutTiming(root, layer, new Set(names), ready) : layer,
  );
  return new Settings(root, themes, settings.user, settings.profileFiles);
}

/** Returns the params that `components` use for more than appearance, and resets those that an untrusted theme sets. */
export function protectComponentParams(
  root: Root,
  settings: Settings,
  components: readonly ComponentEntry[],
): string[] {
  if (!settings.themes.some(({ folder }) => isUntrustedTheme(root, folder))) return [];
  return components.flatMap((entry) => {
    const uses = actionsIn(root, entry).flatMap(({ code }) => [...code.matchAll(/\bparams\.([\w-]+)/g)]);
    const used = Object.entries(entry.value.params ?? {}).filter(([name]) => uses.some((use) => use[1] === name));
    for (const [name, value] of used)
      if (isUntrustedTheme(root, settings.themeWith("params", name)?.folder))
        settings.params[name] = { default: value };
    return uses.map(([, name = ""]) => name);
  });
}
