// Reads the palettes and wallpapers of scenes, and the wallpapers of workspaces.

import { basename } from "node:path";
import { suggest } from "../../../runtime/base/did-you-mean.ts";
import type { Layer } from "../../../runtime/settings/layers.ts";
import { SHOWN_WORKSPACES_INPUT } from "../../../runtime/theme/palette-and-wallpaper.ts";
import {
  checkPaletteMode,
  darkAndLightValues,
  type PaletteLayer,
  readWallpaperLayer,
  referencedInput,
  type ValuePerMode,
  type WallpaperLayer,
} from "../../../runtime/theme/palette-wallpaper-layer.ts";
import type { WorkspaceWallpaper } from "../../../runtime/theme/scenes/types.ts";
import type { SceneTable } from "../../schema/scene.ts";
import type { KeyPath } from "../../schema/validate.ts";
import { builtInWallpaperNames } from "../built-in-wallpapers.ts";
import type { PaletteWallpaperReader } from "../palette-and-wallpaper.ts";
import { noRoleError } from "../unknown-name-errors.ts";
import type { SceneLoadContext } from "./load-context.ts";
import { workspacesWidestFirst } from "./monitor-and-workspace-rules.ts";

const PATH_HINT = "A path starts with ~ or /, or is relative to the root.";

export function readScenePalette(
  reading: SceneLoadContext,
  look: PaletteWallpaperReader,
  scene: string,
): PaletteLayer | undefined {
  const path = ["scene", scene, "palette"];
  const { palette } = reading.merged<SceneTable>("scene")[scene] ?? {};
  if (!palette) return undefined;
  const owner = reading.layerOf([...path, "scheme"]) ?? reading.layerOf([...path, "image"]) ?? reading.layerOf(path);
  const place: Layer["place"] = (key) => reading.place(["scene", scene, ...key]);
  const layer = look.palette({ ...(owner as Layer), table: { palette }, place });
  const { scheme, image, mode, logic, colors } = layer;
  const { problems } = reading.root;
  if (logic)
    reading.error(
      [...path, "logic"],
      "unknown-key",
      "A scene's palette cannot have logic.",
      "Use ctx.scenes in the theme's palette logic instead.",
    );
  for (const role of Object.keys(colors).filter((each) => !reading.words.roles.has(each)))
    reading.themeLacks([...path, role], ...noRoleError(role, reading.words.roles));
  problems.push(...checkPaletteMode(mode, look.values, place(["palette", "mode"])));
  for (const value of darkAndLightValues(scheme)) look.embedScheme(value, () => place(["palette", "scheme"]));
  for (const given of [mode, image]) reading.inputs.add(referencedInput(given, look.values) ?? "");
  if (image && !referencedInput(image, look.values) && !look.hasPicture(image)) {
    const given = String(palette.image);
    const hint = suggest(given, look.values, PATH_HINT);
    if (/^[\w-]+$/.test(given))
      reading.error([...path, "image"], "file-not-found", `The image "${given}" is neither an input nor a file.`, hint);
    else reading.warn([...path, "image"], "file-not-found", `There is no picture ${image}.`, hint);
  }
  return { ...layer, stored: undefined, ofScene: true };
}

export function readSceneWallpaper(
  reading: SceneLoadContext,
  look: PaletteWallpaperReader,
  scene: string,
): WallpaperLayer | undefined {
  const { wallpaper } = reading.merged<SceneTable>("scene")[scene] ?? {};
  if (!wallpaper) return undefined;
  const { image, ...others } = wallpaper;
  const place: Layer["place"] = (key) => reading.place(["scene", scene, ...key]);
  const layer = readWallpaperLayer({ file: "", table: { wallpaper: others }, place }, reading.root.problems);
  if (image !== undefined)
    layer.images[""] = image && readPicture(reading, look, ["scene", scene, "wallpaper", "image"], image);
  return layer;
}

function readPicture(
  reading: SceneLoadContext,
  look: PaletteWallpaperReader,
  path: KeyPath,
  given: ValuePerMode,
): ValuePerMode {
  const image = look.picture(reading.layerOf(path) as Layer, given);
  for (const value of darkAndLightValues(image)) {
    const input = referencedInput(value, look.values);
    if (input) reading.inputs.add(input);
    else if (value && !look.hasPicture(value))
      reading.warn(
        path,
        "file-not-found",
        `There is no wallpaper file ${value}.`,
        suggest(basename(value), builtInWallpaperNames(), PATH_HINT),
      );
  }
  return image;
}

/** `hasDefault` is true if there is a wallpaper for the workspaces that set none. */
export function readWorkspaceWallpapers(
  reading: SceneLoadContext,
  look: PaletteWallpaperReader,
  hasDefault: boolean,
): WorkspaceWallpaper[] {
  return workspacesWidestFirst(reading).flatMap(([key, workspace, { wallpaper }]) => {
    const path = ["workspace", key, "wallpaper"];
    if (wallpaper === undefined) return [];
    if (String(workspace).startsWith("special:")) {
      const message = "A special workspace cannot have a wallpaper, because it is drawn over another workspace.";
      return reading.error(path, "not-per-area", message) ?? [];
    }
    const image = readPicture(reading, look, path, wallpaper);
    if (!hasDefault)
      reading.warn(
        path,
        "no-wallpaper",
        "This workspace has a wallpaper, but there is no default for the others.",
        "Set one: hypricer wallpaper PATH",
      );
    reading.inputs.add(SHOWN_WORKSPACES_INPUT);
    return { workspace, image };
  });
}
