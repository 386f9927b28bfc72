// Writes the files of other apps when their text changes, and reloads those apps.

import { rmSync } from "node:fs";
import { readIfThere, readJsonIfThere, statIfThere, whyNotWritten, writeAtomically } from "../../base/files.ts";
import { resolveFromRoot, stateFile } from "../../base/paths.ts";
import { error, errorMessage, errorPath, type Problem, WRITE_FAILED, warning } from "../../base/problem.ts";
import { skippedApps } from "../../settings/runtime-toml.ts";
import { withRecordLock } from "../../system/changes/changed-files-record.ts";
import { createPathWatcher } from "../../system/watch-path.ts";
import type { Evaluation } from "../../theme/logic-evaluator.ts";
import { isStyleTag } from "../../theme/style/types.ts";
import { SymlinkedConfigWatcher } from "./config-symlink-watcher.ts";
import type { RenderedTemplate } from "./foreign-templates/foreign-output.ts";
import { isInstalled } from "./is-installed.ts";
import { OutputRenderer } from "./output-renderer.ts";
import type { OutputSpec } from "./output-spec.ts";
import { OutputWriter } from "./output-writer.ts";
import { minReloadInterval, reloadApp, runOutputHook } from "./reload.ts";
import { ThrottledJob } from "./throttled-job.ts";

interface TemplateUse {
  /** It uses more than the palette, the params and the style, and so is rendered in every cycle. */
  followsInputs: boolean;
  isPrivate: boolean;
}

function templateUseOf({ template, design, foreign, isPrivate = false }: OutputSpec): TemplateUse {
  const parts = [...template.parts, ...(design?.parts ?? [])];
  const kinds = new Set(parts.flatMap((part) => (typeof part === "string" || isStyleTag(part) ? [] : part.kind)));
  return {
    followsInputs: foreign !== undefined || [...kinds].some((kind) => kind !== "palette" && kind !== "param"),
    // An input may hold private text, such as a window's title.
    isPrivate: isPrivate || (!foreign && kinds.has("value")),
  };
}

export class Outputs extends OutputRenderer {
  private readonly failures = new Map<string, Problem>();
  private readonly texts = new Map<string, string>();
  /** The text for which each `prepare` command was requested. It is removed once the text is written. */
  private readonly prepared = new Map<string, string>();
  private readonly jobs = new Map<string, ThrottledJob>();
  /** The `prepare` and `reload` commands of the foreign outputs, as they were last rendered. */
  private readonly commands = new Map<string, string>();
  private readonly uses = new Map<string, TemplateUse>();
  /** The outputs that are written: all except those of apps that are not installed. */
  private active: string[] = [];
  /** Read at most once for each cycle. A change of runtime.toml starts a cycle. */
  private skipped?: string[];
  private readonly watchers = new Map<string, (paths: readonly string[]) => void>();
  /** The apps whose next reload must be a signal, because a file that they do not watch has changed. */
  private readonly needingSignal = new Set<string>();
  private writer?: OutputWriter;
  private linked?: SymlinkedConfigWatcher;
  private last?: Evaluation;

  get problems(): Problem[] {
    const ofSheets = [...this.recolorers.values()].flatMap(({ problems }) => problems);
    return [...this.failures.values(), ...ofSheets, ...(this.writer?.problems ?? []), ...(this.linked?.problems ?? [])];
  }

  attach(root: string, log: (line: string) => void, onChange: () => void): void {
    this.root = root;
    this.writer = new OutputWriter(root, log);
    this.linked = new SymlinkedConfigWatcher(root, this.specs, (edited) => {
      for (const id of edited) this.jobs.get(id)?.request();
      onChange();
    });
    for (const [id, { reload, hasUpdater, path, prepare }] of Object.entries(this.specs)) {
      if (!reload && !hasUpdater && !prepare) continue;
      const work = async (): Promise<void> => {
        const prepareFailure = prepare ? await this.prepareAndWrite(id, prepare).catch(errorMessage) : undefined;
        try {
          this.skipped ??= skippedApps(root);
          const reloadFailure = this.skipped.includes(id) ? undefined : await this.updateAndReload(id);
          const failure = prepareFailure ?? reloadFailure;
          this.setProblem(`${id} reload`, failure ? warning("reload-failed", `${id}: ${failure}.`) : undefined);
        } catch (thrown) {
          const message = `The app of the output ${id} cannot be updated: ${whyNotWritten(thrown)}.`;
          const code = hasUpdater ? WRITE_FAILED : "reload-failed";
          this.setProblem(`${id} reload`, warning(code, message, undefined, { file: errorPath(thrown) }));
        }
        onChange();
      };
      // The file's modification time shows when the previous daemon last reloaded the app.
      const lastAt = statIfThere(resolveFromRoot(root, path))?.mtimeMs;
      this.jobs.set(id, new ThrottledJob(work, () => minReloadInterval(reload), lastAt));
    }
    const writeAgain = (id: string): void => {
      // If all of live/ is gone, the daemon calls `invalidate` next, and that writes the file.
      if (this.last && statIfThere(resolveFromRoot(root, "live"))) this.write([id], this.last);
      onChange();
    };
    for (const [id, recolorer] of this.recolorers) recolorer.follow(root, () => writeAgain(id));
    for (const id of Object.keys(this.specs).filter((each) => this.specs[each]?.hasUpdater))
      this.watchers.set(
        id,
        createPathWatcher(() => {
          writeAgain(id);
          this.jobs.get(id)?.request();
        }),
      );
  }

  update(evaluation: Evaluation): void {
    const before = this.last?.context;
    const { context, look, styles } = evaluation;
    const hasNewStyle = styles !== this.last?.styles;
    this.last = evaluation;
    this.skipped = undefined;
    const restyled = hasNewStyle || context.palette !== before?.palette || context.params !== before.params;
    if (!before) this.active = Object.keys(this.specs).filter((id) => this.isActive(id));
    const due = this.active.filter((id) => restyled || this.useOf(id).followsInputs || this.failures.has(id));
    this.write(due, evaluation);
    // Updaters change things outside live/, which may be out of date even if the output's file is not.
    if (!before || look?.followsDesktop !== this.followsDesktop)
      for (const id of this.active) if (this.specs[id]?.hasUpdater) this.jobs.get(id)?.request();
    this.followsDesktop = look?.followsDesktop;
    if (before) return;
    this.resumeReloads();
    this.linked?.follow();
  }

  /** True if a file that is written with the design reads this tag, such as `design.screens`. */
  designReads(name: string): boolean {
    const { last } = this;
    return this.active.some((id) => {
      const { template, design } = (last && this.usesDesign(id, last) && this.specs[id]) || {};
      return [template, design].some((each) =>
        each?.parts.some((part) => typeof part !== "string" && part.name === name),
      );
    });
  }

  /** Runs an app's updater although its file has not changed. */
  requestUpdate(id: string): void {
    this.jobs.get(id)?.request();
  }

  /** Repeats each write that has failed. */
  retry(): void {
    for (const id of Object.keys(this.specs)) {
      const analyzeAgain = this.recolorers.get(id)?.retryFailedWrites();
      if (this.last && (analyzeAgain || this.failures.get(id)?.code === WRITE_FAILED)) this.write([id], this.last);
      if (this.failures.get(`${id} reload`)?.code === WRITE_FAILED) this.jobs.get(id)?.request();
    }
    if (this.linked?.problems.some((problem) => problem.code === WRITE_FAILED)) this.linked.follow();
  }

  /** Checks whether another program has changed the files. The result is in `problems`. */
  checkForOtherWriters(): void {
    this.writer?.inspect(Object.entries(this.specs).map(([id, { path }]) => [id, resolveFromRoot(this.root, path)]));
  }

  /** Makes the next update compare with the files on disk, which may have been deleted. */
  invalidate(): void {
    this.texts.clear();
    for (const copies of this.copies.values()) copies.invalidate();
    this.last = undefined;
    for (const recolorer of this.recolorers.values()) recolorer.invalidate();
  }

  /** Resolves when the user's style sheets have been analysed. */
  async sheetsAnalyzed(): Promise<void> {
    for (const recolorer of this.recolorers.values()) while (recolorer.working) await recolorer.working;
  }

  /** Resolves when the files are written, including those that wait for a `prepare` command. */
  async written(): Promise<void> {
    await Promise.all([...this.jobs].map(([id, job]) => this.specs[id]?.prepare && job.settled()));
  }

  async settled(): Promise<void> {
    await this.sheetsAnalyzed();
    await Promise.all([...this.jobs.values()].map((job) => job.settled()));
  }

  /** Saves the pending reloads. The next daemon finds the files up to date, and would not reload their apps. */
  savePendingReloads(): void {
    this.linked?.stop();
    const due = [...this.jobs].filter(([, job]) => job.due).map(([id]) => id);
    if (due.length > 0) writeAtomically(stateFile(this.root, "reloads.json"), JSON.stringify(due));
  }

  private resumeReloads(): void {
    const file = stateFile(this.root, "reloads.json");
    const due = readJsonIfThere<string[]>(file);
    if (!due) return;
    for (const id of [due].flat()) this.jobs.get(id)?.request();
    rmSync(file, { force: true });
  }

  private useOf(id: string): TemplateUse {
    return this.uses.getOrInsertComputed(id, () => templateUseOf(this.specs[id] as OutputSpec));
  }

  private isActive(id: string): boolean {
    const { onlyIf, path } = this.specs[this.specs[id]?.partOf ?? id] as OutputSpec;
    return !onlyIf || statIfThere(resolveFromRoot(this.root, path)) !== undefined || isInstalled(onlyIf);
  }

  private filled(id: string): RenderedTemplate | undefined {
    return this.last && this.foreignOutputs.get(id)?.fill(this.last);
  }

  private async prepareAndWrite(id: string, command: string): Promise<string | undefined> {
    if (!this.last) return undefined;
    const failure = await runOutputHook("prepare", this.filled(id)?.prepare ?? command, this.root);
    if (this.last) this.write([id], this.last, false);
    return failure;
  }

  private async updateAndReload(id: string): Promise<string | undefined> {
    const { reload, path, foreign } = this.specs[id] as OutputSpec;
    const usual = foreign?.reload ? { command: this.filled(id)?.reload } : reload;
    const how = this.needingSignal.delete(id) ? usual && { ...usual, watched: undefined } : usual;
    const [{ root, last }, updater] = [this, this.updaterOf(id)];
    // After `invalidate`, the next update requests this again.
    if (!last && updater) return undefined;
    const failure = last && (await updater?.update?.(this.updateContext(id, last)));
    if (updater?.watchedFiles) this.watchers.get(id)?.(updater.watchedFiles());
    if (updater?.fileText && this.last) this.write([id], this.last, false);
    const context = { root, file: resolveFromRoot(root, path), palette: last && this.paletteOf(id, last) };
    return failure || (how && (await reloadApp(how, context)));
  }

  private write(ids: string[], evaluation: Evaluation, shouldReload = true): void {
    // Each step is done for all files before the next. That is faster, and they change at nearly the same moment.
    const texts = ids.map((id) => this.tryRendering(id, evaluation));
    const commits = ids.map((id, at) => {
      const text = texts[at];
      return text === undefined ? undefined : this.tryWriting([id], () => this.draft(id, text, shouldReload));
    });
    const written = ids.filter((id, at) => this.tryWriting([id], () => commits[at]?.()));
    const copied = written.filter((id) => this.copies.get(id)?.isSetUp());
    if (copied.length === 0) return;
    const writeCopies = (id: string): void => this.copies.get(id)?.write(this.root, this.texts.get(id) ?? "");
    this.tryWriting(copied, () =>
      withRecordLock(() => {
        for (const id of copied) this.tryWriting([id], () => writeCopies(id));
      }),
    );
  }

  /** If `work` throws, these outputs get a problem, and are written again later. */
  private tryWriting<Result>(ids: string[], work: () => Result): Result | undefined {
    try {
      return work();
    } catch (thrown) {
      for (const id of ids) {
        const file = errorPath(thrown) ?? this.specs[id]?.path;
        const message = `The output ${id} cannot be written: ${whyNotWritten(thrown)}.`;
        this.setProblem(id, error(WRITE_FAILED, message, "The daemon keeps trying.", { file }));
        this.texts.delete(id);
      }
      return undefined;
    }
  }

  /** Returns undefined if the file must stay as it is. */
  private tryRendering(id: string, evaluation: Evaluation): string | undefined {
    const { path, template, designPart } = this.specs[id] as OutputSpec;
    if (designPart && !this.usesDesign(id, evaluation)) return void this.setProblem(id, undefined);
    try {
      // Until the style sheet is analysed, an existing file stays as it is.
      return this.recolored(id, evaluation) ?? (statIfThere(resolveFromRoot(this.root, path)) ? undefined : "");
    } catch (thrown) {
      const message = `The output ${id} cannot be rendered. ${errorMessage(thrown)}`;
      this.setProblem(id, error("render-failed", message, undefined, { file: errorPath(thrown) ?? template.file }));
      return undefined;
    }
  }

  /** Returns a function that completes the write. Its result is true if the text is new, so the copies need it too. */
  private draft(id: string, text: string, shouldReload: boolean): (() => boolean) | undefined {
    const { path, partOf = id, prepare, designPart } = this.specs[id] as OutputSpec;
    const [isNew, file] = [text !== this.texts.get(id), resolveFromRoot(this.root, path)];
    if (shouldReload && this.hasNewCommands(id)) this.jobs.get(id)?.request();
    if (isNew && prepare && shouldReload && readIfThere(file) !== text) {
      // The job writes the file. If that fails, a retry does not run the command again.
      if (this.prepared.get(id) !== text) this.jobs.get(id)?.request();
      this.prepared.set(id, text);
      if (this.jobs.get(id)?.isBusy) return undefined;
    }
    const hints = { isPrivate: this.useOf(id).isPrivate, isNewText: this.texts.has(id) };
    const replace = isNew ? this.writer?.draft(id, file, text, hints) : undefined;
    return () => {
      const needsReload = replace?.() && shouldReload && designPart?.reload !== "none";
      if (needsReload && designPart?.reload === "signal") this.needingSignal.add(partOf);
      if (needsReload) this.jobs.get(partOf)?.request();
      this.texts.set(id, text);
      this.prepared.delete(id);
      this.setProblem(id, undefined);
      return isNew;
    };
  }

  /** A command may contain a colour that its file does not, and so may change by itself. */
  private hasNewCommands(id: string): boolean {
    const filled = this.filled(id);
    if (!filled) return false;
    const [before, now] = [this.commands.get(id), `${filled.prepare}\n${filled.reload}`];
    this.commands.set(id, now);
    return before !== undefined && before !== now;
  }

  private setProblem(key: string, problem: Problem | undefined): void {
    if (problem) this.failures.set(key, problem);
    else this.failures.delete(key);
  }
}
