// The draft over time: edits, applying them to the desktop for good or on trial, and undoing either.

import { fail } from "../../../runtime/base/problem.ts";
import type { Table } from "../../../runtime/base/records.ts";
import { builtProfile } from "../../../runtime/daemon/built.ts";
import { saveAs } from "../../actions/save-as.ts";
import { type Taken, takeBack, takeChanges } from "../../actions/switching/together.ts";
import type { Notice } from "../protocol.ts";
import { Draft, type Wishes } from "./draft.ts";
import { problemsOf, shown } from "./findings.ts";

const TRIAL_MS = 20_000;
/** Edits of one key that follow each other this closely are one drag of a slider. */
const GESTURE_MS = 1000;
const MOST_STEPS = 200;

/** The draft as it was before something was done. */
interface Step extends Wishes {
  /** Set if that was to apply it. */
  taken?: Taken;
  gesture?: { key: string; at: number };
}

export interface WorkbookHost {
  /** With `desktop`, that has changed too. */
  changed(desktop: boolean): Promise<void>;
  progress(step: string | undefined): void;
  tell(notice: Notice): void;
}

export class Workbook {
  trial?: { ends: number; timer: Timer; step: Step };
  private steps: Step[] = [];
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    public draft: Draft,
    private readonly host: WorkbookHost,
  ) {}

  get undoes(): "edit" | "apply" | undefined {
    const last = this.steps.at(-1);
    return last && (last.taken ? "apply" : "edit");
  }

  /** After an edit to a file. */
  reload(): Promise<void> {
    return this.inTurn(() => this.load(this.draft.wishes));
  }

  edit(make: (draft: Draft) => Table, key?: string): Promise<void> {
    return this.inTurn(() => this.advance(this.draft.becoming(make(this.draft)), key));
  }

  choose(profile: string): Promise<void> {
    return this.inTurn(async () => {
      await this.endTrial();
      await this.advance(this.draft.under(profile));
    });
  }

  /** With `onTrial`, it is taken back by itself unless it is kept. */
  apply(onTrial: boolean): Promise<Notice> {
    return this.inTurn(async () => {
      if (onTrial && builtProfile(this.draft.root) === undefined)
        fail("TODO", "No theme has run yet, so there is none to go back to.", "Apply one first.");
      if (onTrial) await this.endTrial();
      const { root, profile, changes, wishes } = this.draft;
      const taken = await this.onDesktop("Applying", (progress) => takeChanges(root, profile, changes, progress));
      const step = { ...wishes, taken };
      this.steps.push(step);
      this.stopTrial();
      if (onTrial) this.trial = { step, ends: Date.now() + TRIAL_MS, timer: setTimeout(() => this.expire(), TRIAL_MS) };
      await this.load({ ...wishes, changes: [] }, true);
      return { text: onTrial ? "On trial." : `Applied to ${profile}.`, problems: shown(root, taken.warnings) };
    });
  }

  keep(): Promise<Notice> {
    return this.inTurn(async () => {
      if (!this.trial) fail("TODO", "The trial is over, and its changes are pending again.");
      this.stopTrial();
      await this.host.changed(false);
      return { text: "Kept.", problems: [] };
    });
  }

  revert(): Promise<Notice> {
    return this.inTurn(async () => (await this.endTrial()) ?? { text: "Nothing is on trial.", problems: [] });
  }

  undo(): Promise<Notice | undefined> {
    return this.inTurn(async () => {
      const step = this.steps.at(-1);
      if (step?.taken) return this.withdraw(step, step.taken);
      this.steps.pop();
      if (step) await this.load(step);
      return undefined;
    });
  }

  save(kind: "profile" | "theme", name: string): Promise<Notice> {
    return this.inTurn(async () => {
      await this.endTrial();
      const { root, table, soundPlan, wishes } = this.draft;
      const files = await saveAs(kind, name, soundPlan, table);
      await this.advance(Draft.load(root, { profile: name, aside: wishes.aside }));
      return { text: `Wrote ${files.join(", ")}. Apply switches to it.`, problems: [] };
    });
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.queue.then(work);
    this.queue = done.catch(() => {});
    return done;
  }

  private load(wishes: Wishes, desktop = false): Promise<void> {
    this.draft = Draft.load(this.draft.root, wishes);
    return this.host.changed(desktop);
  }

  private advance(next: Draft, key?: string): Promise<void> {
    const { profile, wishes, table } = this.draft;
    const [last, at] = [this.steps.at(-1)?.gesture, performance.now()];
    const differs = next.profile !== profile || !Bun.deepEquals(next.table, table);
    if (last && last.key === key && at - last.at < GESTURE_MS) last.at = at;
    else if (differs) this.steps.push({ ...wishes, gesture: key ? { key, at } : undefined });
    if (!this.trial) this.steps = this.steps.slice(-MOST_STEPS);
    this.draft = next;
    return this.host.changed(false);
  }

  private async onDesktop<T>(step: string, work: (progress: (step: string) => void) => Promise<T>): Promise<T> {
    this.host.progress(step);
    return work((next) => this.host.progress(next)).finally(() => this.host.progress(undefined));
  }

  /** Its changes are pending again, with those that have been made since. */
  private async withdraw(step: Step, taken: Taken): Promise<Notice> {
    const { root, changes: later } = this.draft;
    this.stopTrial();
    const warnings = await this.onDesktop("Undoing", (progress) => takeBack(root, taken, progress));
    this.steps = this.steps.slice(0, this.steps.indexOf(step));
    await this.load({ ...step, changes: [...step.changes, ...later] }, true);
    const text = taken.earlier.profile
      ? "Taken back. The changes are pending again."
      : `No theme ran before, so ${step.profile} goes on, with its earlier settings.`;
    return { text, problems: shown(root, warnings) };
  }

  private stopTrial(): void {
    clearTimeout(this.trial?.timer);
    this.trial = undefined;
  }

  private async endTrial(): Promise<Notice | undefined> {
    const step = this.trial?.step;
    return step?.taken && this.withdraw(step, step.taken);
  }

  private expire(): void {
    const failed = (thrown: unknown): Notice => ({
      text: "The trial could not be taken back.",
      problems: shown(this.draft.root, problemsOf(thrown)),
    });
    void this.inTurn(() => this.endTrial())
      .catch(failed)
      .then((notice) => notice && this.host.tell(notice));
  }
}
