// Warns about settings that are valid but have no effect, because the user probably meant something else.

import { basename, dirname, join } from "node:path";
import { closestName } from "../../runtime/base/did-you-mean.ts";
import { listIfThere, readIfThere, statIfThere } from "../../runtime/base/files.ts";
import { getOwn } from "../../runtime/base/object-helpers.ts";
import { ROLES } from "../../runtime/base/palette-roles.ts";
import { resolveFromRoot } from "../../runtime/base/paths.ts";
import { errorMessage, type Problem, warning } from "../../runtime/base/problem.ts";
import { misplacedKeyHint } from "../../runtime/settings/params.ts";
import { darkAndLightValues, referencedInput, wallpaperTomlKey } from "../../runtime/theme/palette-wallpaper-layer.ts";
import { fillPaletteTags, hasPaletteTags } from "../../runtime/theme/pictures/svg-tags.ts";
import type { Template } from "../../runtime/theme/template-types.ts";
import { listPictures } from "../../runtime/theme/wallpaper/slideshow.ts";
import { builtInWallpaperNames } from "./built-in-wallpapers.ts";
import type { LogicCollector } from "./collect-logic-files.ts";
import {
  customRoleNames,
  NON_COLOR_PALETTE_KEYS,
  type PaletteWallpaperPlan,
  paletteTagNames,
} from "./palette-and-wallpaper.ts";
import { tagNamesOfKind } from "./resolve-template-tags.ts";
import type { Root } from "./root-file-reader.ts";
import type { Settings } from "./settings-layers.ts";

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

export function unusedRoleParamWarnings(settings: Settings, templates: Template[], logic: LogicCollector): Problem[] {
  const words = new Set(logic.words.split(/[ .]/));
  const isUnused = (kind: "palette" | "param", name: string): boolean =>
    !words.has(name) && !templates.some((template) => tagNamesOfKind(template, kind).includes(name));
  const roles = customRoleNames(settings).flatMap((role) => {
    const near = closestName(role, [...ROLES, ...NON_COLOR_PALETTE_KEYS]);
    if (!near && !isUnused("palette", role)) return [];
    const meant = near ?? getOwn(OTHER_NAMES, role);
    const hint = meant ? `Did you mean "${meant}"?` : `Write {{ palette.${role} }} in a template, or remove it.`;
    return warning(
      "unused-role",
      `"${role}" is a custom palette role that no app or template uses.`,
      hint,
      settings.place("palette", role),
    );
  });
  const params = Object.keys(settings.params).flatMap((name) => {
    const hint = misplacedKeyHint(name);
    if (!hint || !isUnused("param", name)) return [];
    const message = `The param ${name} is set here, but nothing uses it.`;
    return warning("unused-param", message, hint, settings.place("params", name));
  });
  return [...roles, ...params];
}

function wrongTagWarnings(file: string, settings: Settings): Problem[] {
  const roles = paletteTagNames(settings);
  try {
    fillPaletteTags(readIfThere(file) ?? "", Object.fromEntries(roles.map((role) => [role, "#000000"])));
    return [];
  } catch (thrown) {
    return [
      warning("unreadable-picture", `The wallpaper cannot be used: ${errorMessage(thrown)}.`, undefined, { file }),
    ];
  }
}

export function missingWallpaperWarnings(
  root: Root,
  settings: Settings,
  { wallpaper, named, spec, builtInPictures }: PaletteWallpaperPlan,
): Problem[] {
  return Object.entries(wallpaper.images).flatMap(([monitor, given]) =>
    darkAndLightValues(given).flatMap((image) => {
      if (image === "" || builtInPictures.includes(image) || referencedInput(image, new Set(named))) return [];
      const place = settings.place(...wallpaperTomlKey(monitor));
      const paths = [image, ...spec.folders.map((folder) => join(folder, image))].map((path) =>
        resolveFromRoot(root.path, path),
      );
      const found = paths.find((path) => statIfThere(path));
      if (found && hasPaletteTags(found)) return wrongTagWarnings(found, settings);
      if (found) {
        const isEmpty = statIfThere(found)?.isDirectory() && listPictures(found).length === 0;
        const hint = "Pictures in its subfolders are not used.";
        return isEmpty ? warning("no-pictures", `The folder ${image} has no pictures.`, hint, place) : [];
      }
      const file = closestName(basename(image), listIfThere(dirname(resolveFromRoot(root.path, image))));
      const near = file
        ? join(dirname(image), file)
        : closestName(basename(image), [...spec.inputs, ...spec.derived, ...builtInWallpaperNames()]);
      const hint = near
        ? `Did you mean "${near}"?`
        : `A path starts with ~ or /, or is relative to the root, ${root.path}.`;
      return warning("file-not-found", `There is no wallpaper file ${image}.`, hint, place);
    }),
  );
}
