// Finds the built-in apps that a profile uses, and their settings from `[output.*]` and `[desktop]`.

import { dirname, join } from "node:path";
import { getOwn } from "../../runtime/base/object-helpers.ts";
import { fail } from "../../runtime/base/problem.ts";
import type { OutputSpec } from "../../runtime/outputs/apps/outputs.ts";
import { KEEP_COLOR_PIN, type RecolorAppName } from "../../runtime/outputs/apps/recolor/analysis-types.ts";
import { tryParseColor } from "../../runtime/theme/palette/color-helpers.ts";
import { appSetupSteps, type BuiltInApp, builtInApps } from "./built-in-apps.ts";
import { resolveSchemePath } from "./palette-and-wallpaper.ts";
import type { Root } from "./root-file-reader.ts";
import type { Settings } from "./settings-layers.ts";
import { noRoleError } from "./unknown-name-errors.ts";

const EVERY = "*";
const RECOLOR_KEYS = ["recolor", "colors", "stylesheet", "behind"] as const;

/** The result includes unknown app names, so that the caller can report them. */
export function chosenApps(root: Root, settings: Settings): string[] {
  const { apps = [], output = {} } = settings.merged;
  const all = builtInApps();
  const implied = apps.flatMap((name) => (name === EVERY ? Object.keys(all) : (getOwn(all, name)?.brings ?? [])));
  const paths = new Map(Object.entries(output).flatMap(([id, { path }]) => (path ? [[root.name(path), id]] : [])));
  const isReplaced = (name: string): boolean => {
    const { template, path } = getOwn(output, name) ?? {};
    const pathOwner = paths.get(`live/apps/${all[name]?.file}`) ?? name;
    return all[name]?.yields === true && (Boolean(template && path) || pathOwner !== name);
  };
  return [...new Set([...apps.filter((name) => name !== EVERY), ...implied.filter((name) => !isReplaced(name))])];
}

/** Returns the settings of an output, other than its template, path and commands. */
export function appOutputSettings(
  root: Root,
  settings: Settings,
  id: string,
  app: BuiltInApp | undefined,
  roles: ReadonlySet<string>,
): Pick<OutputSpec, "look" | "recolor" | "include" | "copies" | "notifier" | "desktop"> {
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
  const copies = (app ? appSetupSteps(app, app.editions) : []).flatMap((each) =>
    "make" in each && each.copy ? [join(dirname(each.make), each.copy)] : [],
  );
  const layer = settings.layerOf("output", id, "scheme");
  const schemePath = scheme && layer && resolveSchemePath(root, settings, layer, scheme);
  return {
    look: mode || scheme ? { mode, scheme: schemePath } : undefined,
    recolor: app?.recolor && {
      ...app.recolor,
      ...(stylesheet ? { sheets: [stylesheet] } : {}),
      app: id as RecolorAppName,
      pins: Object.fromEntries(pins),
      onPalette: behind === "palette",
    },
    include: app?.include,
    copies: copies.length > 0 ? copies : undefined,
    notifier: app?.notifier,
    desktop: app?.notifier === "desktop" ? settings.merged.desktop : undefined,
  };
}
