// The requests that the step function makes, and the events that it receives.

import type { Language } from "../../../base/paths.ts";
import type { Dialect } from "../../../languages/hyprland/dialect.ts";
import type { ConfigMeaning, RenderedConfig } from "../../render/rendered-config.ts";
import type { UserConfigInfo } from "../inspect-user-config.ts";

export interface HyprlandInfo {
  signature: string;
  language: Language;
  dialect: Dialect;
  /** Hyprland read its config after this time. */
  startedAt: number;
}

/** A request that Hyprland may answer late or never. Only one is pending at a time. */
export type HyprlandQuery =
  /** Answered by `replied`. */
  | { kind: "patch"; document: RenderedConfig; names: readonly string[]; text: string }
  /** Answered by `replied`. */
  | { kind: "reload" }
  /** Reads Hyprland's config errors and the user's config. Answered by `inspected`. */
  | { kind: "inspect"; language: Language; dialect: Dialect }
  /** A sourced file has been edited, and Hyprland may be about to reload by itself. Answered by `waited`. */
  | { kind: "wait"; document: RenderedConfig };

/** Requests about files are answered before any other event arrives. */
export type StepRequest =
  | HyprlandQuery
  /** Answered by `wrote` or `unwritable`. `watched` is the file that Hyprland reads, which is written last. */
  | { kind: "write"; document: RenderedConfig; watched?: Language }
  /** Asks what that file means, in a form that can be compared with `next`. Answered by `read`. */
  | { kind: "read"; language: Language; dialect: Dialect; next: RenderedConfig }
  /** Answered by `retry`, after a pause that gets longer each time. */
  | { kind: "retry-later" };

export type HyprlandAnswer =
  | { kind: "replied"; reply: string }
  /** `missing` means that the session file which Hyprland reads has been deleted. */
  | { kind: "inspected"; errors: readonly string[]; user: UserConfigInfo; missing: boolean }
  | { kind: "waited"; editedAt: number }
  | { kind: "unanswered"; why: string };

export type StepEvent =
  | { kind: "rendered"; document: RenderedConfig }
  /** Without `desktop`, the connection to Hyprland was lost. */
  | { kind: "connected"; desktop?: HyprlandInfo }
  /** Hyprland reports a reload, which we or the user may have requested. */
  | { kind: "reloaded" }
  /** The files may have been deleted, and rejected output may be valid by now. */
  | { kind: "refresh" }
  | { kind: "retry" }
  /** The pending question has had no answer for a while. */
  | { kind: "overdue" }
  | { kind: "answered"; question: HyprlandQuery; answer: HyprlandAnswer }
  /** `changed` means that a file changed. `recreated` means that the watched file had been deleted. */
  | { kind: "wrote"; document: RenderedConfig; changed: boolean; recreated: boolean }
  | { kind: "unwritable"; why: string }
  /** `meaning` is undefined if it is not known. */
  | { kind: "read"; meaning?: ConfigMeaning };
