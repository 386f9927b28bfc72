// biome.json holds the order of docs/architecture.md: each folder is tried against each other one.

import { expect, test } from "bun:test";
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { CHECKOUT, Sandbox } from "../support/sandbox.ts";

const RUNTIME = ["daemon", "inputs", "outputs", "theme", "system", "languages", "base"];
const ORDER = ["cli/actions", "codegen", ...RUNTIME.map((name) => `runtime/${name}`)];

/** The files in which Biome finds `rule` broken. */
async function refused(rule: string, files) {
  const box = new Sandbox({ ...files, "biome.json": readFileSync(join(CHECKOUT, "biome.json")) });
  const biome = [process.execPath, join(CHECKOUT, "node_modules/.bin/biome")];
  const flags = ["--vcs-enabled=false", "--reporter=github", "--max-diagnostics=none"];
  const { out } = await box.exec([...biome, "lint", ...flags], { cwd: box.root });
  return [...out.matchAll(new RegExp(`^::error title=\\S*${rule},file=([^,]*)`, "gm"))]
    .map(([, file]) => relative(box.root, box.path(file)))
    .sort();
}

test("runtime/ has the folders of the list, and no others", () => {
  expect(readdirSync(join(CHECKOUT, "runtime")).sort()).toEqual([...RUNTIME, "api.ts"].sort());
});

test("an import may only run down the list, and not between inputs and outputs", async () => {
  const pairs = ORDER.flatMap((from) => ORDER.filter((to) => to !== from).map((to) => [from, to]));
  const file = ([from, to]) => `${from}/to-${to.replace("/", "-")}.ts`;
  const files = pairs.map(([from, to]) => [file([from, to]), `import "${relative(from, to)}/x.ts";\n`]);
  const wrong = pairs.filter(
    ([from, to]) => ORDER.indexOf(to) < ORDER.indexOf(from) || (from === "runtime/inputs" && to === "runtime/outputs"),
  );
  expect(await refused("noRestrictedImports", Object.fromEntries(files))).toEqual(wrong.map(file).sort());
});

test("a circle is refused, even one of types", async () => {
  const files = {
    "runtime/base/a.ts": 'import type { B } from "./b.ts";\nexport type A = B[];\n',
    "runtime/base/b.ts": 'import type { A } from "./a.ts";\nexport type B = { a: A };\n',
  };
  expect(await refused("noImportCycles", files)).toEqual(Object.keys(files));
});
