// The request that each wallpaper tool gets, and its result.

import type { WallpaperLayer } from "../../../theme/palette-wallpaper-layer.ts";

export interface Monitor {
  name: string;
  description: string;
  /** In pixels, as it is rotated. */
  width?: number;
  height?: number;
  scale?: number;
}

export interface WallpaperRequest extends Pick<WallpaperLayer, "fit" | "transition"> {
  /** By monitor name, with `""` for all other monitors. */
  files: ReadonlyMap<string, string>;
  /** Empty if Hyprland does not answer. */
  monitors: readonly Monitor[];
  /** The processes of the tool. */
  pids: readonly number[];
  /** Resolves once Hyprland has answered a request, and so has had time to draw. */
  pingCompositor(): Promise<unknown>;
}

export interface ToolResult {
  failure?: string;
  /** Set if the tool failed because it cannot read this file. */
  refusedFile?: string;
  /** The ids of the processes that were started. */
  started?: number[];
  /** Resolves when the replaced processes have exited. */
  oldStopped?: Promise<unknown>;
}

/** Returns each connected monitor with its picture. */
export function picturesByMonitor({
  files,
  monitors,
}: Pick<WallpaperRequest, "files" | "monitors">): Array<[monitor: string, file: string]> {
  const names = monitors.length > 0 ? monitors.map(({ name }) => name) : [...files.keys()].filter(Boolean);
  return names.flatMap((name) => {
    const file = files.get(name) ?? files.get("");
    return file ? [[name, file]] : [];
  });
}

/** Matches as Hyprland and hyprpaper do: by name, or by the start of the description. */
export function matchesMonitor(given: string, { name, description }: Monitor): boolean {
  return given === name || (given.startsWith("desc:") && description.startsWith(given.slice(5).trim()));
}
