// What the command line and a root's daemon say to each other.

import type { Language } from "../base/paths.ts";
import { runtimeFile } from "../base/paths.ts";
import type { Problem } from "../base/problem.ts";
import type { InputStatus } from "../inputs/inputs.ts";
import type { Strings } from "../theme/logic/context.ts";
import type { LookStatus } from "../theme/look.ts";
import type { SceneState } from "../theme/scenes/states.ts";
import type { Params } from "../theme/settings/live-params.ts";

export function controlSocket(root: string): string {
  return runtimeFile(root, "sock");
}

/** One JSON line. The answer is one too, `{ result }` or `{ problems }`; for `watch`, lines of values follow. */
export type Request =
  | { command: "status" | "watch" }
  /** With `app`, the one that it is drawn in. */
  | { command: "palette"; app?: string }
  /** After `setup`: writes the apps' files and settings afresh, and answers once that is done. */
  | { command: "apps" }
  /** Reads the settings again, and answers once they show. With `wallpaper`, it is put up even if it has not changed. */
  | { command: "params"; wallpaper?: boolean }
  /** Like `status`, once what the daemon had to do at its start is done. */
  | { command: "ready" }
  | { command: "send"; key: string; value: string }
  | { command: "refresh"; id?: string }
  | { command: "explain"; option: string };

export interface Status {
  running: true;
  pid: number;
  profile: string;
  theme: string;
  fingerprint: string;
  data: Strings;
  params: Params;
  /** A daemon that is older than the commands `scheme` and `wallpaper` has none. */
  look?: LookStatus;
  /** Those that are on, weakest first. A daemon that is older than scenes has neither of these. */
  scenes?: readonly string[];
  /** Only in the answer to `status`. */
  scene_states?: SceneState[];
  inputs: Record<string, InputStatus>;
  hyprland: { version: string; language: Language; included?: boolean; instance?: string } | null;
  /** Options of the theme that the user's config sets after it. */
  shadowed: Array<{ option: string; by: string }>;
  problems: Problem[];
  counts: { cycles: number; patches: number; reloads: number };
}

/** The answer to `send`. A daemon of 03b76a9 does not say whether its logic names the key. */
export interface Sent extends Status {
  named?: boolean;
  /** The value is none that the input has, or a word that the logic lacks and that left the model as it was. */
  strange?: boolean;
}

/** The answer to `params`. */
export interface Applied extends Status {
  /** What keeps the look from being as the settings say. */
  obstacles?: { palette: Problem[]; wallpaper: Problem[]; tool?: "failed" | "absent" };
  /** What has kept the settings from reaching Hyprland or a file. */
  failures?: Problem[];
}

export function namesKey(code: string, key: string): boolean {
  return new RegExp(`\\b${RegExp.escape(key)}\\b`).test(code);
}
