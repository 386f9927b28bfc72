// Compares the current state with the wanted state, and chooses the next request.

import type { Document } from "../../render/document.ts";
import { type Change, changeBetween, STRUCTURE } from "../change.ts";
import type { Question } from "./messages.ts";
import { withPatch } from "./races.ts";
import {
  accept,
  type HyprlandState,
  isUnknown,
  meaningIn,
  type Outcome,
  type State,
  sameText,
  targetOf,
  withHyprland,
} from "./state.ts";

export function nextRequest(state: State, now: number): Outcome {
  const { hyprland } = state;
  const target = targetOf(state);
  if (!target || state.question) return { state, requests: [] };
  if (hyprland?.holds === "files") {
    const { language, dialect } = hyprland;
    return { state, requests: [{ kind: "read", language, dialect, next: target }] };
  }
  if (!hyprland || state.paused.hyprland) return write(state, target);
  if (hyprland.mustInspect) {
    const { language, dialect } = hyprland;
    return ask(withHyprland(state, { mustInspect: false }), { kind: "inspect", language, dialect });
  }

  const change = changeFor(hyprland, target);
  if (change.kind === "none") return markInSync(state, hyprland, target);
  // A patch is sent before the files are written, because the user is waiting to see the change.
  const edited = (): boolean => onlySourcesDiffer(state, hyprland, target);
  if (change.kind === "patch" && !(change.names.includes(STRUCTURE) && edited())) {
    const { names, request: text } = change;
    const counts = { ...state.counts, patches: state.counts.patches + 1 };
    const patching = { ...state, hyprland: withPatch(hyprland, names, now), counts, lastChange: { at: now } };
    return ask(patching, { kind: "patch", document: target, names, text });
  }
  if (edited()) return ask(state, { kind: "wait", document: target });
  if (filesAreStale(state, target)) return write(state, target);
  const counts = { ...state.counts, reloads: state.counts.reloads + 1 };
  const ownReloads = { count: hyprland.ownReloads.count + 1, until: Number.POSITIVE_INFINITY };
  const reloading = withHyprland({ ...state, counts, lastChange: { at: now } }, { holds: undefined, ownReloads });
  return ask(reloading, { kind: "reload" });
}

/** Makes no request if the files already have the document, or if writing is paused. */
export function write(state: State, document: Document): Outcome {
  const needed = filesAreStale(state, document) && !state.paused.files;
  return { state, requests: needed ? [{ kind: "write", document, watched: state.hyprland?.language }] : [] };
}

function filesAreStale({ mustWrite, written }: State, document: Document): boolean {
  return mustWrite || written.meaning !== document.meaning;
}

function ask(state: State, question: Question): Outcome {
  return { state: { ...state, question }, requests: [question] };
}

function changeFor(hyprland: HyprlandState, target: Document): Change {
  const { holds, uncertain, mustReload, user, language } = hyprland;
  const meaning = meaningIn(language, target);
  if (mustReload) return { kind: "reload" };
  if (user.included === false || (holds === meaning && uncertain.size === 0)) return { kind: "none" };
  if (typeof holds !== "object" || isUnknown(meaning)) return { kind: "reload" };
  return changeBetween(holds, meaning, hyprland, uncertain);
}

/** Hyprland needs no request. Once the files have the target too, both are in sync. */
function markInSync(state: State, hyprland: HyprlandState, target: Document): Outcome {
  const settled: State = {
    ...accept(state, target),
    hyprland: { ...hyprland, holds: meaningIn(hyprland.language, target), uncertain: new Set() },
    failures: { files: state.failures.files },
  };
  if (filesAreStale(state, target)) return write(settled, target);
  return { state: { ...settled, lastChange: { ...state.lastChange, takenBy: hyprland.signature } }, requests: [] };
}

/** Hyprland may be watching the sourced file that was edited, and then our reload would be a second one. */
function onlySourcesDiffer({ written }: State, hyprland: HyprlandState, target: Document): boolean {
  return (
    !hyprland.mustReload &&
    hyprland.holds === written.meaning &&
    target.meaning !== written.meaning &&
    target.sources.length > 0 &&
    sameText(hyprland.language, target, written)
  );
}
