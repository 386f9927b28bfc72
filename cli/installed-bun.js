// The Bun that hypricer depends on, and so the one that its tests ran on. In JavaScript, for Node runs this too.

import { spawn } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/**
 * It comes in its platform's own package. Where install scripts may run, one moves it into the `bun` package.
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
 * Has `bun` run `script` with this process's arguments, and ends as that does.
 * @param {string} bun
 * @param {string} script
 * @returns {Promise<never>}
 */
export function runUnder(bun, script) {
  // Not the .env and bunfig.toml of whatever folder the user is in.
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
