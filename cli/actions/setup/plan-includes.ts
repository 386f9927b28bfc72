// Works out the steps that make an app's configs include our file. `setup` applies them, and `doctor` reports them.

import { basename } from "node:path";
import { followLinks, linkTarget, pathExists, statIfThere } from "../../../runtime/base/files.ts";
import { resolveAppPath, shortenHome } from "../../../runtime/base/paths.ts";
import { error, type Problem, warning } from "../../../runtime/base/problem.ts";
import { fromByteString, lineNumberAt, toByteString } from "../../../runtime/languages/byte-preserving-edits.ts";
import {
  canIncludePath,
  withInclude,
  withIncludePath,
  withoutInclude,
} from "../../../runtime/outputs/apps/includes/add-or-remove.ts";
import {
  FilesAfterEdits,
  type FoundInclude,
  findLineNamingFile,
  scanIncludes,
} from "../../../runtime/outputs/apps/includes/find-includes.ts";
import type { IncludeLocation, IncludeSyntax } from "../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";
import { createdByUsComment, type InitialConfig, initialConfigContent, MADE_BY_US } from "./apps-and-configs.ts";
import { extraSetupTasks } from "./extra-steps/plan-extra-steps.ts";
import { flatpakIncludes, isPathInUse } from "./flatpaks.ts";
import { findOverrides } from "./overrides/find-overrides.ts";
import { planSymlinkSteps } from "./plan-symlinks.ts";
import { configGroups, type SetupTarget } from "./setup-target.ts";
import { manualAddStep, manualEditStep, manualIfReadOnly, RUN_SETUP_HINT, type SetupStep } from "./step-types.ts";

const BROKEN_LINK = "it is a symlink to a file that does not exist";

export function isAppSetUp(target: SetupTarget, draft = new FilesAfterEdits()): boolean {
  const included = [target, ...flatpakIncludes(target)].some((each) => isIncluded(each, draft));
  return included || extraSetupTasks(target, true).some(({ isThere }) => isThere);
}

export function isIncluded(target: SetupTarget, draft: FilesAfterEdits): boolean {
  if (!target.syntax) return linkTarget(target.link ?? "") !== undefined;
  return target.configs.some(
    (main) => isOurFile(target, main) || scanIncludes(target, main, draft).mentions.length > 0,
  );
}

/** Whether the user has made the config a symlink to our file. */
function isOurFile({ file }: SetupTarget, config: string): boolean {
  return followLinks(config) === followLinks(file);
}

/** If `add` is false, it only repairs existing includes. */
export function planAppSteps(target: SetupTarget, draft: FilesAfterEdits, add: boolean): SetupStep[] {
  const includeSteps = (each: SetupTarget): SetupStep[] | undefined => {
    const [config] = each.configs;
    const adds = add && config !== undefined && isPathInUse(target, config);
    return adds || (config && isIncluded(each, draft)) ? planIncludeSteps(each, draft, adds) : undefined;
  };
  const included = includeSteps(target);
  // If an include names a copy of our file, the copy's folder is needed too.
  const fitted = extraSetupTasks(target).flatMap((fit) => fit.steps(add || Boolean(included && target.copy), draft));
  return [...(included ?? []), ...fitted, ...flatpakIncludes(target).flatMap((each) => includeSteps(each) ?? [])];
}

export function planIncludeSteps(target: SetupTarget, draft: FilesAfterEdits, add: boolean): SetupStep[] {
  const { name, file, syntax, configs, link, app } = target;
  const steps = link ? planSymlinkSteps(name, link, file) : [];
  const groups = configGroups(target);
  if (groups.length > 0) {
    // The app looks for drop-in files only next to a config that it can read.
    const broken = !syntax && add && groups.flat().find((config) => !statIfThere(config));
    if (broken) steps.push(manualEditStep(name, broken, BROKEN_LINK));
    // A config that another one includes comes first, because its include may serve both.
    const size = ([main = ""]: string[]): number => scanIncludes(target, main, draft).files.length;
    for (const mains of groups.sort((a, b) => size(a) - size(b)))
      if (syntax && !mains.some((main) => isOurFile(target, main)))
        steps.push(...new IncludeRepair(target, syntax, mains, draft).steps(add));
    return steps;
  }
  const path = configs[0] ?? "";
  const addLine = (why: string): SetupStep[] => [
    manualAddStep(name, path, why, `+ ${toByteString(formatIncludeLine(target))}`),
  ];
  // If we created this file, Hyprland would not write its default config, and the user would have no key binds.
  if (!app?.include) return addLine("it does not exist yet: Hyprland writes it at its first start");
  if (app.include.shared) return addLine("no config of bash, zsh or fish was found");
  const old = app.include.formerly?.files.map(resolveAppPath).find((each) => statIfThere(each));
  if (old) return [manualEditStep(name, old, `a new config would hide it: ${app.include.formerly?.fix}`)];
  const initial = initialConfigContent(app);
  if (syntax) return [...steps, ...planNewConfig(target, draft, initial)];
  const { content: base, copyOf } = initial;
  return [{ kind: "create", name, path, after: createdByUsComment(app.include) + base, base, copyOf }, ...steps];
}

/** Plans the app's first config, with our include. */
export function planNewConfig(target: SetupTarget, draft: FilesAfterEdits, initial: InitialConfig): SetupStep[] {
  const [{ name, syntax }, [path = ""], { content: base, copyOf }] = [target, target.configs, initial];
  draft.write(path, base);
  const steps = syntax ? new IncludeRepair(target, syntax, [path], draft).steps(true) : [];
  return steps.map((step) =>
    step.kind === "edit" ? { kind: "create", name, path, after: step.after, base, copyOf } : step,
  );
}

export function formatIncludeLine({ syntax, file, configs: [main = ""] }: SetupTarget): string {
  const path = syntax?.pathTo(file, { file: main, main, content: "" }) ?? file;
  return fromByteString(syntax?.add("", toByteString(syntax.formatPath(path))) ?? "").trimEnd();
}

/** Adds or repairs the include in the configs that an app reads together, and the files that they include. */
class IncludeRepair {
  private readonly planned: SetupStep[] = [];

  constructor(
    private readonly target: SetupTarget,
    private readonly syntax: IncludeSyntax,
    private readonly mains: string[],
    private readonly draft: FilesAfterEdits,
  ) {}

  steps(add: boolean): SetupStep[] {
    const mentions = this.mentions();
    const active = mentions.filter(({ ignored }) => !ignored);
    // Keep an include that cannot be edited, or one that also serves another config of the app.
    const kept =
      active.findLast((each) => each.right && (!each.value || this.isShared(each))) ??
      active.findLast(({ right }) => right) ??
      active.findLast(({ value }) => value);
    // Go backwards, so that an edit does not move the includes that are still to be edited.
    for (const mention of mentions.toReversed()) {
      const now = { ...mention, at: { ...mention.at, content: this.draft.read(mention.at.file) ?? "" } };
      if (mention === kept) this.fixPath(now);
      else if (!this.isShared(mention)) this.remove(now, active.length > 1);
    }
    if (!kept && (add || mentions.length > 0)) this.add(mentions.length === 0);
    else if (kept && add) this.moveIfOverridden();
    return this.planned;
  }

  private mentions(): FoundInclude[] {
    return this.mains.flatMap((main) => scanIncludes(this.target, main, this.draft).mentions);
  }

  /** Tries the move on a copy of the files, and makes it if the app then has more of our colours. */
  private moveIfOverridden(): void {
    const { target, syntax, mains, draft } = this;
    const [mention, more] = this.mentions();
    if (!mention?.value || more || this.isShared(mention) || syntax.staysInPlace) return;
    // Its comment promises that the lines below the include win.
    if (mention.at.content.includes(MADE_BY_US)) return;
    const misplaced = syntax.whyMisplaced?.(mention.at.content, mention);
    const overrides = findOverrides(target, mains, draft);
    if (!misplaced && overrides.length === 0) return;
    const trial = new IncludeRepair(target, syntax, mains, draft.copy());
    trial.move(mention, []);
    if (trial.planned.some((step) => manualIfReadOnly(step).kind === "manual")) return;
    const left = findOverrides(target, mains, trial.draft);
    const fixed = overrides.find(({ file, key }) => !left.some((each) => each.file === file && each.key === key));
    if (!misplaced && !fixed) return;
    const { file, start } = fixed ?? { file: mention.at.file, start: mention.span[0] };
    const line = lineNumberAt(draft.read(file) ?? "", start);
    const message = misplaced ?? `${target.name} reads the colours at ${shortenHome(file)}:${line} after the theme's.`;
    const hint = "Run `hypricer setup`, which moves the theme's line to the end.";
    this.move(mention, [warning("colors-overridden", message, hint, { file, line })]);
  }

  private move(mention: FoundInclude, faults: Problem[]): void {
    this.edit(mention.at.file, withoutInclude(this.syntax, mention.at.content, mention), faults, "");
    this.add(false, []);
  }

  private isShared({ at: { file } }: FoundInclude): boolean {
    return (
      !this.mains.includes(file) && this.target.configs.some((config) => followLinks(config) === followLinks(file))
    );
  }

  /** Returns the path to write. If the syntax cannot express the real path, it plans a symlink and uses that. */
  private pathFrom(at: IncludeLocation): string {
    const { name, file, link, copy, fallbackLink: detour } = this.target;
    const path = this.syntax.pathTo(link ?? copy ?? file, at);
    if (canIncludePath(this.syntax, path)) return path;
    this.planned.push(...planSymlinkSteps(name, detour, file));
    return this.syntax.pathTo(detour, at);
  }

  private problemOf({ at, line, ignored, right, leadsTo }: FoundInclude, isDuplicate: boolean): Problem | undefined {
    const [{ name }, place] = [this.target, { file: at.file, line }];
    if (ignored) return error("include-ignored", `${name} ignores this include: ${ignored}.`, RUN_SETUP_HINT, place);
    if (right)
      return isDuplicate
        ? warning("duplicate-include", `${name} reads the theme's file more than once.`, RUN_SETUP_HINT, place)
        : undefined;
    const where = shortenHome(leadsTo ?? "").replace(/^\/nowhere\//, "");
    if (basename(where) !== basename(this.target.file) && !this.target.app) {
      const message = `The include line is for the wrong language: it names ${basename(where)}.`;
      return error("include-wrong-language", message, RUN_SETUP_HINT, place);
    }
    const what = statIfThere(leadsTo ?? "") ? "which belongs to another root" : "which does not exist";
    return error("include-wrong-path", `${name}'s include leads to ${where}, ${what}.`, RUN_SETUP_HINT, place);
  }

  private fixPath(mention: FoundInclude): void {
    const problem = this.problemOf(mention, false);
    const portable = !mention.path.startsWith("/") || !mention.value;
    const { fallbackLink: detour, copy } = this.target;
    if (!problem && portable && mention.leadsTo !== detour && (!copy || mention.leadsTo === copy)) return;
    const after = withIncludePath(this.syntax, mention, this.pathFrom(mention.at));
    if (after !== mention.at.content && (problem || after !== undefined))
      this.edit(mention.at.file, after, problem ? [problem] : [], `the path on line ${mention.line} is wrong`);
  }

  private remove(mention: FoundInclude, isDuplicate: boolean): void {
    const after = withoutInclude(this.syntax, mention.at.content, mention);
    const problem = this.problemOf(mention, isDuplicate);
    const why = `line ${mention.line} should be removed, but is too complex to edit`;
    this.edit(mention.at.file, after, problem && [problem], why);
  }

  private add(first: boolean, knownFaults?: Problem[]): void {
    const { target, syntax } = this;
    const main = this.mains.at(-1) ?? "";
    const path = syntax.additionsTo?.({ file: main, main, content: this.draft.read(main) ?? "" }) ?? main;
    const content = this.draft.read(path) ?? (pathExists(path) ? undefined : "");
    const at = { file: path, main, content: content ?? "" };
    const included = this.pathFrom(at);
    const after = content === undefined ? undefined : withInclude(syntax, content, included);
    const line = first ? findLineNamingFile(target, at.content, true) : undefined;
    const message = `${target.name}'s include is commented out.`;
    const faults = line
      ? [warning("include-commented-out", message, RUN_SETUP_HINT, { file: path, line })]
      : knownFaults;
    if (after !== undefined) {
      this.edit(path, after, faults, "");
      return;
    }
    const unreadable = statIfThere(path) ? "it cannot be read" : BROKEN_LINK;
    const why = content === undefined ? unreadable : (syntax.addFailureReason ?? "it does not parse, or is not UTF-8");
    const include = syntax.add("", toByteString(syntax.formatPath(included)));
    const text = include.replace(/^(?=.)/gm, "+ ").trimEnd();
    this.planned.push({ ...manualAddStep(target.name, path, why, text), faults });
  }

  /** All the edits of one file are merged into one step. */
  private edit(path: string, after: string | undefined, faults: Problem[] | undefined, why: string): void {
    const { name, copy } = this.target;
    const failsIn = copy && "a Flatpak";
    if (after === undefined) {
      this.planned.push({ ...manualEditStep(name, path, why), faults });
      return;
    }
    const earlier = this.planned.find((step) => step.kind === "edit" && step.path === path);
    if (earlier) Object.assign(earlier, { after, faults: [...(faults ?? []), ...(earlier.faults ?? [])] });
    else if (this.draft.read(path) === undefined) this.planned.push({ kind: "create", name, path, after, faults });
    else this.planned.push({ kind: "edit", name, path, before: this.draft.read(path) ?? "", after, faults, failsIn });
    this.draft.write(path, after);
  }
}
