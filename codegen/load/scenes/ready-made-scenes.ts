// Reads the ready-made scenes. A layer that lists one can override it with its own `[scene]` table.

import { parse } from "smol-toml";
import { suggest } from "../../../runtime/base/did-you-mean.ts";
import { getNested, getOwn } from "../../../runtime/base/object-helpers.ts";
import { error, type Problem } from "../../../runtime/base/problem.ts";
import type { TomlFile } from "../../../runtime/languages/parse-toml.ts";
import { readAsset } from "../../bundled-files.ts";
import type { SceneTable } from "../../schema/scene.ts";

let ready: Record<string, SceneTable> | undefined;

export function readyScenes(): Readonly<Record<string, SceneTable>> {
  ready ??= parse(readAsset("templates/scenes.toml")) as Record<string, SceneTable>;
  return ready;
}

/** Returns `layers`, with an extra layer for each ready scene just before the layer that lists it. */
export function withReadyScenes<Layer extends TomlFile>(layers: readonly Layer[], problems: Problem[]): Layer[] {
  const all: Layer[] = [];
  for (const layer of layers) {
    const listed = (layer.table.scenes ?? []) as string[];
    for (const [at, name] of listed.entries()) {
      const place = (): ReturnType<TomlFile["place"]> => layer.place(["scenes", at]);
      // If an earlier layer defines a scene with this name, that scene is enabled instead.
      const known = all.some(({ table }) => getNested(table, ["scene", name]));
      const scene = known ? { enabled: true } : getOwn(readyScenes(), name);
      if (scene) all.push({ ...layer, table: { scene: { [name]: scene } }, place });
      else if (!getNested(layer.table, ["scene", name])) {
        const hint = suggest(name, Object.keys(readyScenes()));
        problems.push(error("unknown-scene", `There is no built-in scene "${name}".`, hint, place()));
      }
    }
    all.push(layer);
  }
  return all;
}
