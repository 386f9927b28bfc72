// Creates a new theme with its profile. It never overwrites an existing file.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { stringify } from "smol-toml";
import { ASSETS_FOLDER, listFilesRecursively, readAsset, readAssetTemplate } from "../../codegen/bundled-files.ts";
import { writeEditorTypes, writeJsonSchemas } from "../../codegen/emit/editor-types-and-schemas.ts";
import { loadPlan } from "../../codegen/load/build-plan.ts";
import { tryLoadPlan } from "../../codegen/load/plan-from-profile.ts";
import { Root } from "../../codegen/load/root-file-reader.ts";
import { themeSettings } from "../../codegen/load/settings-layers.ts";
import { isUntrustedTheme } from "../../codegen/load/untrusted/is-untrusted.ts";
import { namePrefixerFor } from "../../codegen/load/untrusted/load-as-prefixed-template.ts";
import { suggest } from "../../runtime/base/did-you-mean.ts";
import type { Table } from "../../runtime/base/object-helpers.ts";
import { catchProblems, fail, type Problem, uniqueProblems } from "../../runtime/base/problem.ts";
import { ANY_VERSION_DIALECT } from "../../runtime/languages/hyprland/dialect.ts";
import { findHyprland } from "../../runtime/system/hyprland/find-and-query.ts";
import { convertToLua } from "./convert/build-lua-text.ts";
import { extractAppearance } from "./convert/extract-appearance.ts";
import { upgradeHyprlangSyntax } from "./convert/upgrade-hyprlang-syntax.ts";
import { findDuplicateBinds } from "./setup/duplicate-binds.ts";
import { checkHyprlandInclude } from "./setup/find-setup-problems.ts";
import { assertValidName } from "./valid-theme-name.ts";
import { AtomicThemeWriter, explainWriteErrors, type NewThemeFiles } from "./write-theme-atomically.ts";

export function assertNameAvailable(root: Root, name: string, kind = "theme"): void {
  assertValidName(name, kind);
  using transaction = new AtomicThemeWriter(root.path, name);
  transaction.assertNameIsFree();
  transaction.commit();
}

export function newProfileText(name: string, keys: Table = {}): string {
  return readAssetTemplate("templates/profile.toml", { keys: stringify({ base_theme: name, ...keys }) });
}

/** Writes the JSON Schemas for editors, and the type files if there is a theme. */
export function writeEditorSupportFiles(root: Root, name: string, hasTheme: boolean): void {
  explainWriteErrors(join(root.path, "generated"), () => {
    writeJsonSchemas(root.path);
    const plan = hasTheme ? tryLoadPlan(new Root(root.path), name) : undefined;
    if (plan) writeEditorTypes(plan, ANY_VERSION_DIALECT);
  });
}

/** Writes all the files or none, and returns their paths relative to the root. `keys` go in the profile. */
export function writeNewTheme(root: Root, name: string, files: NewThemeFiles, keys?: Table): string[] {
  using transaction = new AtomicThemeWriter(root.path, name);
  const paths = transaction.write(files, newProfileText(name, keys));
  writeEditorSupportFiles(root, name, true);
  transaction.commit();
  return paths;
}

/** A build prefixes the names in an untrusted theme but not in a copy of it, so this prefixes them in the copy. */
function prefixNames(root: Root, from: string, files: NewThemeFiles): void {
  const folder = `themes/${from}`;
  const template = catchProblems([], () => loadPlan(root, themeSettings(root, from), from).data.template.file);
  if (!template?.startsWith(`${folder}/`)) return;
  const rename = namePrefixerFor(root, folder);
  for (const [file, lines] of Map.groupBy(rename.lines(template, root.text(template)), ({ file }) => file))
    files.set(file.slice(folder.length + 1), lines.map(({ text }) => `${text}\n`).join(""));
  files.set("theme.toml", rename.withVariables(String(files.get("theme.toml"))));
}

export function createTheme(rootPath: string, name: string, from?: string): string[] {
  const root = new Root(rootPath);
  assertNameAvailable(root, name);
  if (from === undefined) {
    const paths = listFilesRecursively(join(ASSETS_FOLDER, "templates/theme")).filter(
      (path) => path !== "tsconfig.jsonc",
    );
    return writeNewTheme(
      root,
      name,
      new Map(paths.map((path) => [path, readAssetTemplate(`templates/theme/${path}`, { name })])),
    );
  }
  if (!root.themes().includes(from))
    fail("unknown-theme", `There is no theme "${from}".`, suggest(from, root.themes()));
  const folder = `themes/${from}`;
  const files: NewThemeFiles = new Map();
  for (const path of root.listFiles(folder).filter((each) => each !== `${folder}/tsconfig.json`)) {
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
  if (isUntrustedTheme(root, folder)) prefixNames(root, from, files);
  return writeNewTheme(root, name, files);
}

export interface ConfigImportResult {
  files: string[];
  problems: Problem[];
  /** Whether only the appearance was imported. */
  look: boolean;
  /** Whether the config that Hyprland reads has the same binds and commands. */
  doubles: boolean;
}

export async function importHyprlandConfig(
  rootPath: string,
  path: string,
  name: string,
  look: boolean,
): Promise<ConfigImportResult> {
  const root = new Root(rootPath);
  assertNameAvailable(root, name);
  const { text: whole, problems } = upgradeHyprlangSyntax(path);
  const { target, included } = checkHyprlandInclude(root.path, await findHyprland());
  const doubles = findDuplicateBinds(convertToLua(path).text, target).length > 0;
  // If Hyprland already includes the theme, no later step could keep the binds and commands from running twice.
  const onlyLook = look || (doubles && included);
  const files: NewThemeFiles = new Map([
    ["theme.toml", readAssetTemplate("templates/imported/theme.toml", { name })],
    ["template.conf", `${onlyLook ? extractAppearance(whole) : whole}${readAsset("templates/imported/ending.conf")}`],
    ["logic/alarm.ts", readAsset("templates/imported/alarm.ts")],
  ]);
  const kept = onlyLook
    ? problems.filter(({ text = "" }) => !/^\s*(?:bind|exec|env|monitor|gesture)/.test(text))
    : problems;
  return { files: writeNewTheme(root, name, files), problems: uniqueProblems(kept), look: onlyLook, doubles };
}
