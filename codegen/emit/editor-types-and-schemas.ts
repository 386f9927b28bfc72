// Writes what an editor needs without an install step: generated/types/ for logic, and generated/schemas/ for TOML.

import { writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { statIfThere, writeIfChanged } from "../../runtime/base/files.ts";
import { makeGeneratedFolder, resolveFromRoot } from "../../runtime/base/paths.ts";
import { errorCode, tryOrUndefined } from "../../runtime/base/problem.ts";
import type { Dialect } from "../../runtime/languages/hyprland/dialect.ts";
import { logicPathInProject } from "../../runtime/theme/logic/project-paths.ts";
import { PACKAGE_TYPES_PATTERN, readAsset, readAssetTemplate, typePackageFolders } from "../bundled-files.ts";
import type { Plan } from "../load/build-plan.ts";
import { AppFile } from "../schema/app.ts";
import { Config, Profile } from "../schema/profile.ts";
import { Registry } from "../schema/registry.ts";
import { Theme } from "../schema/theme.ts";
import { copyPackage, runtimeSources, syncFiles } from "./daemon-project.ts";
import { sceneSchemaDefinitions } from "./scene-json-schema.ts";
import { generateThemeTypes, hyprlandOptionDeclarations } from "./type-declarations.ts";

export const TOML_SCHEMAS = { registry: Registry, theme: Theme, profile: Profile, config: Config, app: AppFile };

export function jsonSchemaText(kind: keyof typeof TOML_SCHEMAS): string {
  const head = { $schema: "http://json-schema.org/draft-07/schema#", title: `hypricer ${kind}` };
  const definitions = kind === "registry" || kind === "app" ? undefined : sceneSchemaDefinitions();
  const withoutRules = (key: string, value: unknown): unknown => (key === "rules" ? undefined : value);
  return `${JSON.stringify({ ...head, ...TOML_SCHEMAS[kind], definitions }, withoutRules, 2)}\n`;
}

export function writeJsonSchemas(root: string): string[] {
  makeGeneratedFolder(root);
  return (Object.keys(TOML_SCHEMAS) as Array<keyof typeof TOML_SCHEMAS>).map((kind) => {
    const file = join(root, `generated/schemas/${kind}.json`);
    writeIfChanged(file, jsonSchemaText(kind));
    return file;
  });
}

/** Copies Bun's and Node's type declarations into `folder`, and returns the path of their index file. */
export function copyBunAndNodeTypes(folder: string): string {
  for (const [name, from] of typePackageFolders())
    copyPackage(from, join(folder, "node_modules", name), PACKAGE_TYPES_PATTERN);
  return join(folder, "node_modules/bun-types/index.d.ts");
}

export function writeEditorTypes(plan: Plan, dialect: Dialect, derivedNames?: string[]): void {
  const { root, data } = plan;
  const home = join(root.path, "themes", data.theme);
  if (!statIfThere(home)) return;
  const types = join(root.path, "generated/types");
  const folder = join(types, "themes", data.theme);
  makeGeneratedFolder(root.path);
  copyBunAndNodeTypes(types);
  // The runtime's packages are not installed here, and an editor needs only its signatures.
  const unchecked = new Map<string, string>();
  for (const [path, text] of runtimeSources())
    unchecked.set(relative("runtime", path), path.endsWith(".ts") ? `// @ts-nocheck\n${text}` : text);
  syncFiles(join(types, "runtime"), unchecked);

  const files = new Map(
    [...plan.logic.texts].filter(([path]) => !root.isOwn(path)).map(([path, text]) => [logicPathInProject(path), text]),
  );
  const importPath = (path: string): string =>
    root.isOwn(path) ? relative(folder, resolveFromRoot(root.path, path)) : `./${logicPathInProject(path)}`;
  files.set("theme-types.d.ts", generateThemeTypes(plan, { importPath, derivedNames }));
  files.set("options.d.ts", hyprlandOptionDeclarations(dialect));
  const { compilerOptions } = Bun.JSONC.parse(readAsset("templates/project/tsconfig.jsonc")) as {
    compilerOptions: object;
  };
  const paths = {
    hypricer: ["../../runtime/api.ts"],
    "hypricer/hyprlang": ["../../runtime/languages/hyprlang/public.ts"],
  };
  // With `rootDirs`, an import falls back to a built-in file, as it does in a build.
  const config = {
    compilerOptions: { ...compilerOptions, paths, rootDirs: ["../../../..", "./logic/root"] },
    files: ["./theme-types.d.ts", "../../node_modules/bun-types/index.d.ts"],
  };
  files.set("tsconfig.json", `${JSON.stringify(config, null, 2)}\n`);
  syncFiles(folder, files);
  const name = JSON.stringify(data.theme).slice(1, -1);
  const tsconfig = readAssetTemplate("templates/theme/tsconfig.jsonc", { name });
  // This fails if the theme already has a tsconfig.json, or if its folder is read-only.
  tryOrUndefined(() => writeFileSync(join(home, "tsconfig.json"), tsconfig, { flag: "wx" }));
}

/** Updates the editor's types if the root has any. They are optional, so file system errors are ignored. */
export function refreshEditorTypes(plan: Plan, dialect: Dialect, derivedNames?: string[]): void {
  try {
    if (statIfThere(join(plan.root.path, "generated/types"))) writeEditorTypes(plan, dialect, derivedNames);
  } catch (thrown) {
    if (!errorCode(thrown)) throw thrown;
  }
}
