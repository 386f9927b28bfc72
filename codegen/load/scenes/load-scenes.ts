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
  THEME_STYLE_TAG,
  WINDOWS_TAG,
  type WorkspaceWallpaper,
} from "../../../runtime/theme/scenes/types.ts";
import type { Template } from "../../../runtime/theme/template-types.ts";
import type { StyleSpec } from "../../../runtime/theme/theme-json-types.ts";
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
import { themeStyleOptions } from "./style-options.ts";

export interface ScenePlan {
  options: OptionLine[];
  styleOptions: Pick<StyleSpec, "themeOptions" | "userOptions">;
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
  const options = optionsToLines(reading, reading.merged("options"), ["options"]);
  const userOptions = options.flatMap(({ name, path }) => (reading.layerOf(path)?.kind === "theme" ? [] : name));
  return {
    options: options.map(toOptionLine),
    styleOptions: { themeOptions: themeStyleOptions(reading), userOptions },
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
export function withSceneTags(template: Template, { options, styleOptions, scenes, areas }: ScenePlan): Template {
  const lines = (tags: Record<string, boolean>, areFirst = false): Template["parts"] => {
    const names = Object.keys(tags).filter((name) => tags[name]);
    // The numbers of the first tags lead up to the template's line 1.
    return names.flatMap((name, at) => [
      { kind: "dynamic", name, line: areFirst ? at + 1 - names.length : 0, alone: true },
      "\n",
    ]);
  };
  const first = lines(
    {
      [MONITOR_AND_WORKSPACE_TAG]: areas.length > 0,
      [THEME_STYLE_TAG]: styleOptions.themeOptions.length > 0,
    },
    true,
  );
  const hasLines = options.length + scenes.length + areas.length > 0;
  // The options' tag is always there, because the user's style needs no build.
  const last = lines({
    [OPTIONS_TAG]: true,
    [SCENES_TAG]: hasLines,
    [WINDOWS_TAG]: areas.some(({ windowClass }) => windowClass),
  });
  // There are two line breaks, because the template's last line may end with a backslash.
  const end = template.parts.at(-1);
  const gap = !hasLines && typeof end === "string" && /(?<!\\)\n$/.test(end) ? [] : ["\n\n"];
  return { ...template, parts: [...first, ...template.parts, ...gap, ...last] };
}

/** Line numbers are left out, because editing a param above a scene changes them. */
export function scenesForFingerprint({ options, scenes, areas, workspaceWallpapers }: ScenePlan): string {
  return JSON.stringify([options, scenes, areas, workspaceWallpapers], (key, value) =>
    key === "line" ? undefined : value,
  );
}
