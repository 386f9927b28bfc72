#!/usr/bin/env node
// The package's `bin`. `npx` and `bunx` may both start it under Node, and hypricer needs the Bun that it depends on.

import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const require = createRequire(import.meta.url);
const here = dirname(fileURLToPath(import.meta.url));

/** It comes in its platform's own package. Where install scripts may run, one moves it into the `bun` package. */
function installedBun() {
  const arch = process.arch === "arm64" ? "aarch64" : process.arch;
  const musl = existsSync(`/lib/ld-musl-${arch === "x64" ? "x86_64" : arch}.so.1`) && existsSync("/etc/alpine-release");
  try {
    const manifest = require.resolve("bun/package.json");
    const platform = createRequire(manifest).resolve(`@oven/bun-linux-${arch}${musl ? "-musl" : ""}/package.json`);
    const unmoved = join(dirname(platform), "bin/bun");
    return existsSync(unmoved) ? unmoved : join(dirname(manifest), require(manifest).bin.bun);
  } catch {
    return globalThis.Bun ? process.execPath : "bun";
  }
}

if (globalThis.Bun?.semver.satisfies(Bun.version, `>=${require("../package.json").dependencies.bun}`))
  await import("./main.ts");
else {
  // Not the .env and bunfig.toml of whatever folder the user is in.
  const flags = ["--no-env-file", "--no-install", `--config=${join(here, "../bunfig.toml")}`];
  const child = spawn(installedBun(), [...flags, join(here, "main.ts"), ...process.argv.slice(2)], {
    stdio: "inherit",
  });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => child.kill(signal));
  child.on("exit", (code) => process.exit(code ?? 1));
  child.on("error", (error) => {
    console.error(
      `error: hypricer needs Bun, and could not start it: ${error.message}\n  Install hypricer again, with its optional dependencies.`,
    );
    process.exit(1);
  });
}
