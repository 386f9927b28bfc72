// Keeps the session files and Hyprland in sync with the latest document. ../state-machine-io.ts does all the I/O.
//
// An event only updates the state. next-request.ts then decides what to do from that state alone.

import { error, WRITE_FAILED } from "../../../base/problem.ts";
import { handleAnswer } from "./handle-answers.ts";
import { nextRequest, requestFileWrite } from "./next-request.ts";
import { afterUsersReload, recordFileWrite } from "./reload-races.ts";
import type { HyprlandInfo, StepEvent } from "./requests-and-events.ts";
import {
  configForLanguage,
  configToApply,
  initialHyprlandState,
  type SessionState,
  type StepResult,
  sameText,
  withHyprlandState,
  withLastGoodConfig,
} from "./state.ts";

export function step(state: SessionState, event: StepEvent, now: number): StepResult {
  switch (event.kind) {
    case "rendered": {
      const paused = { ...state.paused, files: false };
      return nextRequest(withLastGoodConfig({ ...state, wanted: event.document, paused }, state.good), now);
    }
    case "connected":
      // We may have missed a reload while the daemon was disconnected.
      return nextRequest(connected(usersReload(state, now), event.desktop), now);
    case "reloaded":
      return nextRequest(reloaded(state, now), now);
    case "refresh":
      return nextRequest(withHyprlandState({ ...state, rejections: [], mustWrite: true }, { mustInspect: true }), now);
    case "retry":
      return nextRequest({ ...state, paused: {} }, now);
    case "overdue":
      return overdue(state);
    case "answered": {
      const { hyprland, question } = state;
      // The question was sent to a Hyprland that has exited.
      if (!hyprland || event.question !== question) return { state, requests: [] };
      return handleAnswer({ ...state, hyprland }, event, now);
    }
    case "wrote":
      return nextRequest(wrote(state, event, now), now);
    case "unwritable":
      return unwritable(state, event.why, now);
    case "read": {
      const written = event.meaning ? { ...state.written, meaning: event.meaning } : state.written;
      return nextRequest(withHyprlandState({ ...state, written, mustWrite: true }, { holds: event.meaning }), now);
    }
  }
}

function connected(state: SessionState, desktop: HyprlandInfo | undefined): SessionState {
  const { lastChange, paused, failures } = state;
  const alone: SessionState = {
    ...state,
    hyprland: undefined,
    question: undefined,
    paused: { files: paused.files },
    failures: { files: failures.files },
  };
  if (!desktop) return alone;
  const inSync = lastChange.at < desktop.startedAt || lastChange.takenBy === desktop.signature;
  // The daemon renders again for this Hyprland's options, and that event starts the work.
  return { ...alone, hyprland: initialHyprlandState(desktop, inSync), rejections: [], wanted: undefined };
}

function reloaded(state: SessionState, now: number): SessionState {
  const { count = 0, until = 0 } = state.hyprland?.ownReloads ?? {};
  if (count > 0 && now < until) return withHyprlandState(state, { ownReloads: { count: count - 1, until } });
  return usersReload(state, now);
}

function usersReload(state: SessionState, now: number): SessionState {
  const { written, lastChange } = state;
  if (!state.hyprland) return state;
  const hyprland = afterUsersReload(state.hyprland, configForLanguage(state.hyprland.language, written), now);
  const raced = hyprland.holds === undefined || hyprland.uncertain.size > 0;
  return { ...state, hyprland, lastChange: raced ? { at: lastChange.at } : lastChange };
}

/** A hanging Hyprland must not delay the files, unless it is loading them and we need its errors about them. */
function overdue(state: SessionState): StepResult {
  const target = configToApply(state);
  const trying = state.question?.kind === "reload" || state.hyprland?.unchecked !== undefined;
  return target && state.question && !trying ? requestFileWrite(state, target) : { state, requests: [] };
}

function wrote(state: SessionState, event: StepEvent & { kind: "wrote" }, now: number): SessionState {
  const { document, changed, recreated } = event;
  const { written } = state;
  let { hyprland } = state;
  if (hyprland && !sameText(hyprland.language, written, document))
    hyprland = recordFileWrite(hyprland, configForLanguage(hyprland.language, written), now);
  // Hyprland may have reloaded while the file was missing, and its config then seems not to include the theme.
  if (hyprland && recreated) hyprland = { ...hyprland, mustReload: true };
  return {
    ...state,
    hyprland,
    written: document,
    mustWrite: false,
    lastChange: changed ? { at: now } : state.lastChange,
    failures: { hyprland: state.failures.hyprland },
  };
}

function unwritable(state: SessionState, why: string, now: number): StepResult {
  const message = `The theme's files for Hyprland cannot be written: ${why}.`;
  const files = error(WRITE_FAILED, message, "The daemon keeps trying.", { file: "live" });
  const paused: SessionState = {
    ...state,
    // One of the two files may have been written.
    mustWrite: true,
    lastChange: { at: now },
    paused: { ...state.paused, files: true },
    failures: { ...state.failures, files },
  };
  const next = nextRequest(paused, now);
  return { ...next, requests: [{ kind: "retry-later" }, ...next.requests] };
}
