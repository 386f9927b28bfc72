// Turns `apps` and `[output.*]` into one list of files to write.

import { join } from "node:path";
import { suggest } from "../../runtime/base/did-you-mean.ts";
import { followLinks, statIfThere } from "../../runtime/base/files.ts";
import { getOwn, mapValues } from "../../runtime/base/object-helpers.ts";
import { configHome, resolveFromRoot } from "../../runtime/base/paths.ts";
import { catchProblems, fail, type Problem, type SourceLocation, warning } from "../../runtime/base/problem.ts";
import type { OutputSpec } from "../../runtime/outputs/apps/output-spec.ts";
import { DEFAULT_RULES_MARKER } from "../../runtime/outputs/apps/recolor/recolorer.ts";
import { isAppFormat } from "../../runtime/outputs/render/apps/format-rules.ts";
import { isForAllThemes, type Layer } from "../../runtime/settings/layers.ts";
import { resolveWriteTarget } from "../../runtime/system/changes/changed-files-record.ts";
import { isStyleTag } from "../../runtime/theme/style/types.ts";
import { type FileFormat, GENERAL_FORMATS, type Template } from "../../runtime/theme/template-types.ts";
import { appOutputSettings, chosenApps, copiesOf } from "./app-output-settings.ts";
import { type App, allApps, appTemplate, reloadMethodOf, USER_APPS_FOLDER } from "./apps.ts";
import { detectAppFormat, detectOutputFormat, isHyprlandLuaConfig } from "./detect-output-format.ts";
import { isBuiltInNumberOrChoice } from "./possible-input-values.ts";
import { type KnownTagNames, type ParsedTemplate, parseTemplate } from "./resolve-template-tags.ts";
import type { Root } from "./root-file-reader.ts";
import type { Settings } from "./settings-layers.ts";
import { commandToRun } from "./theme-commands.ts";

export function loadOutputs(
  root: Root,
  settings: Settings,
  words: KnownTagNames,
): { specs: Record<string, OutputSpec>; parsed: ParsedTemplate[]; apps: string[] } {
  const { apps: listed = [], output = {} } = settings.merged;
  const apps = chosenApps(root, settings);
  const specs: Record<string, OutputSpec> = {};
  const parsed: ParsedTemplate[] = [];
  const taken = new Map<string, string>();
  for (const id of new Set([...apps, ...Object.keys(output)])) {
    if (isReplacedOutput(settings, id)) continue;
    catchProblems(root.problems, () => {
      const given = getOwn(output, id);
      // An output with its own template and path is the user's, even if it has an app's name.
      const app = given?.template && given.path && !apps.includes(id) ? undefined : getOwn(allApps(root), id);
      // The mistake in its app.toml has been reported.
      if (!app && root.isOwn(`${USER_APPS_FOLDER}/${id}/app.toml`) && !given?.path) return;
      if (apps.includes(id) && !app)
        fail(
          "unknown-app",
          `There is no app "${id}".`,
          suggest(id, Object.keys(allApps(root))),
          settings.place("apps", listed.indexOf(id)),
        );
      const place = (key: string) => settings.place("output", id, key);
      const missingKey = (key: string): never =>
        fail(
          "missing-key",
          `[output.${id}] needs the key "${key}".`,
          "An output has a template and a path.",
          place(key),
        );

      const file = given?.template
        ? settings.path("output", id, "template")
        : app && userTemplateFor(root, settings, app, app.file);
      const builtIn = (): string => (app ? appTemplate(app) : missingKey("template"));
      const whole = file ? root.text(file, () => place("template")) : builtIn();
      const text = given?.recolor === false ? (whole.split(DEFAULT_RULES_MARKER)[0] ?? "") : whole;
      const path = given?.path ? root.name(given.path) : app ? `live/apps/${app.file}` : missingKey("path");

      const target = resolveWriteTarget(resolveFromRoot(root.path, path));
      const badPath = (code: string, message: string, hint = "Give the output another path."): never =>
        fail(code, message, hint, place("path"));
      if (/\$[{A-Z]/.test(path))
        badPath("variable-in-path", `The path of the output ${id} cannot contain a variable.`, "Start it with ~ or /.");
      if (file && target === followLinks(root.find(file) ?? ""))
        throwOverwriteError(id, "its own template", place("path"));
      if (/^live\/(?:daemon|active_session|\.state)|^(?:generated|profiles)\/|^(?:runtime|config)\.toml$/.test(path))
        badPath("reserved-path", `The path ${path} is reserved for hypricer.`);
      if (taken.has(target))
        badPath("duplicate-path", `The outputs ${taken.get(target)} and ${id} have the same path.`);
      taken.set(target, id);

      const known =
        given?.format ?? app?.format ?? detectOutputFormat(path, text) ?? detectOutputFormat(file ?? "", text);
      const syntax = given?.syntax;
      if (syntax && !file) missingKey("template");
      if (given?.variant && syntax !== "matugen")
        fail(
          "invalid-value",
          "Only a matugen template can have its own variant.",
          "Set it under [palette].",
          place("variant"),
        );
      const [prepare, command] = (["prepare", "reload"] as const).map(
        (key) => given?.[key] && commandToRun(root, settings.layers, ["output", id, key], given[key]),
      );
      const found: ParsedTemplate & Pick<OutputSpec, "foreign"> =
        syntax && file
          ? foreignOutputs().loadForeignOutput(settings, id, {
              syntax,
              text,
              file,
              format: known,
              prepare,
              reload: command,
            })
          : parseOwn(id, { text, file, path, format: known, explicitFormat: given?.format !== undefined }, app, words);
      if (given?.format)
        found.problems.push(
          ...warnIfWeakerFormat(id, found.template, app?.format ?? detectAppFormat(path, text), words),
        );
      parsed.push(found);
      // An empty command switches the app's own reload off.
      const appReload = app && given?.reload === undefined ? reloadMethodOf(app) : undefined;
      const reload = command ? { command } : appReload;
      const more = appOutputSettings(root, settings, id, app, words.roles);
      const { template, foreign } = found;
      const params = app?.params && mapValues(app.params, (spec) => spec.default);
      const isBuiltIn = (app?.builtIn && !file) || undefined;
      specs[id] = { template, foreign, path, prepare, reload, params, isBuiltIn, ...more };
      // An output that is not an app has no config of the user's to keep.
      if (!app && template.parts.some(isStyleTag)) specs[id].isAlwaysDesigned = true;
      if (!app) return;
      const load = (name: string, format?: FileFormat): Template => {
        const loaded = loadPart(root, settings, words, app, name, format);
        parsed.push(loaded);
        return loaded.template;
      };
      if (app.design && !foreign) specs[id].design = load(app.design.template, template.format);
      if (app.design && isBuiltIn && app.kind !== "terminal") specs[id].hasPanels = true;
      const parts = { ...mapValues(app.parts ?? {}, (file) => ({ file })), ...app.design?.parts };
      for (const [part, { file: name }] of Object.entries(parts)) {
        const ofDesign = getOwn(app.design?.parts, part);
        specs[`${id}/${part}`] = {
          template: load(name, ofDesign?.format),
          designPart: ofDesign && { reload: ofDesign.reload },
          path: `live/apps/${name}`,
          partOf: id,
          isBuiltIn: (app.builtIn && !userTemplateFor(root, settings, app, name)) || undefined,
          params,
          look: more.look,
          copies: copiesOf(app, name),
        };
      }
    });
  }
  return { specs, parsed, apps };
}

/** An output for all themes may have the same path as one of a theme's or a profile's. The stronger layer then wins. */
function isReplacedOutput(settings: Settings, id: string): boolean {
  const { output = {} } = settings.merged;
  const path = getOwn(output, id)?.path;
  const layerOf = (each: string): Layer => settings.layerOf("output", each, "path") as Layer;
  const rivals = Object.entries(output).filter(([, other]) => path && other.path === path);
  return rivals.some(
    ([other]) =>
      settings.strengthOf("output", other, "path") > settings.strengthOf("output", id, "path") &&
      [id, other].map(layerOf).some(isForAllThemes),
  );
}

/** Loaded on demand: it adds about 20 ms to a command, and few themes use another tool's templates. */
function foreignOutputs(): typeof import("./foreign-templates/load-output.ts") {
  return require("./foreign-templates/load-output.ts");
}

interface Source {
  text: string;
  /** Undefined for a built-in app's template. */
  file?: string;
  /** The name of a part in the app's folder. */
  name?: string;
  path: string;
  format?: FileFormat;
  /** True if the output has a `format` key. */
  explicitFormat: boolean;
}

/** A command may load many plans, and most of that time would go into parsing the same built-in templates. */
const parsedBuiltIns = new Map<number | bigint, ParsedTemplate>();

function parseOwn(id: string, source: Source, app: App | undefined, words: KnownTagNames): ParsedTemplate {
  if (source.file || !app?.builtIn) return parseSource(id, source, app, words);
  // A built-in template reads nothing of a theme's but its palette, so a theme's own names cannot hide its names.
  const { roles, untrustedRoles } = words;
  const none = new Set<string>();
  const onlyRoles = {
    statics: none,
    dynamics: none,
    params: none,
    inputs: new Map(),
    roles,
    untrustedRoles,
    incomplete: false,
  };
  const key = Bun.hash(JSON.stringify([id, source, [...roles], untrustedRoles]));
  const found = parsedBuiltIns.getOrInsertComputed(key, () => parseSource(id, source, app, onlyRoles));
  return { ...found, problems: [...found.problems] };
}

function parseSource(id: string, source: Source, app: App | undefined, words: KnownTagNames): ParsedTemplate {
  const { text, file, path, format = "plain", name: inFolder = app?.file ?? "" } = source;
  // Use the path that a user's replacement would have, so that the daemon contains no path of this installation.
  const name = file ?? join(USER_APPS_FOLDER, inFolder);
  const found = parseTemplate(text, name, format, "output", words, Object.keys(app?.params ?? {}));
  if (!file) for (const problem of found.problems) problem.file = join(app?.folder ?? "", inFolder);
  if (!source.format) found.problems.push(...warnIfUnescaped(id, found.template));
  if (!source.explicitFormat && !app && format === "hyprlang")
    found.problems.push(...warnIfTagInComment(text, found.template));
  if (format === "lua" && !isHyprlandLuaConfig(path, text)) {
    for (const part of found.template.parts)
      if (typeof part !== "string" && (part.kind === "palette" || part.computed)) part.foreign = true;
  }
  return found;
}

/** Returns the path of an app's template in the root, or undefined if the built-in one is used. */
function userTemplateFor(root: Root, settings: Settings, app: App, name: string): string | undefined {
  const folders = [
    ...settings.folders.map((folder) => `${folder}/apps`),
    USER_APPS_FOLDER,
    `${USER_APPS_FOLDER}/${app.name}`,
  ];
  return folders.map((folder) => `${folder}/${name}`).find((path) => statIfThere(root.find(path) ?? "")?.isFile());
}

function loadPart(
  root: Root,
  settings: Settings,
  words: KnownTagNames,
  app: App,
  name: string,
  given?: FileFormat,
): ParsedTemplate {
  const file = userTemplateFor(root, settings, app, name);
  const text = file ? root.text(file) : appTemplate(app, name);
  const format = given ?? detectOutputFormat(name, text) ?? "plain";
  return parseOwn(app.name, { text, file, name, path: name, format, explicitFormat: true }, app, words);
}

function warnIfUnescaped(id: string, { file, parts }: Template): Problem[] {
  const tag = parts.find((part) => typeof part !== "string" && part.kind === "value" && !part.unprinted);
  if (typeof tag !== "object") return [];
  const message = `The format of the output ${id} is not known, so ${tag.name} is inserted without escaping, and could be read as code.`;
  const hint = `Give [output.${id}] a format: the app's name if it is a built-in app, or one of ${GENERAL_FORMATS.join(", ")}. With plain, only line breaks are removed.`;
  return [warning("unescaped-value", message, hint, { file, line: tag.line })];
}

/** Warns if the output sets a general format for an app's config, because the app's own format escapes more. */
function warnIfWeakerFormat(
  id: string,
  { file, format, parts }: Template,
  wanted: FileFormat | undefined,
  { inputs }: KnownTagNames,
): Problem[] {
  const tag = parts.find(
    (part) =>
      typeof part !== "string" &&
      part.kind === "value" &&
      !part.unprinted &&
      !isBuiltInNumberOrChoice(inputs.get(part.name)),
  );
  if (typeof tag !== "object" || !isAppFormat(wanted) || isAppFormat(format)) return [];
  const message = `The output ${id} has the format ${format}, so ${tag.name} is not escaped for ${wanted}, which could read it as code.`;
  const hint = `Remove format from [output.${id}].`;
  return [warning("unescaped-value", message, hint, { file, line: tag.line })];
}

/** Warns about `#{{`, which usually means that the file was wrongly detected as hyprlang. */
function warnIfTagInComment(text: string, { file }: Template): Problem[] {
  const line = text.split("\n").findIndex((each) => /^\s*[^#\s][^#]*#\{\{/.test(each)) + 1;
  const message = "This file is read as hyprlang, in which # starts a comment, so the tag after it is not filled in.";
  return line > 0
    ? [warning("tag-in-comment", message, 'Write ## for a #, or give the output format = "plain".', { file, line })]
    : [];
}

export function throwOverwriteError(id: string, what: string, place: SourceLocation): never {
  fail(
    "output-overwrites-config",
    `The output ${id} would overwrite ${what}.`,
    "Give it another path, and include that file.",
    place,
  );
}

/** Reports outputs that would overwrite the theme's files or Hyprland's config. Call it after loading the theme. */
export function checkOutputsOverwriteNoSource(root: Root, settings: Settings, specs: Record<string, OutputSpec>): void {
  const outside = Object.entries(specs).filter(([, { path }]) => !path.startsWith("live/"));
  if (outside.length === 0) return;
  const sources = new Set([...root.consulted].filter((file) => statIfThere(file)).map((file) => followLinks(file)));
  const configs = ["conf", "lua"].map((end) => followLinks(join(configHome(), `hypr/hyprland.${end}`)));
  for (const [id, { path }] of outside) {
    const target = followLinks(resolveFromRoot(root.path, path));
    const what = configs.includes(target)
      ? "Hyprland's own config"
      : sources.has(target) && `${path}, a source of the theme`;
    if (what) catchProblems(root.problems, () => throwOverwriteError(id, what, settings.place("output", id, "path")));
  }
}
