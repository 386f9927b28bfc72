// Keeps the palette and the wallpaper in step with the settings: starts the inputs that they name, and sets the wallpaper.

import type { Watcher } from "../inputs/input.ts";
import type { InputManager } from "../inputs/input-manager.ts";
import { WallpaperKeeper } from "../outputs/apps/wallpaper/keep-applied.ts";
import type { WallpaperOutcome } from "../outputs/apps/wallpaper/set-with-running-tool.ts";
import type { HyprlandIpc } from "../system/hyprland/ipc.ts";
import type { StringMap } from "../theme/logic/context.ts";
import { CURRENT_WALLPAPER_INPUT } from "../theme/palette-and-wallpaper.ts";
import type { ApplySettingsResult } from "./control-protocol.ts";
import type { LoadedTheme } from "./loaded-theme.ts";
import type { UpdateThrottle } from "./update-throttle.ts";

export class LivePaletteAndWallpaper {
  readonly wallpaper: WallpaperKeeper;
  private refusals = 0;

  constructor(
    private readonly theme: LoadedTheme,
    private readonly inputs: InputManager,
    private readonly scheduler: UpdateThrottle,
    hyprland: HyprlandIpc,
  ) {
    this.wallpaper = new WallpaperKeeper(theme.locations.root, hyprland, {
      onResult: (outcome) => this.wallpaperDone(outcome),
      onSettled: () => scheduler.request(),
    });
  }

  get primaryMonitor(): string | undefined {
    const { primary } = this.theme.look.wallpaperSettings;
    return primary && this.wallpaper.connectedMonitorName(primary);
  }

  /** Starts the inputs that only a setting names. Returns whether it started any. */
  startOnDemandInputs(): boolean {
    const { look, program } = this.theme;
    const wanted = ([id]: [string, Watcher]): boolean => look.inputs.includes(id) && !this.inputs.has(id);
    const onDemandInputs = Object.entries(program.onDemandInputs ?? {}).filter(wanted);
    for (const [id, watcher] of onDemandInputs) this.inputs.add(id, watcher);
    return onDemandInputs.length > 0;
  }

  /** Waits for the picture's colours, so that the daemon does not show other colours first. */
  async firstPicture(): Promise<void> {
    const { evaluator, look } = this.theme;
    if (!look.mayReadPictures && !this.theme.program.scenes.some(({ palette }) => palette?.image)) return;
    do {
      await look.pending;
      evaluator.applyEvents(this.inputs.takeEvents());
      evaluator.evaluate();
    } while (look.pending);
  }

  /** Resolves when a cycle can use the new settings. */
  async readSettings(): Promise<void> {
    const primary = this.primaryMonitor;
    this.theme.readSettings();
    if (this.startOnDemandInputs()) await this.inputs.firstReadings();
    if (primary !== this.primaryMonitor) await this.readWallpaper();
  }

  /** Resolves when the files have the settings, and the wallpaper is shown. `again` sets an unchanged wallpaper too. */
  async shown(again: boolean): Promise<void> {
    const { look } = this.theme;
    if (again) look.wallpaper.clearRejections();
    for (let first = true, refusals = -1; refusals !== this.refusals; first = false) {
      refusals = this.refusals;
      do {
        await look.pending;
        await this.scheduler.next();
      } while (look.pending);
      if (again && first) this.wallpaper.reapply();
      await this.wallpaper.settled();
    }
  }

  /** Why the palette or the wallpaper does not match the settings. */
  get obstacles(): ApplySettingsResult["obstacles"] {
    const { look, settings } = this.theme;
    const { problem, failed, isWaiting } = this.wallpaper;
    return {
      palette: [...settings.fileProblems, ...look.paletteProblems],
      wallpaper: [...settings.fileProblems, ...look.wallpaperProblems, ...(problem ? [problem] : [])],
      tool: failed ? "failed" : isWaiting ? "absent" : undefined,
    };
  }

  afterCycle(data: StringMap): void {
    // A new fit or palette would otherwise be applied to the old picture first.
    if (this.theme.look.wallpaper.isChanging) return;
    const { pictures, palette, wallpaperSettings, recolorsUserPictures, followsShell } = this.theme.look;
    const { tool, fit, transition, paused, recolor = 0 } = wallpaperSettings;
    // A scene may have switched `recolor` on.
    if (recolorsUserPictures && !this.inputs.has(CURRENT_WALLPAPER_INPUT)) this.startOnDemandInputs();
    const wanted = { pictures, palette: palette.colors, tool, fit, transition, paused, recolor, recolorsUserPictures };
    this.wallpaper.update({ ...wanted, followsShell }, data[CURRENT_WALLPAPER_INPUT]);
  }

  private async readWallpaper(): Promise<void> {
    if (this.inputs.has(CURRENT_WALLPAPER_INPUT)) await this.inputs.refresh(CURRENT_WALLPAPER_INPUT);
  }

  private wallpaperDone({ tool, failure, refusedFile }: WallpaperOutcome): Promise<void> {
    const { look } = this.theme;
    if (refusedFile && look.pictures.some(({ file }) => file === refusedFile)) {
      this.refusals++;
      look.wallpaper.rejectPicture(refusedFile, tool ? `${tool} ${failure}` : String(failure));
    } else if (this.wallpaper.failed) look.useExternalWallpaper();
    else look.useOwnWallpaper();
    return this.readWallpaper();
  }
}
