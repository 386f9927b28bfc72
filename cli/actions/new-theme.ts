// Creates a new theme with its profile. It never overwrites an existing file.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ASSETS, filesUnder, fillAsset, readAsset } from "../../codegen/assets.ts";
import { writeEditorTypes, writeSchemas } from "../../codegen/emit/editor.ts";
import { tryPlan } from "../../codegen/load/load.ts";
import { THEME_NAME } from "../../codegen/load/pins.ts";
import { loadPlan } from "../../codegen/load/plan.ts";
import { Root } from "../../codegen/load/root.ts";
import { themeSettings } from "../../codegen/load/settings.ts";
import { isUntrusted } from "../../codegen/load/untrusted/installed.ts";
import { renamerFor } from "../../codegen/load/untrusted/template.ts";
import { collect, distinct, fail, type Problem } from "../../runtime/base/problem.ts";
import { suggest } from "../../runtime/base/suggest.ts";
import { BUILT_IN_DIALECT } from "../../runtime/languages/hyprland/options.ts";
import { findHyprland } from "../../runtime/system/hyprland/instance.ts";
import { lookOf } from "./convert/look.ts";
import { modernise } from "./convert/modernise.ts";
import { convert } from "./convert/to-lua.ts";
import { Creation, type NewFiles, writing } from "./creation.ts";
import { doubledActions } from "./setup/doubled.ts";
import { inclusion } from "./setup/problems.ts";

export function refuseTaken(root: Root, name: string, kind = "theme"): void {
  if (!THEME_NAME.test(name))
    fail("invalid-name", `"${name}" cannot be a ${kind}'s name.`, "Use letters, digits, _ and -.");
  using transaction = new Creation(root.path, name);
  transaction.refuseTaken();
  transaction.commit();
}

export function profileText(name: string, tables: string): string {
  return fillAsset("templates/profile.toml", { name }) + tables;
}

/** Writes the JSON Schemas for editors, and the type files if there is a theme. */
export function writeEditorFiles(root: Root, name: string, hasTheme: boolean): void {
  writing(join(root.path, "generated"), () => {
    writeSchemas(root.path);
    const plan = hasTheme ? tryPlan(new Root(root.path), name) : undefined;
    if (plan) writeEditorTypes(plan, BUILT_IN_DIALECT);
  });
}

/** Writes all the files or none, and returns their paths relative to the root. `tables` is appended to the profile. */
export function create(root: Root, name: string, files: NewFiles, tables = ""): string[] {
  using transaction = new Creation(root.path, name);
  const paths = transaction.write(files, profileText(name, tables));
  writeEditorFiles(root, name, true);
  transaction.commit();
  return paths;
}

/** A build prefixes the names in an untrusted theme but not in a copy of it, so this prefixes them in the copy. */
function prefixNames(root: Root, from: string, files: NewFiles): void {
  const folder = `themes/${from}`;
  const template = collect([], () => loadPlan(root, themeSettings(root, from), from).data.template.file);
  if (!template?.startsWith(`${folder}/`)) return;
  const renamer = renamerFor(root, folder);
  for (const [file, lines] of Map.groupBy(renamer.lines(template, root.text(template)), ({ file }) => file))
    files.set(file.slice(folder.length + 1), lines.map(({ text }) => `${text}\n`).join(""));
  files.set("theme.toml", renamer.withVariables(String(files.get("theme.toml"))));
}

export function newTheme(rootPath: string, name: string, from?: string): string[] {
  const root = new Root(rootPath);
  refuseTaken(root, name);
  if (from === undefined) {
    const paths = filesUnder(join(ASSETS, "templates/theme")).filter((path) => path !== "tsconfig.jsonc");
    return create(root, name, new Map(paths.map((path) => [path, fillAsset(`templates/theme/${path}`, { name })])));
  }
  if (!root.themes().includes(from))
    fail("unknown-theme", `There is no theme "${from}".`, suggest(from, root.themes()));
  const folder = `themes/${from}`;
  const files: NewFiles = new Map();
  for (const path of root.under(folder).filter((each) => each !== `${folder}/tsconfig.json`)) {
    files.set(path.slice(folder.length + 1), readFileSync(root.find(path) ?? path));
  }
  const manifest = root
    .text(`${folder}/theme.toml`)
    .replaceAll(`${folder}/`, `themes/${name}/`)
    .replace(/^(\[meta\][^[]*?^name\s*=\s*).*$/m, `$1"${name}"`);
  files.set(
    "theme.toml",
    manifest.startsWith("#:schema") ? manifest : `#:schema ../../generated/schemas/theme.json\n${manifest}`,
  );
  if (isUntrusted(root, folder)) prefixNames(root, from, files);
  return create(root, name, files);
}

export interface Imported {
  files: string[];
  problems: Problem[];
  /** Whether only the appearance was imported. */
  look: boolean;
  /** Whether the config that Hyprland reads has the same binds and commands. */
  doubles: boolean;
}

export async function importConfig(rootPath: string, path: string, name: string, look: boolean): Promise<Imported> {
  const root = new Root(rootPath);
  refuseTaken(root, name);
  const { text: whole, problems } = modernise(path);
  const { target, included } = inclusion(root.path, await findHyprland());
  const doubles = doubledActions(convert(path).text, target).length > 0;
  // If Hyprland already includes the theme, no later step could keep the binds and commands from running twice.
  const onlyLook = look || (doubles && included);
  const files: NewFiles = new Map([
    ["theme.toml", fillAsset("templates/imported/theme.toml", { name })],
    ["template.conf", `${onlyLook ? lookOf(whole) : whole}${readAsset("templates/imported/ending.conf")}`],
    ["logic/alarm.ts", readAsset("templates/imported/alarm.ts")],
  ]);
  const kept = onlyLook
    ? problems.filter(({ text = "" }) => !/^\s*(?:bind|exec|env|monitor|gesture)/.test(text))
    : problems;
  return { files: create(root, name, files), problems: distinct(kept), look: onlyLook, doubles };
}
