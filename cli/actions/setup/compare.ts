// Works out the steps that make an app's configs include our file. `setup` applies them, and `doctor` reports them.

import { basename } from "node:path";
import { followLinks, linkTarget, pathExists, statIfThere } from "../../../runtime/base/files.ts";
import { appPath, shortenHome } from "../../../runtime/base/paths.ts";
import { error, type Problem, warning } from "../../../runtime/base/problem.ts";
import { asBytes, asText } from "../../../runtime/languages/byte-text.ts";
import { canName, withInclude, withoutInclude, withPath } from "../../../runtime/outputs/apps/includes/edits.ts";
import { type Draft, lineNaming, type Mention, survey } from "../../../runtime/outputs/apps/includes/survey.ts";
import type { Syntax, Whereabouts } from "../../../runtime/outputs/apps/includes/syntax/syntax.ts";
import { fitsOf } from "./fittings/fittings.ts";
import { linkSteps } from "./links.ts";
import { addByHand, editByHand, MEND, type Step } from "./steps.ts";
import { madeFor, starterOf, type Target } from "./targets.ts";

export function isSetUp(target: Target, draft: Draft): boolean {
  return isIncluded(target, draft) || fitsOf(target, true).some(({ isThere }) => isThere);
}

function isIncluded(target: Target, draft: Draft): boolean {
  if (!target.syntax) return linkTarget(target.link ?? "") !== undefined;
  return target.configs.some((main) => isOurFile(target, main) || survey(target, main, draft).mentions.length > 0);
}

/** Whether the user has made the config a symlink to our file. */
function isOurFile({ file }: Target, config: string): boolean {
  return followLinks(config) === followLinks(file);
}

/** If `add` is false, it only repairs existing includes. */
export function stepsFor(target: Target, draft: Draft, add: boolean): Step[] {
  const included = target.configs.length > 0 && (add || isIncluded(target, draft));
  // If an include names a copy of our file, the copy's folder is needed too.
  const fitted = fitsOf(target).flatMap((fit) => fit.steps(add || (included && target.copy !== undefined)));
  return [...(included ? includeSteps(target, draft, add) : []), ...fitted];
}

export function includeSteps(target: Target, draft: Draft, add: boolean): Step[] {
  const { name, file, syntax, configs, link, app } = target;
  const steps = link ? linkSteps(name, link, file) : [];
  const own = configs.filter(pathExists);
  if (own.length > 0) {
    // A config that another one includes comes first, because its include may serve both.
    const size = (main: string): number => survey(target, main, draft).files.length;
    for (const main of own.sort((a, b) => size(a) - size(b)))
      if (syntax && !isOurFile(target, main)) steps.push(...new IncludeRepair(target, syntax, main, draft).steps(add));
    return steps;
  }
  const path = configs[0] ?? "";
  const addLine = (why: string): Step[] => [addByHand(name, path, why, `+ ${asBytes(includeLine(target))}`)];
  // If we created this file, Hyprland would not write its default config, and the user would have no key binds.
  if (!app?.include) return addLine("it does not exist yet: Hyprland writes it at its first start");
  if (app.include.shared) return addLine("no config of bash, zsh or fish was found");
  const old = app.include.formerly?.files.map(appPath).find((each) => statIfThere(each));
  if (old) return [editByHand(name, old, `a new config would hide it: ${app.include.formerly?.fix}`)];
  const { content: base, copyOf } = starterOf(app);
  if (!syntax) return [{ kind: "create", name, path, after: madeFor(app.include) + base, base, copyOf }, ...steps];
  draft.write(path, base);
  const made = new IncludeRepair(target, syntax, path, draft).steps(true);
  return [
    ...steps,
    ...made.map(
      (step): Step => (step.kind === "edit" ? { kind: "create", name, path, after: step.after, base, copyOf } : step),
    ),
  ];
}

export function includeLine({ syntax, file, configs: [main = ""] }: Target): string {
  const path = syntax?.pathTo(file, { file: main, main, content: "" }) ?? file;
  return asText(syntax?.add("", asBytes(syntax.spell(path))) ?? "").trimEnd();
}

/** Adds or repairs the include in one config and the files that it includes. */
class IncludeRepair {
  private readonly planned: Step[] = [];

  constructor(
    private readonly target: Target,
    private readonly syntax: Syntax,
    private readonly main: string,
    private readonly draft: Draft,
  ) {}

  steps(add: boolean): Step[] {
    const { mentions } = survey(this.target, this.main, this.draft);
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
    return this.planned;
  }

  private isShared({ at: { file } }: Mention): boolean {
    return file !== this.main && this.target.configs.some((config) => followLinks(config) === followLinks(file));
  }

  /** Returns the path to write. If the syntax cannot express the real path, it plans a symlink and uses that. */
  private pathFrom(at: Whereabouts): string {
    const { name, file, link, copy, detour } = this.target;
    const path = this.syntax.pathTo(link ?? copy ?? file, at);
    if (canName(this.syntax, path)) return path;
    this.planned.push(...linkSteps(name, detour, file));
    return this.syntax.pathTo(detour, at);
  }

  private problemOf({ at, line, ignored, right, leadsTo }: Mention, isDuplicate: boolean): Problem | undefined {
    const [{ name }, place] = [this.target, { file: at.file, line }];
    if (ignored) return error("include-ignored", `${name} ignores this include: ${ignored}.`, MEND, place);
    if (right)
      return isDuplicate
        ? warning("duplicate-include", `${name} reads the theme's file more than once.`, MEND, place)
        : undefined;
    const where = shortenHome(leadsTo ?? "").replace(/^\/nowhere\//, "");
    if (basename(where) !== basename(this.target.file) && !this.target.app)
      return error(
        "include-wrong-language",
        `The include line is for the wrong language: it names ${basename(where)}.`,
        MEND,
        place,
      );
    const what = statIfThere(leadsTo ?? "") ? "which belongs to another root" : "which does not exist";
    return error("include-wrong-path", `${name}'s include leads to ${where}, ${what}.`, MEND, place);
  }

  private fixPath(mention: Mention): void {
    const problem = this.problemOf(mention, false);
    const portable = !mention.path.startsWith("/") || !mention.value;
    const { detour, copy } = this.target;
    if (!problem && portable && mention.leadsTo !== detour && (!copy || mention.leadsTo === copy)) return;
    const after = withPath(this.syntax, mention, this.pathFrom(mention.at));
    if (after !== mention.at.content && (problem || after !== undefined))
      this.edit(mention.at.file, after, problem ? [problem] : [], `the path on line ${mention.line} is wrong`);
  }

  private remove(mention: Mention, isDuplicate: boolean): void {
    const after = withoutInclude(this.syntax, mention.at.content, mention);
    const problem = this.problemOf(mention, isDuplicate);
    const why = `line ${mention.line} should be removed, but is too complex to edit`;
    this.edit(mention.at.file, after, problem && [problem], why);
  }

  private add(first: boolean): void {
    const { main, target, syntax } = this;
    const path = syntax.additionsTo?.({ file: main, main, content: this.draft.read(main) ?? "" }) ?? main;
    const content = this.draft.read(path) ?? (pathExists(path) ? undefined : "");
    const at = { file: path, main, content: content ?? "" };
    const included = this.pathFrom(at);
    const after = content === undefined ? undefined : withInclude(syntax, content, included);
    const line = first ? lineNaming(target, at.content, true) : undefined;
    const faults = line
      ? [warning("include-commented-out", `${target.name}'s include is commented out.`, MEND, { file: path, line })]
      : undefined;
    if (after !== undefined) {
      this.edit(path, after, faults, "");
      return;
    }
    const why = content === undefined ? "it cannot be read" : (syntax.obstacle ?? "it does not parse, or is not UTF-8");
    const text = syntax
      .add("", asBytes(syntax.spell(included)))
      .replace(/^(?=.)/gm, "+ ")
      .trimEnd();
    this.planned.push({ ...addByHand(target.name, path, why, text), faults });
  }

  /** All the edits of one file are merged into one step. */
  private edit(path: string, after: string | undefined, faults: Problem[] | undefined, why: string): void {
    const { name } = this.target;
    if (after === undefined) {
      this.planned.push({ ...editByHand(name, path, why), faults });
      return;
    }
    const earlier = this.planned.find((step) => step.kind === "edit" && step.path === path);
    if (earlier) Object.assign(earlier, { after, faults: [...(faults ?? []), ...(earlier.faults ?? [])] });
    else if (this.draft.read(path) === undefined) this.planned.push({ kind: "create", name, path, after, faults });
    else this.planned.push({ kind: "edit", name, path, before: this.draft.read(path) ?? "", after, faults });
    this.draft.write(path, after);
  }
}
