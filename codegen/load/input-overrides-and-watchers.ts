// Applies a profile's changes to the registry's inputs, and finds the function that runs each watcher.

import { suggest } from "../../runtime/base/did-you-mean.ts";
import { getNested, getOwn, parseJson } from "../../runtime/base/object-helpers.ts";
import { errorMessage } from "../../runtime/base/problem.ts";
import { Provider, Watcher } from "../schema/registry.ts";
import { BAD_PROVIDER_CODE, type KeyPath, validateAgainstSchema } from "../schema/validate.ts";
import type { InputEntry, LoadedRegistry } from "./registry.ts";
import type { Root } from "./root-file-reader.ts";
import type { Settings } from "./settings-layers.ts";

/** The built-in inputs, by their file in runtime/inputs/built-in/. Each is a function there, named in camel case. */
const BUILT_IN_FILES: Record<string, string> = {
  cpu: "cpu_usage cpu_temp",
  usage: "memory_usage disk_usage net_rate",
  power: "battery_level battery_status on_battery lid",
  services: "power_profile network bluetooth color_scheme",
  time: "time_hour time_part weekday",
  sun: "sun_elevation",
  music: "music_status music_title music_artist music_art",
  desktop:
    "active_window window_title workspace shown_workspaces window_count monitors focused_monitor fullscreen submap keyboard_layout",
  screencast: "screencast",
  lock: "locked",
  audio: "volume muted",
  wallpaper: "current_wallpaper",
};

const BUILT_INS = new Map(
  Object.entries(BUILT_IN_FILES).flatMap(([file, names]) => names.split(" ").map((name) => [name, file])),
);

export interface WatcherStartCall {
  /** The path of the module, relative to runtime/. */
  module: string;
  starter: string;
  spec: object;
  default: string;
  json: boolean;
  mayStaySilent: boolean;
}

export function inputsWithOverrides(root: Root, catalog: LoadedRegistry, settings: Settings): Map<string, InputEntry> {
  const inputs = new Map(catalog.inputs);
  for (const [kind, schema] of [
    ["watcher", Watcher],
    ["provider", Provider],
  ] as const) {
    for (const [id, changes] of Object.entries(settings.merged[kind] ?? {})) {
      const entry = inputs.get(id);
      const provider = getNested(changes, ["provider"]);
      const isComplete =
        kind === "watcher"
          ? provider !== undefined && provider !== getNested(entry?.value, ["provider"])
          : entry?.kind !== kind && "cmd" in changes;
      if (!isComplete && entry?.kind !== kind) {
        const others = [...inputs.values()].filter((each) => each.kind === kind).map((each) => each.id);
        // This may be a complete watcher whose invalid provider was already reported and dropped.
        catalog.incomplete ||= root.problems.some(({ code }) => code === BAD_PROVIDER_CODE);
        if (!catalog.incomplete)
          root.error(
            "unknown-input",
            `The registry has no ${kind} "${id}" to override.`,
            suggest(id, others),
            settings.place(kind, id),
          );
        continue;
      }
      const place = (...path: KeyPath) =>
        settings.layerOf(kind, id, ...path) || !entry ? settings.place(kind, id, ...path) : entry.place(...path);
      const merged = { ...(isComplete ? {} : entry?.value), ...changes };
      const value = validateAgainstSchema(schema, merged, (path) => settings.place(...path), root.problems, [kind, id]);
      const builtIn = !isComplete && entry?.builtIn === true;
      if (value) inputs.set(id, { id, file: entry?.file ?? "", builtIn, kind, value, place } as InputEntry);
    }
  }
  return inputs;
}

export function planWatcher(root: Root, entry: InputEntry & { kind: "watcher" }, settings: Settings): WatcherStartCall {
  const { provider, description: _description, check: _check, default: fallback = "", output, ...spec } = entry.value;
  const refuse = (key: string, message: string, hint: string): unknown =>
    root.error("invalid-watcher", message, hint, entry.place(key));
  const { id, value } = entry;
  if (output === "json" && fallback !== "" && parseJson(fallback) === undefined) {
    refuse("default", `The default of ${id} is not JSON.`, `Write it in single quotes: default = '{"a": 1}'`);
  }
  if (value.provider === "dbus_signal") {
    if ((value.member === undefined) === (value.property === undefined))
      refuse("member", `The D-Bus watcher ${id} needs either a member or a property.`, "Give one of the two.");
    else if (value.property && !(value.sender && value.path))
      refuse("property", `To read a D-Bus property, ${id} needs a sender and a path.`, "Add them.");
  }
  if (value.provider === "socket_listen") {
    try {
      new RegExp(value.match ?? "");
    } catch (thrown) {
      refuse("match", `watcher.${id}.match is not a valid regular expression.`, errorMessage(thrown));
    }
  }
  const plan = { spec, default: fallback, json: output === "json", mayStaySilent: provider === "stream_cmd" };
  const camel = (name: string): string => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase());
  if (value.provider !== "builtin")
    return { ...plan, module: `inputs/watchers/${provider.replace("_", "-")}.ts`, starter: camel(provider) };

  const name = value.name ?? id;
  if (!BUILT_INS.has(name)) refuse("name", `There is no built-in input "${name}".`, suggest(name, BUILT_INS.keys()));
  const { location } = settings.merged;
  const followsSun = (name === "time_part" || name === "sun_elevation") && location !== undefined;
  for (const key of ["latitude", "longitude"]) {
    if (!followsSun || getOwn(location, key) !== undefined) continue;
    root.error(
      "missing-location",
      `[location] needs the key "${key}".`,
      "Give it in degrees.",
      settings.place("location"),
    );
  }
  const { interval, path } = value;
  return {
    ...plan,
    spec: { interval, path, location: followsSun ? location : undefined },
    module: `inputs/built-in/${followsSun ? "sun" : BUILT_INS.get(name)}.ts`,
    starter: camel(name),
  };
}
