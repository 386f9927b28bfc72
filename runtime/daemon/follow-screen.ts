// Keeps `design.wallpaper` and `design.screens` up to date, each from when a design first reads it. Nothing here polls.

import type { InputHost, InputSink } from "../inputs/input.ts";
import type { InputManager } from "../inputs/input-manager.ts";
import { watchPaths } from "../system/watch-path.ts";
import { CURRENT_WALLPAPER_INPUT } from "../theme/palette-and-wallpaper.ts";
import type { Screen } from "../theme/style/types.ts";
import type { LoadedTheme } from "./loaded-theme.ts";

const ignore = (): void => {};
/** The input also saves each reading in a file, and that file is watched. */
const NO_SINK: InputSink = { set: ignore, emit: ignore, fail: ignore, unavailable: ignore, listening: ignore };

export class ScreenFollower {
  private readonly followed = new Set<string>();

  constructor(
    private readonly theme: LoadedTheme,
    private readonly inputs: InputManager,
    private readonly host: InputHost,
    private readonly onChange: () => void,
  ) {}

  followWhatDesignsRead(): void {
    if (this.isDue("design.wallpaper")) this.followWallpaper();
    if (this.isDue("design.screens")) this.followScreens();
  }

  private isDue(tag: string): boolean {
    const due = !this.followed.has(tag) && this.theme.program.outputs?.designReads(tag) === true;
    if (due) this.followed.add(tag);
    return due;
  }

  private followWallpaper(): void {
    const files: typeof import("../outputs/apps/wallpaper/picture-on-screen.ts") = require("../outputs/apps/wallpaper/picture-on-screen.ts");
    watchPaths(files.wallpaperStateFiles(this.host.root), () => {
      this.theme.style.forgetWallpaper();
      this.onChange();
    });
    if (this.inputs.has(CURRENT_WALLPAPER_INPUT)) return;
    const input: typeof import("../inputs/built-in/wallpaper.ts") = require("../inputs/built-in/wallpaper.ts");
    input.currentWallpaper({ interval: 0 })(NO_SINK, this.host);
  }

  private followScreens(): void {
    const { hyprland } = this.host;
    const read = async (): Promise<void> => {
      const { monitorsOf } = await import("../outputs/apps/wallpaper/set-with-running-tool.ts");
      const screens = (await monitorsOf(hyprland)).flatMap(({ name, width, height }) =>
        width && height ? { name, width, height } : [],
      );
      if (screens.length === 0) return;
      const size = ({ width, height }: Screen): number => Math.min(width, height);
      this.theme.style.setScreens(screens.sort((a, b) => size(a) - size(b)));
      this.onChange();
    };
    hyprland.listen({
      connection: read,
      event: (name) => /^(?:monitor(?:added|removed)|configreloaded)$/.test(name) && read(),
    });
    void read();
  }
}
