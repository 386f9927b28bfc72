// What is learnt from Hyprland's answer to each question.

import { clip, warning } from "../../../base/problem.ts";
import type { Document } from "../../render/document.ts";
import { complaintIn, STRUCTURE } from "../change.ts";
import type { Answer, Question } from "./messages.ts";
import { nextRequest, write } from "./next-request.ts";
import { patchedOverUser, withPatch } from "./races.ts";
import { rejectPatch, rejectReload, withoutLineNumbers } from "./rejections.ts";
import {
  accept,
  type HyprlandState,
  meaningIn,
  type Outcome,
  type State,
  sameText,
  targetOf,
  withHyprland,
} from "./state.ts";

type Connected = State & { hyprland: HyprlandState };

/** How long after its answer the event of a reload may come. */
const OWN_EVENT_MS = 1000;
const OBJECTION_TO_A_VALUE = /^error|pars|invalid|exist|expect|fail|unknown (?!request)/i;

export function takeAnswer(asked: Connected, question: Question, answer: Answer, now: number): Outcome {
  const state: Connected = { ...asked, question: undefined, hyprland: closed(asked.hyprland, question, now) };
  if (answer.kind === "unanswered") return stall(state, question, answer.why);
  if (answer.kind === "studied") return nextRequest(studied(state, answer), now);
  if (answer.kind === "waited" && question.kind === "wait")
    return waited(state, question.document, answer.editedAt, now);
  if (answer.kind === "replied" && question.kind === "patch") return patched(state, question, answer.reply, now);
  return nextRequest(reloaded(state), now);
}

/** What is timed from the end of a question, however it ended. */
function closed(hyprland: HyprlandState, question: Question, now: number): HyprlandState {
  if (question.kind === "patch") return withPatch(hyprland, question.names, now);
  if (question.kind !== "reload") return hyprland;
  return { ...hyprland, ownReloads: { ...hyprland.ownReloads, until: now + OWN_EVENT_MS } };
}

/** Hyprland is left alone for a while, and the files go on without it. */
function stall(state: Connected, question: Question, why: string): Outcome {
  const { hyprland } = state;
  const problem = warning("TODO", `${why}.`, "The files are kept up to date, and the daemon keeps trying.");
  const stalled: State = {
    ...state,
    hyprland: {
      ...hyprland,
      mustStudy: hyprland.mustStudy || question.kind === "study",
      // Its verdict may be lost, so a trial starts over.
      holds: hyprland.onTrial ? undefined : hyprland.holds,
      onTrial: undefined,
    },
    paused: { ...state.paused, hyprland: true },
    trouble: { ...state.trouble, hyprland: problem },
  };
  const target = targetOf(stalled);
  return { state: stalled, requests: [{ kind: "retry-later" }, ...(target ? write(stalled, target).requests : [])] };
}

function patched(state: Connected, patch: Question & { kind: "patch" }, reply: string, now: number): Outcome {
  const { document, names } = patch;
  const complaint = complaintIn(reply);
  if (complaint === undefined) {
    // A reload was heard of meanwhile, and may have come after the patch.
    if (state.hyprland.mustStudy) return nextRequest(state, now);
    const holds = meaningIn(state.hyprland.language, document);
    return writeFirst(withHyprland(accept(state, document), { holds, doubtful: new Set() }), document, now);
  }
  // Part of it may have been done. A reload mends that, and gives the output a trial.
  if (names.includes(STRUCTURE)) return nextRequest(withHyprland(state, { holds: undefined }), now);
  if (!OBJECTION_TO_A_VALUE.test(complaint)) return stall(state, patch, `Hyprland answered "${clip(complaint, 80)}"`);
  // Some defaults cannot be set, only left unset. And where going back is refused, nothing else is left.
  if (names.some((name) => !document.meaning.options.has(name)) || document.meaning === state.good.meaning)
    return nextRequest(withHyprland(state, { holds: undefined }), now);
  return nextRequest({ ...state, rejections: rejectPatch(state.rejections, document.meaning, names, complaint) }, now);
}

function reloaded(state: Connected): State {
  return withHyprland(state, {
    holds: meaningIn(state.hyprland.language, state.written),
    doubtful: new Set(),
    mustReload: false,
    mustStudy: true,
    onTrial: state.written,
    recentPatches: [],
    recentFiles: [],
  });
}

function waited(state: Connected, document: Document, editedAt: number, now: number): Outcome {
  const { holds, reloadedAt } = state.hyprland;
  const noticed = reloadedAt >= editedAt && holds === state.written.meaning;
  return writeFirst(withHyprland(state, { holds: noticed ? document.meaning : undefined }), document, now);
}

/** Before the next question, or a flood of changes would keep the files waiting. */
function writeFirst(state: State, document: Document, now: number): Outcome {
  const writing = write(state, document);
  return writing.requests.length > 0 ? writing : nextRequest(state, now);
}

function studied(state: Connected, { errors, user, missing }: Answer & { kind: "studied" }): State {
  const { hyprland, written, good } = state;
  const { onTrial, knownErrors, language } = hyprland;
  const mustReload = hyprland.mustReload || missing || patchedOverUser(hyprland, user);
  const ours = errors.filter((line) => isAbout(onTrial ?? written, line));
  const informed = withHyprland(
    { ...state, mustWrite: state.mustWrite || missing },
    { user, mustReload, onTrial: undefined },
  );
  // Its errors may be those of no theme at all.
  if (missing) return informed;
  const known = new Set(knownErrors?.map(withoutLineNumbers));
  const complaint = ours.filter((line) => !known.has(withoutLineNumbers(line))).join(" ");

  if (!onTrial) {
    const runsGood = hyprland.holds === meaningIn(language, written) && sameText(language, written, good);
    // The user's reload may have picked up output that has had no trial, and now it gets one.
    if (complaint && knownErrors && !runsGood) return withHyprland(informed, { holds: undefined });
    return withHyprland(informed, { knownErrors: errors });
  }
  if (complaint && !sameText(language, onTrial, good)) {
    const rejections = rejectReload(state.rejections, onTrial.meaning, hyprland.clean, complaint);
    // Only another reload takes its error bar down.
    return withHyprland({ ...informed, rejections }, { mustReload: true });
  }
  const taken = withHyprland(accept(informed, onTrial), { knownErrors: errors });
  if (complaint) return withHyprland(taken, { objection: { meaning: onTrial.meaning, complaint } });
  return ours.length === 0 && user.included !== false ? withHyprland(taken, { clean: onTrial.meaning }) : taken;
}

function isAbout(document: Document, error: string): boolean {
  return /active_session\.(?:conf|lua)/.test(error) || document.sources.some((path) => error.includes(path));
}
