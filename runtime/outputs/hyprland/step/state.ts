// Everything that is known about the session files and Hyprland. It is immutable: each step returns a new state. Times
// are wall-clock times in ms.

import type { Language } from "../../../base/paths.ts";
import { clip, error, type Problem } from "../../../base/problem.ts";
import type { Document, Meaning } from "../../render/document.ts";
import { type UserConfig, unknownConfig } from "../user-config.ts";
import type { Desktop, Question, Request } from "./messages.ts";
import { type Rejection, rejectionOf } from "./rejections.ts";

export type State = Readonly<{
  wanted?: Document;
  written: Document;
  /** The files may differ from `written`. */
  mustWrite: boolean;
  /** The document to roll back to: the last one that Hyprland accepted, or the one on disk at the start. */
  good: Document;
  rejections: readonly Rejection[];
  hyprland?: HyprlandState;
  question?: Question;
  /** The last change to the files or to Hyprland, and the signature of a Hyprland that has been in sync since. */
  lastChange: { at: number; takenBy?: string };
  /** After a failure, each is paused until the `retry` event. */
  paused: { files?: boolean; hyprland?: boolean };
  failures: { files?: Problem; hyprland?: Problem };
  counts: { patches: number; reloads: number };
}>;

export type HyprlandState = Readonly<
  Desktop & {
    /** What Hyprland has loaded. `files` means the session files, not yet read. Undefined means unknown. */
    holds?: Meaning | "files";
    /** Options whose value in Hyprland may differ from `holds`. */
    uncertain: ReadonlySet<string>;
    /** Reload whatever Hyprland has loaded, even if its config does not seem to include the theme. */
    mustReload: boolean;
    mustInspect: boolean;
    user: UserConfig;
    /** The errors that new output is not blamed for. Undefined before the first inspection. */
    knownErrors?: readonly string[];
    /** Hyprland has just loaded this, and the next inspection shows whether it has errors. */
    unchecked?: Document;
    /** The last output that Hyprland loaded without an error. */
    clean: Meaning;
    /** An error in output that is kept, because a rollback would give Hyprland the same file. */
    objection?: { meaning: Meaning; complaint: string };
    /** The patches that a reload may have undone, if its event arrives late. */
    recentPatches: ReadonlyArray<{ at: number; names: readonly string[] }>;
    /** The earlier file contents that such a reload may have read. */
    recentFiles: ReadonlyArray<{ at: number; meaning: Meaning }>;
    /** How many of our reloads have not sent their event yet, and until when the events may arrive. */
    ownReloads: { count: number; until: number };
    /** When Hyprland last reloaded without our request. */
    reloadedAt: number;
  }
>;

export interface Outcome {
  state: State;
  requests: Request[];
}

/** The meaning of a text that has not been read. It differs from every theme's, and no patch leads to it. */
export const UNKNOWN: Meaning = { options: new Map(), structure: ["\0unknown"], variables: new Map() };
const NO_THEME: Meaning = { ...UNKNOWN, structure: ["\0none"] };

export function isUnknown({ options }: Meaning): boolean {
  return options === UNKNOWN.options;
}

/** `unconfirmedAt` is the time that the previous daemon saved. */
export function initialState(onDisk: Document, unconfirmedAt = 0): State {
  return {
    written: onDisk,
    mustWrite: true,
    good: onDisk,
    rejections: [],
    lastChange: { at: unconfirmedAt },
    paused: {},
    failures: {},
    counts: { patches: 0, reloads: 0 },
  };
}

/** `inSync` means that Hyprland has loaded what the files contain. */
export function newHyprland(desktop: Desktop, inSync: boolean): HyprlandState {
  return {
    ...desktop,
    holds: inSync ? "files" : undefined,
    uncertain: new Set(),
    mustReload: !inSync,
    mustInspect: true,
    user: unknownConfig(),
    clean: UNKNOWN,
    recentPatches: [],
    recentFiles: [],
    ownReloads: { count: 0, until: 0 },
    reloadedAt: 0,
  };
}

export function withHyprland(state: State, changes: Partial<HyprlandState>): State {
  return state.hyprland ? { ...state, hyprland: { ...state.hyprland, ...changes } } : state;
}

/** A Hyprland that reads hyprlang gets no theme from a template in Lua. */
export function meaningIn(language: Language, document: Document): Meaning {
  return document.luaOnly && language === "hyprlang" ? NO_THEME : document.meaning;
}

export function sameText(language: Language, a: Document, b: Document): boolean {
  return a === b || a.text(language) === b.text(language);
}

/** Only the text of an earlier edition is still valid, so a rollback to it needs a reload. */
export function withGood(state: State, document: Document): State {
  const edition = state.wanted?.edition;
  if (document.edition === edition) return { ...state, good: document };
  return { ...state, good: { ...document, edition, meaning: { ...UNKNOWN, structure: [`\0edition ${edition}`] } } };
}

/** Only a Hyprland that loads the theme can confirm that the document is good. */
export function accept(state: State, document: Document): State {
  return state.hyprland?.user.included === false || document.passing ? state : withGood(state, document);
}

/** Returns the document that the files and Hyprland should get. */
export function targetOf({ wanted, good, rejections }: State): Document | undefined {
  return wanted && rejectionOf(rejections, wanted.meaning) ? good : wanted;
}

export function problemsOf({ wanted, rejections, failures, hyprland }: State): Problem[] {
  const problems = [failures.files, failures.hyprland].filter((found) => found !== undefined);
  const rejected = (complaint: string, hint: string): Problem[] => [
    ...problems,
    error("output-rejected", `Hyprland rejected the theme's output: ${clip(complaint, 600)}`, hint),
  ];
  const rejection = wanted && rejectionOf(rejections, wanted.meaning);
  if (rejection)
    return rejected(rejection.complaint, "The last good output stays in use until the theme's output changes.");
  const objection = hyprland?.objection;
  if (objection && objection.meaning === wanted?.meaning)
    return rejected(objection.complaint, "Rolling back would not help. Fix the error that Hyprland reports.");
  return problems;
}

/** Returns a time for the next daemon: a Hyprland that started before it may be out of sync with the files. */
export function unconfirmedAt({ lastChange: { at, takenBy }, hyprland, written }: State): number {
  return takenBy !== undefined && takenBy === hyprland?.signature && !written.passing ? 0 : at;
}
