// The page's files. They are bundled at each start from a checkout or package, and in advance for the standalone
// binary.

import { join } from "node:path";
import { ASSETS_FOLDER, readAsset } from "../../../codegen/bundled-files.ts";
import { fail } from "../../../runtime/base/problem.ts";

/** Where the standalone binary keeps the bundled files. */
export const BUNDLED_PAGE_FOLDER = "templates/studio";

export const PAGE_CONTENT_TYPES = {
  "index.html": "text/html",
  "main.js": "text/javascript",
  "main.css": "text/css",
  "icon.svg": "image/svg+xml",
};

/** Returns the text of each file, by its name. */
export async function loadPageFiles(): Promise<Map<string, string>> {
  const names = Object.keys(PAGE_CONTENT_TYPES);
  if (Bun.isStandaloneExecutable)
    return new Map(names.map((name) => [name, readAsset(`${BUNDLED_PAGE_FOLDER}/${name}`)]));
  const { success, outputs, logs } = await Bun.build({
    entrypoints: [join(ASSETS_FOLDER, "cli/studio/page/main.tsx")],
    target: "browser",
    minify: true,
    // Bun ignores a tsconfig.json under node_modules.
    jsx: { runtime: "automatic", importSource: "preact", development: false },
    throw: false,
  });
  if (!success)
    fail("broken-install", `The studio's page could not be bundled: ${logs[0]?.message}`, "Install hypricer again.");
  const textOf = async (name: string): Promise<[string, string]> => [
    name,
    (await outputs.find(({ path }) => path === `./${name}`)?.text()) ?? readAsset(`cli/studio/page/${name}`),
  ];
  return new Map(await Promise.all(names.map(textOf)));
}
