// Loads the code in an app's folder, templates/apps/NAME/, when it is first needed. A module is named by its path there,
// as in `kitty/include`. docs/architecture.md lists the modules that an app can have.

import { basename, dirname, join } from "node:path";
import { listIfThere } from "../base/files.ts";
import { getOwn } from "../base/object-helpers.ts";

type Loaders = Readonly<Record<string, () => unknown>>;

const MODULE_FILE = /^(?:format(?:-\w+)?|include|update|editions|recolor|setup|native-host|shell|wallpaper)\.ts$/;

let loaders: Loaders | undefined;
const loaded = new Map<string, unknown>();

/** A compiled program has no folders to list, so its build generates a call of this function. */
export function useCompiledAppCode(compiled: Loaders): void {
  loaders = compiled;
}

function findLoaders(): Loaders {
  const folder = join(import.meta.dir, "../../templates/apps");
  const files = listIfThere(folder).flatMap((app) =>
    listIfThere(join(folder, app)).flatMap((file) => (MODULE_FILE.test(file) ? `${app}/${file}` : [])),
  );
  return Object.fromEntries(files.map((file) => [file.slice(0, -".ts".length), () => require(join(folder, file))]));
}

export function appCodeModules(): string[] {
  loaders ??= findLoaders();
  return Object.keys(loaders);
}

/** Returns the apps that have this module, such as `shell`. */
export function appsWithCode(module: string): string[] {
  return appCodeModules().flatMap((name) => (basename(name) === module ? dirname(name) : []));
}

/** Returns undefined if the app has no such module. */
export function loadAppCode<Exports>(module: string): Exports | undefined {
  loaders ??= findLoaders();
  if (!loaded.has(module)) loaded.set(module, getOwn(loaders, module)?.());
  return loaded.get(module) as Exports | undefined;
}
