// The paths that the environment alone gives. A key bind's `send` needs them without node:fs, which takes 3 ms to load.

import { homedir } from "node:os";
import { join, resolve } from "node:path";

export function home(): string {
  return (process.env.HOME || homedir()).replace(/(?<=.)\/+$/, "");
}

export function configHome(): string {
  return process.env.XDG_CONFIG_HOME || join(home(), ".config");
}

export function expandHome(path: string): string {
  return path === "~" || path.startsWith("~/") ? join(home(), path.slice(1)) : path;
}

export function findRoot(given?: string): string {
  return resolve(expandHome(given || process.env.HYPRICER_ROOT || join(configHome(), "hypr/hypricer")));
}
