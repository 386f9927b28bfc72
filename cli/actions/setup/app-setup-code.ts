// An app whose setup needs more than its app.toml can say has a setup.ts.

import type { Problem } from "../../../runtime/base/problem.ts";
import { loadAppCode } from "../../../runtime/system/app-code.ts";
import type { ExtraSetupTask } from "./extra-steps/task-type.ts";
import type { PlacedSetting, SettingsReader } from "./overrides/read-settings.ts";
import type { SetupTarget } from "./setup-target.ts";

/** What the daemon's updater adds to a config that `setup` edits, and that an undo must take out too. */
export interface DaemonEdits {
  apply?(config: string, appFile: string): string;
  /** The keys that get their values from the backup. */
  keysIn?(config: string): string[];
  /** Takes out the edits that need no backup. It runs first. */
  remove?(config: string): string;
}

/** What an app's setup.ts may export. */
export interface AppSetupCode {
  /** Replaces the usual test of whether the app is installed. */
  isPresent?(target: SetupTarget): boolean;
  /** More steps, which come after those of its app.toml. */
  tasks?(target: SetupTarget): ExtraSetupTask[];
  /** For a desktop shell: the steps that `follow` needs. All other steps are for leading it. */
  followTasks?(target: SetupTarget): ExtraSetupTask[];
  /** For a desktop shell: a sentence, if the installed version can be followed but not led. */
  whyOnlyFollowed?(): string | undefined;
  /** Why the app does not show our colours although it is set up. `setup` and `doctor` report these. */
  problems?(target: SetupTarget): Problem[];
  /** Sentences that say what the user still has to do. `setup` and `doctor` print them. */
  advice?(target: SetupTarget): string[];
  /** For a config whose settings are not lines, TOML, JSON or CSS. It reads our file too. */
  readSettings?: SettingsReader;
  /** For an app in which the last setting does not always win. It gets them all in order, and sets keys and priorities. */
  rankSettings?(settings: PlacedSetting[]): PlacedSetting[];
  /** More files like those of `overrides.files`. */
  overridingFiles?(target: SetupTarget): string[];
  /** The lines of the user's `config` that are not about appearance, for the config that takes its place under a design. */
  settingsToKeep?(config: string): string;
  daemonEdits?: DaemonEdits;
  afterSetup?(): Promise<void>;
  afterUndo?(): Promise<void>;
}

export function setupCodeOf(name: string): AppSetupCode {
  return loadAppCode(`${name}/setup`) ?? {};
}
