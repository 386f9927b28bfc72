// The built-in schemes, for the compiler and the commands.

import { readIfThere, statIfThere, writeWhole } from "../../../runtime/base/files.ts";
import { makeLiveFolder } from "../../../runtime/base/paths.ts";
import { catalogFile } from "../../../runtime/theme/palette/schemes/catalog.ts";
import { DEPENDENCIES, readAsset, VERSION } from "../../assets.ts";

/** The lone binary has it ready, in place of the packages. */
export const CATALOG_ASSET = "templates/schemes/catalog.txt";

let catalog: string | undefined;

/** Its first line, which tells a copy of another release's. */
function stamp(): string {
  const made = [VERSION, DEPENDENCIES, readAsset("templates/schemes/families.toml")];
  return `# ${Bun.hash(JSON.stringify(made)).toString(36)}`;
}

/** `root` may have a copy, which is quicker to read than the packages. */
export function builtInCatalog(root?: string): string {
  if (catalog !== undefined) return catalog;
  if (Bun.isStandaloneExecutable) catalog = readAsset(CATALOG_ASSET);
  else {
    const copy = root && readIfThere(catalogFile(root));
    const maker = (): typeof import("./catalog.ts") => require("./catalog.ts");
    catalog = copy?.startsWith(`${stamp()}\n`) ? copy : stamp() + maker().makeCatalog();
  }
  return catalog;
}

/** Leaves it where a daemon looks, so that a name in a profile needs no build. */
export function publishCatalog(root: string): void {
  if (readIfThere(catalogFile(root)) === builtInCatalog(root)) return;
  if (!statIfThere(catalogFile(root))) makeLiveFolder(root);
  writeWhole(catalogFile(root), builtInCatalog(root));
}
