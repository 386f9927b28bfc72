// A mode acts on a scheme according to which layer is stronger. This gives the same colours from a single layer.

import type { Plan } from "../../../codegen/load/build-plan.ts";
import { type Table, withoutKeys } from "../../../runtime/base/object-helpers.ts";
import { ROLES } from "../../../runtime/base/palette-roles.ts";
import { makePalette } from "../../../runtime/theme/palette/make-palette.ts";
import { createSchemeFinder } from "../switching/find-schemes.ts";

/** `given` are the keys that were merged into one table. `stored` is what only runtime.toml can express. */
export function paletteInOneLayer({ root, look }: Plan, given: Table): { palette: Table; stored: Table } {
  const { scheme, mode, modeRank } = look.palette;
  const schemes = createSchemeFinder(root.path);
  const single = typeof scheme === "string" ? schemes.find(scheme) : undefined;
  if (!single || !("colors" in single) || mode === undefined) return { palette: given, stored: {} };
  // Beside the scheme, this mode would choose its twin.
  if (modeRank === "weaker") return { palette: withoutKeys(given, ["mode"]), stored: {} };
  if (single.twin || single.mode === mode || modeRank === "equal") return { palette: given, stored: {} };
  // The mode inverts a scheme that has no twin, which it does not do from the same layer.
  if (mode !== "dark" && mode !== "light") return { palette: given, stored: { palette: { mode } } };
  const colors = makePalette(look.palette, { schemes, colorsOf: () => ({ pending: true }) }, mode)?.colors ?? {};
  const roles = Object.fromEntries(ROLES.map((role) => [role, colors[role]]));
  return { palette: given.scheme === undefined ? given : { ...given, ...roles }, stored: {} };
}
