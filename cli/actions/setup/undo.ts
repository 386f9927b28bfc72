// The steps that take our includes out again, worked out from the configs themselves.

import { rmdirSync } from "node:fs";
import { basename, dirname } from "node:path";
import { listIfThere, readBytesIfThere } from "../../../runtime/base/files.ts";
import { configHome, shortenHome } from "../../../runtime/base/paths.ts";
import { backupsOf } from "../../../runtime/base/user-files.ts";
import { withInclude, withoutInclude, withPath } from "../../../runtime/outputs/apps/includes/edits.ts";
import { type Draft, type Mention, survey } from "../../../runtime/outputs/apps/includes/survey.ts";
import type { Syntax, Whereabouts } from "../../../runtime/outputs/apps/includes/syntax/syntax.ts";
import { fitsOf } from "./fittings/fittings.ts";
import type { Entry } from "./journal.ts";
import { isAnotherRoots } from "./links.ts";
import { feasible, linkTarget, type Outcome, type Step } from "./steps.ts";
import { madeFor, starterOf, type Target, unreadLine } from "./targets.ts";

export function undoSteps(target: Target, draft: Draft, journal: Entry[]): Step[] {
  const { name, syntax, configs, link, detour, app } = target;
  const steps: Step[] = [];
  for (const main of configs) {
    const { mentions, files } = survey(target, main, draft);
    for (const at of files) {
      const here = mentions.filter((mention) => mention.at === at);
      if (syntax) steps.push(...fileSteps(target, syntax, at, here, draft, journal));
    }
  }
  const links = [link ?? "", detour].filter(
    (path) => linkTarget(path) !== undefined && !isAnotherRoots(path, target.file),
  );
  const fits = fitsOf(target, true);
  const edited = journal.map((entry) => entry.path);
  steps.push(...fits.filter(({ isNamed }) => !isNamed).flatMap((fit) => fit.undoSteps(edited)));
  // An include or a setting that has to stay would lead nowhere.
  if (steps.some((step) => feasible(step).kind === "manual")) return steps;
  steps.push(...links.map((path): Step => ({ kind: "delete", name, path })));
  steps.push(...fits.filter(({ isNamed }) => isNamed).flatMap((fit) => fit.undoSteps(edited)));
  const [path = ""] = configs;
  const before =
    app?.include && !syntax && links.length > 0 && linkTarget(path) === undefined ? draft.read(path) : undefined;
  if (!app?.include || before === undefined) return steps;
  const made = journal.some((entry) => entry.path === path && entry.kind === "create");
  const rest = before.replace(madeFor(app.include), "");
  // Drop-ins of the user's own need it too.
  const needed = listIfThere(dirname(link ?? "")).length > 1;
  if ((made || rest !== before) && rest === starterOf(app).content && !needed)
    return [...steps, { kind: "delete", name, path, before }];
  return rest === before ? steps : [...steps, { kind: "edit", name, path, before, after: rest }];
}

function fileSteps(
  target: Target,
  syntax: Syntax,
  at: Whereabouts,
  mentions: Mention[],
  draft: Draft,
  journal: Entry[],
): Step[] {
  const { name, app, configs } = target;
  const { file: path, content: before } = at;
  const steps: Step[] = [];
  const byHand = (why: string): unknown => steps.push({ kind: "manual", name, path, task: "edit", why });
  let after = before;
  for (const mention of mentions.toReversed()) {
    const other = mention.leadsTo !== target.copy && isAnotherRoots(mention.leadsTo, target.file);
    const less = other ? undefined : (reinstated(syntax, mention) ?? withoutInclude(syntax, after, mention));
    if (other)
      byHand(
        `line ${mention.line} leads to another root, ${shortenHome(mention.leadsTo ?? "")}: undo that with --root`,
      );
    else if (less === undefined)
      byHand(`line ${mention.line} loads the theme in a way of your own, so take it out yourself`);
    after = less ?? after;
  }
  const unread = steps.length === 0 && unreadLine(target, after);
  if (unread) byHand(`line ${unread} names the theme in a way that cannot be read, so take it out yourself`);
  if (after === before) return steps;

  const backups = backupsOf(path);
  // If nothing has changed but what an include brings with it, such as a last line's end, it comes back to the byte.
  const from = backups.find((backup) => {
    const old = readBytesIfThere(backup) ?? "";
    return old === after || thereAndBack(target, syntax, { ...at, content: old }) === after;
  });
  const kind = journal.find((entry) => entry.path === path)?.kind;
  const made = kind ? kind === "create" : backups.length === 0 && path === configs[0];
  if (made && app && after === starterOf(app).content && linkTarget(path) === undefined) {
    draft.write(path, undefined);
    return [{ kind: "delete", name, path, before }, ...steps];
  }
  after = (from && readBytesIfThere(from)) ?? after;
  draft.write(path, after);
  return [{ kind: "edit", name, path, before, after, from }, ...steps];
}

/** The content with the user's own choice back, from the backup, where the app has dropped it for ours. */
function reinstated(syntax: Syntax, mention: Mention): string | undefined {
  const alone = syntax.single && syntax.find(mention.at.content).length === 1;
  const [backup] = alone ? backupsOf(mention.at.file) : [];
  const theirs = backup && syntax.find(readBytesIfThere(backup) ?? "").at(-1)?.path;
  return theirs ? withPath(syntax, mention, theirs) : undefined;
}

/** What is left of a content once an include has been added and taken out again. */
function thereAndBack({ file, link, named }: Target, syntax: Syntax, at: Whereabouts): string | undefined {
  const ours = (content: string) =>
    syntax.find(content).filter(({ path }) => named.test(syntax.resolve(path, { ...at, content }) ?? path));
  const added =
    ours(at.content).length > 0 ? undefined : withInclude(syntax, at.content, link ?? `/live/apps/${basename(file)}`);
  const [statement] = ours(added ?? "");
  return added && statement && withoutInclude(syntax, added, statement);
}

/** Removes the folders that were made for what is now deleted. Without a journal, any that is empty but `keep`. */
export function removeFolders(outcomes: Outcome[], journal: Entry[], keep: string[]): void {
  for (const { step, failure } of outcomes) {
    if (step.kind !== "delete" || failure) continue;
    const known = journal.some(({ path }) => path === step.path);
    const isOurs = (folder: string): boolean => /\/themes\/hypricer(?:-2)?(?:\/gtk-.\.0)?$/.test(folder);
    const made = (folder: string): boolean =>
      known || isOurs(dirname(step.path))
        ? isOurs(folder) || journal.some(({ madeFolder }) => madeFolder && `${folder}/`.startsWith(`${madeFolder}/`))
        : folder.startsWith(`${configHome()}/`) && !keep.includes(folder);
    try {
      for (let folder = dirname(step.path); made(folder); folder = dirname(folder)) rmdirSync(folder);
    } catch {
      // It holds something else.
    }
  }
}
