// `bun run release [--out DIR] [x64|arm64]…`: makes the archives and their checksums. It publishes nothing.

import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { $ } from "bun";
import { serviceUnitText } from "../cli/actions/setup/systemd-service.ts";
import { ASSETS_FOLDER, readAsset, VERSION } from "../codegen/bundled-files.ts";
import { writeFiles } from "../codegen/emit/daemon-project.ts";
import { licenceNotices } from "./licence-notices.ts";
import { compileBinary } from "./standalone-binary.ts";

const BUN_PACKAGES: Record<string, string> = { x64: "@oven/bun-linux-x64", arm64: "@oven/bun-linux-aarch64" };

const { values, positionals } = parseArgs({
  options: { out: { type: "string", default: join(ASSETS_FOLDER, "dist") } },
  allowPositionals: true,
});
const out = resolve(values.out);

/** From npm, for Bun would otherwise download it from elsewhere. */
async function bunFor(arch: string): Promise<{ name: string; runtime: string } | undefined> {
  const name = BUN_PACKAGES[arch];
  if (!name)
    throw new Error(`There is no architecture "${arch}". Choose from: ${Object.keys(BUN_PACKAGES).join(", ")}.`);
  if (arch === process.arch) return undefined;
  const folder = join(out, ".runtimes");
  writeFiles(folder, [["package.json", JSON.stringify({ dependencies: { [name]: Bun.version } })]]);
  await $`${process.execPath} install --silent --cpu=${arch} --os=linux`.cwd(folder);
  return { name: `bun-linux-${arch}`, runtime: join(folder, "node_modules", name, "bin/bun") };
}

const sums: string[] = [];
for (const arch of positionals.length > 0 ? positionals : Object.keys(BUN_PACKAGES)) {
  const name = `hypricer-${VERSION}-linux-${arch}`;
  const folder = join(out, name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  await compileBinary(join(folder, "hypricer"), await bunFor(arch));
  for (const file of ["LICENSE", "README.md"]) copyFileSync(join(ASSETS_FOLDER, file), join(folder, file));
  writeFiles(folder, [
    ["THIRD-PARTY-NOTICES", licenceNotices()],
    ["hypricer.service", serviceUnitText("%E/hypr/hypricer/live/daemon")],
    ...["bash", "zsh", "fish"].map((shell): [string, string] => [
      `completions/hypricer.${shell}`,
      readAsset(`templates/completions/hypricer.${shell}`),
    ]),
  ]);
  await $`tar --sort=name --owner=0 --group=0 --numeric-owner -czf ${name}.tar.gz ${name}`.cwd(out);
  sums.push(`${Bun.CryptoHasher.hash("sha256", readFileSync(`${folder}.tar.gz`), "hex")}  ${name}.tar.gz\n`);
  console.log(`${folder}.tar.gz`);
}
writeFileSync(join(out, "SHA256SUMS"), sums.join(""));
rmSync(join(out, ".runtimes"), { recursive: true, force: true });
