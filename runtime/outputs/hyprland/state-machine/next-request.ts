// Compares the current state with the wanted state, and chooses the next request.

import type { RenderedConfig } from "../../render/rendered-config.ts";
import { type ConfigChange, planConfigChange, STRUCTURE_PSEUDO_OPTION } from "../plan-patch-or-reload.ts";
import { withRecentPatch } from "./reload-races.ts";
import type { HyprlandQuery } from "./requests-and-events.ts";
import {
  configForLanguage,
  configToApply,
  type HyprlandState,
  isUnreadConfig,
  markConfigGood,
  type SessionState,
  type StepResult,
  sameText,
  withHyprlandState,
} from "./state.ts";

export function nextRequest(state: SessionState, now: number): StepResult {
  const { hyprland } = state;
  const target = configToApply(state);
  if (!target || state.question) return { state, requests: [] };
  if (!hyprland) return requestFileWrite(state, target);
  const { language, dialect, holds, mustInspect } = hyprland;
  if (holds === "files") return { state, requests: [{ kind: "read", language, dialect, next: target }] };
  if (state.paused.hyprland) return requestFileWrite(state, target);
  if (mustInspect) return ask(withHyprlandState(state, { mustInspect: false }), { kind: "inspect", language, dialect });

  const change = changeFor(hyprland, target);
  if (change.kind === "none") return markInSync(state, hyprland, target);
  // A patch is sent before the files are written, because the user is waiting to see the change.
  const edited = (): boolean => onlySourcesDiffer(state, hyprland, target);
  if (change.kind === "patch" && !(change.names.includes(STRUCTURE_PSEUDO_OPTION) && edited())) {
    const { names, request: text } = change;
    const counts = { ...state.counts, patches: state.counts.patches + 1 };
    const patching = { ...state, hyprland: withRecentPatch(hyprland, names, now), counts, lastChange: { at: now } };
    return ask(patching, { kind: "patch", document: target, names, text });
  }
  if (edited()) return ask(state, { kind: "wait", document: target });
  if (filesAreStale(state, target)) return requestFileWrite(state, target);
  const counts = { ...state.counts, reloads: state.counts.reloads + 1 };
  const ownReloads = { count: hyprland.ownReloads.count + 1, until: Number.POSITIVE_INFINITY };
  const reloading = withHyprlandState({ ...state, counts, lastChange: { at: now } }, { holds: undefined, ownReloads });
  return ask(reloading, { kind: "reload" });
}

/** Makes no request if the files already have the document, or if writing is paused. */
export function requestFileWrite(state: SessionState, document: RenderedConfig): StepResult {
  const needed = filesAreStale(state, document) && !state.paused.files;
  return { state, requests: needed ? [{ kind: "write", document, watched: state.hyprland?.language }] : [] };
}

function filesAreStale({ mustWrite, written }: SessionState, document: RenderedConfig): boolean {
  return mustWrite || written.meaning !== document.meaning;
}

function ask(state: SessionState, question: HyprlandQuery): StepResult {
  return { state: { ...state, question }, requests: [question] };
}

function changeFor(hyprland: HyprlandState, target: RenderedConfig): ConfigChange {
  const { holds, uncertain, mustReload, user, language } = hyprland;
  const meaning = configForLanguage(language, target);
  if (mustReload) return { kind: "reload" };
  if (user.included === false || (holds === meaning && uncertain.size === 0)) return { kind: "none" };
  if (typeof holds !== "object" || isUnreadConfig(meaning)) return { kind: "reload" };
  return planConfigChange(holds, meaning, hyprland, uncertain);
}

/** Hyprland needs no request. Once the files have the target too, both are in sync. */
function markInSync(state: SessionState, hyprland: HyprlandState, target: RenderedConfig): StepResult {
  const settled: SessionState = {
    ...markConfigGood(state, target),
    hyprland: { ...hyprland, holds: configForLanguage(hyprland.language, target), uncertain: new Set() },
    failures: { files: state.failures.files },
  };
  if (filesAreStale(state, target)) return requestFileWrite(settled, target);
  return { state: { ...settled, lastChange: { ...state.lastChange, takenBy: hyprland.signature } }, requests: [] };
}

/** Hyprland may be watching the sourced file that was edited, and then our reload would be a second one. */
function onlySourcesDiffer({ written }: SessionState, hyprland: HyprlandState, target: RenderedConfig): boolean {
  return (
    !hyprland.mustReload &&
    hyprland.holds === written.meaning &&
    target.meaning !== written.meaning &&
    target.sources.length > 0 &&
    sameText(hyprland.language, target, written)
  );
}
