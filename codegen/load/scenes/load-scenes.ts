// Loads the part of a plan that is about options, scenes, monitors, workspaces and windows.

import type { Table } from "../../../runtime/base/object-helpers.ts";
import type { ParamSpecs } from "../../../runtime/settings/params.ts";
import {
  MONITOR_AND_WORKSPACE_TAG,
  type MonitorOrWorkspace,
  OPTIONS_TAG,
  type OptionLine,
  SCENES_TAG,
  type Scene,
  WINDOWS_TAG,
  type WorkspaceWallpaper,
} from "../../../runtime/theme/scenes/types.ts";
import type { Template } from "../../../runtime/theme/template-types.ts";
import type { PaletteWallpaperReader } from "../palette-and-wallpaper.ts";
import type { KnownTagNames, ParsedTemplate } from "../resolve-template-tags.ts";
import { SceneLoadContext } from "./load-context.ts";
import { readMonitorAndWorkspaceRules } from "./monitor-and-workspace-rules.ts";
import { optionsToLines, toOptionLine } from "./options-to-hyprlang.ts";
import { withReadyScenes } from "./ready-made-scenes.ts";
import {
  readScenePalette,
  readSceneWallpaper,
  readWorkspaceWallpapers,
} from "./scene-palettes-workspace-wallpapers.ts";
import { readSceneParams, readScenes, type SceneThemeInfo } from "./scene-tables.ts";

export interface ScenePlan {
  options: OptionLine[];
  scenes: Scene[];
  areas: MonitorOrWorkspace[];
  workspaceWallpapers: WorkspaceWallpaper[];
  /** The merged `[scene]` tables, including built-in scenes and disabled ones. */
  tables: Record<string, Table>;
  /** The inputs and derived values that they use. */
  inputs: string[];
  parsed: ParsedTemplate[];
  unconfirmedNames: ParsedTemplate["unconfirmedNames"];
  /** Gives the scenes their params. Their specs are known only later, because a scene's components may add some. */
  addParams(specs: ParamSpecs, protectedNames: readonly string[]): void;
}

export function loadScenes(look: PaletteWallpaperReader, words: KnownTagNames, setting: SceneThemeInfo): ScenePlan {
  const { root, settings } = look;
  const reading = new SceneLoadContext(root, withReadyScenes(settings.layers, root.problems), words);
  const scenes = readScenes(reading, setting).map((scene) => ({
    ...scene,
    palette: readScenePalette(reading, look, scene.name),
    wallpaper: readSceneWallpaper(reading, look, scene.name),
  }));
  const { wallpaper, monitor = {} } = settings.merged;
  const hasWallpaper =
    wallpaper?.image !== undefined || Object.values(monitor).some((each) => each.wallpaper !== undefined);
  return {
    options: optionsToLines(reading, reading.merged("options"), ["options"]).map(toOptionLine),
    scenes,
    areas: readMonitorAndWorkspaceRules(reading),
    workspaceWallpapers: readWorkspaceWallpapers(reading, look, hasWallpaper),
    tables: reading.merged("scene"),
    inputs: [...reading.inputs],
    parsed: reading.parsed,
    unconfirmedNames: reading.unconfirmedNames,
    addParams(specs, protectedNames) {
      for (const { name, settings } of scenes)
        settings.params &&= readSceneParams(reading, name, specs, protectedNames);
    },
  };
}

/** Options and scenes go last, to override the template. Monitor and workspace rules go first, so that the theme's rules win. */
export function withSceneTags(template: Template, { options, scenes, areas }: ScenePlan): Template {
  if (options.length + scenes.length + areas.length === 0) return template;
  const line = (name: string): Template["parts"] => [{ kind: "dynamic", name, line: 0, alone: true }, "\n"];
  const first = areas.length > 0 ? line(MONITOR_AND_WORKSPACE_TAG) : [];
  const own = options.length > 0 ? line(OPTIONS_TAG) : [];
  const last = areas.some(({ windowClass }) => windowClass) ? line(WINDOWS_TAG) : [];
  // There are two line breaks, because the template's last line may end with a backslash.
  return { ...template, parts: [...first, ...template.parts, "\n\n", ...own, ...line(SCENES_TAG), ...last] };
}

/** Line numbers are left out, because editing a param above a scene changes them. */
export function scenesForFingerprint({ options, scenes, areas, workspaceWallpapers }: ScenePlan): string {
  return JSON.stringify([options, scenes, areas, workspaceWallpapers], (key, value) =>
    key === "line" ? undefined : value,
  );
}
