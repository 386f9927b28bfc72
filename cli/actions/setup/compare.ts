// The steps from what an app's configs say to what they should. `setup` takes them, and `doctor` reports them.

import { lstatSync } from "node:fs";
import { basename } from "node:path";
import { followLinks, linkTarget, statIfThere } from "../../../runtime/base/files.ts";
import { appPath, shortenHome } from "../../../runtime/base/paths.ts";
import { error, type Problem, warning } from "../../../runtime/base/problem.ts";
import { asBytes, asText } from "../../../runtime/languages/byte-text.ts";
import { canName, withInclude, withoutInclude, withPath } from "../../../runtime/outputs/apps/includes/edits.ts";
import { type Draft, lineNaming, type Mention, survey } from "../../../runtime/outputs/apps/includes/survey.ts";
import type { Syntax, Whereabouts } from "../../../runtime/outputs/apps/includes/syntax/syntax.ts";
import { fitsOf } from "./fittings/fittings.ts";
import { linkSteps } from "./links.ts";
import { MEND, type Step } from "./steps.ts";
import { madeFor, starterOf, type Target } from "./targets.ts";

const isAbsent = (path: string): boolean => !lstatSync(path, { throwIfNoEntry: false });

export function isSetUp(target: Target, draft: Draft): boolean {
  return isIncluded(target, draft) || fitsOf(target, true).some(({ isThere }) => isThere);
}

function isIncluded(target: Target, draft: Draft): boolean {
  if (!target.syntax) return linkTarget(target.link ?? "") !== undefined;
  return target.configs.some((main) => isOurFile(target, main) || survey(target, main, draft).mentions.length > 0);
}

/** The user has made the config a link to our file. */
function isOurFile({ file }: Target, config: string): boolean {
  return followLinks(config) === followLinks(file);
}

/** With `add` off, it only mends the includes that there are. */
export function stepsFor(target: Target, draft: Draft, add: boolean): Step[] {
  const included = target.configs.length > 0 && (add || isIncluded(target, draft));
  // The folder of a copy comes with the include that names it.
  const fitted = fitsOf(target).flatMap((fit) => fit.steps(add || (included && target.copy !== undefined)));
  return [...(included ? includeSteps(target, draft, add) : []), ...fitted];
}

export function includeSteps(target: Target, draft: Draft, add: boolean): Step[] {
  const { name, file, syntax, configs, link, app } = target;
  const steps = link ? linkSteps(name, link, file) : [];
  const own = configs.filter((path) => !isAbsent(path));
  if (own.length > 0) {
    // One that another of them includes comes first, for that may be all that the other needs.
    const size = (main: string): number => survey(target, main, draft).files.length;
    for (const main of own.sort((a, b) => size(a) - size(b)))
      if (syntax && !isOurFile(target, main)) steps.push(...new Mending(target, syntax, main, draft).steps(add));
    return steps;
  }
  const path = configs[0] ?? "";
  if (!app?.include) {
    // A file of ours would keep Hyprland from writing its default one, and the user would have no key binds.
    const why = "it does not exist yet: Hyprland writes it at its first start";
    return [
      { kind: "manual", name, path, task: "add this yourself to", why, text: `+ ${asBytes(includeLine(target))}` },
    ];
  }
  if (app.include.shared) {
    const text = `+ ${asBytes(includeLine(target))}`;
    return [
      {
        kind: "manual",
        name,
        path,
        task: "add this yourself to",
        why: "no config of bash, zsh or fish was found",
        text,
      },
    ];
  }
  const old = app.include.formerly?.files.map(appPath).find((each) => statIfThere(each));
  if (old)
    return [
      {
        kind: "manual",
        name,
        path: old,
        task: "edit",
        why: `a new config would hide it: ${app.include.formerly?.fix}`,
      },
    ];
  const { content: base, copyOf } = starterOf(app);
  if (!syntax) return [{ kind: "create", name, path, after: madeFor(app.include) + base, base, copyOf }, ...steps];
  draft.write(path, base);
  const made = new Mending(target, syntax, path, draft).steps(true);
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

/** One config, with the files that it includes. */
class Mending {
  private readonly made: Step[] = [];

  constructor(
    private readonly target: Target,
    private readonly syntax: Syntax,
    private readonly main: string,
    private readonly draft: Draft,
  ) {}

  steps(add: boolean): Step[] {
    const { mentions } = survey(this.target, this.main, this.draft);
    const heeded = mentions.filter(({ ignored }) => !ignored);
    // One that cannot be edited must be the one that stays. One in another of the app's configs serves that one too.
    const kept =
      heeded.findLast((each) => each.right && (!each.value || this.isShared(each))) ??
      heeded.findLast(({ right }) => right) ??
      heeded.findLast(({ value }) => value);
    // From the last, so that the others keep their places.
    for (const mention of mentions.toReversed()) {
      const now = { ...mention, at: { ...mention.at, content: this.draft.read(mention.at.file) ?? "" } };
      if (mention === kept) this.respell(now);
      else if (!this.isShared(mention)) this.remove(now, heeded.length > 1);
    }
    if (!kept && (add || mentions.length > 0)) this.add(mentions.length === 0);
    return this.made;
  }

  private isShared({ at: { file } }: Mention): boolean {
    return file !== this.main && this.target.configs.some((config) => followLinks(config) === followLinks(file));
  }

  /** The path to write, and the link that it needs if the root's own cannot be written. */
  private pathFrom(at: Whereabouts): string {
    const { name, file, link, copy, detour } = this.target;
    const path = this.syntax.pathTo(link ?? copy ?? file, at);
    if (canName(this.syntax, path)) return path;
    this.made.push(...linkSteps(name, detour, file));
    return this.syntax.pathTo(detour, at);
  }

  private faultOf({ at, line, ignored, right, leadsTo }: Mention, doubled: boolean): Problem | undefined {
    const [{ name }, place] = [this.target, { file: at.file, line }];
    if (ignored) return error("TODO", `${name} does not take this include: ${ignored}.`, MEND, place);
    if (right)
      return doubled ? warning("TODO", `${name} reads the theme's file more than once.`, MEND, place) : undefined;
    const where = shortenHome(leadsTo ?? "").replace(/^\/nowhere\//, "");
    if (basename(where) !== basename(this.target.file) && !this.target.app)
      return error("TODO", `The include line is for the wrong language: it names ${basename(where)}.`, MEND, place);
    const what = statIfThere(leadsTo ?? "") ? "which is another root's" : "which is not there";
    return error("TODO", `${name}'s include leads to ${where}, ${what}.`, MEND, place);
  }

  private respell(mention: Mention): void {
    const fault = this.faultOf(mention, false);
    const portable = !mention.path.startsWith("/") || !mention.value;
    const { detour, copy } = this.target;
    if (!fault && portable && mention.leadsTo !== detour && (!copy || mention.leadsTo === copy)) return;
    const after = withPath(this.syntax, mention, this.pathFrom(mention.at));
    if (after !== mention.at.content && (fault || after !== undefined))
      this.edit(mention.at.file, after, fault ? [fault] : [], `the path on line ${mention.line} is wrong`);
  }

  private remove(mention: Mention, doubled: boolean): void {
    const after = withoutInclude(this.syntax, mention.at.content, mention);
    const fault = this.faultOf(mention, doubled);
    this.edit(
      mention.at.file,
      after,
      fault && [fault],
      `line ${mention.line} should go, and is not plain enough to edit`,
    );
  }

  private add(first: boolean): void {
    const { main, target, syntax } = this;
    const path = syntax.additionsTo?.({ file: main, main, content: this.draft.read(main) ?? "" }) ?? main;
    const content = this.draft.read(path) ?? (isAbsent(path) ? "" : undefined);
    const at = { file: path, main, content: content ?? "" };
    const included = this.pathFrom(at);
    const after = content === undefined ? undefined : withInclude(syntax, content, included);
    const line = first ? lineNaming(target, at.content, true) : undefined;
    const faults = line
      ? [warning("TODO", `${target.name}'s include is commented out.`, MEND, { file: path, line })]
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
    this.made.push({ kind: "manual", name: target.name, path, task: "add this yourself to", why, text, faults });
  }

  /** Edits of one file make one step. */
  private edit(path: string, after: string | undefined, faults: Problem[] | undefined, why: string): void {
    const { name } = this.target;
    if (after === undefined) {
      this.made.push({ kind: "manual", name, path, task: "edit", why, faults });
      return;
    }
    const earlier = this.made.find((step) => step.kind === "edit" && step.path === path);
    if (earlier) Object.assign(earlier, { after, faults: [...(faults ?? []), ...(earlier.faults ?? [])] });
    else if (this.draft.read(path) === undefined) this.made.push({ kind: "create", name, path, after, faults });
    else this.made.push({ kind: "edit", name, path, before: this.draft.read(path) ?? "", after, faults });
    this.draft.write(path, after);
  }
}
