import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { licenceNotices } from "../../packaging/licence-notices.ts";
import { CHECKOUT } from "../support/sandbox.ts";

const read = (path: string) => readFileSync(join(CHECKOUT, path), "utf8");

test.each(["hypricer", "hypricer-bin"])("the AUR package %s lists each licence that the notices name", (name) => {
  const notices = licenceNotices();
  const ofPackages = notices
    .match(/(?<=^\S+ \d\S* \().*(?=\)$)/gm)
    .join(" ")
    .match(/\b(?!AND|OR)[A-Z][\w.-]+/g);
  const named = [...ofPackages, ...notices.match(/(?<=\()LGPL-[\w.-]+/g)];
  const listed = /^license=\((.*)\)$/m.exec(read(`packaging/aur/${name}/PKGBUILD`))[1].split(" ");
  expect(listed.toSorted()).toEqual([...new Set(named)].sort());
});

test("the workflows, and the manual's, use a checkout action that does not need Node 20", () => {
  for (const path of [".github/workflows/test.yml", ".github/workflows/release.yml", "docs/releasing.md"])
    expect(Number(/actions\/checkout@v(\d+)/.exec(read(path))[1])).toBeGreaterThanOrEqual(5);
});
