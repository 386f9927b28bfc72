// Saves a profile with its stored settings as a new profile or a new theme. It writes only new files.

import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { stringify } from "smol-toml";
import type { Plan } from "../../codegen/load/build-plan.ts";
import { Root } from "../../codegen/load/root-file-reader.ts";
import { withReadyScenes } from "../../codegen/load/scenes/ready-made-scenes.ts";
import { dropConflictingKeys, type Layer } from "../../codegen/load/settings-layers.ts";
import { statIfThere } from "../../runtime/base/files.ts";
import { deepMerge, getNested, type Table, withoutUndefined } from "../../runtime/base/object-helpers.ts";
import { resolveFromRoot } from "../../runtime/base/paths.ts";
import { Failure, fail, isError } from "../../runtime/base/problem.ts";
import { editStoredSettings, storeSceneOverride, withKey } from "../../runtime/settings/runtime-toml.ts";
import { profilePath, readRuntimeToml, storedSceneOverrides } from "../../runtime/settings/settings-files.ts";
import { assertNameAvailable, newProfileText, writeEditorSupportFiles } from "./new-theme.ts";
import { createSchemeFinder } from "./switching/find-schemes.ts";
import { AtomicThemeWriter, type NewThemeFiles } from "./write-theme-atomically.ts";

interface SavedFiles {
  files: NewThemeFiles;
  profile: string;
}

/** `plan` must have `stored` as its top layer. Returns the written paths, relative to the root. */
export async function saveAs(kind: "profile" | "theme", name: string, plan: Plan, stored: Table): Promise<string[]> {
  const root = new Root(plan.root.path);
  if (name === plan.data.profile && root.isOwn(profilePath(name))) {
    const hint = "Use Apply to keep your changes to it, or choose another name.";
    fail("already-exists", `${profilePath(name)} exists already, and is never rewritten.`, hint);
  }
  assertNameAvailable(root, name, kind);
  if (root.profiles().includes(name))
    fail("already-exists", `A built-in theme or profile is named "${name}".`, "Choose another name.");
  const errors = plan.root.problems.filter(isError);
  if (errors.length > 0) throw new Failure(errors);
  const settings = withKnownParams(plan, stored);
  const { files, profile } = kind === "profile" ? asProfile(root, plan, settings) : asTheme(root, name, plan, settings);
  using transaction = new AtomicThemeWriter(root.path, name);
  const paths = transaction.write(files, profile);
  writeEditorSupportFiles(root, name, kind === "theme");
  await copyStored(root, name, plan, stored);
  transaction.commit();
  return paths;
}

/** Copies the settings that only runtime.toml can hold to the new profile. */
async function copyStored(root: Root, name: string, plan: Plan, stored: Table): Promise<void> {
  const mode = ["palette", "mode"];
  if (invertsScheme(root.path, stored))
    await editStoredSettings(root.path, name, (table) => withKey(table, mode, getNested(stored, mode)));
  for (const [scene, hold] of Object.entries(storedSceneOverrides(readRuntimeToml(root.path), plan.data.profile)))
    await storeSceneOverride(root.path, name, scene, hold);
}

/** A param that the theme no longer has is ignored in runtime.toml, but would be an error in a profile. */
function withKnownParams({ data }: Plan, stored: Table): Table {
  const known = Object.entries(Object(stored.params)).filter(([name]) => Object.hasOwn(data.params, name));
  return withoutUndefined({ ...stored, params: known.length > 0 ? Object.fromEntries(known) : undefined });
}

/** A mode inverts a scheme that has no twin only if it is set in a higher layer than the scheme, or in runtime.toml. */
function invertsScheme(root: string, stored: Table): boolean {
  const { scheme, mode } = Object(stored.palette);
  if (typeof scheme !== "string" || mode === undefined) return false;
  const found = createSchemeFinder(root).find(scheme);
  return "colors" in found && !found.twin && found.mode !== mode;
}

function asProfile(root: Root, { data }: Plan, settings: Table): SavedFiles {
  const beneath = root.isOwn(profilePath(data.profile)) ? { imports: [data.profile] } : {};
  const table = { base_theme: data.theme, description: `Made from ${data.profile}.`, ...beneath, ...settings };
  return { files: new Map(), profile: `#:schema ../generated/schemas/profile.json\n\n${stringify(table)}` };
}

function asTheme(root: Root, name: string, { settings, data }: Plan, stored: Table): SavedFiles {
  const layers: Layer[] = [
    ...settings.layers.filter((layer) => !layer.stored),
    { file: "", table: stored, place: () => ({}) },
  ];
  // The built-in scenes are written out in full. In a single layer, a list of them would rank below all other scenes.
  const merged = withReadyScenes(layers, [])
    .filter(({ folder }) => folder === undefined)
    .reduce<Table>((below, { table }) => deepMerge(dropConflictingKeys(below, table), table), {});
  const { base_theme, description, imports, scenes, overrides, location, ...shared } = merged;
  let theme: Table = withoutUndefined({
    extends: data.theme,
    meta: { name, description: `Made from ${data.profile}.` },
    static: overrides,
    ...shared,
  });
  const files: NewThemeFiles = new Map();
  // The picture is copied into the theme's folder, so that the theme can be shared.
  const picture = resolveFromRoot(root.path, String(getNested(theme, ["wallpaper", "image"])));
  if (statIfThere(picture)?.isFile()) {
    const copy = `wallpapers/${basename(picture)}`;
    files.set(copy, readFileSync(picture));
    theme = withKey(theme, ["wallpaper", "image"], copy);
  }
  files.set("theme.toml", `#:schema ../../generated/schemas/theme.json\n\n${stringify(theme)}`);
  return { files, profile: newProfileText(name, location ? `\n${stringify({ location })}` : "") };
}
