// Reads the palettes of scenes and the wallpapers of workspaces.

import { dig, isTable, merge, type Table } from "../../../runtime/base/records.ts";
import { suggest } from "../../../runtime/base/suggest.ts";
import { SHOWN_WORKSPACES } from "../../../runtime/theme/look.ts";
import type { WorkspaceWallpaper } from "../../../runtime/theme/scenes/scene.ts";
import { halvesOf, type PaletteLayer, strangeMode, valueNamed } from "../../../runtime/theme/settings/look-layer.ts";
import type { LookReader } from "../look.ts";
import { type Layer, superseded } from "../settings.ts";
import { unknownRole } from "../unknown-names.ts";
import { workspaceTables } from "./areas.ts";
import type { Reading } from "./reading.ts";

const PATH_HINT = "A path starts with ~ or /, or is relative to the root.";

export function readScenePalette(reading: Reading, look: LookReader, scene: string): PaletteLayer | undefined {
  const path = ["scene", scene, "palette"];
  const tables = reading.layers.map(({ table }) => dig(table, path)).filter(isTable);
  if (tables.length === 0) return undefined;
  const merged = tables.reduce<Table>((below, palette) => merge(superseded(below, { palette }), { palette }), {});
  const owner = reading.layerOf([...path, "scheme"]) ?? reading.layerOf([...path, "image"]) ?? reading.layerOf(path);
  const place: Layer["place"] = (key) => reading.place(["scene", scene, ...key]);
  const layer = look.palette({ ...(owner as Layer), table: merged, place, stored: false });
  const { scheme, image, mode, logic, colors } = layer;
  const { problems } = reading.root;
  if (logic)
    reading.refuse(
      [...path, "logic"],
      "unknown-key",
      "A scene's palette cannot have logic.",
      "Use ctx.scenes in the theme's palette logic instead.",
    );
  for (const role of Object.keys(colors).filter((each) => !reading.words.roles.has(each)))
    reading.refuse([...path, role], ...unknownRole(role, reading.words.roles));
  problems.push(...strangeMode(mode, look.values, place(["palette", "mode"])));
  for (const half of halvesOf(scheme)) look.holdScheme(half, () => place(["palette", "scheme"]));
  for (const given of [mode, image]) reading.inputs.add(valueNamed(given, look.values) ?? "");
  if (image && !valueNamed(image, look.values) && !reading.root.find(image)) {
    const given = String(dig(merged, ["palette", "image"]));
    const hint = suggest(given, look.values, PATH_HINT);
    if (/^[\w-]+$/.test(given))
      reading.refuse([...path, "image"], "file-not-found", `"${given}" is neither an input nor a file.`, hint);
    else reading.warn([...path, "image"], "file-not-found", `There is no picture ${image}.`, hint);
  }
  return { ...layer, stored: undefined, ofScene: true };
}

/** `hasDefault` is true if there is a wallpaper for the workspaces that set none. */
export function readWorkspaceWallpapers(reading: Reading, look: LookReader, hasDefault: boolean): WorkspaceWallpaper[] {
  return workspaceTables(reading).flatMap(([key, workspace, { wallpaper }]) => {
    const path = ["workspace", key, "wallpaper"];
    if (wallpaper === undefined) return [];
    if (String(workspace).startsWith("special:")) {
      const message = "A special workspace cannot have a wallpaper, because it is drawn over another workspace.";
      return reading.refuse(path, "not-per-area", message) ?? [];
    }
    const image = look.picture(reading.layerOf(path) as Layer, wallpaper);
    for (const half of halvesOf(image)) {
      const input = valueNamed(half, look.values);
      if (input) reading.inputs.add(input);
      else if (half && !reading.root.find(half))
        reading.warn(path, "file-not-found", `There is no wallpaper file ${half}.`, PATH_HINT);
    }
    if (!hasDefault)
      reading.warn(
        path,
        "no-wallpaper",
        "The other workspaces have no wallpaper to go back to.",
        "Set one: hypricer wallpaper PATH",
      );
    reading.inputs.add(SHOWN_WORKSPACES);
    return { workspace, image };
  });
}
