// Finds the files near a config that may call hyprctl: the scripts that it names, the scripts that those name, and the
// configs of programs that run commands.

import { isUtf8 } from "node:buffer";
import { closeSync, openSync, readFileSync, readSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { builtInApps } from "../../../../codegen/load/apps.ts";
import { hasExtension } from "../../../../runtime/base/file-names.ts";
import { followLinks, listIfThere, statIfThere } from "../../../../runtime/base/files.ts";
import { configHome, expandHome, home } from "../../../../runtime/base/paths.ts";
import { errorCode } from "../../../../runtime/base/problem.ts";
import { MAX_VALUE_SIZE } from "../../../../runtime/base/size-limits.ts";
import { expandEnvVars } from "../../../../runtime/languages/hyprlang/input-and-env-markers.ts";
import { flatten, type Node } from "../../../../runtime/languages/hyprlang/nodes.ts";

export type ScriptKind = "shell" | "hyprlang" | "json" | "other";

export interface ScriptFile {
  /** The real path, with all symlinks resolved. */
  path: string;
  kind: ScriptKind;
  text: string;
  /** The encoding that turns `text` back into exactly the bytes of the file. */
  encoding: "utf8" | "latin1";
}

const APPS = Object.values(builtInApps()).flatMap(({ name, runsCommands }) => (runsCommands ? name : []));
const HYPRLANG_APPS = ["hypridle.conf", "hyprlock.conf"];
export const SYSTEM_FOLDER_REGEX = /^\/(?:usr(?!\/local\/)|s?bin|opt|nix|gnu|run)\//;
const WORD_SEPARATOR = /[\s"'`,;&|()[\]=<>\\]+/;
const MAX_FILES = 3000;

/** Returns undefined for a file that cannot contain commands. `from` is the kind of the file that names this one. */
function kindOf(path: string, start: string, from?: ScriptKind): ScriptKind | undefined {
  if (start.includes("\0")) return undefined;
  const interpreter = /^#!.*/.exec(start)?.[0];
  if (interpreter) return /\b(?:ba|da|z|k|a)?sh\b/.test(interpreter) ? "shell" : "other";
  if (/\.(?:ba|z)?sh$/i.test(path)) return "shell";
  if (/\.(?:py|[cm]?js|ts|rb|pl|fish|nu)$/i.test(path)) return "other";
  if (/\/hypr(?:idle|lock)[^/]*\.conf$/i.test(path) || (from === "hyprlang" && hasExtension(path, ".conf")))
    return "hyprlang";
  const ofApp = from === "json" || APPS.some((app) => path.includes(app));
  return ofApp && /^\s*(?:[{[]|\/[/*])/.test(start) && !/\.s?css$/i.test(path) ? "json" : undefined;
}

function head(path: string): string {
  const bytes = Buffer.alloc(256);
  const file = openSync(path, "r");
  try {
    return bytes.toString("utf8", 0, readSync(file, bytes));
  } finally {
    closeSync(file);
  }
}

function filesIn(folder: string, depth = 3): string[] {
  const paths = listIfThere(folder).flatMap((name) =>
    /^(?:\.|node_modules$|hypricer$)/.test(name) ? [] : join(folder, name),
  );
  return paths.flatMap((path) =>
    !statIfThere(path)?.isDirectory() ? path : depth > 0 ? filesIn(path, depth - 1) : [],
  );
}

/** Guesses the paths that a text names. It is looser than a shell, because a wrong guess just finds no file. */
function pathsNamed(text: string, folder: string, programs: ReadonlyMap<string, string>): string[] {
  const variables = new Map(Object.entries({ XDG_CONFIG_HOME: configHome(), ...process.env, HOME: home() }));
  const expand = (line: string): string =>
    line.replace(/\$\{?(\w+)(?::-[^{}]*)?\}?/g, (_, name) => variables.get(name) ?? "").slice(0, 10_000);
  return text.split("\n").flatMap((written) => {
    if (/^\s*(?:#|\/\/)/.test(written)) return [];
    const [, name, value = ""] = /^\s*(?:export |local |readonly |\$)?(\w+)\s*=\s*([^#]*)/.exec(written) ?? [];
    const line = expand(written);
    if (name) variables.set(name, expand(value).replace(/["']/g, "").trim());
    const quoted = [...line.matchAll(/"([^"]*\/[^"]*)"|'([^']*\/[^']*)'/g)].map((match) => match[1] ?? match[2] ?? "");
    const words = [line.replace(/"(?=\/)/g, ""), line].flatMap((each) => each.split(WORD_SEPARATOR));
    return [...quoted, ...words].flatMap((word) => {
      // What follows `$(dirname "$0")` starts with a slash too.
      if (word.includes("/")) return [resolve(folder, expandHome(word)), join(folder, word)];
      return programs.get(word) ?? (/\.(?:sh|conf|jsonc?)$/i.test(word) ? join(folder, word) : []);
    });
  });
}

/** Returns the paths of the user's own programs, by name. */
function ownPrograms(nodes: readonly Node[]): Map<string, string> {
  const paths = nodes.flatMap(
    (node) => (node.kind === "assignment" && /^env/.test(node.key) && /^PATH\s*,(.*)/.exec(node.value)?.[1]) || [],
  );
  const lists = [
    ...paths.map((list) => expandEnvVars(list, process.env)),
    process.env.PATH ?? "",
    "~/.local/bin:~/bin",
  ];
  const folders = lists
    .flatMap((list) => list.split(":"))
    .map((folder) => expandHome(folder.trim()))
    .filter((folder) => folder.startsWith("/") && !SYSTEM_FOLDER_REGEX.test(`${folder}/`));
  return new Map(
    folders.reverse().flatMap((folder) => listIfThere(folder).map((name) => [name, join(folder, name)] as const)),
  );
}

export function findScripts(config: string, nodes: readonly Node[]): ScriptFile[] {
  const flat = flatten(nodes);
  const folder = dirname(config);
  const programs = ownPrograms(flat);
  const isHypr = basename(folder) === "hypr";
  const homes = [configHome(), ...(isHypr ? [dirname(folder)] : [])];
  const commands = flat.flatMap((node) => (node.kind === "assignment" ? expandEnvVars(node.value, process.env) : []));
  const waiting: Array<[path: string, from?: ScriptKind]> = [
    ...pathsNamed(commands.join("\n"), home(), programs),
    ...[folder, join(configHome(), "hypr")].flatMap((each) => HYPRLANG_APPS.map((name) => join(each, name))),
    ...homes.flatMap((each) => APPS.flatMap((app) => filesIn(join(each, app)))),
    // A script may be named in ways that cannot be followed.
    ...(isHypr ? filesIn(folder) : []),
  ].map((path) => [path]);
  const tried = new Set<string>();
  const seen = new Set([config, ...flat.map(({ file }) => file)].map((path) => followLinks(path)));
  const found: ScriptFile[] = [];
  for (const [named, from] of waiting) {
    const stat = tried.has(`${from} ${named}`) || named.includes("\0") ? undefined : statIfThere(named);
    tried.add(`${from} ${named}`);
    if (!stat?.isFile() || stat.size === 0 || stat.size > MAX_VALUE_SIZE || found.length >= MAX_FILES) continue;
    const path = followLinks(named);
    try {
      const kind = seen.has(path) ? undefined : kindOf(named, head(path), from);
      if (!kind) continue;
      seen.add(path);
      const bytes = readFileSync(path);
      const encoding = isUtf8(bytes) ? "utf8" : "latin1";
      const neighbour: ScriptFile = { path, kind, encoding, text: bytes.toString(encoding) };
      found.push(neighbour);
      for (const next of new Set(pathsNamed(neighbour.text, dirname(named), programs))) waiting.push([next, kind]);
    } catch (thrown) {
      // Hyprland's commands run as this user, so they cannot read it either.
      if (errorCode(thrown) !== "EACCES") throw thrown;
    }
  }
  return found;
}
