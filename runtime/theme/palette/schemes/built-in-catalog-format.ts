// The built-in schemes as text, one per line, so that a daemon can look one up without parsing the others.

import { stateFile } from "../../../base/paths.ts";
import type { Colors } from "../derive-missing-roles.ts";

export type CatalogEntry = { colors: Colors; twin?: string } | { dark: string; light: string };

/** The path where a build saves the catalog for the daemon. */
export function catalogFile(root: string): string {
  return stateFile(root, "schemes.txt");
}

export function formatCatalogLine(name: string, entry: CatalogEntry): string {
  return `\n${name}\t${JSON.stringify(entry)}`;
}

export function findInCatalog(catalog: string, name: string): CatalogEntry | undefined {
  const start = catalog.indexOf(`\n${name}\t`);
  if (start < 0) return undefined;
  const end = catalog.indexOf("\n", start + 1);
  return JSON.parse(catalog.slice(start + name.length + 2, end < 0 ? undefined : end));
}

export function catalogNames(catalog: string): string[] {
  return catalog.match(/(?<=\n)[^\t\n]+(?=\t)/g) ?? [];
}

/** `Rosé Pine` becomes `rose-pine`. */
export function slugify(name: string): string {
  return name
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, "-")
    .replace(/^-|-$/g, "");
}
