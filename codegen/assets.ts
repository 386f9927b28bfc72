// hypricer's own files: beside this one in a checkout or a package, and embedded in the lone binary.

import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import manifest from "../package.json";
import { followLinks, statIfThere } from "../runtime/base/files.ts";
import { fail } from "../runtime/base/problem.ts";

export const VERSION: string = manifest.version;
/** The one that the tests run on, and so the only one that a daemon is made of. */
export const BUN_VERSION: string = manifest.dependencies.bun;
export const ASSETS: string = Bun.isStandaloneExecutable
  ? join(dirname(Bun.main), "assets")
  : join(import.meta.dir, "..");
/** The root that lies beneath every user's. */
export const BUILT_IN: string = join(ASSETS, "examples");

/** The packages that a daemon may be built with, each with those that it needs for what the runtime imports of it. */
export const DAEMON_PACKAGES: Readonly<Record<string, string[]>> = {
  "@jsquash/avif": [],
  "@jsquash/jxl": [],
  "@material/material-color-utilities": [],
  "@resvg/resvg-wasm": [],
  "css-what": [],
  culori: [],
  "dbus-native": [],
  "fast-png": ["fflate", "iobuffer"],
  postcss: ["nanoid", "picocolors", "source-map-js"],
  "postcss-safe-parser": [],
  "postcss-value-parser": [],
  "smol-toml": [],
  suncalc: [],
  "toml-eslint-parser": ["eslint-visitor-keys"],
  utif2: ["pako"],
};

/** Each is found from the one before. */
export const TYPE_PACKAGES: readonly string[] = ["@types/bun", "bun-types", "@types/node", "undici-types"];

export function readAsset(path: string): string {
  return readFileSync(join(ASSETS, path), "utf8");
}

/** An asset with each `%name%` replaced. */
export function fillAsset(path: string, values: Readonly<Record<string, string>>): string {
  return readAsset(path).replace(/%(\w+)%/g, (whole, name) => values[name] ?? whole);
}

export function packageFolder(name: string, from = ASSETS): string {
  for (let folder = Bun.isStandaloneExecutable ? from : followLinks(from); ; folder = dirname(folder)) {
    if (statIfThere(join(folder, "node_modules", name, "package.json"))) return join(folder, "node_modules", name);
    if (folder === "/") fail("TODO", `This install of hypricer lacks the package ${name}.`, "Install it again.");
  }
}

/** The folder of each of `names`, where each is a dependency of the one before. */
export function packageChain(names: readonly string[]): Array<[name: string, folder: string]> {
  let from = ASSETS;
  return names.map((name) => {
    from = packageFolder(name, from);
    return [name, from];
  });
}

/** Paths from `folder`. It follows symlinks, and passes over hidden entries and packages. */
export function filesUnder(folder: string, depth = 0): string[] {
  if (depth > 16 || !statIfThere(folder)?.isDirectory()) return [];
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const inner =
        entry.isDirectory() || (entry.isSymbolicLink() && statIfThere(join(folder, entry.name))?.isDirectory());
      return inner
        ? filesUnder(join(folder, entry.name), depth + 1).map((path) => `${entry.name}/${path}`)
        : [entry.name];
    });
}

/** What of a package goes into a daemon's project, and what into a theme's types. */
export const CODE_FILES =
  /^(?!bundled\/|umd\/|bin\/|codec\/enc\/|dist\/pako|src\/.*\.ts$).*(?:\.[cm]?js|\.json|\.wasm|LICEN[CS]E[^/]*)$/i;
export const TYPE_FILES = /(?:\.d\.ts|package\.json|LICEN[CS]E[^/]*)$/i;
