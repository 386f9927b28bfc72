// The profile that a command such as `scheme` or `wallpaper` changes, and its daemon if that is running.

import type { Plan } from "../../../codegen/load/build-plan.ts";
import { socketOrLockPath } from "../../../runtime/base/paths.ts";
import { fail, type Problem } from "../../../runtime/base/problem.ts";
import type { ApplySettingsResult, Status } from "../../../runtime/daemon/control-protocol.ts";
import { lastBuiltProfile } from "../../../runtime/daemon/saved-build-info.ts";
import { withLock } from "../../../runtime/system/file-lock.ts";
import type { PaletteWallpaperStatus } from "../../../runtime/theme/palette-and-wallpaper.ts";
import { askDaemonIfRunning } from "../daemon/client.ts";

/**
 * When a change takes effect. `rebuild` means that the running profile needs a build first. `failed` means that the
 * change is stored but did not reach Hyprland or a file, and the errors in `warnings` say why.
 */
export type WhenApplied = "now" | "once fixed" | "failed" | "rebuild" | "next run" | "next build";

export interface ChangeResult {
  profile: string;
  applies: WhenApplied;
  /** Set if the change is showing now. */
  look?: PaletteWallpaperStatus;
  warnings: Problem[];
}

/** The daemon may have a picture to read, and a wallpaper tool to wait for. */
const APPLY_MS = 40_000;

export class ProfileToChange {
  private constructor(
    readonly root: string,
    readonly profile: string,
    /** The status of this profile's daemon, if it is running. */
    readonly status: Status | undefined,
  ) {}

  /** Finds the named profile, or else the running one, or the last built one. */
  static async find(root: string, named: string | undefined): Promise<ProfileToChange> {
    const status = await askDaemonIfRunning<Status>(root, { command: "status" });
    const profile =
      named ??
      status?.profile ??
      lastBuiltProfile(root) ??
      fail("no-profile", "No theme has been started yet.", "Run `hypricer use seiki`, or name a profile with -p.");
    return new ProfileToChange(root, profile, status?.profile === profile ? status : undefined);
  }

  /** Runs `work` under a lock, so that each of several quick key presses continues from the previous one. */
  static withLock<T>(
    root: string,
    named: string | undefined,
    work: (target: ProfileToChange) => Promise<T>,
  ): Promise<T> {
    return withLock(socketOrLockPath(root, "switch.lock"), async () => work(await ProfileToChange.find(root, named)));
  }

  /** Returns the current look. With no daemon, it is the look with all inputs at their defaults. */
  async look(): Promise<PaletteWallpaperStatus> {
    if (this.status) return this.status.look;
    const { renderPreview } = await import("../../../codegen/check/run-preview.ts");
    return (await renderPreview(await this.plan(), {})).look;
  }

  async requirePalette(): Promise<void> {
    const hasPalette = this.status ? this.status.look.mode !== null : (await this.plan()).data.look.colourful;
    const hint = "Give it `apps`, or write a role such as {{ palette.accent }} in its template.";
    if (!hasPalette) fail("no-palette", `The profile ${this.profile} does not use any palette colours.`, hint);
  }

  /** The compiler takes about 100 ms to load, and a running daemon makes it unnecessary, so it is loaded lazily. */
  async plan(): Promise<Plan> {
    return (await import("../../../codegen/load/plan-from-profile.ts")).loadPlanIgnoringErrors(this.root, this.profile);
  }

  /** Resolves once the stored settings show. With `again`, the wallpaper is set even if it has not changed. */
  async apply(part: "palette" | "wallpaper", again = false): Promise<ChangeResult & { tool?: "failed" | "absent" }> {
    const { root, profile } = this;
    const applied =
      this.status &&
      (await askDaemonIfRunning<ApplySettingsResult>(root, { command: "params", wallpaper: again }, APPLY_MS));
    if (!applied) return { profile, applies: "next run", warnings: [] };
    const { look, obstacles, failures } = applied;
    const warnings = obstacles[part].map((found): Problem => ({ ...found, severity: "warning" }));
    if (warnings.some(({ code }) => code === "needs-build")) return { profile, applies: "rebuild", warnings: [] };
    if (failures.length > 0)
      return { profile, applies: "failed", look, warnings: [...warnings, ...failures], tool: obstacles.tool };
    const applies = part === "palette" && warnings.length > 0 ? "once fixed" : "now";
    return { profile, applies, look, warnings, tool: obstacles.tool };
  }
}
