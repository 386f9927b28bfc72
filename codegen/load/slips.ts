// Settings that are valid, and yet do nothing: most likely something else was meant.

import { basename, dirname, join } from "node:path";
import { listIfThere, statIfThere } from "../../runtime/base/files.ts";
import { fromRoot } from "../../runtime/base/paths.ts";
import { type Problem, warning } from "../../runtime/base/problem.ts";
import { own } from "../../runtime/base/records.ts";
import { closest } from "../../runtime/base/suggest.ts";
import type { WallpaperSpec } from "../../runtime/outputs/apps/wallpaper.ts";
import { ROLES } from "../../runtime/theme/palette/roles.ts";
import type { Template } from "../../runtime/theme/template.ts";
import type { LogicFiles } from "./logic.ts";
import { NOT_ROLES, ownRoles } from "./palette.ts";
import { misplaced } from "./params.ts";
import type { Root } from "./root.ts";
import type { Settings } from "./settings.ts";
import { tagsOf } from "./tags.ts";

/** What other tools call our roles. */
const OTHER_NAMES: Record<string, string> = {
  foreground: "text",
  fg: "text",
  bg: "background",
  base: "background",
  primary: "accent",
  cursor: "accent",
  on_primary: "on_accent",
  highlight: "selection",
  comment: "muted",
  subtext: "muted",
  outline: "border",
  danger: "error",
  urgent: "error",
  purple: "magenta",
  theme: "scheme",
  wallpaper: "image",
};

export function unusedNames(settings: Settings, templates: Template[], logic: LogicFiles): Problem[] {
  const words = new Set(logic.words.split(/[ .]/));
  const unused = (kind: "palette" | "param") => (name: string) =>
    !words.has(name) && !templates.some((template) => tagsOf(template, kind).includes(name));
  const roles = ownRoles(settings).flatMap((role) => {
    const near = closest(role, [...ROLES, ...NOT_ROLES]);
    if (!near && !unused("palette")(role)) return [];
    const meant = near ?? own(OTHER_NAMES, role);
    const hint = meant ? `Did you mean "${meant}"?` : `Write {{ palette.${role} }} in a template, or remove it.`;
    return warning(`"${role}" is a role of your own, which no app uses.`, hint, settings.place("palette", role));
  });
  const params = Object.keys(settings.params)
    .filter((name) => misplaced(name) && unused("param")(name))
    .map((name) =>
      warning(`Here, ${name} is a param, which nothing reads.`, misplaced(name), settings.place("params", name)),
    );
  return [...roles, ...params];
}

export function missingWallpaper(
  root: Root,
  settings: Settings,
  wallpaper: WallpaperSpec | undefined,
  values: ReadonlySet<string>,
): Problem[] {
  const { image, folders = [] } = wallpaper ?? {};
  if (
    !image ||
    [image, ...folders.map((folder) => join(folder, image))].some((path) =>
      statIfThere(fromRoot(root.path, path))?.isFile(),
    )
  )
    return [];
  const file = closest(basename(image), listIfThere(dirname(fromRoot(root.path, image))));
  const near = file ? join(dirname(image), file) : closest(basename(image), values);
  const hint = near ? `Did you mean "${near}"?` : `Paths start from ~, from /, or from the root, ${root.path}.`;
  return [warning(`There is no wallpaper file ${image}.`, hint, settings.place("wallpaper", "image"))];
}
