// All that is known of the session files and of Hyprland. It is a value: the step makes a new one. Times are the wall
// clock's, in ms.

import type { Language } from "../../../base/paths.ts";
import { clip, error, type Problem } from "../../../base/problem.ts";
import type { Document, Meaning } from "../../render/document.ts";
import { type UserConfig, unknownConfig } from "../user-config.ts";
import type { Desktop, Question, Request } from "./messages.ts";
import { type Rejection, rejectionOf } from "./rejections.ts";

export type State = Readonly<{
  wanted?: Document;
  written: Document;
  /** The files may not be what `written` says. */
  mustWrite: boolean;
  /** What a rejection goes back to: the last that a Hyprland took, or that was on disk at the start. */
  good: Document;
  rejections: readonly Rejection[];
  hyprland?: HyprlandState;
  question?: Question;
  /** The last change to the files or to a Hyprland, and the signature of one that has been in step since. */
  lastChange: { at: number; takenBy?: string };
  /** After a failure, each is left alone until `retry`. */
  paused: { files?: boolean; hyprland?: boolean };
  trouble: { files?: Problem; hyprland?: Problem };
  counts: { patches: number; reloads: number };
}>;

export type HyprlandState = Readonly<
  Desktop & {
    /** `files`: what they say, and they have yet to be read. Nothing: there is no telling. */
    holds?: Meaning | "files";
    /** Options that it may hold otherwise than `holds` says. */
    doubtful: ReadonlySet<string>;
    /** Whatever it holds, and even if its config does not seem to include the theme. */
    mustReload: boolean;
    mustStudy: boolean;
    user: UserConfig;
    /** The errors that no new output is blamed for. Nothing before the first study. */
    knownErrors?: readonly string[];
    /** It has just loaded this, and the next study shows whether it objects. */
    onTrial?: Document;
    /** The last that it loaded with no error. */
    clean: Meaning;
    /** Its complaint about output that stays, for going back would give it the same file. */
    objection?: { meaning: Meaning; complaint: string };
    /** What a reload that we hear of late may have undone. */
    recentPatches: ReadonlyArray<{ at: number; names: readonly string[] }>;
    /** What such a reload may have read. */
    recentFiles: ReadonlyArray<{ at: number; meaning: Meaning }>;
    /** Reloads of ours whose event is still to come, and until when it may. */
    ownReloads: { count: number; until: number };
    /** When it last reloaded unasked. */
    reloadedAt: number;
  }
>;

export interface Outcome {
  state: State;
  requests: Request[];
}

/** Of a text that has not been read. It differs from what any theme means, and no patch leads to it. */
export const UNKNOWN: Meaning = { options: new Map(), structure: ["\0unknown"], variables: new Map() };
const NO_THEME: Meaning = { ...UNKNOWN, structure: ["\0none"] };

export function isUnknown({ options }: Meaning): boolean {
  return options === UNKNOWN.options;
}

/** `unconfirmedAt` is what the daemon before this one left. */
export function initialState(onDisk: Document, unconfirmedAt = 0): State {
  return {
    written: onDisk,
    mustWrite: true,
    good: onDisk,
    rejections: [],
    lastChange: { at: unconfirmedAt },
    paused: {},
    trouble: {},
    counts: { patches: 0, reloads: 0 },
  };
}

/** `inStep`: it holds what the files say. */
export function newHyprland(desktop: Desktop, inStep: boolean): HyprlandState {
  return {
    ...desktop,
    holds: inStep ? "files" : undefined,
    doubtful: new Set(),
    mustReload: !inStep,
    mustStudy: true,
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

/** A theme in Lua is nothing to a Hyprland that reads hyprlang. */
export function meaningIn(language: Language, document: Document): Meaning {
  return document.luaOnly && language === "hyprlang" ? NO_THEME : document.meaning;
}

export function sameText(language: Language, a: Document, b: Document): boolean {
  return a === b || a.text(language) === b.text(language);
}

/** Of an earlier edition only the text still stands, so going back to it takes a reload. */
export function withGood(state: State, document: Document): State {
  const edition = state.wanted?.edition;
  if (document.edition === edition) return { ...state, good: document };
  return { ...state, good: { ...document, edition, meaning: { ...UNKNOWN, structure: [`\0edition ${edition}`] } } };
}

/** Only a Hyprland that loads the theme can vouch for it. */
export function accept(state: State, document: Document): State {
  return state.hyprland?.user.included === false || document.passing ? state : withGood(state, document);
}

/** What the files and Hyprland are to get. */
export function targetOf({ wanted, good, rejections }: State): Document | undefined {
  return wanted && rejectionOf(rejections, wanted.meaning) ? good : wanted;
}

export function problemsOf({ wanted, rejections, trouble, hyprland }: State): Problem[] {
  const problems = [trouble.files, trouble.hyprland].filter((found) => found !== undefined);
  const rejected = (complaint: string, hint: string): Problem[] => [
    ...problems,
    error("TODO", `Hyprland rejected the theme's output: ${clip(complaint, 600)}`, hint),
  ];
  const rejection = wanted && rejectionOf(rejections, wanted.meaning);
  if (rejection) return rejected(rejection.complaint, "The last good one stays until the theme gives another.");
  const objection = hyprland?.objection;
  if (objection && objection.meaning === wanted?.meaning)
    return rejected(objection.complaint, "Going back would not help: mend what it names.");
  return problems;
}

/** What the next daemon must know, should this one end now: a Hyprland older than this may not hold what the files say. */
export function unconfirmedAt({ lastChange: { at, takenBy }, hyprland, written }: State): number {
  return takenBy !== undefined && takenBy === hyprland?.signature && !written.passing ? 0 : at;
}
