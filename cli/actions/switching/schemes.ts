// The schemes that a command can name.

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

/** By name, and with no families. Files that cannot be read go to `problems`. */
export function allSchemes(root: string, problems: Problem[]): Scheme[] {
  const schemes = schemesOf(root);
  return schemes.names.flatMap((name) => {
    const found = collect(problems, () => schemes.named(name));
    return found && "colors" in found ? found : [];
  });
}

/** A path as it was typed. */
export function fromHere(given: string): string {
  return resolve(expandHome(given));
}

/** As a setting has it, so that it holds in another home too. */
export function asSetting(root: string, path: string): string {
  const inside = relative(root, path);
  // A bare name could be taken for an input's.
  if (inside === "" || inside.startsWith("..")) return shortenHome(path);
  return /[/.]/.test(inside) ? inside : `./${inside}`;
}
