import { toOklch } from "../../base/color.ts";
import { getOwn, withoutKeys } from "../../base/object-helpers.ts";
import type { Mode, PaletteMethod } from "../../base/palette-roles.ts";
import { fail } from "../../base/problem.ts";
import type { StringMap } from "../logic/context.ts";
import type { ColorsLookup } from "../pictures/colors-cache.ts";
import type { PictureColors } from "../pictures/read-colors.ts";
import {
  type Colors,
  completePalette,
  type HueBasis,
  overrideRoles,
  overrideRolesAndMode,
} from "./derive-missing-roles.ts";
import type { MaterialSeed } from "./generate-material-scheme.ts";
import type { PaletteSettings } from "./merge-layers.ts";
import { accentsForPicture, hueSourceFromPicture, rolesFromPicture } from "./picture-roles.ts";
import type { Scheme, SchemeFinder } from "./schemes/scheme-finder.ts";
import { hueSourceFromColors } from "./terminal-hues.ts";

/** The accents that a picture offers. */
export interface AccentChoices {
  /** The picture's key in the `accents` setting. */
  picture: string;
  candidates: string[];
  /** The position of the candidate that is in use, from 1. It is null if the accent is another colour. */
  chosen: number | null;
}

export interface Palette {
  colors: StringMap;
  scheme?: Pick<Scheme, "name" | "slots">;
  /** Set if the palette was generated from a picture or from one colour. */
  method?: PaletteMethod;
  /** What Material generates its roles from, for this palette or for matugen's templates. */
  material?: MaterialSeed;
  image?: string;
  /** That of the picture, for matugen's templates. */
  colorfulness?: number;
  accents?: AccentChoices;
  /** Where each role that was not derived comes from. */
  origins: Record<string, "scheme" | PaletteMethod | "role">;
}

export interface PaletteLookups {
  schemes: Pick<SchemeFinder, "pick">;
  /** `image` is a path on this machine. */
  colorsOf(image: string, withMaterial: boolean): ColorsLookup;
}

/** Also accepts the values of the inputs `color_scheme` and `time_part`. */
export function parseDarkOrLight(text: string | undefined): Mode | undefined {
  if (text === undefined) return undefined;
  return /light|^(?:day|dawn)$/i.test(text) ? "light" : "dark";
}

/** Returns undefined while the image is being read. `familyMode` picks from a scheme family if no mode is set. */
export function makePalette(choice: PaletteSettings, sources: PaletteLookups, familyMode: Mode): Palette | undefined {
  const { image, source, modeRank } = choice;
  const mode = parseDarkOrLight(choice.mode);
  if (choice.scheme) {
    const requestedMode = modeRank === "weaker" ? undefined : mode;
    const { colors, name, slots } = sources.schemes.pick(choice.scheme, requestedMode, familyMode);
    return { ...finish(choice, colors, "scheme"), scheme: { name, slots } };
  }
  if (!image) return source ? fromMaterial(choice, materialSeed(choice, source)) : finish(choice, {}, "role");
  const found = sources.colorsOf(image, choice.method === "material");
  if ("pending" in found) return undefined;
  if ("why" in found)
    fail("unreadable-picture", `The palette's image cannot be used: ${found.why}.`, undefined, { file: image });
  const { summary, colorfulness } = found.colors;
  return { ...fromPicture(choice, found.colors, mode ?? "dark"), image: summary && image, colorfulness };
}

function fromPicture(choice: PaletteSettings, { id, summary, materialSource }: PictureColors, mode: Mode): Palette {
  if (!summary) return fromMaterial(choice, materialSeed(choice, choice.source));
  const candidates = accentsForPicture(summary, mode);
  const stored = getOwn(choice.accents, id);
  const chosen = typeof stored === "number" ? candidates[stored - 1] : stored;
  const accentsWith = (accent = ""): AccentChoices => ({
    picture: id,
    candidates,
    chosen: candidates.indexOf(accent) + 1 || null,
  });
  const source = chosen ?? materialSource;
  if (choice.method === "material")
    return { ...fromMaterial(choice, materialSeed(choice, source ?? choice.source)), accents: accentsWith(chosen) };
  const accent = chosen ?? candidates[0] ?? "";
  const palette = finish(
    choice,
    rolesFromPicture(summary, mode, candidates, accent),
    "picture",
    hueSourceFromPicture(summary),
  );
  const material = source === undefined ? undefined : materialSeed(choice, source);
  return { ...palette, method: "picture", material, accents: accentsWith(accent) };
}

/** With no colour, the palette is grey. */
function materialSeed({ variant, contrast }: PaletteSettings, color: string | null | undefined): MaterialSeed {
  return { source: color ?? "#808080", variant: color ? variant : "monochrome", contrast };
}

function fromMaterial(choice: PaletteSettings, seed: MaterialSeed): Palette {
  // Loaded on demand, because Material's library is large.
  const material: typeof import("./generate-material-scheme.ts") = require("./generate-material-scheme.ts");
  const mode = parseDarkOrLight(choice.mode) ?? "dark";
  const roles = material.rolesFromMaterialScheme(material.createMaterialScheme(seed, mode));
  const made = { method: "material", material: seed } as const;
  if (choice.method === "material") return { ...finish(choice, roles, "material", "material"), ...made };
  // The hues follow the source, which is stronger than Material's accent. Material's `error` would become the red.
  const hues = hueSourceFromColors([seed.source, roles.accent ?? ""].map(toOklch), mode === "light");
  return { ...finish(choice, withoutKeys(roles, ["error"]), "material", hues), ...made };
}

function finish(choice: PaletteSettings, base: Colors, origin: Palette["origins"][string], hues?: HueBasis): Palette {
  const mode = parseDarkOrLight(choice.mode);
  const forcedMode = choice.modeRank === "stronger" ? mode : undefined;
  const colors = completePalette(
    overrideRolesAndMode(overrideRoles(base, choice.colors), choice.stronger, forcedMode),
    mode,
    hues,
  );
  for (const [name, { role, was }] of Object.entries(choice.ties ?? {}))
    if (colors[role] !== was) colors[name] = colors[role] ?? "";
  const unchanged = (given: Colors, from: typeof origin): Array<[string, typeof origin]> =>
    Object.keys(given).flatMap((role) => (given[role] === colors[role] ? [[role, from]] : []));
  const origins = [...unchanged(base, origin), ...unchanged({ ...choice.colors, ...choice.stronger }, "role")];
  return { colors: Object.freeze(colors), origins: Object.fromEntries(origins) };
}
