// Finds the apps. Each is a folder with an app.toml: in templates/apps/, or in the root's catalog/apps/.

import { basename, join } from "node:path";
import { listIfThere, statIfThere } from "../../runtime/base/files.ts";
import { readTextFile } from "../../runtime/base/read-text-file.ts";
import { parseToml } from "../../runtime/languages/parse-toml.ts";
import { editionsOf, forEachEdition } from "../../runtime/outputs/apps/editions.ts";
import type { InstallSigns } from "../../runtime/outputs/apps/is-installed.ts";
import type { ReloadSpec } from "../../runtime/outputs/apps/reload.ts";
import { programVersion } from "../../runtime/system/program-version.ts";
import { ASSETS_FOLDER } from "../bundled-files.ts";
import type { AppFile } from "../schema/app.ts";
import { withFlatpakSteps } from "./flatpak-steps.ts";
import type { Root } from "./root-file-reader.ts";

export interface App extends AppFile {
  name: string;
  /** The absolute path of its folder. */
  folder: string;
  builtIn: boolean;
}

export type Apps = Readonly<Record<string, App>>;

/** What `setup` does for an app, apart from adding an include line. */
export type AppSetupSteps = Required<Pick<AppFile, "links" | "copies" | "creates" | "edits">>;

export const USER_APPS_FOLDER = "catalog/apps";

let builtIn: Apps | undefined;
const ofRoots = new WeakMap<Root, Apps>();

function makeApp(folder: string, file: AppFile, isBuiltIn: boolean): App {
  const name = basename(folder);
  return { program: file.library ? undefined : name, ...withFlatpakSteps(file), name, folder, builtIn: isBuiltIn };
}

/** For a folder that is known to be valid. A test validates the built-in ones. */
export function readCheckedApp(folder: string, isBuiltIn: boolean): App {
  const file = join(folder, "app.toml");
  return makeApp(folder, parseToml(readTextFile(file).text, file).table as AppFile, isBuiltIn);
}

export function builtInApps(): Apps {
  const folder = join(ASSETS_FOLDER, "templates/apps");
  builtIn ??= Object.fromEntries(listIfThere(folder).map((name) => [name, readCheckedApp(join(folder, name), true)]));
  return builtIn;
}

/** The user's app replaces a built-in one of the same name. One with a mistake is left out, and added to `root.problems`. */
export function allApps(root: Root): Apps {
  return ofRoots.getOrInsertComputed(root, () => {
    const folder = join(root.path, USER_APPS_FOLDER);
    root.consulted.add(folder);
    const folders = listIfThere(folder).flatMap((name) => (name.startsWith(".") ? [] : join(folder, name)));
    const own = folders
      .filter((path) => statIfThere(path)?.isDirectory())
      .flatMap((path) => {
        // Loaded on demand, because few users have an app of their own.
        const { readUserApp }: typeof import("./read-user-app.ts") = require("./read-user-app.ts");
        const file = readUserApp(root, path, Object.hasOwn(builtInApps(), basename(path)));
        return file ? [[basename(path), makeApp(path, file, false)] as const] : [];
      });
    return { ...builtInApps(), ...Object.fromEntries(own) };
  });
}

export function readAppFile({ folder, file, template = file }: App, name: string): string {
  return readTextFile(join(folder, name === file ? template : name)).text;
}

/** By default these are the steps of every edition, whether it is in use or not. */
export function appSetupSteps(app: App, editions = editionsOf(app.name, app.editions)): AppSetupSteps {
  const { links = [], copies = [], creates = [], edits = [] } = app;
  return {
    links: forEachEdition(links, editions),
    copies: forEachEdition(copies, editions),
    creates: forEachEdition(creates, editions),
    edits: forEachEdition(edits, editions),
  };
}

export function reloadMethodOf(app: App): ReloadSpec | undefined {
  if (!app.reload) return undefined;
  const { links, copies } = appSetupSteps(app);
  const pathsOf = (steps: Array<{ path: string; part?: string }>): string[] =>
    steps.flatMap(({ path, part }) => (part ? [] : path));
  return {
    ...app.reload,
    ...(app.include ? { include: app.include } : { links: pathsOf(links), copies: pathsOf(copies) }),
  };
}

/** Returns the commands and paths that show that the app is installed. */
export function installSignsOf(app: App): InstallSigns {
  const editions = editionsOf(app.name, app.editions);
  const edited = appSetupSteps(app, editions).edits.filter(({ onlyIfThere }) => !onlyIfThere);
  const configs = [app.include && !app.include.shared ? app.include : [], edited].flat();
  return {
    programs: [app.program ?? []].flat(),
    paths: [
      ...configs.flatMap(({ config, others = [] }) => [config, ...others]),
      ...(editions ?? []).map(({ config }) => config),
    ],
  };
}

export function appTemplate(app: App, name = app.file): string {
  const { program, newer = [] } = app;
  const version = newer.length > 0 && programVersion(program);
  return newer
    .filter((change) => version && Bun.semver.order(version, change.version) >= 0)
    .reduce((text, change) => text.replace(change.replace, change.with), readAppFile(app, name));
}
