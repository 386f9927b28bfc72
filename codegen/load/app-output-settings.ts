// Finds the apps that a profile uses, and their settings from `[output.*]` and `[desktop]`.

import { dirname, join } from "node:path";
import { getOwn } from "../../runtime/base/object-helpers.ts";
import { fail } from "../../runtime/base/problem.ts";
import type { CopiesSpec } from "../../runtime/outputs/apps/copies.ts";
import type { OutputSpec } from "../../runtime/outputs/apps/output-spec.ts";
import { KEEP_COLOR_PIN } from "../../runtime/outputs/apps/recolor/analysis-types.ts";
import { appsWithCode } from "../../runtime/system/app-code.ts";
import { tryParseColor } from "../../runtime/theme/palette/color-helpers.ts";
import { type App, allApps, builtInApps, installSignsOf } from "./apps.ts";
import { resolveSchemePath } from "./palette-and-wallpaper.ts";
import type { Root } from "./root-file-reader.ts";
import type { Settings } from "./settings-layers.ts";
import { noRoleError } from "./unknown-name-errors.ts";

const EVERY = "*";
const RECOLOR_KEYS = ["recolor", "colors", "stylesheet", "behind"] as const;

/** The result includes unknown app names, so that the caller can report them. */
export function chosenApps(root: Root, settings: Settings): string[] {
  const { apps = [], output = {} } = settings.merged;
  const all = allApps(root);
  const implied = apps.flatMap((name) => (name === EVERY ? Object.keys(all) : (getOwn(all, name)?.brings ?? [])));
  const paths = new Map(Object.entries(output).flatMap(([id, { path }]) => (path ? [[root.name(path), id]] : [])));
  const isReplaced = (name: string): boolean => {
    const { template, path } = getOwn(output, name) ?? {};
    const pathOwner = paths.get(`live/apps/${all[name]?.file}`) ?? name;
    return all[name]?.yields !== false && (Boolean(template && path) || pathOwner !== name);
  };
  return [...new Set([...apps.filter((name) => name !== EVERY), ...implied.filter((name) => !isReplaced(name))])];
}

/** Returns the settings of an output, other than its template, path and commands. */
export function appOutputSettings(
  root: Root,
  settings: Settings,
  id: string,
  app: App | undefined,
  roles: ReadonlySet<string>,
): Partial<OutputSpec> {
  const given = getOwn(settings.merged.output, id) ?? {};
  const { mode, scheme, stylesheet, colors = {}, behind } = given;
  const uselessKey = app?.recolor ? undefined : RECOLOR_KEYS.find((key) => given[key] !== undefined);
  if (uselessKey) {
    const styled = Object.keys(builtInApps()).filter((name) => builtInApps()[name]?.recolor);
    fail(
      "setting-has-no-effect",
      `The app ${id} has no style sheet to recolour, so "${uselessKey}" does nothing.`,
      `It only applies to ${styled.join(", ")}.`,
      settings.place("output", id, uselessKey),
    );
  }
  const pins = Object.entries(colors).map(([color, role]) => {
    const place = settings.place("output", id, "colors", color);
    const key = /^(?:@|--)[\w-]+$/.test(color) ? color : tryParseColor(color)?.slice(0, 7);
    if (!key)
      fail(
        "invalid-color",
        `The key "${color}" is neither a colour nor a style sheet variable.`,
        'Write it as "#89b4fa" or "@blue".',
        place,
      );
    if (role !== KEEP_COLOR_PIN && (role === "mode" || !roles.has(role)))
      fail(...noRoleError(role, [KEEP_COLOR_PIN, ...roles]), place);
    return [key, role];
  });
  const hasUpdater = (app && ["update", "shell"].some((module) => appsWithCode(module).includes(id))) || undefined;
  const layer = settings.layerOf("output", id, "scheme");
  const schemePath = scheme && layer && resolveSchemePath(root, settings, layer, scheme);
  return {
    look: mode || scheme ? { mode, scheme: schemePath } : undefined,
    recolor: app?.recolor && {
      ...app.recolor,
      ...(stylesheet ? { sheets: [stylesheet] } : {}),
      app: id,
      pins: Object.fromEntries(pins),
      onPalette: behind === "palette",
    },
    include: app?.include,
    font: app?.font,
    copies: app && copiesOf(app),
    hasUpdater,
    isPrivate: app?.private,
    desktop: hasUpdater && settings.merged.desktop,
    onlyIf: app && !app.always && !settings.merged.apps?.includes(id) ? installSignsOf(app) : undefined,
  };
}

/** Returns the copies of the app's main file, or of one of its parts. */
export function copiesOf({ name, editions, copies = [], creates = [] }: App, part?: string): CopiesSpec | undefined {
  const beside = creates.flatMap(({ path, copy }) =>
    copy && !part ? { path: join(dirname(path), copy), nextTo: path } : [],
  );
  const files = [...copies.flatMap((copy) => (copy.part === part ? { path: copy.path } : [])), ...beside];
  return files.length > 0 ? { app: name, editions, files } : undefined;
}
