// The files of other apps: written when they change, and their apps told.

import { rmSync } from "node:fs";
import { readJsonIfThere, statIfThere, whyNotWritten, writeWhole } from "../../base/files.ts";
import { MAX_FILE, OVER_FILE } from "../../base/limits.ts";
import { fromRoot, stateFile } from "../../base/paths.ts";
import { error, type Problem, reason, warning } from "../../base/problem.ts";
import type { Evaluation } from "../../theme/evaluator.ts";
import { skippedApps } from "../../theme/settings/layers.ts";
import type { Component, Template } from "../../theme/template.ts";
import { OutputWriter } from "./output-writer.ts";
import { type Reload, reload } from "./reload.ts";
import { renderFile } from "./text.ts";
import { ThrottledJob } from "./throttled-job.ts";

export interface OutputSpec {
  template: Template;
  path: string;
  reload?: Reload;
  /** Defaults for the params that an app's template names. */
  params?: Component["params"];
}

const SPACING_MS = 250;

export class Outputs {
  private readonly trouble = new Map<string, Problem>();
  private readonly texts = new Map<string, string>();
  private readonly jobs = new Map<string, ThrottledJob>();
  /** Those that name more than the palette and the params. */
  private readonly followingInputs: Set<string>;
  private root = "";
  private writer?: OutputWriter;
  private last?: Evaluation;

  constructor(readonly specs: Readonly<Record<string, OutputSpec>>) {
    const followsInputs = ({ template }: OutputSpec): boolean =>
      template.parts.some((part) => typeof part !== "string" && part.kind !== "palette" && part.kind !== "param");
    this.followingInputs = new Set(Object.keys(specs).filter((id) => followsInputs(specs[id] as OutputSpec)));
  }

  get problems(): Problem[] {
    return [...this.trouble.values()];
  }

  attach(root: string, log: (line: string) => void, onNews: () => void): void {
    this.root = root;
    this.writer = new OutputWriter(root, (path, backup) =>
      log(`${path} was not written by hypricer; its text is kept in ${backup}`),
    );
    for (const [id, { reload: how, path }] of Object.entries(this.specs)) {
      if (!how) continue;
      const work = async (): Promise<void> => {
        const skipped = skippedApps(root).includes(id);
        const failure = skipped ? undefined : await reload(how, root, this.last?.context.palette).catch(reason);
        this.note(`${id} reload`, failure === undefined ? undefined : warning(`${id}: ${failure}.`));
        onNews();
      };
      // The file's age tells how long ago the daemon before this one reloaded the app.
      this.jobs.set(id, new ThrottledJob(work, how.spacing ?? SPACING_MS, statIfThere(fromRoot(root, path))?.mtimeMs));
    }
  }

  /** Throws what `renderFile` does. */
  render(id: string, evaluation: Evaluation): string {
    const { template, params } = this.specs[id] as OutputSpec;
    const text = renderFile(template, evaluation, params);
    if (text.length > MAX_FILE) throw new Error(`Its text ${OVER_FILE}.`);
    return text;
  }

  update(evaluation: Evaluation): void {
    const before = this.last?.context;
    const { context } = evaluation;
    this.last = evaluation;
    const restyled = context.palette !== before?.palette || context.params !== before.params;
    for (const id of Object.keys(this.specs))
      if (restyled || this.followingInputs.has(id) || this.trouble.has(id)) this.write(id, evaluation);
    if (!before) this.resume();
  }

  /** Looks at the files themselves at the next update: they may be gone. */
  forget(): void {
    this.texts.clear();
    this.last = undefined;
  }

  async settled(): Promise<void> {
    await Promise.all([...this.jobs.values()].map((job) => job.settled()));
  }

  /** The next daemon would find the files right, and see no reason to reload their apps. */
  handOver(): void {
    const due = [...this.jobs].filter(([, job]) => job.due).map(([id]) => id);
    if (due.length > 0) writeWhole(stateFile(this.root, "reloads.json"), JSON.stringify(due));
  }

  private resume(): void {
    const file = stateFile(this.root, "reloads.json");
    const due = readJsonIfThere<string[]>(file);
    if (!due) return;
    for (const id of [due].flat()) this.jobs.get(id)?.request();
    rmSync(file, { force: true });
  }

  private write(id: string, evaluation: Evaluation): void {
    const { path, template } = this.specs[id] as OutputSpec;
    let text: string;
    try {
      text = this.render(id, evaluation);
    } catch (thrown) {
      this.note(
        id,
        error(`The output ${id} cannot be rendered. ${reason(thrown)}`, undefined, { file: template.file }),
      );
      return;
    }
    try {
      if (text !== this.texts.get(id) && this.writer?.write(fromRoot(this.root, path), text))
        this.jobs.get(id)?.request();
      this.texts.set(id, text);
      this.note(id, undefined);
    } catch (thrown) {
      const hint = "Write it somewhere else, such as live/apps/, and include it from there.";
      this.note(id, error(`The output ${id} cannot be written: ${whyNotWritten(thrown)}.`, hint, { file: path }));
    }
  }

  private note(key: string, problem: Problem | undefined): void {
    if (problem) this.trouble.set(key, problem);
    else this.trouble.delete(key);
  }
}
