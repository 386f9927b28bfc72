// Turns the tables in templates/schemes/ into the catalog of built-in schemes.

import { parse } from "smol-toml";
import { readIfThere, statIfThere, writeAtomically } from "../../../runtime/base/files.ts";
import { makeLiveFolder } from "../../../runtime/base/paths.ts";
import type { Colors } from "../../../runtime/theme/palette/derive-missing-roles.ts";
import {
  type CatalogEntry,
  catalogFile,
  formatCatalogLine,
} from "../../../runtime/theme/palette/schemes/built-in-catalog-format.ts";
import { readAsset } from "../../bundled-files.ts";

/** The content of families.toml, which explains its keys. */
type FamiliesFile = {
  families: Record<string, { dark: string; light: string }>;
  schemes: Record<string, { twin?: string; colors?: Colors; like?: string }>;
};

let catalog: string | undefined;

export function builtInCatalog(): string {
  catalog ??= readCatalog();
  return catalog;
}

function readCatalog(): string {
  const { families, schemes } = parse(readAsset("templates/schemes/families.toml")) as FamiliesFile;
  const lines = readAsset("templates/schemes/colors.tsv").trimEnd().split("\n");
  const [[, , ...roles] = [], ...rows] = lines.map((line) => line.split("\t"));
  const entries = new Map<string, CatalogEntry>(Object.entries(families));
  for (const [name = "", _source, ...cells] of rows) {
    const { twin, like = name } = schemes[name] ?? {};
    const colors = Object.fromEntries(cells.flatMap((color, at) => (color === "-" ? [] : [[roles[at], color]])));
    entries.set(name, { colors: { ...colors, ...schemes[like]?.colors }, twin });
  }
  const sorted = [...entries].sort(([a], [b]) => (a < b ? -1 : 1));
  return sorted.map(([name, entry]) => formatCatalogLine(name, entry)).join("");
}

/** Writes the catalog where the daemon reads it, so that choosing another scheme needs no build. */
export function writeSchemeCatalog(root: string): void {
  if (readIfThere(catalogFile(root)) === builtInCatalog()) return;
  if (!statIfThere(catalogFile(root))) makeLiveFolder(root);
  writeAtomically(catalogFile(root), builtInCatalog());
}
