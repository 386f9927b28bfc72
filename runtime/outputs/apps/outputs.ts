// The files of other apps: written when they change, and their apps told.

import { rmSync } from "node:fs";
import { dirname } from "node:path";
import { listIfThere, readIfThere, readJsonIfThere, statIfThere, whyNotWritten, writeWhole } from "../../base/files.ts";
import { MAX_FILE, OVER_FILE } from "../../base/limits.ts";
import { appPath, fromRoot, stateFile } from "../../base/paths.ts";
import { error, errorPath, type Problem, reason, WRITE_FAILED, warning } from "../../base/problem.ts";
import { withRecordLock } from "../../system/changes/record.ts";
import { settingsOfRoot } from "../../system/changes/settings.ts";
import { writeGenerated } from "../../system/changes/write.ts";
import type { Evaluation } from "../../theme/evaluator.ts";
import type { Strings } from "../../theme/logic/context.ts";
import type { OwnLook } from "../../theme/palette/engine.ts";
import { skippedApps } from "../../theme/settings/layers.ts";
import type { Component, Template } from "../../theme/template.ts";
import type { Filled, ForeignOutput } from "./foreign/foreign-output.ts";
import type { ForeignSpec } from "./foreign/tree.ts";
import type { Include } from "./includes/include.ts";
import { LinkedConfigs } from "./linked-configs.ts";
import { OutputWriter } from "./output-writer.ts";
import { Recoloring, type RecolorSpec } from "./recolor/recoloring.ts";
import { type Reload, reload, runHook } from "./reload.ts";
import { tell } from "./tellers.ts";
import type { DesktopSpec, Teller } from "./telling.ts";
import { renderFile } from "./text.ts";
import { ThrottledJob } from "./throttled-job.ts";

export interface OutputSpec {
  template: Template;
  path: string;
  /** A command that runs before the file changes. */
  prepare?: string;
  reload?: Reload;
  /** With it, `template` has only the tags that stand for what it reads. */
  foreign?: ForeignSpec;
  /** Defaults for the params that an app's template names. */
  params?: Component["params"];
  /** It is a further file of this output, and has no reload of its own. */
  partOf?: string;
  look?: OwnLook;
  recolor?: RecolorSpec;
  include?: Include;
  /** Where an app needs the file itself, and no link. One is written only if `setup` has made its folder. */
  copies?: string[];
  teller?: Teller;
  desktop?: DesktopSpec;
}

const SPACING_MS = 250;
/** It is read once, and would hold a running app to its first colours. */
const IN_GTK_THEME = "/* Written by hypricer. The colours are in its GTK theme, which running apps follow. */\n";

function foreignOutputs(): typeof import("./foreign/foreign-output.ts") {
  return require("./foreign/foreign-output.ts");
}

export class Outputs {
  private readonly trouble = new Map<string, Problem>();
  private readonly texts = new Map<string, string>();
  /** The texts for which a `prepare` command has been asked for, until they are written. */
  private readonly prepared = new Map<string, string>();
  private readonly jobs = new Map<string, ThrottledJob>();
  private readonly recolorings = new Map<string, Recoloring>();
  private readonly foreigners = new Map<string, ForeignOutput>();
  /** The commands of those, as they were last filled in. */
  private readonly commands = new Map<string, string>();
  /** Those that name more than the palette and the params. */
  private readonly followingInputs: Set<string>;
  private root = "";
  private writer?: OutputWriter;
  private linked?: LinkedConfigs;
  private last?: Evaluation;
  private followsDesktop?: boolean;

  constructor(readonly specs: Readonly<Record<string, OutputSpec>>) {
    const followsInputs = ({ template, foreign }: OutputSpec): boolean =>
      foreign !== undefined ||
      template.parts.some((part) => typeof part !== "string" && part.kind !== "palette" && part.kind !== "param");
    this.followingInputs = new Set(Object.keys(specs).filter((id) => followsInputs(specs[id] as OutputSpec)));
    for (const [id, { recolor, foreign, template, look }] of Object.entries(specs)) {
      if (recolor) this.recolorings.set(id, new Recoloring(recolor));
      if (foreign) this.foreigners.set(id, new (foreignOutputs().ForeignOutput)(foreign, template.file, look));
    }
  }

  get problems(): Problem[] {
    const ofSheets = [...this.recolorings.values()].flatMap(({ problem }) => problem ?? []);
    return [...this.trouble.values(), ...ofSheets, ...(this.writer?.problems ?? []), ...(this.linked?.problems ?? [])];
  }

  attach(root: string, log: (line: string) => void, onNews: () => void): void {
    this.root = root;
    this.writer = new OutputWriter(root, log);
    this.linked = new LinkedConfigs(root, this.specs, (edited) => {
      for (const id of edited) this.jobs.get(id)?.request();
      onNews();
    });
    for (const [id, { reload: how, teller, path, prepare }] of Object.entries(this.specs)) {
      if (!how && !teller && !prepare) continue;
      const work = async (): Promise<void> => {
        const unprepared = prepare ? await this.prepareAndWrite(id, prepare).catch(reason) : undefined;
        try {
          const untold = skippedApps(root).includes(id) ? undefined : await this.announce(id);
          const failure = unprepared ?? untold;
          this.note(`${id} reload`, failure === undefined ? undefined : warning("TODO", `${id}: ${failure}.`));
        } catch (thrown) {
          const file = errorPath(thrown);
          const problem = warning("TODO", `${id} cannot be updated: ${whyNotWritten(thrown)}.`, undefined, { file });
          this.note(`${id} reload`, teller ? { ...problem, code: WRITE_FAILED } : problem);
        }
        onNews();
      };
      // The file's age tells how long ago the daemon before this one reloaded the app.
      this.jobs.set(id, new ThrottledJob(work, how?.spacing ?? SPACING_MS, statIfThere(fromRoot(root, path))?.mtimeMs));
    }
    for (const [id, recoloring] of this.recolorings)
      recoloring.follow(root, () => {
        // With all of live/ gone, `forget` follows.
        if (this.last && statIfThere(fromRoot(root, "live"))) this.write(id, this.last);
        onNews();
      });
  }

  /** With the user's style sheet left as it is. Throws what `renderFile` does, and if its own scheme cannot be read. */
  render(id: string, evaluation: Evaluation): string {
    const foreign = this.foreigners.get(id);
    if (foreign) return foreign.fill(evaluation).text;
    const { template, params } = this.specs[id] as OutputSpec;
    const { context } = evaluation;
    const palette = this.paletteOf(id, evaluation);
    const text = renderFile(
      template,
      palette === context.palette ? evaluation : { ...evaluation, context: { ...context, palette } },
      params,
    );
    if (text.length > MAX_FILE) throw new Error(`Its text ${OVER_FILE}.`);
    return text;
  }

  /** As it is written. Nothing while that is not known yet. */
  recolored(id: string, evaluation: Evaluation): string | undefined {
    const [text, recoloring] = [this.render(id, evaluation), this.recolorings.get(id)];
    return recoloring
      ? recoloring.text(text, this.paletteOf(id, evaluation), evaluation.context.palette.mode ?? "")
      : text;
  }

  paletteOf(id: string, { context, look }: Evaluation): Strings {
    const own = this.specs[id]?.look;
    return own && look ? look.paletteFor(own).colors : context.palette;
  }

  update(evaluation: Evaluation): void {
    const before = this.last?.context;
    const { context, look } = evaluation;
    this.last = evaluation;
    const restyled = context.palette !== before?.palette || context.params !== before.params;
    for (const id of Object.keys(this.specs))
      if (restyled || this.followingInputs.has(id) || this.trouble.has(id)) this.write(id, evaluation);
    // What they change is outside live/, and may be out of date where their files are not.
    if (!before || look?.followsDesktop !== this.followsDesktop)
      for (const [id, job] of this.jobs) if (this.specs[id]?.teller) job.request();
    this.followsDesktop = look?.followsDesktop;
    if (before) return;
    this.resume();
    this.linked?.follow();
  }

  /** Makes another attempt at each write that has failed. */
  retry(): void {
    for (const id of Object.keys(this.specs)) {
      const studyAgain = this.recolorings.get(id)?.forgetUnwritten();
      if (this.last && (studyAgain || this.trouble.get(id)?.code === WRITE_FAILED)) this.write(id, this.last);
      if (this.trouble.get(`${id} reload`)?.code === WRITE_FAILED) this.jobs.get(id)?.request();
    }
    if (this.linked?.problems.some((problem) => problem.code === WRITE_FAILED)) this.linked.follow();
  }

  /** Looks whether somebody else has changed the files, which then shows in `problems`. */
  inspect(): void {
    this.writer?.inspect(Object.entries(this.specs).map(([id, { path }]) => [id, fromRoot(this.root, path)]));
  }

  /** Looks at the files themselves at the next update: they may be gone. */
  forget(): void {
    this.texts.clear();
    this.last = undefined;
    for (const recoloring of this.recolorings.values()) recoloring.doubt();
  }

  /** The user's style sheets have been studied. */
  async studied(): Promise<void> {
    for (const recoloring of this.recolorings.values()) while (recoloring.working) await recoloring.working;
  }

  /** The files have been written, even those that first wait for a `prepare` command. */
  async written(): Promise<void> {
    await Promise.all([...this.jobs].map(([id, job]) => this.specs[id]?.prepare && job.settled()));
  }

  async settled(): Promise<void> {
    await this.studied();
    await Promise.all([...this.jobs.values()].map((job) => job.settled()));
  }

  /** The next daemon would find the files right, and see no reason to reload their apps. */
  handOver(): void {
    this.linked?.stop();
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

  private filled(id: string): Filled | undefined {
    return this.last && this.foreigners.get(id)?.fill(this.last);
  }

  private async prepareAndWrite(id: string, command: string): Promise<string | undefined> {
    if (!this.last) return undefined;
    const failure = await runHook("prepare", this.filled(id)?.prepare ?? command, this.root);
    if (this.last) this.write(id, this.last, false);
    return failure;
  }

  private async announce(id: string): Promise<string | undefined> {
    const { reload: given, teller, path, desktop, foreign } = this.specs[id] as OutputSpec;
    const how = foreign?.reload ? { command: this.filled(id)?.reload } : given;
    const { root, last } = this;
    // After `forget`, the next update asks again.
    if (!last && teller) return undefined;
    const palette = last && this.paletteOf(id, last);
    const textOf = (output: string): string => this.render(output, last as Evaluation);
    const [file, followsDesktop] = [fromRoot(root, path), this.followsDesktop === true];
    const told = teller && palette && (await tell(teller, { root, file, palette, desktop, followsDesktop, textOf }));
    if (teller === "gtk3" && this.last) this.write(id, this.last, false);
    return told || (how && (await reload(how, { root, file, palette })));
  }

  private write(id: string, evaluation: Evaluation, announce = true): void {
    const { path, template, partOf = id, teller, prepare } = this.specs[id] as OutputSpec;
    let text: string | undefined;
    try {
      text = this.recolored(id, evaluation);
      // Meanwhile the file stays as it is, if there is one.
      if (text === undefined && statIfThere(fromRoot(this.root, path))) return;
      text ??= "";
    } catch (thrown) {
      this.note(
        id,
        error("TODO", `The output ${id} cannot be rendered. ${reason(thrown)}`, undefined, { file: template.file }),
      );
      return;
    }
    try {
      if (teller === "gtk3" && settingsOfRoot(teller, this.root)?.heeded) text = IN_GTK_THEME;
      if (announce && this.hasNewCommands(id)) this.jobs.get(id)?.request();
      if (text !== this.texts.get(id)) {
        if (prepare && announce && readIfThere(fromRoot(this.root, path)) !== text) {
          // The job writes it. Once it has tried, further attempts do not run the command again.
          if (this.prepared.get(id) !== text) this.jobs.get(id)?.request();
          this.prepared.set(id, text);
          if (this.jobs.get(id)?.isBusy) return;
        }
        // An input may be a window's title.
        const isPrivate = template.parts.some((part) => typeof part !== "string" && part.kind === "value");
        const changed = this.writer?.write(id, fromRoot(this.root, path), text, isPrivate && !this.foreigners.has(id));
        if (changed && announce) this.jobs.get(partOf)?.request();
        this.writeCopies(id, text);
      }
      this.texts.set(id, text);
      this.prepared.delete(id);
      this.note(id, undefined);
    } catch (thrown) {
      const file = errorPath(thrown) ?? path;
      const message = `The output ${id} cannot be written: ${whyNotWritten(thrown)}.`;
      this.note(id, error(WRITE_FAILED, message, "The daemon keeps trying.", { file }));
    }
  }

  private writeCopies(id: string, text: string): void {
    const isSetUp = (copy: string): boolean => listIfThere(dirname(copy)).length > 0;
    // Asked again under the lock, because an undo may have deleted the folder just now.
    for (const copy of this.specs[id]?.copies?.map(appPath).filter(isSetUp) ?? [])
      withRecordLock(() => isSetUp(copy) && writeGenerated(this.root, id, copy, text));
  }

  /** A command may hold a colour that its file does not. */
  private hasNewCommands(id: string): boolean {
    const filled = this.filled(id);
    if (!filled) return false;
    const [before, now] = [this.commands.get(id), `${filled.prepare}\n${filled.reload}`];
    this.commands.set(id, now);
    return before !== undefined && before !== now;
  }

  private note(key: string, problem: Problem | undefined): void {
    if (problem) this.trouble.set(key, problem);
    else this.trouble.delete(key);
  }
}
