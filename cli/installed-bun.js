// Finds the version of Bun that hypricer depends on. This file is JavaScript because Node runs it too.

import { spawn } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/**
 * Bun comes in a package for each platform. An install script, if it ran, has moved it into the `bun` package.
 * @returns {string | undefined}
 */
export function installedBun() {
  const require = createRequire(import.meta.url);
  const arch = process.arch === "arm64" ? "aarch64" : process.arch;
  const musl = existsSync(`/lib/ld-musl-${arch === "x64" ? "x86_64" : arch}.so.1`) && existsSync("/etc/alpine-release");
  try {
    const manifest = require.resolve("bun/package.json");
    const platform = createRequire(manifest).resolve(`@oven/bun-linux-${arch}${musl ? "-musl" : ""}/package.json`);
    const unmoved = join(dirname(platform), "bin/bun");
    return realpathSync(existsSync(unmoved) ? unmoved : join(dirname(manifest), require(manifest).bin.bun));
  } catch {
    return undefined;
  }
}

/**
 * Runs `script` under `bun` with this process's arguments, and exits with its exit code.
 * @param {string} bun
 * @param {string} script
 * @returns {Promise<never>}
 */
export function runUnder(bun, script) {
  // Ignore any .env and bunfig.toml in the user's current folder.
  const config = fileURLToPath(new URL("../bunfig.toml", import.meta.url));
  const flags = ["--no-env-file", "--no-install", `--config=${config}`];
  const child = spawn(bun, [...flags, script, ...process.argv.slice(2)], { stdio: "inherit" });
  for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM", "SIGHUP"]))
    process.on(signal, () => child.kill(signal));
  child.on("exit", (code) => process.exit(code ?? 1));
  child.on("error", (error) => {
    console.error(
      `error: hypricer needs Bun, and could not start it: ${error.message}\n  Install hypricer again, with its optional dependencies.`,
    );
    process.exit(1);
  });
  return new Promise(() => {});
}
