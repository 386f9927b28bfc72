// Finds the built-in schemes and the user's own.

import { join, relative, resolve } from "node:path";
import { builtInCatalog } from "../../../codegen/load/schemes/built-in.ts";
import { listIfThere, statIfThere } from "../../../runtime/base/files.ts";
import { expandHome, resolveFromRoot, shortenHome } from "../../../runtime/base/paths.ts";
import { collectProblems, type Problem } from "../../../runtime/base/problem.ts";
import {
  catalogSource,
  type Scheme,
  SchemeFinder,
  USER_SCHEMES_FOLDER,
} from "../../../runtime/theme/palette/schemes/scheme-finder.ts";

export function loadSchemes(root: string): SchemeFinder {
  const own = listIfThere(join(root, USER_SCHEMES_FOLDER));
  return new SchemeFinder({
    ...catalogSource(() => builtInCatalog()),
    locate: (path) => (statIfThere(resolveFromRoot(root, path))?.isFile() ? resolveFromRoot(root, path) : undefined),
    own: () => own,
  });
}

/** Returns the schemes sorted by name, without families. Unreadable files are reported in `problems`. */
export function allSchemes(root: string, problems: Problem[]): Scheme[] {
  const schemes = loadSchemes(root);
  return schemes.names.flatMap((name) => {
    const found = collectProblems(problems, () => schemes.named(name));
    return found && "colors" in found ? found : [];
  });
}

/** Makes a path from the command line absolute. */
export function resolveTypedPath(given: string): string {
  return resolve(expandHome(given));
}

/** Writes a path relative to the root or to `~`, so that the setting also works in another home folder. */
export function toPortablePath(root: string, path: string): string {
  const inside = relative(root, path);
  // A bare name could be mistaken for the name of an input.
  if (inside === "" || inside.startsWith("..")) return shortenHome(path);
  return /[/.]/.test(inside) ? inside : `./${inside}`;
}
