// Keeps the palette and the wallpaper in step with the settings: starts the inputs that they name, and sets the wallpaper.

import type { Problem } from "../base/problem.ts";
import type { Watcher } from "../inputs/input.ts";
import type { Inputs } from "../inputs/inputs.ts";
import { WallpaperSetter } from "../outputs/apps/wallpaper/setter.ts";
import type { Outcome } from "../outputs/apps/wallpaper/show.ts";
import type { HyprlandIpc } from "../system/hyprland/ipc.ts";
import { SHOWING } from "../theme/look.ts";
import type { LoadedTheme } from "./loaded-theme.ts";
import type { Applied } from "./protocol.ts";
import type { Scheduler } from "./scheduler.ts";

export class LiveLook {
  readonly wallpaper: WallpaperSetter;
  private refusals = 0;

  constructor(
    private readonly theme: LoadedTheme,
    private readonly inputs: Inputs,
    private readonly scheduler: Scheduler,
    hyprland: HyprlandIpc,
  ) {
    this.wallpaper = new WallpaperSetter(theme.locations.root, hyprland, {
      onResult: (outcome) => this.wallpaperDone(outcome),
      onSettled: () => scheduler.request(),
    });
  }

  get primaryMonitor(): string | undefined {
    const { primary } = this.theme.look.wallpaperSettings;
    return primary && this.wallpaper.connected(primary);
  }

  /** Starts the inputs that only a setting names. Returns whether it started any. */
  startSpares(): boolean {
    const { look, program } = this.theme;
    const wanted = ([id]: [string, Watcher]): boolean => look.inputs.includes(id) && !this.inputs.has(id);
    const spares = Object.entries(program.spares ?? {}).filter(wanted);
    for (const [id, watcher] of spares) this.inputs.add(id, watcher);
    return spares.length > 0;
  }

  /** Waits for the picture's colours, so that the daemon does not show other colours first. */
  async firstPicture(): Promise<void> {
    const { evaluator, look } = this.theme;
    if (!look.mayReadPictures && !this.theme.program.scenes.some(({ palette }) => palette?.image)) return;
    do {
      await look.pending;
      evaluator.take(this.inputs.take());
      evaluator.evaluate();
    } while (look.pending);
  }

  /** Resolves when a cycle can use the new settings. */
  async readSettings(): Promise<void> {
    const primary = this.primaryMonitor;
    this.theme.readSettings();
    if (this.startSpares()) await this.inputs.firstReadings();
    if (primary !== this.primaryMonitor) await this.readWallpaper();
  }

  /** Resolves when the files have the settings, and the wallpaper is shown. `again` sets an unchanged wallpaper too. */
  async shown(again: boolean): Promise<void> {
    const { look } = this.theme;
    if (again) look.wallpaper.forgetRefusals();
    for (let first = true, refusals = -1; refusals !== this.refusals; first = false) {
      refusals = this.refusals;
      do {
        await look.pending;
        await this.scheduler.next();
      } while (look.pending);
      if (again && first) this.wallpaper.again();
      await this.wallpaper.settled();
    }
  }

  /** Why the palette or the wallpaper does not match the settings. */
  get obstacles(): Applied["obstacles"] {
    const { look, layers } = this.theme;
    const { problem, failed } = this.wallpaper;
    const ofTool: Problem[] = problem ? [problem] : [];
    return {
      palette: [...layers.problems, ...look.paletteProblems],
      wallpaper: [...layers.problems, ...look.wallpaperProblems, ...ofTool],
      tool: problem && (failed ? "failed" : "absent"),
    };
  }

  afterCycle(): void {
    const { pictures, wallpaperSettings } = this.theme.look;
    this.wallpaper.update(pictures, wallpaperSettings.tool);
  }

  private async readWallpaper(): Promise<void> {
    if (this.inputs.has(SHOWING)) await this.inputs.refresh(SHOWING);
  }

  private wallpaperDone({ tool, failure, refusedFile }: Outcome): Promise<void> {
    const { look } = this.theme;
    if (refusedFile) {
      this.refusals++;
      look.wallpaper.refuse(refusedFile, `${tool} ${failure}`);
    } else if (this.wallpaper.failed) look.giveWay();
    else look.insist();
    return this.readWallpaper();
  }
}
