// Finds the scheme that a setting names: a file, one in catalog/schemes/, a built-in one, a family's member, or a
// desktop shell's.

import { basename } from "node:path";
import { isLight } from "../../../base/color.ts";
import { suggest } from "../../../base/did-you-mean.ts";
import type { Mode } from "../../../base/palette-roles.ts";
import { fail, truncate } from "../../../base/problem.ts";
import { readTextFile } from "../../../base/read-text-file.ts";
import { type DesktopShell, loadShell, shellNames } from "../../../system/desktop-shells/shells.ts";
import type { ValuePerMode } from "../../palette-wallpaper-layer.ts";
import type { Colors } from "../derive-missing-roles.ts";
import { parseBase16Slots } from "./base16.ts";
import { type CatalogEntry, catalogNames, findInCatalog, slugify } from "./built-in-catalog-format.ts";
import { parseScheme, SCHEME_EXTENSION } from "./parse-scheme-file.ts";

export const USER_SCHEMES_FOLDER = "catalog/schemes";

/** With this prefix, a scheme is whatever that desktop shell shows. */
export const SHELL_PREFIX = "shell:";

export interface Scheme {
  /** The name as it is written in a setting. */
  name: string;
  colors: Colors;
  mode: Mode;
  /** Undefined for a built-in scheme. */
  file?: string;
  /** The file's base16 slots, such as `base00`. */
  slots?: Colors;
  /** The matching scheme in the other mode. */
  twin?: string;
}

export interface SchemeFamily {
  name: string;
  dark: string;
  light: string;
}

export interface SchemeLookups {
  /** Returns the file's location on disk, or undefined if it does not exist. */
  locate(path: string): string | undefined;
  /** The names of the files in catalog/schemes/. */
  own(): string[];
  builtIn(name: string): CatalogEntry | undefined;
  builtInNames(): string[];
}

export function catalogLookups(catalog: () => string): Pick<SchemeLookups, "builtIn" | "builtInNames"> {
  return { builtIn: (name) => findInCatalog(catalog(), name), builtInNames: () => catalogNames(catalog()) };
}

/** Cached, because every lookup needs the names and a user may have thousands of schemes. */
const USER_SCHEMES_BY_LISTING = new WeakMap<string[], Map<string, string>>();

export class SchemeFinder {
  constructor(private readonly sources: SchemeLookups) {}

  /** The path of each of the user's schemes, by name. */
  get own(): Map<string, string> {
    return USER_SCHEMES_BY_LISTING.getOrInsertComputed(this.sources.own(), (listing) => {
      const files = listing.filter((file) => SCHEME_EXTENSION.test(file) && !file.startsWith("."));
      return new Map(
        files.map((file) => [slugify(basename(file).replace(SCHEME_EXTENSION, "")), `${USER_SCHEMES_FOLDER}/${file}`]),
      );
    });
  }

  /** The names of all schemes, and of the families in the catalog. */
  get names(): string[] {
    return [...new Set([...this.own.keys(), ...this.sources.builtInNames()])].sort();
  }

  find(given: string): Scheme | SchemeFamily {
    const shell = shellOfScheme(given);
    if (shell) return fromShell(shell);
    const file = this.sources.locate(given);
    if (file) return fromFile(given, file);
    if (given.includes("/") || SCHEME_EXTENSION.test(given)) {
      const hint = "Paths start from ~, from /, or from the root.";
      fail("file-not-found", `There is no scheme file ${truncate(given)}.`, hint);
    }
    const name = slugify(given);
    const found = this.named(name) ?? this.family(name);
    if (found) return found;
    const hint = suggest(name, this.names, "`hypricer list schemes` shows them all.");
    return fail("unknown-scheme", `There is no scheme "${truncate(given, 60)}".`, hint);
  }

  /** `requested` can switch a scheme to its twin in the other mode. `fallback` only chooses within a family. */
  pick(given: ValuePerMode, requested: Mode | undefined, fallback: Mode): Scheme {
    if (typeof given !== "string") {
      const mode = requested ?? fallback;
      const forMode = given[mode];
      return forMode ? this.pick(forMode, undefined, mode) : this.pick(given.dark ?? given.light ?? "", mode, fallback);
    }
    const found = this.find(given);
    if (!("colors" in found)) return this.member(found[requested ?? fallback]);
    return requested && requested !== found.mode && found.twin ? this.member(found.twin) : found;
  }

  private member(name: string): Scheme {
    const found = this.named(name);
    return found && "colors" in found ? found : fail("unknown-scheme", `There is no scheme "${name}".`);
  }

  private has(name: string): boolean {
    return this.own.has(name) || this.sources.builtIn(name) !== undefined;
  }

  named(name: string): Scheme | SchemeFamily | undefined {
    const path = this.own.get(name);
    const file = path && this.sources.locate(path);
    const entry = file ? fromFile(name, file) : this.sources.builtIn(name);
    if (!entry || !("colors" in entry)) return entry && { name, ...entry };
    const other = name.replace(/\b(?:dark|light)\b/, (word) => (word === "dark" ? "light" : "dark"));
    const twin = entry.twin ?? (other !== name && this.has(other) ? other : undefined);
    return { ...entry, name, mode: modeOf(entry.colors), twin };
  }

  private family(name: string): SchemeFamily | undefined {
    const [dark, light] = [`${name}-dark`, `${name}-light`];
    return this.has(dark) && this.has(light) ? { name, dark, light } : undefined;
  }
}

function modeOf(colors: Colors): Mode {
  return isLight(colors.background ?? "#000000") ? "light" : "dark";
}

function fromFile(name: string, file: string): Scheme {
  const { text } = readTextFile(file);
  const colors = parseScheme(text, file);
  return { name, colors, mode: modeOf(colors), file, slots: parseBase16Slots(text) };
}

export function shellOfScheme(given: string): DesktopShell | undefined {
  const name = given.startsWith(SHELL_PREFIX) ? given.slice(SHELL_PREFIX.length) : "";
  return name && shellNames().includes(name) ? loadShell(name) : undefined;
}

function fromShell(shell: DesktopShell): Scheme {
  const { name = shell.name, colors } = shell.readScheme();
  return { name, colors, mode: modeOf(colors) };
}
