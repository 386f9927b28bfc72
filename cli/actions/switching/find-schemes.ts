// Finds the built-in schemes and the user's own.

import { join, relative, resolve } from "node:path";
import { builtInCatalog } from "../../../codegen/load/schemes/built-in-catalog.ts";
import { listIfThere, statIfThere } from "../../../runtime/base/files.ts";
import { expandHome, resolveFromRoot, shortenHome } from "../../../runtime/base/paths.ts";
import { catchProblems, type Problem } from "../../../runtime/base/problem.ts";
import {
  catalogLookups,
  type Scheme,
  SchemeFinder,
  USER_SCHEMES_FOLDER,
} from "../../../runtime/theme/palette/schemes/scheme-finder.ts";

export function createSchemeFinder(root: string): SchemeFinder {
  const own = listIfThere(join(root, USER_SCHEMES_FOLDER));
  return new SchemeFinder({
    ...catalogLookups(() => builtInCatalog()),
    locate: (path) => (statIfThere(resolveFromRoot(root, path))?.isFile() ? resolveFromRoot(root, path) : undefined),
    own: () => own,
  });
}

/** Returns the schemes sorted by name, without families. Unreadable files are reported in `problems`. */
export function allSchemes(root: string, problems: Problem[]): Scheme[] {
  const schemes = createSchemeFinder(root);
  return schemes.names.flatMap((name) => {
    const found = catchProblems(problems, () => schemes.named(name));
    return found && "colors" in found ? found : [];
  });
}

/** Makes a path from the command line absolute. */
export function resolvePathArgument(given: string): string {
  return resolve(expandHome(given));
}

/** Writes a path relative to the root or to `~`, so that the setting also works in another home folder. */
export function toPortablePath(root: string, path: string): string {
  const inside = relative(root, path);
  // A bare name could be mistaken for the name of an input.
  if (inside === "" || inside.startsWith("..")) return shortenHome(path);
  return /[/.]/.test(inside) ? inside : `./${inside}`;
}
