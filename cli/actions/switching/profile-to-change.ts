// The profile whose settings a command or the studio changes, and how they check and apply such a change.

import type { Plan } from "../../../codegen/load/build-plan.ts";
import { withoutKeys } from "../../../runtime/base/object-helpers.ts";
import { fail, type Problem, uniqueProblems } from "../../../runtime/base/problem.ts";
import type { LiveCheck, RunningSettings, Status } from "../../../runtime/daemon/control-protocol.ts";
import { lastBuiltProfile } from "../../../runtime/daemon/saved-build-info.ts";
import {
  type ApplyRequest,
  type ChangeRequest,
  type CheckResult,
  changeSettings,
  type SettingsHost,
  withChangeLock,
} from "../../../runtime/settings/change-settings.ts";
import type { HistoryEntry } from "../../../runtime/settings/history.ts";
import { readStored } from "../../../runtime/settings/runtime-toml.ts";
import { mapScopes, type Stored } from "../../../runtime/settings/stored-changes.ts";
import type { PaletteWallpaperStatus } from "../../../runtime/theme/palette-wallpaper-status.ts";
import { askDaemonIfRunning } from "../daemon/client.ts";
import { type ApplyOptions, applyStored, type ChangeResult } from "../settings/apply-stored.ts";
import { overriddenWarning, shellOverridesWarning } from "../settings/overridden-warning.ts";
import { endAbandonedTrial } from "../settings/undo-redo.ts";

export interface ChangeOptions extends ApplyOptions {
  /** Makes this the running profile. */
  start?: boolean;
  /** The daemon cannot check the change, because it names a file, a scheme or a custom role. */
  needsCompiler?: boolean;
  /** The caller has checked the values, and a running daemon can apply them. */
  isChecked?: boolean;
  /** Throws if the applied change must be taken back. */
  verify?(result: ChangeResult): void;
}

export class ProfileToChange {
  private constructor(
    readonly root: string,
    readonly profile: string,
    /** The status of the running daemon, whichever profile it has. */
    private readonly running: Status | undefined,
  ) {}

  /** Finds the named profile, or else the running one, the last built one, or `otherwise`. */
  static async find(root: string, named: string | undefined, otherwise?: string): Promise<ProfileToChange> {
    const status = await askDaemonIfRunning<Status>(root, { command: "status" });
    const profile =
      named ??
      status?.profile ??
      lastBuiltProfile(root) ??
      otherwise ??
      fail("no-profile", "No theme has been started yet.", "Run `hypricer use seiki`, or name a profile with -p.");
    return new ProfileToChange(root, profile, status);
  }

  /** `work` may call `change`. */
  static withLock<T>(
    root: string,
    named: string | undefined,
    work: (target: ProfileToChange) => Promise<T>,
  ): Promise<T> {
    return withChangeLock(root, async () => {
      await endAbandonedTrial(root);
      return work(await ProfileToChange.find(root, named));
    });
  }

  /** The status of this profile's daemon, if it is running. */
  get status(): Status | undefined {
    return this.running?.profile === this.profile ? this.running : undefined;
  }

  get stored(): Stored {
    return readStored(this.root, this.profile);
  }

  other(profile: string): ProfileToChange {
    return new ProfileToChange(this.root, profile, this.running);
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

  async runningSettings(): Promise<RunningSettings | undefined> {
    return this.status && askDaemonIfRunning(this.root, { command: "settings" });
  }

  /** Checks, records, stores and applies a change. If it throws, nothing has changed. */
  async change(
    request: Omit<ChangeRequest, "profile" | "start">,
    options: ChangeOptions = {},
  ): Promise<ChangeResult & { entry?: HistoryEntry }> {
    const { root, profile, running } = this;
    const from = running?.profile ?? lastBuiltProfile(root);
    const host: SettingsHost<ChangeResult> = {
      check: async (_, before, after) => (options.alwaysBuild ? { warnings: [] } : this.check(before, after, options)),
      apply: async (applying) => {
        if (applying.isRollback) return this.rollBack(applying, from !== undefined);
        const result = await applyStored(root, applying, running, options);
        options.verify?.(result);
        return result;
      },
    };
    const start = options.start ? { from, wasRunning: running !== undefined } : undefined;
    // A scene's on_enter or on_leave has started this command.
    const isAutomatic = Boolean(process.env.HYPRICER_SCENE);
    const { result, warnings, entry } = await changeSettings(root, { ...request, profile, start, isAutomatic }, host);
    const scenes =
      result.profile === profile && result.scenes?.length
        ? await askDaemonIfRunning<RunningSettings>(root, { command: "settings" })
        : undefined;
    const overridden = options.start
      ? undefined
      : (shellOverridesWarning(root, request.changes) ??
        overriddenWarning(request.changes, this.stored, scenes?.scenes ?? []));
    // The daemon's warnings have the same causes as the check's, and are more precise.
    const all: Problem[] = [
      ...(result.warnings.length > 0 ? result.warnings : warnings),
      ...(overridden ? [overridden] : []),
    ];
    const applies = overridden && result.applies === "now" ? "overridden" : result.applies;
    return { ...result, applies, warnings: uniqueProblems(all), entry };
  }

  /** If the failed change has replaced the daemon, the earlier profile is built again. */
  private async rollBack(request: ApplyRequest, hadBuild: boolean): Promise<ChangeResult> {
    const { root, running } = this;
    const now = await askDaemonIfRunning<Status>(root, { command: "status" });
    if (!hadBuild || now?.pid === running?.pid) return applyStored(root, request, now);
    return applyStored(root, { ...request, daemon: running ? "start" : "stop" }, now);
  }

  private async check(
    before: Stored,
    after: Stored,
    { needsCompiler, isChecked }: ChangeOptions,
  ): Promise<CheckResult> {
    if (isChecked && this.status) return { warnings: [] };
    const differing = (stored: Stored): Stored =>
      mapScopes((scope) => {
        const same = Object.keys(before[scope]).filter((key) => Bun.deepEquals(before[scope][key], after[scope][key]));
        return withoutKeys(stored[scope], same);
      });
    const request = { command: "check", before: differing(before), after: differing(after) } as const;
    const live = this.status && !needsCompiler ? await askDaemonIfRunning<LiveCheck>(this.root, request) : undefined;
    if (live?.needsBuild === false) return { warnings: [] };
    const { checkWithCompiler } = await import("../settings/check-with-compiler.ts");
    return checkWithCompiler(this.root, this.profile, before, after);
  }
}
