// One choice becomes one palette.

import { fail } from "../../base/problem.ts";
import type { Strings } from "../logic/context.ts";
import { type Colors, completePalette, overlaid, withRoles } from "./derive.ts";
import type { Lookup } from "./pictures/images.ts";
import type { Mode } from "./roles.ts";
import type { Scheme, Schemes } from "./schemes/schemes.ts";
import type { PaletteSettings } from "./settle.ts";

export interface Palette {
  colors: Strings;
  scheme?: Pick<Scheme, "name">;
  /** The picture that its colours come from. */
  image?: string;
  /** Where each role that was not derived comes from. */
  origins: Record<string, "scheme" | "material" | "role">;
}

export interface Supplies {
  schemes: Schemes;
  /** `choice.image` is a path on this machine. */
  colorOf(image: string): Lookup;
}

/** Takes the values of `color_scheme` and `time_part` too. */
export function modeOf(text: string | undefined): Mode | undefined {
  if (text === undefined) return undefined;
  return /light|^(?:day|dawn)$/i.test(text) ? "light" : "dark";
}

function material(): typeof import("./material.ts") {
  return require("./material.ts");
}

/** Nothing while its image is being read. `familyMode` serves where the choice does not say which member it wants. */
export function makePalette(choice: PaletteSettings, supplies: Supplies, familyMode: Mode): Palette | undefined {
  const { image, source, variant, contrast, modeRank } = choice;
  const mode = modeOf(choice.mode);
  if (choice.scheme) {
    const { colors, name } = supplies.schemes.pick(choice.scheme, modeRank === "weaker" ? undefined : mode, familyMode);
    return { ...finish(choice, colors, "scheme"), scheme: { name } };
  }
  const found = image ? supplies.colorOf(image) : { color: source };
  if ("pending" in found) return undefined;
  if ("why" in found) fail(`The palette's image cannot be used: ${found.why}.`, undefined, { file: image });
  if (!image && !source) return finish(choice, {}, "role");
  // A picture with no colour in it.
  const seed = found.color ?? source;
  const colors = material().schemeFrom(seed ?? "#808080", mode ?? "dark", seed ? variant : "monochrome", contrast);
  return { ...finish(choice, colors, "material"), image: image || undefined };
}

function finish(choice: PaletteSettings, beneath: Colors, origin: Palette["origins"][string]): Palette {
  const mode = modeOf(choice.mode);
  const turn = choice.modeRank === "stronger" ? mode : undefined;
  const colors = completePalette(overlaid(withRoles(beneath, choice.colors), choice.stronger, turn), mode);
  const standing = (given: Colors, from: typeof origin): Array<[string, typeof origin]> =>
    Object.keys(given).flatMap((role) => (given[role] === colors[role] ? [[role, from]] : []));
  const origins = [...standing(beneath, origin), ...standing({ ...choice.colors, ...choice.stronger }, "role")];
  return { colors: Object.freeze(colors), origins: Object.fromEntries(origins) };
}
