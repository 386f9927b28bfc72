// Finds hypricer's own files. They are on disk in a checkout or an npm package, and embedded in the standalone binary.

import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import manifest from "../package.json";
import { followLinks, statIfThere } from "../runtime/base/files.ts";
import { fail } from "../runtime/base/problem.ts";

export const VERSION: string = manifest.version;
/** The tests run on this version of Bun, so daemons are compiled with no other. */
export const BUN_VERSION: string = manifest.dependencies.bun;
export const ASSETS_FOLDER: string = Bun.isStandaloneExecutable
  ? join(dirname(Bun.main), "assets")
  : join(import.meta.dir, "..");
/** The built-in root. A file that the user's root lacks is looked up here. */
export const BUILT_IN_ROOT: string = join(ASSETS_FOLDER, "examples");

/** The packages that a daemon may import, each with the dependencies that it needs. */
export const DAEMON_PACKAGES: Readonly<Record<string, string[]>> = {
  "@jsquash/avif": [],
  "@jsquash/jxl": [],
  "@material/material-color-utilities": [],
  "@resvg/resvg-wasm": [],
  "css-what": [],
  culori: [],
  "dbus-native": ["xml2js", "sax", "xmlbuilder"],
  diff: [],
  "fast-png": ["fflate", "iobuffer"],
  postcss: ["nanoid", "picocolors", "source-map-js"],
  "postcss-safe-parser": [],
  "postcss-value-parser": [],
  "smol-toml": [],
  suncalc: [],
  "toml-eslint-parser": ["eslint-visitor-keys"],
  utif2: ["pako"],
};

export function readAsset(path: string): string {
  return readFileSync(join(ASSETS_FOLDER, path), "utf8");
}

/** Reads an asset and replaces each `%name%` in it. */
export function readAssetTemplate(path: string, values: Readonly<Record<string, string>>): string {
  return readAsset(path).replace(/%(\w+)%/g, (whole, name) => values[name] ?? whole);
}

export function packageFolder(name: string, from = ASSETS_FOLDER): string {
  for (let folder = Bun.isStandaloneExecutable ? from : followLinks(from); ; folder = dirname(folder)) {
    if (statIfThere(join(folder, "node_modules", name, "package.json"))) return join(folder, "node_modules", name);
    if (folder === "/")
      fail("broken-install", `This installation of hypricer is missing the package ${name}.`, "Install it again.");
  }
}

/** Returns the folders of Bun's and Node's type declarations, by package. Each is a dependency of the one before. */
export function typePackageFolders(): Map<string, string> {
  const folders = new Map<string, string>();
  for (const name of ["@types/bun", "bun-types", "@types/node", "undici-types"])
    folders.set(name, packageFolder(name, [...folders.values()].at(-1)));
  return folders;
}

/** Lists files recursively, relative to `folder`. It follows symlinks, and skips hidden entries and node_modules. */
export function listFilesRecursively(folder: string, depth = 0): string[] {
  if (depth > 16 || !statIfThere(folder)?.isDirectory()) return [];
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const inner =
        entry.isDirectory() || (entry.isSymbolicLink() && statIfThere(join(folder, entry.name))?.isDirectory());
      return inner
        ? listFilesRecursively(join(folder, entry.name), depth + 1).map((path) => `${entry.name}/${path}`)
        : [entry.name];
    });
}

/** The files of a package that are copied into a generated project, and those that are copied for an editor. */
export const PACKAGE_CODE_PATTERN =
  /^(?!bundled\/|libcjs\/|dist\/diff|umd\/|bin\/|codec\/enc\/|dist\/pako|src\/.*\.ts$).*(?:\.[cm]?js|\.json|\.wasm|LICEN[CS]E[^/]*)$/i;
export const PACKAGE_TYPES_PATTERN = /(?:\.d\.ts|package\.json|LICEN[CS]E[^/]*)$/i;
