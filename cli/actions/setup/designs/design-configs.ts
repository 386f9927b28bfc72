// The small configs that load a design, for an app whose own would conflict with it, and the steps to and from them.

import { accessSync, constants } from "node:fs";
import { dirname, join } from "node:path";
import { readAppFile } from "../../../../codegen/load/apps.ts";
import { followLinks, linkTarget, pathExists, readLatin1IfThere } from "../../../../runtime/base/files.ts";
import { resolveAppPath, shortenHome } from "../../../../runtime/base/paths.ts";
import { error } from "../../../../runtime/base/problem.ts";
import { cleanUpKilledWrite } from "../../../../runtime/base/write-user-file.ts";
import { toByteString } from "../../../../runtime/languages/byte-preserving-edits.ts";
import { shellQuote } from "../../../../runtime/languages/shell/quote.ts";
import { FilesAfterEdits, findLineNamingFile } from "../../../../runtime/outputs/apps/includes/find-includes.ts";
import { resolveIncludeTarget } from "../../../../runtime/outputs/apps/includes/include-target.ts";
import { toTildePath } from "../../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";
import { EDITED, filesSetAside, KEPT, nextNameAside } from "../../../../runtime/system/changes/set-aside.ts";
import { setupCodeOf } from "../app-setup-code.ts";
import { commentLine, MADE_BY_US } from "../apps-and-configs.ts";
import { fileTask } from "../extra-steps/plan-extra-steps.ts";
import type { ExtraSetupTask } from "../extra-steps/task-type.ts";
import { planIncludeSteps, planNewConfig } from "../plan-includes.ts";
import type { SetupTarget } from "../setup-target.ts";
import { manualEditStep, RUN_SETUP_HINT, type SetupStep } from "../step-types.ts";

/** Each starter has these words in a comment. */
const MARK = `${MADE_BY_US} for the theme's design`;
const PART = '"%part%"';

export class DesignConfig {
  readonly path: string;
  /** Files that the app would read instead. They are set aside too. */
  private readonly others: string[];
  private readonly starter: string;
  /** The file that the starter names. Without it, the starter gets the app's usual include. */
  private readonly part?: string;

  static allOf(target: SetupTarget): DesignConfig[] {
    return (target.app?.designConfigs ?? []).flatMap((entry) =>
      entry.optional ? [] : new DesignConfig(target, entry),
    );
  }

  private constructor(
    private readonly target: SetupTarget,
    { path, others = [], from, part }: { path: string; others?: string[]; from?: string; part?: string },
  ) {
    this.path = resolveAppPath(path);
    this.others = others.map(resolveAppPath);
    const comment = part ? "" : commentLine(target.syntax, `${MARK}. Your own lines below the include win over it.`);
    this.starter = comment + toByteString(target.app && from ? readAppFile(target.app, from) : "");
    this.part = part && join(dirname(target.file), part);
  }

  get paths(): string[] {
    return [this.path, ...this.others];
  }

  private get content(): string {
    return readLatin1IfThere(this.path) ?? "";
  }

  private get kept(): string | undefined {
    return filesSetAside(this.path, KEPT).at(-1);
  }

  /** The number of the line that names our file. */
  private get ourLine(): number | undefined {
    return findLineNamingFile(
      this.part ? resolveIncludeTarget(this.part, undefined) : this.target,
      this.content,
      false,
    );
  }

  /** Whether the file began as the starter. The user may have edited it, and even removed its comment. */
  get isOurs(): boolean {
    const { content, ourLine } = this;
    if (content.includes(MARK) || (this.part && ourLine)) return true;
    if (!ourLine || !this.kept) return false;
    // In a file of the user's, our include comes after their own lines.
    return content.split("\n", ourLine - 1).every((line) => this.starter.includes(line.trim()));
  }

  /** The files in place that are not ours. */
  get usersFiles(): string[] {
    return [...(this.isOurs ? [] : [this.path]), ...this.others].filter(pathExists);
  }

  /** Returns a file that the app reads, and that does not load the design. */
  get fileWithoutDesign(): string | undefined {
    return this.others.find(pathExists) ?? (this.ourLine ? undefined : this.path);
  }

  get keptFiles(): string[] {
    return this.paths.flatMap((path) => filesSetAside(path, KEPT));
  }

  /** Whether it is the starter, with the path of any root. */
  private get isUnedited(): boolean {
    const withoutRoot = (text: string): string =>
      text.replace(/[^"=\n]*\/(?:live\/apps\/|hypricer-)[\w-]+\.\w+'?/, "").trimEnd();
    const isSame = (step: SetupStep): boolean =>
      step.kind === "create" && withoutRoot(step.after) === withoutRoot(this.content);
    return linkTarget(this.path) === undefined && this.creationSteps(this.kept).some(isSame);
  }

  /** The app expands the path as a shell would. */
  private get quotedPart(): string {
    const [, tilde = "", rest = ""] = /^(~\/)?(.*)/s.exec(toTildePath(this.part ?? "")) ?? [];
    return toByteString(JSON.stringify(tilde + shellQuote(rest)));
  }

  /** The settings that are kept from the user's `own` config go below the include, so that they win. */
  private creationSteps(own: string | undefined): SetupStep[] {
    const { target, path, starter } = this;
    const settings = toByteString((own && setupCodeOf(target.name).settingsToKeep?.(own)) ?? "");
    const steps: SetupStep[] = this.part
      ? [{ kind: "create", name: target.name, path, after: starter.replace(PART, () => this.quotedPart) }]
      : planNewConfig(target, new FilesAfterEdits(), { content: starter });
    return steps.map((step) => (step.kind === "create" ? { ...step, after: step.after + settings } : step));
  }

  /** With `setsAside`, the user's files make way. Otherwise the config is only created if it is missing, or repaired. */
  stepsToDesign(draft: FilesAfterEdits, setsAside: boolean): SetupStep[] {
    const [{ name }, { path, usersFiles }] = [this.target, this];
    if (usersFiles.length > 0 && !setsAside) return [];
    const aside = (file: string, after?: string): SetupStep =>
      whyNotRenamed(name, file) ?? { kind: "move", name, path: file, to: nextNameAside(file, KEPT), after };
    const ofOthers = usersFiles.filter((file) => file !== path).map((file) => aside(file));
    if (this.isOurs) return [...this.repairSteps(draft), ...ofOthers];
    const steps = this.creationSteps(pathExists(path) ? path : this.kept).map((step) => {
      if (step.kind !== "create") return step;
      draft.write(path, step.after);
      return pathExists(path) ? aside(path, step.after) : step;
    });
    return [...steps, ...ofOthers];
  }

  /** The path of our file is wrong once the root has moved. */
  private repairSteps(draft: FilesAfterEdits): SetupStep[] {
    if (!this.part) return planIncludeSteps(this.target, draft, true);
    const [{ name }, { path, content: before }] = [this.target, this];
    const after = before.replace(/"[^"\n]*\/live\/apps\/[^"\n]*"/, () => this.quotedPart);
    const message = `${name}'s config loads the design from outside this root.`;
    const faults = [error("include-wrong-path", message, RUN_SETUP_HINT, { file: path })];
    return after === before ? [] : [{ kind: "edit", name, path, before, after, faults }];
  }

  /** A file that the user has put in place meanwhile stays, and then the one that was set aside stays too. */
  stepsFromDesign(draft: FilesAfterEdits): SetupStep[] {
    const { name } = this.target;
    const steps: SetupStep[] = [];
    const move = (path: string, to: string, about?: string): SetupStep =>
      whyNotRenamed(name, path) ?? { kind: "move", name, path, to, about };
    for (const path of this.paths.toReversed()) {
      const [kept, isOurs] = [filesSetAside(path, KEPT).at(-1), path === this.path && this.isOurs];
      if (pathExists(path) && !isOurs) continue;
      if (isOurs && this.isUnedited) steps.push({ kind: "delete", name, path, before: this.content });
      else if (isOurs) steps.push(move(path, nextNameAside(path, EDITED), "It has your edits, so it is kept."));
      if (kept) steps.push(move(kept, path));
      if (isOurs || kept) draft.write(path, kept && readLatin1IfThere(kept));
    }
    return steps;
  }
}

/** The configs that a design brings only for a user who has none. */
export function defaultConfigTasks({ name, app }: SetupTarget): ExtraSetupTask[] {
  return (app?.designConfigs ?? []).flatMap(({ path, from, optional }) =>
    app && from && optional ? fileTask(name, resolveAppPath(path), readAppFile(app, from)) : [],
  );
}

export function cleanUpKilledMoves(targets: readonly SetupTarget[]): void {
  for (const { path } of targets.flatMap(({ app }) => app?.designConfigs ?? []))
    cleanUpKilledWrite(resolveAppPath(path));
}

function whyNotRenamed(name: string, path: string): SetupStep | undefined {
  const folder = followLinks(dirname(path));
  try {
    accessSync(folder, constants.W_OK);
  } catch {
    return manualEditStep(name, path, `its folder, ${shortenHome(folder)}, is read-only`);
  }
}
