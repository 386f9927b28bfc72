import { join } from "node:path";
import { collect, error } from "../../runtime/base/problem.ts";
import { suggest } from "../../runtime/base/suggest.ts";
import { parseBase16 } from "../../runtime/theme/palette/base16.ts";
import type { PaletteSpec } from "../../runtime/theme/palette/engine.ts";
import { NUMBERED_ROLES, ROLES } from "../../runtime/theme/palette/roles.ts";
import type { LogicFiles } from "./logic.ts";
import type { Root } from "./root.ts";
import type { Layer, Settings } from "./settings.ts";

export interface PalettePlan {
  spec: PaletteSpec;
  logic?: string;
  /** It may need Material's library. */
  material: boolean;
}

export const NOT_ROLES = ["scheme", "image", "source", "logic", "mode"];

export function ownRoles(settings: Settings): string[] {
  return Object.keys(settings.merged.palette ?? {}).filter(
    (key) => ![...NOT_ROLES, ...ROLES, ...NUMBERED_ROLES].includes(key),
  );
}

/** A key that takes a path or the name of a value. `{{ name }}` is that name too. */
export function valueNamed(given: string, values: ReadonlySet<string>): string | undefined {
  const name = given.replace(/^\{\{\s*(.*?)\s*\}\}$/, "$1");
  return values.has(name) ? name : undefined;
}

/** The colour library takes a while to load, and only a theme that writes colours out needs it here. */
function tryColor(text: string): string | undefined {
  const colors: typeof import("../../runtime/theme/palette/color.ts") = require("../../runtime/theme/palette/color.ts");
  return colors.tryColor(text);
}

export function loadPalette(
  root: Root,
  settings: Settings,
  logic: LogicFiles,
  values: ReadonlySet<string>,
  files: Record<string, string>,
): PalettePlan {
  const given = (settings.merged.palette ?? {}) as Record<string, string>;
  const spec: PaletteSpec = { colors: {}, folders: settings.folders };
  const place = (key: string) => settings.place("palette", key);
  const refuse = (key: string, message: string, hint: string): unknown =>
    root.problems.push(error(message, hint, place(key)));

  for (const [key, text] of Object.entries(given).filter(([name]) => name === "source" || !NOT_ROLES.includes(name))) {
    const color = tryColor(text);
    if (!color) refuse(key, `palette.${key} takes a colour, not "${text}".`, "Write it as #rrggbb.");
    else if (key === "source") spec.source = color;
    else spec.colors[key] = color;
  }
  if (given.scheme !== undefined && given.image !== undefined)
    refuse("image", "A palette comes from a scheme or from an image, not both.", "Keep one, or choose in logic.");

  if (given.mode === "dark" || given.mode === "light") spec.mode = given.mode;
  else if (given.mode !== undefined) {
    spec.modeFrom = valueNamed(given.mode, values);
    if (!spec.modeFrom)
      refuse(
        "mode",
        `palette.mode is dark, light or an input, not "${given.mode}".`,
        suggest(given.mode, ["dark", "light", ...values]),
      );
  }
  if (given.image !== undefined) {
    spec.imageFrom = valueNamed(given.image, values);
    spec.image = spec.imageFrom ? undefined : settings.path("palette", "image");
    if (/^[\w-]+$/.test(given.image) && spec.image && !root.find(spec.image))
      refuse("image", `"${given.image}" is neither an input nor a file.`, suggest(given.image, values));
  }
  if (given.scheme !== undefined) {
    const path = settings.path("palette", "scheme");
    spec.scheme = path;
    collect(root.problems, () => {
      files[path] = root.text(path, () => place("scheme"));
      parseBase16(files[path], path);
    });
  }
  const entry =
    given.logic === undefined
      ? undefined
      : collect(root.problems, () => logic.entry(settings.path("palette", "logic"), ["resolve"], () => place("logic")));
  for (const name of entry ? [...logic.strings()].filter((text) => /\.ya?ml$/.test(text)) : []) {
    const path = [name, ...settings.folders.map((folder) => join(folder, name))].find((option) => root.find(option));
    if (path) files[path] = collect(root.problems, () => root.text(path)) ?? "";
  }
  const strength = (key: string): number => settings.layers.indexOf(settings.layerOf("palette", key) as Layer);
  const keys = Object.keys(given);
  const origins = keys.filter((key) => key !== "mode" && NOT_ROLES.includes(key));
  const base = Math.min(...(origins.length > 0 ? origins : keys).map(strength));
  spec.stronger = keys.filter((key) => strength(key) > base);
  const chooses = entry !== undefined && /\b(?:image|source)["']?\s*[:,}]/.test(logic.all);
  return { spec, logic: entry, material: chooses || given.image !== undefined || given.source !== undefined };
}
