// The steps of the draft: editing it, applying it to the desktop permanently or as a trial, and undoing either.

import { fail, type Problem } from "../../../runtime/base/problem.ts";
import { lastBuiltProfile } from "../../../runtime/daemon/saved-build-info.ts";
import { withChangeLock } from "../../../runtime/settings/change-settings.ts";
import { readHistory } from "../../../runtime/settings/history.ts";
import { keepTrial } from "../../../runtime/settings/undo.ts";
import { saveAs } from "../../actions/save-as/save-as.ts";
import { problemsOfChange } from "../../actions/settings/change-problems.ts";
import { takeTrialBack, undoOrRedo } from "../../actions/settings/undo-redo.ts";
import type { NextUndo, Notice } from "../protocol.ts";
import { applyDraft } from "./apply-draft.ts";
import { problemsForDisplay, problemsFromError } from "./problem-tracker.ts";
import { type DraftEdits, ProfileDraft } from "./profile-draft.ts";
import { summarizeEdit } from "./views/pending-changes.ts";

const TRIAL_MS = 20_000;
/** Edits to the same key within this time are one undo step, such as one drag of a slider. */
const GESTURE_MS = 1000;
const MAX_UNDO_STEPS = 200;

/** The draft as it was before an edit or an apply. */
interface Step extends DraftEdits {
  /** For an apply, the id of its entry in the history. */
  entry?: string;
  /** For an edit, what it changed. */
  summary?: string;
  gesture?: { key: string; at: number };
}

interface EditSessionHost {
  changed(rereadDesktop: boolean): Promise<void>;
  progress(step: string | undefined): void;
  notify(notice: Notice): void;
}

export class EditSession {
  trial?: { ends: number; timer: Timer; step: Step };
  private steps: Step[] = [];
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    public draft: ProfileDraft,
    private readonly host: EditSessionHost,
  ) {}

  /** Pending edits are undone first. After them comes the history, whoever made its last change. */
  get nextUndo(): NextUndo | undefined {
    const step = this.steps.at(-1);
    if (step && !step.entry) return { kind: "edit", summary: step.summary ?? "" };
    const entry = readHistory(this.draft.root).done.at(-1);
    return entry && { kind: "change", summary: entry.summary };
  }

  /** Loads the files again after one has been edited. */
  reload(): Promise<void> {
    return this.enqueue(async () => {
      // A command may have undone what this studio applied.
      const ids = readHistory(this.draft.root).done.map(({ id }) => id);
      const isGone = ({ entry }: Step): boolean => entry !== undefined && !ids.includes(entry);
      if (this.trial && isGone(this.trial.step)) this.stopTrial();
      if (this.steps.some(isGone)) this.steps = this.steps.filter((step) => step.entry && !isGone(step));
      await this.load(this.draft.edits);
    });
  }

  edit(make: (draft: ProfileDraft) => Promise<ProfileDraft>, key?: string): Promise<void> {
    return this.enqueue(async () => this.pushDraft(await make(this.draft), key));
  }

  choose(profile: string): Promise<void> {
    return this.enqueue(async () => {
      await this.endTrial();
      await this.pushDraft(this.draft.switchedTo(profile));
    });
  }

  /** With `onTrial`, the changes are reverted after 20 s unless `keep` is called. */
  apply(onTrial: boolean): Promise<Notice> {
    return this.enqueue(async () => {
      if (onTrial && lastBuiltProfile(this.draft.root) === undefined)
        fail("nothing-built", "No theme has run yet, so a trial has nothing to go back to.", "Apply a theme first.");
      await (onTrial ? this.endTrial() : this.keepTrial());
      const { draft } = this;
      const { entry, problems } = await this.withProgress("Applying", (progress) =>
        applyDraft(draft, onTrial, progress),
      );
      const step = { ...draft.edits, entry: entry?.id };
      if (entry) this.steps.push(step);
      else this.steps = this.steps.slice(0, this.steps.findLastIndex((each) => each.entry) + 1);
      if (onTrial) this.trial = { step, ends: Date.now() + TRIAL_MS, timer: setTimeout(() => this.expire(), TRIAL_MS) };
      await this.load({ ...step, changes: [] }, true);
      return this.notice(onTrial ? "Trial started." : `Applied to ${draft.profile}.`, problems);
    });
  }

  keep(): Promise<Notice> {
    return this.enqueue(async () => {
      if (!this.trial) fail("trial-ended", "The trial has already ended, and its changes are pending again.");
      await this.keepTrial();
      await this.host.changed(false);
      return this.notice("Changes kept.");
    });
  }

  revert(): Promise<Notice> {
    return this.enqueue(async () => (await this.endTrial()) ?? this.notice("No trial is running."));
  }

  undo(): Promise<Notice | undefined> {
    return this.enqueue(async () => {
      const [next, step] = [this.nextUndo, this.steps.at(-1)];
      if (next?.kind === "change") {
        // A command may have made a change since the trial started.
        const isTrial = this.trial && this.trial.step.entry === readHistory(this.draft.root).done.at(-1)?.id;
        return isTrial ? this.endTrial() : this.undoLastChange();
      }
      this.steps.pop();
      if (step && next) await this.load(step);
      return undefined;
    });
  }

  /** `shownWallpaper` is the picture on the screen. */
  save(kind: "profile" | "theme", name: string, shownWallpaper: () => string | undefined): Promise<Notice> {
    return this.enqueue(async () => {
      await this.endTrial();
      const { root, saved, edited, validPlan: plan, edits } = this.draft;
      const files = await saveAs(kind, name, { plan, saved, edited, shownWallpaper: shownWallpaper() });
      await this.pushDraft(ProfileDraft.load(root, { profile: name, setAside: edits.setAside }));
      return this.notice(
        `Wrote ${files.length > 4 ? `${files.length} files` : files.join(", ")}. Press Apply to switch to it.`,
      );
    });
  }

  private notice(text: string, problems: Problem[] = []): Notice {
    return { text, problems: problemsForDisplay(this.draft.root, problems) };
  }

  private enqueue<T>(work: () => Promise<T>): Promise<T> {
    const done = this.queue.then(work);
    this.queue = done.catch(() => {});
    return done;
  }

  private load(edits: DraftEdits, rereadDesktop = false): Promise<void> {
    this.draft = ProfileDraft.load(this.draft.root, edits);
    return this.host.changed(rereadDesktop);
  }

  private pushDraft(next: ProfileDraft, key?: string): Promise<void> {
    const { profile, edits, edited } = this.draft;
    const [last, at] = [this.steps.at(-1)?.gesture, performance.now()];
    const differs = next.profile !== profile || !Bun.deepEquals(next.edited, edited);
    if (last && last.key === key && at - last.at < GESTURE_MS) last.at = at;
    else if (differs)
      this.steps.push({ ...edits, summary: summarizeEdit(this.draft, next), gesture: key ? { key, at } : undefined });
    if (!this.trial) this.steps = this.steps.slice(-MAX_UNDO_STEPS);
    this.draft = next;
    return this.host.changed(false);
  }

  private async withProgress<T>(step: string, work: (progress: (step: string) => void) => Promise<T>): Promise<T> {
    this.host.progress(step);
    return work((next) => this.host.progress(next)).finally(() => this.host.progress(undefined));
  }

  private async undoLastChange(): Promise<Notice> {
    const { root, edits } = this.draft;
    const before = lastBuiltProfile(root);
    const { result, entries } = await this.withProgress("Undoing", (progress) =>
      undoOrRedo(root, "undo", 1, { progress }),
    );
    const step = this.steps.find(({ entry }) => entry === entries[0]?.id);
    if (step) return this.makePendingAgain(step, problemsOfChange(result));
    // The page follows a switch that is undone, unless the user is previewing another theme.
    const profile = edits.profile === before ? (lastBuiltProfile(root) ?? edits.profile) : edits.profile;
    await this.load(this.draft.switchedTo(profile).edits, true);
    return this.notice(`Undone: ${entries[0]?.summary}.`, problemsOfChange(result));
  }

  /** The step's changes become pending again, together with any that were made since. */
  private async makePendingAgain(step: Step, problems: Problem[]): Promise<Notice> {
    const later = this.draft.profile === step.profile ? this.draft.changes : [];
    this.steps = this.steps.slice(0, this.steps.indexOf(step));
    await this.load({ ...step, changes: [...step.changes, ...later] }, true);
    return this.notice("Reverted. The changes are pending again.", problems);
  }

  private stopTrial(): Step | undefined {
    const { timer, step } = this.trial ?? {};
    clearTimeout(timer);
    this.trial = undefined;
    return step;
  }

  private async keepTrial(): Promise<void> {
    const [{ root }, id] = [this.draft, this.stopTrial()?.entry];
    if (id) await withChangeLock(root, async () => keepTrial(root, id));
  }

  private async endTrial(): Promise<Notice | undefined> {
    const step = this.stopTrial();
    if (!step) return undefined;
    const { root } = this.draft;
    const undone = await this.withProgress("Undoing", (progress) =>
      takeTrialBack(root, step.entry ?? "", { progress }),
    );
    return this.makePendingAgain(step, undone ? problemsOfChange(undone.result) : []);
  }

  private expire(): void {
    void this.enqueue(() => this.endTrial())
      .catch((thrown) => this.notice("The trial could not be reverted.", problemsFromError(thrown)))
      .then((notice) => notice && this.host.notify(notice));
  }
}
