// One choice becomes one palette.

import { fail } from "../../base/problem.ts";
import type { Strings } from "../logic/context.ts";
import { type Colors, completePalette, overlaid, withRoles } from "./derive.ts";
import type { Seed } from "./material.ts";
import type { Lookup } from "./pictures/images.ts";
import type { Mode } from "./roles.ts";
import type { Scheme, Schemes } from "./schemes/schemes.ts";
import type { PaletteSettings } from "./settle.ts";

export interface Palette {
  colors: Strings;
  scheme?: Pick<Scheme, "name" | "slots">;
  /** What Material made it from. */
  material?: Seed;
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

/** Nothing while its image is being read. `familyMode` serves where the choice does not say which member it wants. */
export function makePalette(choice: PaletteSettings, supplies: Supplies, familyMode: Mode): Palette | undefined {
  const { image, source, variant, contrast, modeRank } = choice;
  const mode = modeOf(choice.mode);
  if (choice.scheme) {
    const requestedMode = modeRank === "weaker" ? undefined : mode;
    const { colors, name, slots } = supplies.schemes.pick(choice.scheme, requestedMode, familyMode);
    return { ...finish(choice, colors, "scheme"), scheme: { name, slots } };
  }
  const found = image ? supplies.colorOf(image) : { color: source };
  if ("pending" in found) return undefined;
  if ("why" in found)
    fail("unreadable-picture", `The palette's image cannot be used: ${found.why}.`, undefined, { file: image });
  if (!image && !source) return finish(choice, {}, "role");
  // A picture with no colour in it.
  const color = found.color ?? source;
  const seed: Seed = { source: color ?? "#808080", variant: color ? variant : "monochrome", contrast };
  // Loaded on demand, because Material's library is large.
  const material: typeof import("./material.ts") = require("./material.ts");
  const colors = material.ourRoles(material.dynamicScheme(seed, mode ?? "dark"));
  return { ...finish(choice, colors, "material"), image: image || undefined, material: seed };
}

function finish(choice: PaletteSettings, beneath: Colors, origin: Palette["origins"][string]): Palette {
  const mode = modeOf(choice.mode);
  const turn = choice.modeRank === "stronger" ? mode : undefined;
  const colors = completePalette(overlaid(withRoles(beneath, choice.colors), choice.stronger, turn), mode);
  for (const [name, { role, was }] of Object.entries(choice.ties ?? {}))
    if (colors[role] !== was) colors[name] = colors[role] ?? "";
  const standing = (given: Colors, from: typeof origin): Array<[string, typeof origin]> =>
    Object.keys(given).flatMap((role) => (given[role] === colors[role] ? [[role, from]] : []));
  const origins = [...standing(beneath, origin), ...standing({ ...choice.colors, ...choice.stronger }, "role")];
  return { colors: Object.freeze(colors), origins: Object.fromEntries(origins) };
}
