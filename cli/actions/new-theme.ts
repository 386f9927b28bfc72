// New themes, each with its profile. Nothing that is there is ever overwritten.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ASSETS, filesUnder, fillAsset, readAsset } from "../../codegen/assets.ts";
import { writeEditorTypes, writeSchemas } from "../../codegen/emit/editor.ts";
import { tryPlan } from "../../codegen/load/load.ts";
import { THEME_NAME } from "../../codegen/load/pins.ts";
import { Root } from "../../codegen/load/root.ts";
import { statIfThere } from "../../runtime/base/files.ts";
import { distinct, fail, type Problem } from "../../runtime/base/problem.ts";
import { suggest } from "../../runtime/base/suggest.ts";
import { BUILT_IN_DIALECT } from "../../runtime/languages/hyprland/options.ts";
import { findHyprland } from "../../runtime/system/hyprland/instance.ts";
import { profilePath } from "../../runtime/theme/settings/layers.ts";
import { lookOf } from "./convert/look.ts";
import { modernise } from "./convert/modernise.ts";
import { convert } from "./convert/to-lua.ts";
import { doubledActions } from "./setup/doubled.ts";
import { inclusion } from "./setup/problems.ts";

type Files = Map<string, string | Buffer>;

export function refuseTaken(root: Root, name: string, kind = "theme"): void {
  if (!THEME_NAME.test(name)) fail(`"${name}" cannot be a ${kind}'s name.`, "Use letters, digits, _ and -.");
  const taken = [`themes/${name}`, profilePath(name)]
    .map((path) => join(root.path, path))
    .find((path) => statIfThere(path));
  if (taken) fail(`${taken} exists already.`, "Choose another name.");
}

/** Returns the paths that it wrote, from the root. `tables` end the profile. */
export function create(root: Root, name: string, files: Files, tables = ""): string[] {
  const all: Files = new Map([...files].map(([path, content]) => [`themes/${name}/${path}`, content]));
  all.set(profilePath(name), fillAsset("templates/profile.toml", { name }) + tables);
  for (const [path, content] of all) {
    mkdirSync(dirname(join(root.path, path)), { recursive: true });
    writeFileSync(join(root.path, path), content, { flag: "wx" });
  }
  writeSchemas(root.path);
  const plan = tryPlan(new Root(root.path), name);
  if (plan) writeEditorTypes(plan, BUILT_IN_DIALECT);
  return [...all.keys()];
}

export function newTheme(rootPath: string, name: string, from?: string): string[] {
  const root = new Root(rootPath);
  refuseTaken(root, name);
  if (from === undefined) {
    const paths = filesUnder(join(ASSETS, "templates/theme")).filter((path) => path !== "tsconfig.jsonc");
    return create(root, name, new Map(paths.map((path) => [path, fillAsset(`templates/theme/${path}`, { name })])));
  }
  if (!root.themes().includes(from)) fail(`There is no theme "${from}".`, suggest(from, root.themes()));
  const folder = `themes/${from}`;
  const files: Files = new Map();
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
  return create(root, name, files);
}

export interface Imported {
  files: string[];
  problems: Problem[];
  /** It holds only the appearance. */
  look: boolean;
  /** Its binds and commands are in the config that Hyprland reads, too. */
  doubles: boolean;
}

export async function importConfig(rootPath: string, path: string, name: string, look: boolean): Promise<Imported> {
  const root = new Root(rootPath);
  refuseTaken(root, name);
  const { text: whole, problems } = modernise(path);
  const { target, included } = inclusion(root.path, await findHyprland());
  const doubles = doubledActions(convert(path).text, target).length > 0;
  // Where Hyprland loads whatever is built, no later step could keep them from running twice.
  const onlyLook = look || (doubles && included);
  const files: Files = new Map([
    ["theme.toml", fillAsset("templates/imported/theme.toml", { name })],
    ["template.conf", `${onlyLook ? lookOf(whole) : whole}${readAsset("templates/imported/ending.conf")}`],
    ["logic/alarm.ts", readAsset("templates/imported/alarm.ts")],
  ]);
  const kept = onlyLook
    ? problems.filter(({ text = "" }) => !/^\s*(?:bind|exec|env|monitor|gesture)/.test(text))
    : problems;
  return { files: create(root, name, files), problems: distinct(kept), look: onlyLook, doubles };
}
