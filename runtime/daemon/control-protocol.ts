// The requests and answers on the daemon's control socket.

import { type Language, socketOrLockPath } from "../base/paths.ts";
import type { Problem } from "../base/problem.ts";
import type { InputStatus } from "../inputs/input-manager.ts";
import type { ParamSpecs, Params } from "../settings/params.ts";
import type { SettingChange, Stored } from "../settings/stored-changes.ts";
import type { StringMap } from "../theme/logic/context.ts";
import type { PaletteWallpaperStatus } from "../theme/palette-wallpaper-status.ts";
import type { SceneStatus } from "../theme/scenes/scene-status.ts";
import type { Scene } from "../theme/scenes/types.ts";
import type { StyleValues } from "../theme/style/types.ts";

/**
 * Raise this with every change to a request or an answer. A daemon writes it in its record, and a command replaces a
 * daemon that has a lower one.
 */
export const PROTOCOL_VERSION = 4;

export function controlSocketPath(root: string): string {
  return socketOrLockPath(root, "sock");
}

/** One JSON line. The answer is one too, `{ result }` or `{ problems }`; for `watch`, lines of values follow. */
export type Request =
  | { command: "status" | "watch" }
  /** With `app`, the palette that this app uses. */
  | { command: "palette"; app?: string }
  /** After `setup`: writes the apps' files and settings again, and answers once that is done. */
  | { command: "apps" }
  /** Reads the settings again, and answers once they show. With `wallpaper`, that is set again even if it has not changed. */
  | { command: "apply"; wallpaper?: boolean; changes?: readonly SettingChange[] }
  | { command: "settings" }
  /** Fails if a value in `after` is wrong. The tables need only the sections that differ. */
  | { command: "check"; before: Stored; after: Stored }
  /** The daemon itself checks, stores, applies and records a change that needs no build, or takes one back. */
  | { command: "change"; summary: string; changes: SettingChange[] }
  | { command: "undo" | "redo" }
  /** Like `status`, but it answers only when the daemon has finished starting. */
  | { command: "ready" }
  | { command: "send"; key: string; value: string }
  | { command: "refresh"; id?: string }
  | { command: "explain"; option: string };

export interface Status extends StyleValues {
  running: true;
  pid: number;
  profile: string;
  theme: string;
  fingerprint: string;
  data: StringMap;
  params: Params;
  look: PaletteWallpaperStatus;
  /** The scenes that are on, lowest priority first. */
  scenes: readonly string[];
  /** Only in the answer to `status`. */
  scene_states?: SceneStatus[];
  inputs: Record<string, InputStatus>;
  hyprland: { version: string; language: Language; included?: boolean; instance?: string } | null;
  /** Options of the theme that the user's config sets after it. */
  shadowed: Array<{ option: string; by: string }>;
  problems: Problem[];
  counts: { cycles: number; patches: number; reloads: number };
}

/** The answer to `send`. */
export interface SendResult extends Status {
  isKeyInLogic: boolean;
  /** The input never has this value, or the logic does not mention it and the model did not change. */
  isUnexpectedValue: boolean;
}

/** The answer to `settings`. */
export interface RunningSettings {
  params: ParamSpecs;
  /** The scenes that are on, lowest priority first. */
  scenes: Array<Pick<Scene, "name" | "settings">>;
}

/** The answer to `check`. */
export interface LiveCheck {
  needsBuild: boolean;
}

/** The answer to `apply`, `change`, `undo` and `redo`. */
export interface ApplySettingsResult extends Status {
  /** True if this daemon cannot show all of the change. */
  needsBuild: boolean;
  /** Why the palette or the wallpaper does not match the settings. */
  obstacles: { palette: Problem[]; wallpaper: Problem[]; tool?: "failed" | "absent" };
  /** Why the settings have not reached Hyprland or a file. */
  failures: Problem[];
}

export function codeHasWord(code: string, key: string): boolean {
  return new RegExp(`\\b${RegExp.escape(key)}\\b`).test(code);
}
