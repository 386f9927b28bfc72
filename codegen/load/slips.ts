// Warns about settings that are valid but have no effect, because the user probably meant something else.

import { basename, dirname, join } from "node:path";
import { listIfThere, statIfThere } from "../../runtime/base/files.ts";
import { fromRoot } from "../../runtime/base/paths.ts";
import { type Problem, warning } from "../../runtime/base/problem.ts";
import { own } from "../../runtime/base/records.ts";
import { closest } from "../../runtime/base/suggest.ts";
import { ROLES } from "../../runtime/theme/palette/roles.ts";
import { halvesOf, valueNamed, wallpaperKey } from "../../runtime/theme/settings/look-layer.ts";
import type { Template } from "../../runtime/theme/template.ts";
import { picturesIn } from "../../runtime/theme/wallpaper/folder.ts";
import type { LogicFiles } from "./logic.ts";
import { type LookPlan, NOT_ROLES, ownRoles } from "./look.ts";
import { misplaced } from "./params.ts";
import type { Root } from "./root.ts";
import type { Settings } from "./settings.ts";
import { tagsOf } from "./tags.ts";

/** Other tools' names for our roles and palette keys. */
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
    return warning(
      "unused-role",
      `"${role}" is a custom palette role that no app or template uses.`,
      hint,
      settings.place("palette", role),
    );
  });
  const params = Object.keys(settings.params)
    .filter((name) => misplaced(name) && unused("param")(name))
    .map((name) =>
      warning(
        "unused-param",
        `${name} is under [params] here, and nothing reads that param.`,
        misplaced(name),
        settings.place("params", name),
      ),
    );
  return [...roles, ...params];
}

export function missingWallpapers(root: Root, settings: Settings, { wallpaper, named, spec }: LookPlan): Problem[] {
  return Object.entries(wallpaper.images).flatMap(([monitor, given]) =>
    halvesOf(given).flatMap((image) => {
      if (image === "" || valueNamed(image, new Set(named))) return [];
      const place = settings.place(...wallpaperKey(monitor));
      const paths = [image, ...spec.folders.map((folder) => join(folder, image))].map((path) =>
        fromRoot(root.path, path),
      );
      const found = paths.find((path) => statIfThere(path));
      if (found && statIfThere(found)?.isDirectory() && picturesIn(found).length === 0)
        return warning(
          "no-pictures",
          `The folder ${image} has no pictures.`,
          "Pictures in its subfolders are not used.",
          place,
        );
      if (found) return [];
      const file = closest(basename(image), listIfThere(dirname(fromRoot(root.path, image))));
      const near = file ? join(dirname(image), file) : closest(basename(image), [...spec.inputs, ...spec.derived]);
      const hint = near
        ? `Did you mean "${near}"?`
        : `A path starts with ~ or /, or is relative to the root, ${root.path}.`;
      return warning("file-not-found", `There is no wallpaper file ${image}.`, hint, place);
    }),
  );
}
