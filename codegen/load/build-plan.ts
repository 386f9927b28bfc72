// Turns a root's files into a plan: everything that a daemon is built from. It has nothing specific to this machine.

import { suggest } from "../../runtime/base/did-you-mean.ts";
import { hasExtension } from "../../runtime/base/file-names.ts";
import { getNested, getOwn, mapValues, withoutKeys, withoutUndefined } from "../../runtime/base/object-helpers.ts";
import { catchProblems, fail, type SourceLocation } from "../../runtime/base/problem.ts";
import type { OutputSpec } from "../../runtime/outputs/apps/output-spec.ts";
import { isForAllThemes, type Layer } from "../../runtime/settings/layers.ts";
import type { Provider, ThemeData } from "../../runtime/theme/theme-json-types.ts";
import { VERSION } from "../bundled-files.ts";
import { LIVE_KEYS } from "../schema/profile.ts";
import { LogicCollector } from "./collect-logic-files.ts";
import { collectSourcedFiles, loadComponents } from "./components.ts";
import { inputsWithOverrides, planWatcher, type WatcherStartCall } from "./input-overrides-and-watchers.ts";
import { missingWallpaperWarnings, unusedRoleParamWarnings } from "./no-effect-warnings.ts";
import { checkOutputsOverwriteNoSource, loadOutputs } from "./outputs.ts";
import {
  customRoleNames,
  loadPaletteAndWallpaper,
  type PaletteWallpaperPlan,
  PaletteWallpaperReader,
  paletteTagNames,
} from "./palette-and-wallpaper.ts";
import { loadParams } from "./params.ts";
import { possibleValuesOf } from "./possible-input-values.ts";
import { type ComponentEntry, type InputEntry, type LoadedRegistry, loadRegistry } from "./registry.ts";
import { type KnownTagNames, type ParsedTemplate, parseTemplate, tagNamesOfKind } from "./resolve-template-tags.ts";
import { Root } from "./root-file-reader.ts";
import { loadScenes, type ScenePlan, scenesForFingerprint, withSceneTags } from "./scenes/load-scenes.ts";
import type { Settings } from "./settings-layers.ts";
import { loadStyleSpec } from "./style-and-design.ts";
import { inputWithThemeFiles } from "./theme-commands.ts";
import { LIST_INPUTS_HINT, noComponentError } from "./unknown-name-errors.ts";
import { isUntrustedTheme } from "./untrusted/is-untrusted.ts";
import { loadUntrustedTemplate, prefixVariablesInOptions } from "./untrusted/load-as-prefixed-template.ts";
import type { NamePrefixer } from "./untrusted/prefix-names.ts";
import { protectComponentParams, protectUserScenes } from "./untrusted/protect-user-settings.ts";

export interface Plan {
  root: Root;
  settings: Settings;
  data: ThemeData;
  watchers: Record<string, WatcherStartCall>;
  /** The watchers that start only when the palette or the wallpaper refers to them. */
  onDemandInputs: Record<string, WatcherStartCall>;
  /** The logic files, by their paths relative to the root. */
  dynamic: Record<string, string>;
  derived?: string;
  model?: string;
  logic: LogicCollector;
  look: PaletteWallpaperPlan;
  sceneTables: ScenePlan["tables"];
  outputs: Record<string, OutputSpec>;
  /** The built-in apps that are themed. */
  apps: string[];
  /** The registry entries whose `check` commands must pass. */
  used: Array<ComponentEntry | InputEntry>;
  unconfirmedNames: ParsedTemplate["unconfirmedNames"];
}

/** A daemon with a palette can start these on demand, so that a setting that uses one needs no build. */
const ON_DEMAND_INPUTS = ["current_wallpaper", "color_scheme", "time_part"];
/** The first release lacks these built-in inputs, so a theme may have a derived value with the same name. */
const LATER_INPUTS = [
  "weekday",
  "sun_elevation",
  "music_art",
  "locked",
  "focused_monitor",
  "window_count",
  "shown_workspaces",
];

/** Errors are added to `root.problems`. It throws only if loading cannot continue. */
export function loadPlan(root: Root, given: Settings, profile: string): Plan {
  const catalog = loadRegistry(root);
  const settings = protectUserScenes(root, catalog, given);
  const inputs = inputsWithOverrides(root, catalog, settings);
  const logic = new LogicCollector(root);
  const loadSpecialLogic = (name: string, ...exports: Parameters<LogicCollector["entry"]>[1]): string | undefined => {
    const paths = settings.folders.flatMap((folder) => [`${folder}/logic/${name}.ts`, `${folder}/logic/${name}.rs`]);
    const path = paths.find((each) => root.find(each));
    return path && catchProblems(root.problems, () => logic.entry(path, exports, () => ({ file: path })));
  };
  const derived = loadSpecialLogic("derived", "calculate");
  const derivedNames = derived === undefined ? undefined : returnedNames(logic.all);
  const model = loadSpecialLogic("model", "init", "update");

  const { statics, dynamics } = tagsWithOverrides(root, catalog, settings);
  const words: KnownTagNames = {
    statics: new Set(Object.keys(statics)),
    dynamics: new Set(dynamics),
    inputs,
    params: new Set(Object.keys(settings.params)),
    roles: new Set(paletteTagNames(settings)),
    untrustedRoles: customRoleNames(settings).filter((role) =>
      isUntrustedTheme(root, settings.layerOf("palette", role)?.folder),
    ),
    derived: derivedNames,
    incomplete: catalog.incomplete,
  };
  const files: Record<string, string> = {};
  const session = loadTemplate(root, settings, words, files);
  const outputs = loadOutputs(root, settings, words);

  const placed = new Set([session, ...outputs.parsed].flatMap(({ template }) => tagNamesOfKind(template, "dynamic")));
  const dynamic: Record<string, string> = {};
  for (const tag of dynamics) {
    const place = (): SourceLocation => settings.place("dynamic", tag);
    // A theme with its own template does not have to use the tags of its parent.
    if (!placed.has(tag) && settings.layerOf("dynamic", tag) !== settings.themes.at(-1)) continue;
    if (!placed.has(tag))
      root.warn(
        "unused-logic",
        `No template has the tag {{ ${tag} }}, so this logic has no effect.`,
        "Add the tag to the template.",
        place(),
      );
    const path = catchProblems(root.problems, () => logic.entry(settings.path("dynamic", tag), ["resolve"], place));
    if (path) dynamic[tag] = path;
  }

  const valueNames = { inputs: [...inputs.keys()], derived: [...(derivedNames ?? [])] };
  const reader = new PaletteWallpaperReader(root, settings, valueNames, files);
  const luaTemplate = session.template.format === "lua";
  const scenes = loadScenes(reader, words, { catalog, params: settings.params, luaTemplate });
  if (session.prefixer) prefixVariablesInOptions(session.prefixer, [scenes, ...scenes.scenes, ...scenes.areas]);
  const look = loadPaletteAndWallpaper(reader, logic, outputs.specs);
  const hasLogic = Object.keys(dynamic).length > 0;
  const namedComponents = new Set([
    ...Object.values(statics),
    ...scenes.scenes.flatMap((scene) => scene.components),
    ...(hasLogic ? logic.strings() : []),
  ]);
  const components = loadComponents(root, catalog, namedComponents, hasLogic, words, files);
  const parsed = [session, ...outputs.parsed, ...components.parsed, ...scenes.parsed];
  for (const { problems } of parsed) for (const problem of problems) root.problems.push(problem);
  const colourful =
    parsed.some(({ template }) => tagNamesOfKind(template, "palette").length > 0) ||
    /\bpalette\b/.test(logic.all) ||
    settings.themes.some(({ table }) => table.palette);

  const named = [...parsed.flatMap(({ template }) => tagNamesOfKind(template, "value")), ...look.named];
  const wanted = named.filter((id) => !(LATER_INPUTS.includes(id) && inputs.get(id)?.builtIn && derivedNames?.has(id)));
  const running = [...new Set([...listedInputs(root, settings, inputs, catalog), ...wanted, ...scenes.inputs])]
    .flatMap((id) => inputs.get(id) ?? [])
    .map((entry) => inputWithThemeFiles(root, settings.layers, entry));
  const watchers: Record<string, WatcherStartCall> = {};
  const providers: Record<string, Provider> = {};
  for (const entry of running) {
    if (entry.kind === "watcher") watchers[entry.id] = planWatcher(root, entry, settings);
    else
      providers[entry.id] = { cmd: entry.value.cmd, default: entry.value.default, timeout: entry.value.timeout ?? 200 };
  }
  const onDemandInputs: Record<string, WatcherStartCall> = {};
  for (const id of [...(colourful ? ON_DEMAND_INPUTS : []), ...look.namedInAnyLayer]) {
    const entry = inputs.get(id);
    // Errors in a watcher are reported only when it is in use.
    const scratchRoot = new Root(root.path);
    const planned =
      entry?.kind === "watcher" &&
      !getOwn(watchers, id) &&
      planWatcher(scratchRoot, inputWithThemeFiles(scratchRoot, settings.layers, entry), settings);
    if (planned && scratchRoot.problems.length === 0) onDemandInputs[id] = planned;
  }

  const protectedParams = protectComponentParams(root, settings, components.used);
  const params = loadParams(root, settings, components.used, Object.keys(outputs.specs));
  scenes.addParams(params, protectedParams);
  const templates = [...parsed, ...Object.values(components.carried)].flatMap(({ template }) => template ?? []);
  root.problems.push(
    ...unusedRoleParamWarnings(settings, templates, logic),
    ...missingWallpaperWarnings(root, settings, look),
  );
  checkOutputsOverwriteNoSource(root, settings, outputs.specs);
  const template = withSceneTags(session.template, scenes);
  const core = {
    profile,
    theme: settings.theme,
    params,
    style: loadStyleSpec(settings, scenes.styleOptions),
    template,
    statics,
    providers,
  };
  const code = { dynamic, derived, model, outputs: outputs.specs };
  // The profile's params, palette and wallpaper and the sourced files are left out, because their edits need no build.
  const fingerprint = Bun.hash(
    JSON.stringify([
      VERSION,
      core,
      code,
      Object.entries({ ...watchers, ...onDemandInputs }).sort(([a], [b]) => (a < b ? -1 : 1)),
      [look.logic, look.spec.palette, look.spec.wallpaper],
      [...logic.texts],
      scenesForFingerprint(scenes),
      components.used.map(({ id }) => getOwn(components.carried, id)),
    ]),
  ).toString(36);
  const data = {
    ...core,
    fingerprint,
    look: { ...look.spec, colourful, workspaceWallpapers: scenes.workspaceWallpapers },
    liveKeys: LIVE_KEYS,
    options: scenes.options,
    scenes: scenes.scenes,
    areas: scenes.areas,
    components: components.carried,
    profileFiles: settings.profileFiles,
    choices: withoutUndefined(Object.fromEntries(running.map((entry) => [entry.id, possibleValuesOf(entry)]))),
    words: logic.words,
    files,
  };
  return {
    root,
    settings,
    data,
    ...code,
    apps: outputs.apps,
    watchers,
    onDemandInputs,
    look,
    logic,
    used: [...components.used, ...running],
    sceneTables: scenes.tables,
    unconfirmedNames: [...parsed, scenes].flatMap(({ unconfirmedNames }) => unconfirmedNames),
  };
}

/** Returns the object keys and assigned properties in derived.ts. Computed names are found later, by running it. */
function returnedNames(code: string): Set<string> {
  const names = code.matchAll(
    /[{,]\s*["']?([A-Za-z_][\w-]*)["']?\s*(?=[:,}])|[.["']([A-Za-z_][\w-]*)["'\]]*\s*=(?![=>])/g,
  );
  return new Set([...names].map((match) => match[1] ?? match[2] ?? ""));
}

function tagsWithOverrides(
  root: Root,
  catalog: LoadedRegistry,
  settings: Settings,
): { statics: Record<string, string>; dynamics: string[] } {
  const { static: fixed = {}, dynamic = {}, overrides: given = {} } = settings.merged;
  const tags = [...Object.keys(fixed), ...Object.keys(dynamic)];
  const unknown = Object.keys(given).filter((each) => !tags.includes(each));
  const overrides = withoutKeys(given, unknown);
  for (const tag of unknown) {
    // A layer for all themes may override the tags of other themes.
    if (isForAllThemes(settings.layerOf("overrides", tag) as Layer)) continue;
    root.error(
      "unknown-tag",
      `The theme ${settings.theme} has no tag "${tag}" to override.`,
      suggest(tag, tags),
      settings.place("overrides", tag),
    );
  }
  const statics = mapValues({ ...fixed, ...overrides }, (id, tag) => {
    if (id === "" || catalog.components.has(id)) return id;
    const place = settings.place(Object.hasOwn(overrides, tag) ? "overrides" : "static", tag);
    if (!catalog.incomplete) root.error(...noComponentError(id, catalog.components.keys()), place);
    return "";
  });
  return { statics, dynamics: Object.keys(dynamic).filter((tag) => !Object.hasOwn(overrides, tag)) };
}

function loadTemplate(
  root: Root,
  settings: Settings,
  words: KnownTagNames,
  files: Record<string, string>,
): ParsedTemplate & { prefixer?: NamePrefixer } {
  const naming = settings.layerOf("meta", "template");
  // A child theme's template file wins over a template that its parent names.
  const nearer = settings.folders.slice(0, naming ? settings.folders.indexOf(naming.folder ?? "") : undefined);
  const beside = nearer
    .flatMap((folder) => [`${folder}/template.conf`, `${folder}/template.lua`])
    .find((path) => root.find(path));
  const hint = "Write a template.conf beside it, or name one under [meta].";
  if (!beside && !naming) fail("no-template", "This theme has no template.", hint, settings.place("meta"));
  const path = beside ?? settings.path("meta", "template");
  const text = catchProblems(root.problems, () => root.text(path, () => settings.place("meta", "template"))) ?? "";
  const format = hasExtension(path, ".lua") ? "lua" : "hyprlang";
  const untrusted = format === "hyprlang" ? loadUntrustedTemplate(root, path, text, words) : undefined;
  collectSourcedFiles(root, path, untrusted?.text ?? text, files);
  return untrusted ?? parseTemplate(text, path, format, "session", words);
}

function listedInputs(
  root: Root,
  settings: Settings,
  inputs: ReadonlyMap<string, InputEntry>,
  catalog: LoadedRegistry,
): string[] {
  const lists = settings.themes.flatMap((layer) =>
    [["inputs"], ["meta", "inputs"]].flatMap((key) => {
      const list = getNested(layer.table, key);
      return Array.isArray(list) ? [{ layer, key, list: list as string[] }] : [];
    }),
  );
  for (const { layer, key, list } of catalog.incomplete ? [] : lists) {
    for (const [index, id] of list.entries()) {
      if (inputs.has(id)) continue;
      const hint = suggest(id, inputs.keys(), LIST_INPUTS_HINT);
      root.error("unknown-input", `There is no input "${id}".`, hint, layer.place([...key, index]));
    }
  }
  return lists.length > 0
    ? lists.flatMap(({ list }) => list)
    : [...inputs.values()].filter(({ builtIn }) => !builtIn).map(({ id }) => id);
}
