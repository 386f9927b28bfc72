// Collects the licences of everything inside the standalone binary.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ASSETS_FOLDER, packageFolder, readAsset } from "../codegen/bundled-files.ts";
import { listIfThere } from "../runtime/base/files.ts";
import { getOwn } from "../runtime/base/object-helpers.ts";

interface Manifest {
  version: string;
  license?: string;
  repository?: string | { url: string };
  dependencies?: Record<string, string>;
}

const BUN = `Bun is under the MIT licence. It links JavaScriptCore and WebKit (LGPL-2.0-or-later), TinyCC (LGPL-2.1-or-later) and
other libraries statically. Their licences, their sources and the way to relink them:
https://bun.com/docs/project/license`;

/** Code that a package contains, but that its own licence files do not mention. */
const BUNDLED_CODE: Record<string, string> = {
  "@jsquash/avif": "Its decoder is libavif with libaom (BSD-2-Clause): https://github.com/AOMediaCodec/libavif",
  "@jsquash/jxl": "Its decoder is libjxl (BSD-3-Clause): https://github.com/libjxl/libjxl",
};

export function licenceNotices(): string {
  const found = new Map<string, string>();
  const manifestIn = (folder: string): Manifest => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const visit = (from: string): void => {
    for (const name of Object.keys(manifestIn(from).dependencies ?? {}).filter((each) => !found.has(each))) {
      const folder = packageFolder(name, from);
      const { version, license, repository } = manifestIn(folder);
      const texts = listIfThere(folder)
        .filter((file) => /^(?:licen[cs]e|notice)/i.test(file))
        .map((file) => readFileSync(join(folder, file), "utf8"));
      const source = `Its source and its licence: ${typeof repository === "object" ? repository.url : repository}`;
      const text = [texts.join("\n").trim() || source, getOwn(BUNDLED_CODE, name)].filter(Boolean).join("\n\n");
      found.set(name, `${name} ${version} (${license ?? "see below"})\n\n${name === "bun" ? BUN : text}`);
      visit(folder);
    }
  };
  visit(ASSETS_FOLDER);
  const packages = [...found].sort().map(([, text]) => text);
  return [...packages, readAsset("templates/schemes/CREDITS.md")].join(`\n\n${"-".repeat(80)}\n\n`);
}
