// Keeps `design.wallpaper` and `design.screens` up to date. Nothing here polls.

import { currentWallpaper } from "../inputs/built-in/wallpaper.ts";
import type { InputHost, InputSink } from "../inputs/input.ts";
import { wallpaperStateFiles } from "../outputs/apps/wallpaper/picture-on-screen.ts";
import { monitorsOf } from "../outputs/apps/wallpaper/set-with-running-tool.ts";
import { watchPaths } from "../system/watch-path.ts";
import type { Screen } from "../theme/style/types.ts";

const ignore = (): void => {};
/** The input also saves each reading in a file, and that file is watched. */
const NO_SINK: InputSink = { set: ignore, emit: ignore, fail: ignore, unavailable: ignore, listening: ignore };

/** `hasInput` is true if `current_wallpaper` is running already. */
export function followWallpaper(host: InputHost, hasInput: boolean, onChange: () => void): void {
  watchPaths(wallpaperStateFiles(host.root), onChange);
  if (!hasInput) currentWallpaper({ interval: 0 })(NO_SINK, host);
}

/** The smallest screen comes first. */
export function followScreens({ hyprland }: InputHost, onChange: (screens: Screen[]) => void): void {
  const read = async (): Promise<void> => {
    const screens = (await monitorsOf(hyprland)).flatMap(({ name, width, height }) =>
      width && height ? { name, width, height } : [],
    );
    const size = ({ width, height }: Screen): number => Math.min(width, height);
    if (screens.length > 0) onChange(screens.sort((a, b) => size(a) - size(b)));
  };
  hyprland.listen({
    connection: read,
    event: (name) => /^(?:monitor(?:added|removed)|configreloaded)$/.test(name) && read(),
  });
  void read();
}
