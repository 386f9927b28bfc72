// Reads and validates all the layers of a profile's settings, from its theme's parents up to runtime.toml.

import { join } from "node:path";
import { suggest } from "../../runtime/base/did-you-mean.ts";
import { statIfThere } from "../../runtime/base/files.ts";
import { getNested, getOwn, isTable } from "../../runtime/base/object-helpers.ts";
import { catchProblems, fail, type SourceLocation } from "../../runtime/base/problem.ts";
import { readTextFile } from "../../runtime/base/read-text-file.ts";
import { DEPTH_LIMIT_TEXT, MAX_DEPTH } from "../../runtime/base/size-limits.ts";
import { parseToml, type TomlFile } from "../../runtime/languages/parse-toml.ts";
import { isForAllThemes, type Layer, lastLayerWith, mergeTables } from "../../runtime/settings/layers.ts";
import type { ParamSpec } from "../../runtime/settings/params.ts";
import { readRuntimeToml, storedIn, storedLayers } from "../../runtime/settings/runtime-toml.ts";
import { handWrittenLayers, profilePath } from "../../runtime/settings/settings-files.ts";
import type { Stored } from "../../runtime/settings/stored-changes.ts";
import { Config, Profile } from "../schema/profile.ts";
import { Theme, ThemeOutputs } from "../schema/theme.ts";
import { type KeyPath, validateAgainstSchema } from "../schema/validate.ts";
import { withOmarchyDesign } from "./omarchy-design.ts";
import type { Root } from "./root-file-reader.ts";
import { readThemesLock, THEMES_LOCK } from "./themes-lock.ts";
import { tomlKeyLocator } from "./toml-key-positions.ts";
import { isUntrustedTheme } from "./untrusted/is-untrusted.ts";

export type MergedSettings = Omit<Theme, "params" | "inputs"> & Omit<Profile, "params">;

export class Settings {
  readonly merged: MergedSettings;
  readonly params: Record<string, ParamSpec> = {};

  /** In both lists, later layers override earlier ones. */
  constructor(
    private readonly root: Root,
    readonly themes: Layer[],
    readonly user: Layer[],
    /** The text of the files that the user wrote, by their paths relative to the root. */
    readonly profileFiles: Record<string, string>,
  ) {
    this.merged = mergeTables(this.layers.map(({ table }) => table));
    for (const [name, given] of themes.flatMap(({ table }) => Object.entries(Object(table.params)))) {
      this.params[name] = {
        ...getOwn(this.params, name),
        ...(isTable(given) ? given : { default: given }),
      } as ParamSpec;
    }
  }

  get layers(): Layer[] {
    return [...this.themes, ...this.user];
  }

  get theme(): string {
    return this.merged.base_theme ?? "";
  }

  /** The folder of the theme, and then those of its parents. */
  get folders(): string[] {
    return this.themes.map(({ folder }) => folder ?? "").reverse();
  }

  layerOf(...path: KeyPath): Layer | undefined {
    return lastLayerWith(this.layers, path);
  }

  themeWith(...path: KeyPath): Layer | undefined {
    return lastLayerWith(this.themes, path);
  }

  /** Returns the index of the last layer that has the key, or -1. */
  strengthOf(...path: KeyPath): number {
    return this.layers.indexOf(this.layerOf(...path) as Layer);
  }

  place(...path: KeyPath): SourceLocation {
    return (
      this.layerOf(...path)?.place(path) ??
      (path.length > 1 ? this.place(...path.slice(0, -1)) : { file: this.themes.at(-1)?.file, line: 1 })
    );
  }

  /** Returns the value of a key that is a path, relative to the root. */
  path(...key: string[]): string {
    return this.pathIn(this.layerOf(...key), String(getNested(this.merged, key)));
  }

  pathIn(layer: Layer | undefined, given: string): string {
    const folder = layer?.folder;
    const beside = folder === undefined || /^[/~]/.test(given) ? undefined : join(folder, given);
    const there = (path: string): boolean =>
      this.root.find(path) !== undefined || this.root.find(path.replace(/\.rs$/, ".ts")) !== undefined;
    return this.root.name(
      beside && (there(beside) || (!there(given) && !given.startsWith("themes/"))) ? beside : given,
    );
  }
}

function hintForMissing(root: Root, name: string, names: string[]): string {
  const isLocked = Object.hasOwn(catchProblems([], () => readThemesLock(root.path)) ?? {}, name);
  if (!isLocked) return suggest(name, names);
  return `${THEMES_LOCK} lists it. Run \`hypricer install\` to install it on this machine.`;
}

export function loadThemeChain(root: Root, name: string, named: SourceLocation = {}): Layer[] {
  const chain: Layer[] = [];
  for (let [next, place]: [unknown, () => SourceLocation] = [name, () => named]; typeof next === "string"; ) {
    const folder = `themes/${next}`;
    if (chain.some((layer) => layer.folder === folder))
      fail(
        "circular-extends",
        `The theme ${next} extends itself, directly or through other themes.`,
        "Remove one of the extends lines.",
        place(),
      );
    if (chain.length > MAX_DEPTH)
      fail("nesting-too-deep", `This chain of extends ${DEPTH_LIMIT_TEXT}.`, "Shorten it.", place());
    const file =
      (/^[^./][^/]*$/.test(next) && root.find(`${folder}/theme.toml`)) ||
      fail("unknown-theme", `There is no theme "${next}".`, hintForMissing(root, next, root.themes()), place());
    const toml = root.toml(file);
    const table: Theme = validateAgainstSchema(Theme, toml.table, toml.place, root.problems) ?? {};
    for (const tag of Object.keys(table.static ?? {}).filter((each) => getNested(table.dynamic, [each]))) {
      root.error(
        "conflicting-tag",
        `The tag ${tag} is both static and dynamic.`,
        "Keep one.",
        toml.place(["dynamic", tag]),
      );
    }
    const layer = withOutputsFile(root, { ...toml, kind: "theme", table, folder }, table.meta?.outputs);
    chain.unshift(withOmarchyDesign(root, layer));
    [next, place] = [table.extends, () => toml.place(["extends"])];
  }
  return chain;
}

/** The theme's own keys override those of the file. */
function withOutputsFile(root: Root, theme: Layer, name: string | undefined): Layer {
  if (name === undefined) return theme;
  const file =
    root.find(`${theme.folder}/${name}`) ??
    fail("file-not-found", `The theme has no file ${name}.`, "Remove meta.outputs.", theme.place(["meta", "outputs"]));
  const toml = root.toml(file);
  const table = validateAgainstSchema(ThemeOutputs, toml.table, toml.place, root.problems) ?? {};
  const place: Layer["place"] = (path) => (lastLayerWith([toml, theme], path) ?? theme).place(path);
  return { ...theme, table: mergeTables([table, theme.table]), place };
}

function themeFolderOf(root: Root, path: string): string | undefined {
  return /^themes\/[^/]+/.exec(root.name(path))?.[0];
}

/** If `given` is set, it replaces what runtime.toml stores. */
export function loadSettings(root: Root, profile: string, given?: Stored): Settings {
  const texts: Record<string, string> = {};
  const runtimeToml = given ? undefined : withPlaces(readRuntimeToml(root.path));
  const stored = given ?? storedIn(runtimeToml ?? { table: {} }, profile);
  const files = handWrittenLayers(profile, stored, (path) => {
    const file = root.find(path);
    // Its files were checked only as a theme's, but here they would count as the user's own.
    if (file && isUntrustedTheme(root, themeFolderOf(root, path))) {
      // The theme that `hypricer import` made has been deleted, and this one has taken its name.
      if ([stored.all.imports].flat().includes(path)) return undefined;
      fail("code-not-trusted", "A file of an untrusted theme cannot be imported.", "Read it, and import a copy.", {
        file,
      });
    }
    if (file) {
      texts[path] = readTextFile(file).text;
      return root.toml(file);
    }
    // A theme without a profile file runs with its own settings.
    if (path !== profilePath(profile) || !root.themes().includes(profile)) return undefined;
    texts[path] = `base_theme = ${JSON.stringify(profile)}\n`;
    return parseToml(texts[path], path);
  });
  if (files.at(-1)?.kind !== "profile")
    fail(
      "unknown-profile",
      `There is no profile "${profile}" in ${root.path}.`,
      hintForMissing(root, profile, root.profiles()),
    );
  const layers = [...files, ...storedLayers(stored, profile, runtimeToml)].map((layer): Layer => {
    const schema = isForAllThemes(layer) ? Config : Profile;
    const table = validateAgainstSchema(schema, layer.table, layer.place, root.problems) ?? {};
    // The paths in a theme's file start from its folder, even if a profile imports that file.
    return { ...layer, table, folder: themeFolderOf(root, layer.file) };
  });
  const naming = layers.findLast(({ table }) => table.base_theme !== undefined);
  const top = { file: files.at(-1)?.file, line: 1 };
  if (!naming)
    fail("missing-key", `The profile ${profile} has no theme.`, 'Add a line at its top: base_theme = "seiki"', top);
  const theme = String(naming.table.base_theme);
  const themes = loadThemeChain(
    root,
    theme,
    root.find(`themes/${theme}/theme.toml`) ? {} : naming.place(["base_theme"]),
  );
  return new Settings(root, themes, layers, texts);
}

/** Returns the settings of a theme alone, as if a profile only named it. */
export function themeSettings(root: Root, theme: string): Settings {
  const profile: Layer = { kind: "profile", file: "", table: { base_theme: theme }, place: () => ({}) };
  return new Settings(root, loadThemeChain(root, theme), [profile], {});
}

function withPlaces(toml: TomlFile): TomlFile {
  return statIfThere(toml.file) ? { ...toml, place: tomlKeyLocator(readTextFile(toml.file).text, toml.file) } : toml;
}
