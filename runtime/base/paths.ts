// Where things are: the root, what is in it, and the XDG folders.

import { homedir, tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { followLinks, makeGitIgnoredFolder, statIfThere } from "./files.ts";

export type Language = "hyprlang" | "lua";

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

export function cacheHome(): string {
  return process.env.XDG_CACHE_HOME || join(home(), ".cache");
}

export function dataHome(): string {
  return process.env.XDG_DATA_HOME || join(home(), ".local/share");
}

export function stateHome(): string {
  return process.env.XDG_STATE_HOME || join(home(), ".local/state");
}

/** The XDG data folders, with the user's own first. */
export function xdgDataFolders(): string[] {
  return [dataHome(), ...(process.env.XDG_DATA_DIRS || "/usr/local/share:/usr/share").split(":")];
}

/** A file of the system. HYPRICER_KERNEL_ROOT replaces `/`, for tests and for containers that have the host's files elsewhere. */
export function systemPath(...parts: string[]): string {
  return join(process.env.HYPRICER_KERNEL_ROOT || "/", ...parts);
}

/** The system's XDG config folders. */
export function systemConfigDirs(): string[] {
  const named = process.env.XDG_CONFIG_DIRS?.split(":").filter(Boolean) ?? [];
  return [...named, systemPath("/etc/xdg"), systemPath("/usr/local/etc/xdg")];
}

/** Resolves a path in an app.toml. It starts with `~`, `/`, `$data` or `$cache`, or is relative to ~/.config. */
export function resolveAppPath(path: string): string {
  const folders: Record<string, () => string> = { $data: dataHome, $cache: cacheHome };
  return resolve(configHome(), expandHome(path.replace(/^\$(?:data|cache)\b/, (name) => folders[name]?.() ?? name)));
}

export function uid(): number {
  return process.getuid?.() ?? 0;
}

export function xdgRuntimeDir(): string {
  const usual = `/run/user/${uid()}`;
  return process.env.XDG_RUNTIME_DIR || (statIfThere(usual) ? usual : tmpdir());
}

export function shortenHome(path: string): string {
  return path.startsWith(`${home()}/`) ? `~${path.slice(home().length)}` : path;
}

/** Resolves a path in a TOML file. It starts with `~` or `/`, or is relative to the root. */
export function resolveFromRoot(root: string, path: string): string {
  return resolve(root, expandHome(path));
}

/** Like `resolveFromRoot`, with `$NAME` from the environment: sockets and state files tend to be under `$XDG_RUNTIME_DIR`. */
export function resolveWithEnvVars(root: string, path: string): string {
  return resolveFromRoot(
    root,
    path.replace(/\$\{(\w+)\}|\$(\w+)/g, (whole, braced, bare) => process.env[braced ?? bare] ?? whole),
  );
}

/** The same short name for a root, by whichever path it is reached. */
export function rootHash(root: string): string {
  return Bun.hash(followLinks(root)).toString(36);
}

export function rootId(root: string): string {
  return `hypricer-${uid()}-${rootHash(root)}`;
}

export function makeLiveFolder(root: string): void {
  makeGitIgnoredFolder(join(root, "live"));
}

export function makeGeneratedFolder(root: string): void {
  makeGitIgnoredFolder(join(root, "generated"));
}

export function liveConfigFile(root: string, language: Language): string {
  return join(root, "live", language === "lua" ? "active_session.lua" : "active_session.conf");
}

export function daemonBinary(root: string): string {
  return join(root, "live/daemon");
}

export function logFile(root: string): string {
  return join(root, "live/daemon.log");
}

/** A file for hypricer's own bookkeeping, which users should not rely on. */
export function stateFile(root: string, name: string): string {
  return join(root, "live/.state", name);
}

/** The folder for sockets and locks. Create it with `makePrivateFolder`. */
export function runtimeFolder(): string {
  // After `su`, the environment still names the other user's.
  const owner = (statIfThere(xdgRuntimeDir()) ?? statIfThere(dirname(xdgRuntimeDir())))?.uid;
  return join(owner === uid() ? xdgRuntimeDir() : tmpdir(), `hypricer-${uid()}`);
}

export function socketOrLockPath(root: string, extension: string): string {
  return join(runtimeFolder(), `${rootHash(root)}.${extension}`);
}
