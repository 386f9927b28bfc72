// Finds the built-in schemes and the user's own.

import { join, relative, resolve } from "node:path";
import { builtInCatalog } from "../../../codegen/load/schemes/built-in.ts";
import { listIfThere, statIfThere } from "../../../runtime/base/files.ts";
import { expandHome, fromRoot, shortenHome } from "../../../runtime/base/paths.ts";
import { collect, type Problem } from "../../../runtime/base/problem.ts";
import { inCatalog, OWN_SCHEMES, type Scheme, Schemes } from "../../../runtime/theme/palette/schemes/schemes.ts";

export function schemesOf(root: string): Schemes {
  const own = listIfThere(join(root, OWN_SCHEMES));
  return new Schemes({
    ...inCatalog(() => builtInCatalog()),
    locate: (path) => (statIfThere(fromRoot(root, path))?.isFile() ? fromRoot(root, path) : undefined),
    own: () => own,
  });
}

/** Returns the schemes sorted by name, without families. Unreadable files are reported in `problems`. */
export function allSchemes(root: string, problems: Problem[]): Scheme[] {
  const schemes = schemesOf(root);
  return schemes.names.flatMap((name) => {
    const found = collect(problems, () => schemes.named(name));
    return found && "colors" in found ? found : [];
  });
}

/** Makes a path from the command line absolute. */
export function fromHere(given: string): string {
  return resolve(expandHome(given));
}

/** Writes a path relative to the root or to `~`, so that the setting also works in another home folder. */
export function asSetting(root: string, path: string): string {
  const inside = relative(root, path);
  // A bare name could be mistaken for the name of an input.
  if (inside === "" || inside.startsWith("..")) return shortenHome(path);
  return /[/.]/.test(inside) ? inside : `./${inside}`;
}
