// Updates the state with Hyprland's answer to each kind of question.

import { truncate, warning } from "../../../base/problem.ts";
import type { RenderedConfig } from "../../render/rendered-config.ts";
import { errorsInReply, STRUCTURE_PSEUDO_OPTION } from "../plan-patch-or-reload.ts";
import { nextRequest, requestFileWrite } from "./next-request.ts";
import { recordRejectedReload, withoutLineNumbers, withRejection } from "./rejected-configs.ts";
import { patchOverwroteUserValue, withRecentPatch } from "./reload-races.ts";
import type { HyprlandAnswer, HyprlandQuery, StepEvent } from "./requests-and-events.ts";
import {
  configForLanguage,
  configToApply,
  type HyprlandState,
  markConfigGood,
  type SessionState,
  type StepResult,
  sameText,
  withHyprlandState,
} from "./state.ts";

type Connected = SessionState & { hyprland: HyprlandState };
type Answered = StepEvent & { kind: "answered" };

/** How long after Hyprland's answer the event of a reload may arrive. */
const OWN_EVENT_MS = 1000;
const INVALID_VALUE = /^error|pars|invalid|exist|expect|fail|unknown (?!request)/i;

export function handleAnswer(asked: Connected, { question, answer }: Answered, now: number): StepResult {
  const state: Connected = { ...asked, question: undefined, hyprland: afterQuestion(asked.hyprland, question, now) };
  if (answer.kind === "unanswered") return stall(state, question, answer.why);
  if (answer.kind === "inspected") return nextRequest(inspected(state, answer), now);
  if (answer.kind === "waited" && question.kind === "wait")
    return waited(state, question.document, answer.editedAt, now);
  if (answer.kind === "replied" && question.kind === "patch") return patched(state, question, answer.reply, now);
  return nextRequest(reloaded(state), now);
}

/** Starts the time limits that count from the end of a question, whether or not it was answered. */
function afterQuestion(hyprland: HyprlandState, question: HyprlandQuery, now: number): HyprlandState {
  if (question.kind === "patch") return withRecentPatch(hyprland, question.names, now);
  if (question.kind !== "reload") return hyprland;
  return { ...hyprland, ownReloads: { ...hyprland.ownReloads, until: now + OWN_EVENT_MS } };
}

/** Pauses requests to Hyprland until the next retry. The files are still kept up to date. */
function stall(state: Connected, question: HyprlandQuery, why: string): StepResult {
  const { hyprland } = state;
  const hint = "The files are kept up to date, and the daemon keeps trying.";
  const problem = warning("hyprland-request-failed", `${why}.`, hint);
  const stalled: SessionState = {
    ...state,
    hyprland: {
      ...hyprland,
      mustInspect: hyprland.mustInspect || question.kind === "inspect",
      // Hyprland's errors about the new output may be lost, so it must be loaded and checked again.
      holds: hyprland.unchecked ? undefined : hyprland.holds,
      unchecked: undefined,
    },
    paused: { ...state.paused, hyprland: true },
    failures: { ...state.failures, hyprland: problem },
  };
  const target = configToApply(stalled);
  const writes = target ? requestFileWrite(stalled, target).requests : [];
  return { state: stalled, requests: [{ kind: "retry-later" }, ...writes] };
}

function patched(state: Connected, patch: HyprlandQuery & { kind: "patch" }, reply: string, now: number): StepResult {
  const { document, names } = patch;
  const complaint = errorsInReply(reply);
  if (complaint === undefined) {
    // Hyprland reloaded in the meantime, possibly after the patch.
    if (state.hyprland.mustInspect) return nextRequest(state, now);
    const holds = configForLanguage(state.hyprland.language, document);
    return writeFirst(
      withHyprlandState(markConfigGood(state, document), { holds, uncertain: new Set() }),
      document,
      now,
    );
  }
  // Part of the patch may have been applied. A reload fixes that, and the output is checked afterwards.
  if (names.includes(STRUCTURE_PSEUDO_OPTION)) return nextRequest(withHyprlandState(state, { holds: undefined }), now);
  if (!INVALID_VALUE.test(complaint))
    return stall(state, patch, `Hyprland gave an unexpected answer: "${truncate(complaint, 80)}"`);
  // Some defaults cannot be set, only left unset. A reload is also the only way left if a rollback is rejected.
  if (names.some((name) => !document.meaning.options.has(name)) || document.meaning === state.good.meaning)
    return nextRequest(withHyprlandState(state, { holds: undefined }), now);
  const rejection = { meaning: document.meaning, suspects: { structure: false, options: names }, complaint };
  return nextRequest({ ...state, rejections: withRejection(state.rejections, rejection) }, now);
}

function reloaded(state: Connected): SessionState {
  return withHyprlandState(state, {
    holds: configForLanguage(state.hyprland.language, state.written),
    uncertain: new Set(),
    mustReload: false,
    mustInspect: true,
    unchecked: state.written,
    recentPatches: [],
    recentFiles: [],
  });
}

function waited(state: Connected, document: RenderedConfig, editedAt: number, now: number): StepResult {
  const { holds, reloadedAt } = state.hyprland;
  const noticed = reloadedAt >= editedAt && holds === state.written.meaning;
  return writeFirst(withHyprlandState(state, { holds: noticed ? document.meaning : undefined }), document, now);
}

/** Writes the files before the next question, because a flood of changes would otherwise delay them forever. */
function writeFirst(state: SessionState, document: RenderedConfig, now: number): StepResult {
  const writing = requestFileWrite(state, document);
  return writing.requests.length > 0 ? writing : nextRequest(state, now);
}

function inspected(state: Connected, { errors, user, missing }: HyprlandAnswer & { kind: "inspected" }): SessionState {
  const { hyprland, written, good } = state;
  const { unchecked, knownErrors, language } = hyprland;
  const mustReload = hyprland.mustReload || missing || patchOverwroteUserValue(hyprland, user);
  const ours = errors.filter((line) => isAbout(unchecked ?? written, line));
  const informed = withHyprlandState(state, { user, mustReload, unchecked: undefined });
  // The file is missing, so the errors may not be about any theme.
  if (missing) return { ...informed, mustWrite: true };
  const known = new Set(knownErrors?.map(withoutLineNumbers));
  const complaint = ours.filter((line) => !known.has(withoutLineNumbers(line))).join(" ");

  if (!unchecked) {
    const runsGood = hyprland.holds === configForLanguage(language, written) && sameText(language, written, good);
    // The user's reload may have loaded output that was never checked, so it is reloaded and checked now.
    if (complaint && knownErrors && !runsGood) return withHyprlandState(informed, { holds: undefined });
    return withHyprlandState(informed, { knownErrors: errors });
  }
  if (complaint && !sameText(language, unchecked, good)) {
    const rejections = recordRejectedReload(state.rejections, unchecked.meaning, hyprland.clean, complaint);
    // Only another reload removes Hyprland's error bar.
    return withHyprlandState({ ...informed, rejections }, { mustReload: true });
  }
  const taken = withHyprlandState(markConfigGood(informed, unchecked), { knownErrors: errors });
  if (complaint) return withHyprlandState(taken, { objection: { meaning: unchecked.meaning, complaint } });
  return ours.length === 0 && user.included !== false ? withHyprlandState(taken, { clean: unchecked.meaning }) : taken;
}

function isAbout(document: RenderedConfig, error: string): boolean {
  return /active_session\.(?:conf|lua)/.test(error) || document.sources.some((path) => error.includes(path));
}
