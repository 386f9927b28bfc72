// Saves a profile with its stored settings as a new profile or a new theme. It writes only new files.

import { stringify } from "smol-toml";
import type { Plan } from "../../../codegen/load/build-plan.ts";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { withReadyScenes } from "../../../codegen/load/scenes/ready-made-scenes.ts";
import {
  asTable,
  getNested,
  getOwn,
  type Table,
  withoutKeys,
  withoutUndefined,
} from "../../../runtime/base/object-helpers.ts";
import { Failure, fail, isError } from "../../../runtime/base/problem.ts";
import { isForAllThemes, isStored, type Layer, mergeTables } from "../../../runtime/settings/layers.ts";
import { profilePath } from "../../../runtime/settings/settings-files.ts";
import { applyKeyChanges, diffTables, type Stored } from "../../../runtime/settings/stored-changes.ts";
import { editStored } from "../../../runtime/settings/write-runtime-toml.ts";
import { assertNameAvailable, newProfileText, writeEditorSupportFiles } from "../new-theme.ts";
import { AtomicThemeWriter, type NewThemeFiles } from "../write-theme-atomically.ts";
import { ThemeFileCopier } from "./copy-theme-files.ts";
import { paletteInOneLayer } from "./palette-in-one-layer.ts";

export interface LookToSave {
  /** It must be loaded with `edited`. */
  plan: Plan;
  /** What runtime.toml stores, and the same with the pending changes. */
  saved: Stored;
  edited: Stored;
  /** The picture on the screen, which the user's own tool may be showing. */
  shownWallpaper?: string;
}

interface SavedFiles {
  files: NewThemeFiles;
  profile: string;
}

/** These keys of the user's settings for all themes belong to this machine, and not to a look. */
const PERSONAL_KEYS = ["output", "custom_colors", "custom_values", "monitor", "location"];

/** Returns the written paths, relative to the root. */
export async function saveAs(kind: "profile" | "theme", name: string, look: LookToSave): Promise<string[]> {
  const { plan } = look;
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
  const { files, profile } = kind === "profile" ? asProfile(root, look) : await asTheme(name, look);
  using transaction = new AtomicThemeWriter(root.path, name);
  const paths = transaction.write(files, profile);
  writeEditorSupportFiles(root, name, kind === "theme");
  await editStored(root.path, name, ({ all }) => ({ all, profile: stillStored(kind, look), holds: look.edited.holds }));
  transaction.commit();
  return paths;
}

/** A param or a tag that the theme does not have is ignored in some layers, but would be an error in the new file. */
function withKnownNames({ data }: Plan, table: Table): Table {
  const known = (section: string, names: Table): Table | undefined => {
    const entries = Object.entries(asTable(table[section])).filter(([name]) => getOwn(names, name) !== undefined);
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  };
  return withoutUndefined({
    ...table,
    params: known("params", data.params),
    overrides: known("overrides", data.statics),
  });
}

/** The user's settings for all themes would override the new file, so the sections that both have are stored too. */
function stillStored(kind: "profile" | "theme", { plan, saved, edited }: LookToSave): Table {
  const { user } = plan.settings;
  const tablesOf = (wanted: Layer["kind"]): Table[] =>
    user.filter((layer) => layer.kind === wanted).map(({ table }) => table);
  const stronger = mergeTables([...(kind === "theme" ? tablesOf("config") : []), saved.all]);
  const own = mergeTables([
    ...(kind === "theme" ? tablesOf("profile") : []),
    pendingForAll(saved, edited),
    edited.profile,
  ]);
  const conflicts = diffTables(stronger, mergeTables([stronger, own])).filter(
    ({ path, value }) => value === undefined || getNested(stronger, path) !== undefined,
  );
  const sections = conflicts
    .map(({ path }) => path[0])
    .filter((section) => section !== "scenes" && section !== "description");
  const kept = Object.fromEntries(Object.entries(own).filter(([section]) => sections.includes(section)));
  return mergeTables([paletteInOneLayer(plan, {}).stored, withoutKeys(withKnownNames(plan, kept), ["imports"])]);
}

function pendingForAll(saved: Stored, edited: Stored): Table {
  return applyKeyChanges({}, diffTables(saved.all, edited.all));
}

function asProfile(root: Root, { plan, saved, edited }: LookToSave): SavedFiles {
  const { data } = plan;
  const beneath = root.isOwn(profilePath(data.profile)) ? { imports: [data.profile] } : {};
  const own = withKnownNames(plan, mergeTables([pendingForAll(saved, edited), edited.profile]));
  const settings = own.palette ? { ...own, palette: paletteInOneLayer(plan, asTable(own.palette)).palette } : own;
  const table = { base_theme: data.theme, description: `Made from ${data.profile}.`, ...beneath, ...settings };
  return { files: new Map(), profile: `#:schema ../generated/schemas/profile.json\n\n${stringify(table)}` };
}

async function asTheme(name: string, { plan, edited, shownWallpaper }: LookToSave): Promise<SavedFiles> {
  const { settings, data } = plan;
  // The built-in scenes are written out in full. In a single layer, a list of them would rank below all other scenes.
  const tables = withReadyScenes(settings.layers, [])
    .filter(({ kind }) => kind !== "theme")
    .map((layer) => (isForAllThemes(layer) ? withoutKeys(layer.table, PERSONAL_KEYS) : layer.table));
  // The plan does not have the params that were edited last.
  const params = mergeTables([
    ...settings.user.filter((layer) => !isStored(layer)).map(({ table }) => table),
    edited.all,
    edited.profile,
  ]).params;
  const merged = withKnownNames(plan, { ...mergeTables(tables), params });
  const { base_theme, description, imports, scenes, overrides, location, palette, ...shared } = merged;
  const copier = new ThemeFileCopier(plan);
  const theme = await copier.withOwnFiles(
    withoutUndefined({
      extends: data.theme,
      meta: { name, description: `Made from ${data.profile}.` },
      static: overrides,
      palette: palette && paletteInOneLayer(plan, asTable(palette)).palette,
      ...shared,
    }),
    shownWallpaper,
  );
  const files = copier.files.set("theme.toml", `#:schema ../../generated/schemas/theme.json\n\n${stringify(theme)}`);
  return { files, profile: newProfileText(name, withoutUndefined({ location })) };
}
