// Lets a daemon check, change and undo the settings that need no build, and take back a trial whose studio has crashed.

import { getOwn } from "../base/object-helpers.ts";
import { catchProblems, errorMessage, Failure, fail, isError, type Problem } from "../base/problem.ts";
import type { ChangeRequest, SettingsHost } from "../settings/change-settings.ts";
import { abandonedTrial, type HistoryEntry, readHistory, storedFromText } from "../settings/history.ts";
import type { Layer } from "../settings/layers.ts";
import { parseParamValue } from "../settings/params.ts";
import type { Direction } from "../settings/replay-entry.ts";
import { diffStored, isLiveChange, type Stored } from "../settings/stored-changes.ts";
import type { UndoHost } from "../settings/undo.ts";
import { spawnIndependent } from "../system/spawn-independent.ts";
import type { UntypedContext } from "../theme/logic/context.ts";
import { readStyleLayers } from "../theme/style/read-layers.ts";
import type { ApplySettingsResult, LiveCheck } from "./control-protocol.ts";
import type { LoadedTheme } from "./loaded-theme.ts";
import { type ParamToTry, tryParams } from "./try-params.ts";

const TRIAL_CHECK_MS = 1000;

/** Most daemons never write a setting, so this code loads on first use. */
async function loadWriters(): Promise<
  typeof import("../settings/change-settings.ts") & typeof import("../settings/undo.ts")
> {
  return { ...(await import("../settings/change-settings.ts")), ...(await import("../settings/undo.ts")) };
}

export interface RunningTheme {
  theme: LoadedTheme;
  context(): UntypedContext | undefined;
  /** Reads the settings again, and resolves once they show. */
  applySettings(setsWallpaper: boolean): Promise<ApplySettingsResult>;
  log(line: string): void;
}

export class DaemonSettingsHost implements SettingsHost<ApplySettingsResult>, UndoHost<ApplySettingsResult> {
  readonly current: string;
  private readonly root: string;
  private trialTimer?: Timer;

  constructor(private readonly running: RunningTheme) {
    this.current = running.theme.program.profile;
    this.root = running.theme.locations.root;
  }

  async change({ summary, changes }: Pick<ChangeRequest, "summary" | "changes">): Promise<ApplySettingsResult> {
    const { changeSettings, withChangeLock } = await loadWriters();
    const request = { profile: this.current, summary, changes };
    return withChangeLock(this.root, async () => (await changeSettings(this.root, request, this)).result);
  }

  async undo(direction: Direction): Promise<ApplySettingsResult> {
    const { stepThroughHistory, withChangeLock } = await loadWriters();
    return withChangeLock(this.root, async () => {
      const entry = readHistory(this.root)[direction === "undo" ? "done" : "undone"].at(-1);
      if (entry && !this.canReplay(entry)) fail("needs-build", `Only a command can ${direction} "${entry.summary}".`);
      return (await stepThroughHistory(this.root, direction, 1, this)).result;
    });
  }

  /** Throws if a value is wrong. A change that this daemon cannot apply is left for the compiler to check. */
  checkLive(before: Stored, after: Stored): LiveCheck {
    const { theme } = this.running;
    const changes = diffStored(before, after);
    if (!changes.every((change) => isLiveChange(change, theme.program))) return { needsBuild: true };
    const errorsWith = (stored: Stored): Problem[] => {
      const [layers, inStyle]: [Layer[], Problem[]] = [theme.settings.layersWith(stored), []];
      const { inPalette, inWallpaper } = theme.look.readLayers(layers);
      readStyleLayers(layers, theme.program.style.schemas, inStyle);
      return [...inPalette, ...inWallpaper, ...inStyle].filter(isError);
    };
    const known = new Set(errorsWith(before).map(({ message }) => message));
    const problems = errorsWith(after).filter(({ message }) => !known.has(message));
    const params = changes.flatMap(({ path: [section, name = ""], value }): ParamToTry | [] => {
      const spec = section === "params" && value !== undefined ? getOwn(theme.program.params, name) : undefined;
      const parsed = spec && catchProblems(problems, () => parseParamValue(name, spec, value));
      return parsed === undefined ? [] : { key: `params.${name}`, name, value: parsed };
    });
    problems.push(...tryParams(theme, params, undefined, this.running.context()));
    if (problems.length > 0) throw new Failure(problems.map((found) => ({ ...found, file: undefined })));
    return { needsBuild: false };
  }

  async check(_profile: string, before: Stored, after: Stored): Promise<{ warnings: Problem[] }> {
    if (this.checkLive(before, after).needsBuild)
      fail("needs-build", "This setting needs a build, so only a command can change it.", "Use `hypricer config set`.");
    return { warnings: [] };
  }

  apply({ setsWallpaper }: { setsWallpaper: boolean }): Promise<ApplySettingsResult> {
    return this.running.applySettings(setsWallpaper);
  }

  /** While the history has a trial, checks once a second that its studio is still running. */
  watchTrials(): void {
    clearTimeout(this.trialTimer);
    const history = readHistory(this.root);
    const abandoned = abandonedTrial(history);
    if (abandoned) void this.endTrial(abandoned).catch((thrown) => this.running.log(`error: ${errorMessage(thrown)}`));
    else if (history.done.some(({ trial }) => trial))
      this.trialTimer = setTimeout(() => this.watchTrials(), TRIAL_CHECK_MS);
  }

  private async endTrial(entry: HistoryEntry): Promise<void> {
    const { root } = this;
    const { revertTrial, withChangeLock } = await loadWriters();
    this.running.log("taking back a trial whose studio has ended");
    if (this.canReplay(entry)) await withChangeLock(root, () => revertTrial(root, entry.id, this));
    // That command replaces this daemon.
    else spawnIndependent([...(entry.trial?.command ?? []), "__end-trial", root]);
  }

  private canReplay({ profile, switchedFrom, startedDaemon, before, after }: HistoryEntry): boolean {
    const changes = diffStored(storedFromText(before), storedFromText(after));
    return (
      profile === this.current &&
      !switchedFrom &&
      !startedDaemon &&
      changes.every((each) => isLiveChange(each, this.running.theme.program))
    );
  }
}
