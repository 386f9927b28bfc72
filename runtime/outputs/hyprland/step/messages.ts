// What the step asks of the world, and what it is told.

import type { Language } from "../../../base/paths.ts";
import type { Dialect } from "../../../languages/hyprland/options.ts";
import type { Document, Meaning } from "../../render/document.ts";
import type { UserConfig } from "../user-config.ts";

export interface Desktop {
  signature: string;
  language: Language;
  dialect: Dialect;
  /** It read its config after this. */
  startedAt: number;
}

/** Hyprland may take long over these, or never answer. One is under way at a time. */
export type Question =
  /** Answered by `replied`. */
  | { kind: "patch"; document: Document; names: readonly string[]; text: string }
  /** Answered by `replied`. */
  | { kind: "reload" }
  /** Its errors, and the user's config. Answered by `studied`. */
  | { kind: "study"; language: Language; dialect: Dialect }
  /** A sourced file has been edited, and Hyprland may be about to reload by itself. Answered by `waited`. */
  | { kind: "wait"; document: Document };

/** Those about files are answered before any other event comes. */
export type Request =
  | Question
  /** Answered by `wrote` or `unwritable`. `watched` is the file that Hyprland reads, which is written last. */
  | { kind: "write"; document: Document; watched?: Language }
  /** What that file means, in terms that can be compared with `next`. Answered by `read`. */
  | { kind: "read"; language: Language; dialect: Dialect; next: Document }
  /** Answered by `retry`, after a pause that grows. */
  | { kind: "retry-later" };

export type Answer =
  | { kind: "replied"; reply: string }
  /** `missing`: the file that it reads has been deleted. */
  | { kind: "studied"; errors: readonly string[]; user: UserConfig; missing: boolean }
  | { kind: "waited"; editedAt: number }
  | { kind: "unanswered"; why: string };

export type Event =
  | { kind: "rendered"; document: Document }
  /** With nothing, Hyprland has gone. */
  | { kind: "connected"; desktop?: Desktop }
  /** Hyprland says that it has reloaded, whoever asked. */
  | { kind: "reloaded" }
  /** The files may be gone, and what was rejected may be right by now. */
  | { kind: "refresh" }
  | { kind: "retry" }
  /** The question has been under way for a while. */
  | { kind: "overdue" }
  | { kind: "answered"; question: Question; answer: Answer }
  /** `changed`: a file did. `recreated`: the watched one had been deleted. */
  | { kind: "wrote"; document: Document; changed: boolean; recreated: boolean }
  | { kind: "unwritable"; why: string }
  /** Nothing where it cannot be told. */
  | { kind: "read"; meaning?: Meaning };
