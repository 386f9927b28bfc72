// Everything that a scene can change, each named by its dotted key in the scene's table.

import type { FormControl, PageState, SceneEditorItem, Strings, Table } from "../../../protocol.ts";
import { labelFromName } from "../../../text-helpers.ts";

export interface SceneEffect extends SceneEditorItem {
  label: string;
  group: string;
}

const COMMON_OPTIONS: Record<string, [label: string, start?: unknown]> = {
  "general.col.active_border": ["Border colour"],
  "general.border_size": ["Border width", 4],
  "general.gaps_in": ["Gaps between windows", 2],
  "general.gaps_out": ["Gaps at the edges", 4],
  "decoration.rounding": ["Rounded corners"],
  "decoration.inactive_opacity": ["Opacity of other windows", 0.8],
  "decoration.dim_inactive": ["Dim other windows"],
  "decoration.blur.enabled": ["Blur"],
  "decoration.shadow.enabled": ["Shadows"],
  "animations.enabled": ["Animations"],
};

const MODES = { dark: "Dark", light: "Light" };
const PICTURES = { music_art: "The music's cover art", current_wallpaper: "The wallpaper" };

function effect(group: string, name: string, label: string, control: FormControl, start: unknown): SceneEffect {
  return { group, name, label, control, start };
}

export function availableSceneEffects(
  { options, roles, components, schemes, params, style, wallpapers }: PageState["sceneChoices"],
  palette: Strings,
): SceneEffect[] {
  const choice = (choices: Array<[string, string]>): FormControl => ({ kind: "choice", choices });
  const role = (group: string, name: string): SceneEffect =>
    effect(group, `palette.${name}`, `${labelFromName(name)}, in the palette`, { kind: "color" }, palette[name]);
  const option = ({ name, control, start }: SceneEditorItem): SceneEffect => {
    const [label, initial = start] = COMMON_OPTIONS[name] ?? [];
    return effect(label ? "Windows" : "All of Hyprland's options", `options.${name}`, label ?? name, control, initial);
  };
  return [
    ...Object.keys(COMMON_OPTIONS).flatMap((name) => options.filter((each) => each.name === name).map(option)),
    effect("Colours", "palette.mode", "Dark or light", choice(Object.entries(MODES)), "dark"),
    effect("Colours", "palette.scheme", "Scheme", choice(schemes.map((name) => [name, name])), "gruvbox"),
    effect("Colours", "palette.image", "Colours from a picture", choice(Object.entries(PICTURES)), "music_art"),
    role("Colours", "accent"),
    effect("Wallpaper", "wallpaper.image", "Wallpaper", choice(wallpapers.map((name) => [name, name])), wallpapers[0]),
    effect("Wallpaper", "wallpaper.recolor", "Recolour the wallpaper", { kind: "switch" }, true),
    effect("Wallpaper", "wallpaper.paused", "Pause a video", { kind: "switch" }, true),
    ...style.map(({ name, description = name, control, start }) =>
      effect("Style", `style.${name}`, description, control, start),
    ),
    ...params.map(({ name, control, start }) =>
      effect("The theme's settings", `params.${name}`, `Setting: ${labelFromName(name)}`, control, start),
    ),
    effect("More", "components", "Components", { kind: "list", numbers: false, suggestions: components }, []),
    effect("More", "on_enter", "Run when it turns on", { kind: "text", placeholder: "a shell command" }, ""),
    effect("More", "on_leave", "Run when it turns off", { kind: "text", placeholder: "a shell command" }, ""),
    ...roles.filter((name) => name !== "accent").map((name) => role("Other roles", name)),
    ...options.filter(({ name }) => !Object.hasOwn(COMMON_OPTIONS, name)).map(option),
  ];
}

interface SceneEntry {
  /** The path in the scene's table. A single key may contain dots. */
  path: string[];
  value: unknown;
}

/** Returns the value of a table that is really one value: a gradient, four gaps, or a scheme for each mode. */
function flattened(value: Table): unknown {
  const { colors, angle = 0, top, right, bottom, left } = value;
  if (Array.isArray(colors)) return `${colors.join(" ")} ${angle}deg`;
  const sides = [top, right, bottom, left];
  if (sides.some((side) => side !== undefined)) return sides.map((side) => side ?? 0).join(",");
  return "dark" in value || "light" in value ? value : undefined;
}

/** Lists the changes that a scene's table makes. */
export function listSceneChanges(table: Table, parentPath: string[] = []): SceneEntry[] {
  return Object.entries(table).flatMap(([key, value]): SceneEntry[] => {
    const path = [...parentPath, key];
    if (
      parentPath.length === 0 &&
      !/^(?:options|palette|params|style|wallpaper|components|on_enter|on_leave)$/.test(key)
    )
      return [];
    if (typeof value !== "object" || Array.isArray(value)) return [{ path, value }];
    const whole = parentPath.length > 0 ? flattened(value as Table) : undefined;
    return whole === undefined ? listSceneChanges(value as Table, path) : [{ path, value: whole }];
  });
}
