// Everything that is known about the session files and Hyprland. It is immutable: each step returns a new state. Times
// are wall-clock times in ms.

import type { Language } from "../../../base/paths.ts";
import { error, type Problem, truncate, warning } from "../../../base/problem.ts";
import type { ConfigMeaning, RenderedConfig } from "../../render/rendered-config.ts";
import { emptyConfigInfo, type UserConfigInfo } from "../inspect-user-config.ts";
import { findRejection, type Rejection } from "./rejected-configs.ts";
import type { HyprlandInfo, HyprlandQuery, StepRequest } from "./requests-and-events.ts";

export type SessionState = Readonly<{
  wanted?: RenderedConfig;
  written: RenderedConfig;
  /** The files may differ from `written`. */
  mustWrite: boolean;
  /** The document to roll back to: the last one that Hyprland accepted, or the one on disk at the start. */
  good: RenderedConfig;
  rejections: readonly Rejection[];
  hyprland?: HyprlandState;
  question?: HyprlandQuery;
  /** The last change to the files or to Hyprland, and the signature of a Hyprland that has been in sync since. */
  lastChange: { at: number; takenBy?: string };
  /** After a failure, each is paused until the `retry` event. */
  paused: { files?: boolean; hyprland?: boolean };
  failures: { files?: Problem; hyprland?: Problem };
  counts: { patches: number; reloads: number };
}>;

export type HyprlandState = Readonly<
  HyprlandInfo & {
    /** What Hyprland has loaded. `files` means the session files, not yet read. Undefined means unknown. */
    holds?: ConfigMeaning | "files";
    /** Options whose value in Hyprland may differ from `holds`. */
    uncertain: ReadonlySet<string>;
    /** Reload whatever Hyprland has loaded, even if its config does not seem to include the theme. */
    mustReload: boolean;
    mustInspect: boolean;
    user: UserConfigInfo;
    /** The errors that new output is not blamed for. Undefined before the first inspection. */
    knownErrors?: readonly string[];
    /** Hyprland has just loaded this, and the next inspection shows whether it has errors. */
    unchecked?: RenderedConfig;
    /** The last output that Hyprland loaded without an error. */
    clean: ConfigMeaning;
    /** An error in output that is kept, because a rollback would give Hyprland the same file. */
    objection?: { meaning: ConfigMeaning; complaint: string };
    /** The patches that a reload may have undone, if its event arrives late. */
    recentPatches: ReadonlyArray<{ at: number; names: readonly string[] }>;
    /** The earlier file contents that such a reload may have read. */
    recentFiles: ReadonlyArray<{ at: number; meaning: ConfigMeaning }>;
    /** How many of our reloads have not sent their event yet, and until when the events may arrive. */
    ownReloads: { count: number; until: number };
    /** When Hyprland last reloaded without our request. */
    reloadedAt: number;
  }
>;

export interface StepResult {
  state: SessionState;
  requests: StepRequest[];
}

/** The meaning of a text that has not been read. It differs from every theme's, and no patch leads to it. */
export const UNREAD_CONFIG: ConfigMeaning = { options: new Map(), structure: ["\0unknown"], variables: new Map() };
/** The meaning of the hyprlang file beside a Lua template's, by that template's meaning. It has only the palette. */
const WITHOUT_THEME = new WeakMap<ConfigMeaning, ConfigMeaning>();

export function isUnreadConfig({ options }: ConfigMeaning): boolean {
  return options === UNREAD_CONFIG.options;
}

/** `unconfirmedAt` is the time that the previous daemon saved. */
export function initialState(onDisk: RenderedConfig, unconfirmedAt = 0): SessionState {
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
export function initialHyprlandState(desktop: HyprlandInfo, inSync: boolean): HyprlandState {
  return {
    ...desktop,
    holds: inSync ? "files" : undefined,
    uncertain: new Set(),
    mustReload: !inSync,
    mustInspect: true,
    user: emptyConfigInfo(),
    clean: UNREAD_CONFIG,
    recentPatches: [],
    recentFiles: [],
    ownReloads: { count: 0, until: 0 },
    reloadedAt: 0,
  };
}

export function withHyprlandState(state: SessionState, changes: Partial<HyprlandState>): SessionState {
  return state.hyprland ? { ...state, hyprland: { ...state.hyprland, ...changes } } : state;
}

/** A Hyprland that reads hyprlang gets no theme from a template in Lua. */
export function configForLanguage(language: Language, document: RenderedConfig): ConfigMeaning {
  if (!document.luaOnly || language === "lua") return document.meaning;
  return WITHOUT_THEME.getOrInsertComputed(document.meaning, ({ variables }) => ({
    options: new Map(),
    structure: ["\0none"],
    variables,
  }));
}

export function sameText(language: Language, a: RenderedConfig, b: RenderedConfig): boolean {
  return a === b || a.text(language) === b.text(language);
}

/** Only the text of an earlier edition is still valid, so a rollback to it needs a reload. */
export function withLastGoodConfig(state: SessionState, document: RenderedConfig): SessionState {
  const edition = state.wanted?.edition;
  if (document.edition === edition) return { ...state, good: document };
  const meaning = { ...UNREAD_CONFIG, structure: [`\0edition ${edition}`] };
  return { ...state, good: { ...document, edition, meaning } };
}

/** Only a Hyprland that loads the theme can confirm that the document is good. */
export function markConfigGood(state: SessionState, document: RenderedConfig): SessionState {
  return state.hyprland?.user.included === false || document.passing ? state : withLastGoodConfig(state, document);
}

/** Returns the document that the files and Hyprland should get. */
export function configToApply({ wanted, good, rejections }: SessionState): RenderedConfig | undefined {
  return wanted && findRejection(rejections, wanted.meaning) ? good : wanted;
}

function earlyPaletteWarning(user: UserConfigInfo | undefined): Problem | undefined {
  if (!user?.earlyPaletteUse) return undefined;
  const message = "This line uses hypricer's palette, which only exists after the include line.";
  return warning("palette-before-include", message, "Move it below the include line.", user.earlyPaletteUse);
}

export function problemsOf({ wanted, rejections, failures, hyprland }: SessionState): Problem[] {
  const problems = [failures.files, failures.hyprland, earlyPaletteWarning(hyprland?.user)].filter(
    (found) => found !== undefined,
  );
  const rejected = (complaint: string, hint: string): Problem[] => [
    ...problems,
    error("output-rejected", `Hyprland rejected the theme's output: ${truncate(complaint, 600)}`, hint),
  ];
  const rejection = wanted && findRejection(rejections, wanted.meaning);
  if (rejection)
    return rejected(rejection.complaint, "The last working config stays in use until the theme renders another.");
  const objection = hyprland?.objection;
  if (objection && objection.meaning === wanted?.meaning)
    return rejected(objection.complaint, "Rolling back would not help. Fix the error that Hyprland reports.");
  return problems;
}

/** Returns a time for the next daemon: a Hyprland that started before it may be out of sync with the files. */
export function outOfSyncSince({ lastChange: { at, takenBy }, hyprland, written }: SessionState): number {
  return takenBy !== undefined && takenBy === hyprland?.signature && !written.passing ? 0 : at;
}
