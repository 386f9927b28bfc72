// The licences of all that is inside the lone binary.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ASSETS, packageFolder } from "../codegen/assets.ts";
import { listIfThere } from "../runtime/base/files.ts";

interface Manifest {
  version: string;
  license?: string;
  dependencies?: Record<string, string>;
}

const BUN = `Bun is under the MIT licence. It links JavaScriptCore and WebKit (LGPL-2), TinyCC (LGPL-2.1) and other libraries
statically. Their licences, their sources and the way to relink them: https://bun.com/docs/project/license`;

export function notices(): string {
  const found = new Map<string, string>();
  const manifestIn = (folder: string): Manifest => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const visit = (from: string): void => {
    for (const name of Object.keys(manifestIn(from).dependencies ?? {}).filter((each) => !found.has(each))) {
      const folder = packageFolder(name, from);
      const { version, license } = manifestIn(folder);
      const texts = listIfThere(folder)
        .filter((file) => /^(?:licen[cs]e|notice)/i.test(file))
        .map((file) => readFileSync(join(folder, file), "utf8"));
      found.set(
        name,
        `${name} ${version} (${license ?? "see below"})\n\n${name === "bun" ? BUN : texts.join("\n")}`.trim(),
      );
      visit(folder);
    }
  };
  visit(ASSETS);
  return `${[...found]
    .sort()
    .map(([, text]) => text)
    .join(`\n\n${"-".repeat(80)}\n\n`)}\n`;
}
