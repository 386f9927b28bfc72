// Loads the part of a plan that is about scenes, monitors and workspaces.

import type { Table } from "../../../runtime/base/object-helpers.ts";
import {
  MONITOR_AND_WORKSPACE_TAG,
  type MonitorOrWorkspace,
  SCENES_TAG,
  type Scene,
  type WorkspaceWallpaper,
} from "../../../runtime/theme/scenes/types.ts";
import type { Template } from "../../../runtime/theme/template-types.ts";
import type { PaletteWallpaperReader } from "../palette-and-wallpaper.ts";
import type { KnownTagNames, ParsedTemplate } from "../resolve-template-tags.ts";
import { SceneLoadContext } from "./load-context.ts";
import { readMonitorAndWorkspaceRules } from "./monitor-and-workspace-rules.ts";
import { withReadyScenes } from "./ready-made-scenes.ts";
import { readScenePalette, readWorkspaceWallpapers } from "./scene-palettes-workspace-wallpapers.ts";
import { readScenes, type SceneThemeInfo } from "./scene-tables.ts";

export interface ScenePlan {
  scenes: Scene[];
  areas: MonitorOrWorkspace[];
  workspaceWallpapers: WorkspaceWallpaper[];
  /** The merged `[scene]` tables, including built-in scenes and disabled ones. */
  tables: Record<string, Table>;
  /** The inputs and derived values that they use. */
  inputs: string[];
  parsed: ParsedTemplate[];
  unconfirmedNames: ParsedTemplate["unconfirmedNames"];
}

export function loadScenes(look: PaletteWallpaperReader, words: KnownTagNames, setting: SceneThemeInfo): ScenePlan {
  const { root, settings } = look;
  const reading = new SceneLoadContext(root, withReadyScenes(settings.layers, root.problems), words);
  const scenes = readScenes(reading, setting).map((scene) => ({
    ...scene,
    palette: readScenePalette(reading, look, scene.name),
  }));
  const { wallpaper, monitor = {} } = settings.merged;
  const hasWallpaper =
    wallpaper?.image !== undefined || Object.values(monitor).some((each) => each.wallpaper !== undefined);
  return {
    scenes,
    areas: readMonitorAndWorkspaceRules(reading),
    workspaceWallpapers: readWorkspaceWallpapers(reading, look, hasWallpaper),
    tables: reading.merged("scene"),
    inputs: [...reading.inputs],
    parsed: reading.parsed,
    unconfirmedNames: reading.unconfirmedNames,
  };
}

/** Scenes go last, to override the template. Monitor and workspace rules go first, so that the theme's rules win. */
export function withSceneTags(template: Template, { scenes, areas }: ScenePlan): Template {
  if (scenes.length + areas.length === 0) return template;
  const line = (name: string): Template["parts"] => [{ kind: "dynamic", name, line: 0, alone: true }, "\n"];
  const first = areas.length > 0 ? line(MONITOR_AND_WORKSPACE_TAG) : [];
  // There are two line breaks, because the template's last line may end with a backslash.
  return { ...template, parts: [...first, ...template.parts, "\n\n", ...line(SCENES_TAG)] };
}

/** Line numbers are left out, because editing a param above a scene changes them. */
export function scenesForFingerprint({ scenes, areas, workspaceWallpapers }: ScenePlan): string {
  return JSON.stringify([scenes, areas, workspaceWallpapers], (key, value) => (key === "line" ? undefined : value));
}
