// The generated project: a copy of the runtime, the theme's logic, and the module that connects them.

import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { readIfThere, readJsonIfThere } from "../../runtime/base/files.ts";
import { mapValues } from "../../runtime/base/object-helpers.ts";
import type { Dialect } from "../../runtime/languages/hyprland/dialect.ts";
import { appCodeModules } from "../../runtime/system/app-code.ts";
import { logicPathInProject } from "../../runtime/theme/logic/project-paths.ts";
import {
  ASSETS_FOLDER,
  DAEMON_PACKAGES,
  listFilesRecursively,
  PACKAGE_CODE_PATTERN,
  packageFolder,
  readAsset,
} from "../bundled-files.ts";
import type { Plan } from "../load/build-plan.ts";
import { generateAppCodeModule } from "./app-code-module.ts";
import { outputsForDaemon } from "./outputs-for-daemon.ts";
import { generateThemeModule, hasOutputs } from "./theme-module.ts";
import { generateThemeTypes, hyprlandOptionDeclarations } from "./type-declarations.ts";

export interface Project {
  files: Map<string, string>;
  /** The folder to copy each package from, by package name. */
  packages: Map<string, string>;
  /** The root's generated/source folder, where a copy is kept for people to read. */
  home: string;
}

const OWN_FOLDERS = ["runtime", "templates"];
const SKELETON = ["main.ts", "package.json", "tsconfig.json", "README.md"];

/** `entryPoints` are extra files, by name, that are run in place of main.ts. */
export function assembleProject(plan: Plan, dialect: Dialect, entryPoints: Record<string, string> = {}): Project {
  const files = new Map([...Object.entries(entryPoints), ...runtimeSources(), ...appSources()]);
  files.set("app-code.ts", generateAppCodeModule(".", neededAppCode(plan)));
  for (const name of SKELETON) files.set(name, readAsset(`templates/project/${name.replace(".json", ".jsonc")}`));
  files.set("theme.json", `${JSON.stringify(plan.data, null, 2)}\n`);
  if (hasOutputs(plan))
    files.set("outputs.json", `${JSON.stringify(withRuntimeHash(outputsForDaemon(plan.outputs)), null, 2)}\n`);
  files.set("theme.ts", generateThemeModule(plan));
  files.set("theme-types.d.ts", generateThemeTypes(plan));
  files.set("options.d.ts", hyprlandOptionDeclarations(dialect));
  for (const [path, text] of plan.logic.texts) files.set(logicPathInProject(path), text);

  const packages = new Map<string, string>();
  const starts = ["main.ts", "runtime/api.ts", "runtime/languages/hyprlang/public.ts", ...Object.keys(entryPoints)];
  for (const name of importedPackages(files, starts)) {
    const folder = packageFolder(name);
    packages.set(name, folder);
    for (const needed of DAEMON_PACKAGES[name] ?? []) packages.set(needed, packageFolder(needed, folder));
  }
  return { files, packages, home: join(plan.root.path, "generated/source") };
}

let runtime: Map<string, string> | undefined;

/** Returns the text of every file in runtime/, by path. The bundler leaves out those that a theme does not import. */
export function runtimeSources(): ReadonlyMap<string, string> {
  const paths = (): string[] => listFilesRecursively(join(ASSETS_FOLDER, "runtime")).map((path) => `runtime/${path}`);
  runtime ??= new Map(paths().map((path) => [path, readAsset(path)]));
  return runtime;
}

let ofApps: Map<string, string> | undefined;

/** Returns the code in the apps' folders, by path. An app's setup.ts, and its folder setup/, are only for commands. */
function appSources(): ReadonlyMap<string, string> {
  const paths = (): string[] =>
    listFilesRecursively(join(ASSETS_FOLDER, "templates/apps")).flatMap((path) =>
      path.endsWith(".ts") && !/\/setup[./]/.test(path) ? `templates/apps/${path}` : [],
    );
  ofApps ??= new Map(paths().map((path) => [path, readAsset(path)]));
  return ofApps;
}

/**
 * Any theme may meet a desktop shell, and any output may use an app's format or include syntax. The other modules are
 * only for that app.
 */
function neededAppCode(plan: Plan): string[] {
  const isUsed = (module: string): boolean =>
    /\/(?:shell|wallpaper)$/.test(module) ||
    (hasOutputs(plan) && (/\/(?:format|include)/.test(module) || dirname(module) in plan.outputs));
  return appCodeModules().filter((module) => isUsed(module) && appSources().has(`templates/apps/${module}.ts`));
}

/** The analysis of a style sheet is cached on disk. The hash discards that cache when hypricer's code changes. */
function withRuntimeHash(outputs: Plan["outputs"]): Plan["outputs"] {
  const edition = Bun.hash([...runtimeSources().values(), ...appSources().values()].join("")).toString(36);
  return mapValues(outputs, (spec) => (spec.recolor ? { ...spec, recolor: { ...spec.recolor, edition } } : spec));
}

/** Follows the imports from `starts`, and returns the packages that they reach. Logic cannot import a package. */
function importedPackages(files: ReadonlyMap<string, string>, starts: string[]): string[] {
  const transpiler = new Bun.Transpiler({ loader: "ts" });
  const reached = new Set(starts);
  for (const file of reached) {
    if (!/^(?:(?:runtime|templates)\/.*|[^/]*)\.ts$/.test(file)) continue;
    for (const { path } of transpiler.scanImports(files.get(file) ?? ""))
      reached.add(path.startsWith(".") ? join(dirname(file), path) : path);
  }
  return Object.keys(DAEMON_PACKAGES).filter((name) => [...reached].some((path) => `${path}/`.startsWith(`${name}/`)));
}

function versionIn(folder: string): string | undefined {
  return readJsonIfThere<{ version: string }>(join(folder, "package.json"))?.version;
}

/** Returns a hash that is equal for two projects if they compile to the same daemon. */
export function projectCacheKey({ files, packages }: Project): string {
  const hasher = new Bun.CryptoHasher("sha256").update(`${Bun.revision} ${process.arch}`);
  for (const [path, text] of files) hasher.update(`\0${path}\0${text.length}\0`).update(text);
  for (const [name, folder] of packages) hasher.update(`\0${name}@${versionIn(folder)}`);
  return hasher.digest("hex").slice(0, 20);
}

export function writeFiles(folder: string, files: Iterable<readonly [string, string | Uint8Array]>): void {
  for (const [path, content] of files) {
    const file = join(folder, path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content);
  }
}

/** Writes package.json last, so a copy that has that file is complete. */
export function copyPackage(from: string, to: string, wanted: RegExp): void {
  if (versionIn(to) === versionIn(from)) return;
  rmSync(to, { recursive: true, force: true });
  const paths = listFilesRecursively(from).filter((path) => wanted.test(path) && path !== "package.json");
  copyFiles(from, to, [...paths, "package.json"]);
}

/** Unlike `fs.cp`, this also reads the files that are embedded in the standalone binary. */
export function copyFiles(from: string, to: string, paths: string[]): void {
  for (const path of paths) writeFiles(to, [[path, readFileSync(join(from, path))]]);
}

/** Makes `folder` contain exactly these files, and writes only those that differ. */
export function syncFiles(folder: string, files: ReadonlyMap<string, string>): void {
  const there = new Set(listFilesRecursively(folder));
  for (const path of there) if (!files.has(path)) rmSync(join(folder, path));
  const changed = [...files].filter(([path, text]) => !there.has(path) || readIfThere(join(folder, path)) !== text);
  writeFiles(folder, changed);
}

export function writeProject(project: Project): void {
  syncFiles(project.home, project.files);
  copyProjectPackages(project);
}

/** Writes the project for a short run. Where it can, it links to hypricer's own runtime, which finds its own packages. */
export function writeTemporaryProject({ files, packages, home }: Project, folder: string): void {
  // Another process cannot read the files that are embedded in the standalone binary.
  const mustCopy = Bun.isStandaloneExecutable;
  const copied = [...files].filter(([path]) => mustCopy || !OWN_FOLDERS.some((name) => path.startsWith(`${name}/`)));
  writeFiles(folder, copied);
  const hasPackages = [...packages].every(
    ([name, from]) => versionIn(join(home, "node_modules", name)) === versionIn(from),
  );
  if (!mustCopy) for (const name of OWN_FOLDERS) symlinkSync(join(ASSETS_FOLDER, name), join(folder, name));
  else if (hasPackages) symlinkSync(join(home, "node_modules"), join(folder, "node_modules"));
  else copyProjectPackages({ files, packages, home: folder });
}

export function copyProjectPackages({ packages, home }: Project): void {
  for (const [name, from] of packages) copyPackage(from, join(home, "node_modules", name), PACKAGE_CODE_PATTERN);
}
