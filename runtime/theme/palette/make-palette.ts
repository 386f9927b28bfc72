import type { Mode } from "../../base/palette-roles.ts";
import { fail } from "../../base/problem.ts";
import type { StringMap } from "../logic/context.ts";
import { type Colors, completePalette, overrideRoles, overrideRolesAndMode } from "./derive-missing-roles.ts";
import type { MaterialSeed } from "./generate-material-scheme.ts";
import type { PaletteSettings } from "./merge-layers.ts";
import type { SourceColorLookup } from "./pictures/source-color-cache.ts";
import type { Scheme, SchemeFinder } from "./schemes/scheme-finder.ts";

export interface Palette {
  colors: StringMap;
  scheme?: Pick<Scheme, "name" | "slots">;
  /** The values that Material generated the palette from. */
  material?: MaterialSeed;
  image?: string;
  /** Where each role that was not derived comes from. */
  origins: Record<string, "scheme" | "material" | "role">;
}

export interface PaletteLookups {
  schemes: SchemeFinder;
  /** `image` is a path on this machine. */
  colorOf(image: string): SourceColorLookup;
}

/** Also accepts the values of the inputs `color_scheme` and `time_part`. */
export function parseDarkOrLight(text: string | undefined): Mode | undefined {
  if (text === undefined) return undefined;
  return /light|^(?:day|dawn)$/i.test(text) ? "light" : "dark";
}

/** Returns undefined while the image is being read. `familyMode` picks from a scheme family if no mode is set. */
export function makePalette(choice: PaletteSettings, sources: PaletteLookups, familyMode: Mode): Palette | undefined {
  const { image, source, variant, contrast, modeRank } = choice;
  const mode = parseDarkOrLight(choice.mode);
  if (choice.scheme) {
    const requestedMode = modeRank === "weaker" ? undefined : mode;
    const { colors, name, slots } = sources.schemes.pick(choice.scheme, requestedMode, familyMode);
    return { ...finish(choice, colors, "scheme"), scheme: { name, slots } };
  }
  const found = image ? sources.colorOf(image) : { color: source };
  if ("pending" in found) return undefined;
  if ("why" in found)
    fail("unreadable-picture", `The palette's image cannot be used: ${found.why}.`, undefined, { file: image });
  if (!image && !source) return finish(choice, {}, "role");
  // A grey picture has no colour.
  const color = found.color ?? source;
  const seed: MaterialSeed = { source: color ?? "#808080", variant: color ? variant : "monochrome", contrast };
  // Loaded on demand, because Material's library is large.
  const material: typeof import("./generate-material-scheme.ts") = require("./generate-material-scheme.ts");
  const colors = material.rolesFromMaterialScheme(material.createMaterialScheme(seed, mode ?? "dark"));
  return { ...finish(choice, colors, "material"), image: image || undefined, material: seed };
}

function finish(choice: PaletteSettings, base: Colors, origin: Palette["origins"][string]): Palette {
  const mode = parseDarkOrLight(choice.mode);
  const forcedMode = choice.modeRank === "stronger" ? mode : undefined;
  const colors = completePalette(
    overrideRolesAndMode(overrideRoles(base, choice.colors), choice.stronger, forcedMode),
    mode,
  );
  for (const [name, { role, was }] of Object.entries(choice.ties ?? {}))
    if (colors[role] !== was) colors[name] = colors[role] ?? "";
  const unchanged = (given: Colors, from: typeof origin): Array<[string, typeof origin]> =>
    Object.keys(given).flatMap((role) => (given[role] === colors[role] ? [[role, from]] : []));
  const origins = [...unchanged(base, origin), ...unchanged({ ...choice.colors, ...choice.stronger }, "role")];
  return { colors: Object.freeze(colors), origins: Object.fromEntries(origins) };
}
