// The history of the draft: editing it, applying it to the desktop permanently or as a trial, and undoing either.

import type { Table } from "../../../runtime/base/object-helpers.ts";
import { fail } from "../../../runtime/base/problem.ts";
import { lastBuiltProfile } from "../../../runtime/daemon/saved-build-info.ts";
import { saveAs } from "../../actions/save-as-profile-or-theme.ts";
import {
  type AppliedTransaction,
  applyTransaction,
  revertTransaction,
} from "../../actions/switching/settings-transaction.ts";
import type { Notice } from "../protocol.ts";
import { problemsForDisplay, problemsFromError } from "./problem-tracker.ts";
import { type DraftEdits, ProfileDraft } from "./profile-draft.ts";

const TRIAL_MS = 20_000;
/** Edits to the same key within this time are one undo step, such as one drag of a slider. */
const GESTURE_MS = 1000;
const MAX_UNDO_STEPS = 200;

/** The draft as it was before an edit or an apply. */
interface Step extends DraftEdits {
  /** Set if the step was an apply. */
  applied?: AppliedTransaction;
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

  get nextUndo(): "edit" | "apply" | undefined {
    const last = this.steps.at(-1);
    return last && (last.applied ? "apply" : "edit");
  }

  /** Loads the files again after one has been edited. */
  reload(): Promise<void> {
    return this.enqueue(() => this.load(this.draft.edits));
  }

  edit(make: (draft: ProfileDraft) => Table, key?: string): Promise<void> {
    return this.enqueue(() => this.pushDraft(this.draft.withTable(make(this.draft)), key));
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
      if (onTrial) await this.endTrial();
      const { root, profile, changes, edits } = this.draft;
      const applied = await this.withProgress("Applying", (progress) =>
        applyTransaction(root, profile, changes, progress),
      );
      const step = { ...edits, applied };
      this.steps.push(step);
      this.stopTrial();
      if (onTrial) this.trial = { step, ends: Date.now() + TRIAL_MS, timer: setTimeout(() => this.expire(), TRIAL_MS) };
      await this.load({ ...edits, changes: [] }, true);
      return {
        text: onTrial ? "Trial started." : `Applied to ${profile}.`,
        problems: problemsForDisplay(root, applied.warnings),
      };
    });
  }

  keep(): Promise<Notice> {
    return this.enqueue(async () => {
      if (!this.trial) fail("trial-ended", "The trial has already ended, and its changes are pending again.");
      this.stopTrial();
      await this.host.changed(false);
      return { text: "Changes kept.", problems: [] };
    });
  }

  revert(): Promise<Notice> {
    return this.enqueue(async () => (await this.endTrial()) ?? { text: "No trial is running.", problems: [] });
  }

  undo(): Promise<Notice | undefined> {
    return this.enqueue(async () => {
      const step = this.steps.at(-1);
      if (step?.applied) return this.undoApply(step, step.applied);
      this.steps.pop();
      if (step) await this.load(step);
      return undefined;
    });
  }

  save(kind: "profile" | "theme", name: string): Promise<Notice> {
    return this.enqueue(async () => {
      await this.endTrial();
      const { root, table, validPlan, edits } = this.draft;
      const files = await saveAs(kind, name, validPlan, table);
      await this.pushDraft(ProfileDraft.load(root, { profile: name, setAside: edits.setAside }));
      return { text: `Wrote ${files.join(", ")}. Press Apply to switch to it.`, problems: [] };
    });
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
    const { profile, edits, table } = this.draft;
    const [last, at] = [this.steps.at(-1)?.gesture, performance.now()];
    const differs = next.profile !== profile || !Bun.deepEquals(next.table, table);
    if (last && last.key === key && at - last.at < GESTURE_MS) last.at = at;
    else if (differs) this.steps.push({ ...edits, gesture: key ? { key, at } : undefined });
    if (!this.trial) this.steps = this.steps.slice(-MAX_UNDO_STEPS);
    this.draft = next;
    return this.host.changed(false);
  }

  private async withProgress<T>(step: string, work: (progress: (step: string) => void) => Promise<T>): Promise<T> {
    this.host.progress(step);
    return work((next) => this.host.progress(next)).finally(() => this.host.progress(undefined));
  }

  /** The step's changes become pending again, together with any that were made since. */
  private async undoApply(step: Step, applied: AppliedTransaction): Promise<Notice> {
    const { root, changes: later } = this.draft;
    this.stopTrial();
    const warnings = await this.withProgress("Undoing", (progress) => revertTransaction(root, applied, progress));
    this.steps = this.steps.slice(0, this.steps.indexOf(step));
    await this.load({ ...step, changes: [...step.changes, ...later] }, true);
    const text = applied.earlier.profile
      ? "Reverted. The changes are pending again."
      : `No theme was running before, so ${step.profile} keeps running with its earlier settings.`;
    return { text, problems: problemsForDisplay(root, warnings) };
  }

  private stopTrial(): void {
    clearTimeout(this.trial?.timer);
    this.trial = undefined;
  }

  private async endTrial(): Promise<Notice | undefined> {
    const step = this.trial?.step;
    return step?.applied && this.undoApply(step, step.applied);
  }

  private expire(): void {
    const failed = (thrown: unknown): Notice => ({
      text: "The trial could not be reverted.",
      problems: problemsForDisplay(this.draft.root, problemsFromError(thrown)),
    });
    void this.enqueue(() => this.endTrial())
      .catch(failed)
      .then((notice) => notice && this.host.notify(notice));
  }
}
