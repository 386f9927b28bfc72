// Plans the steps that remove our includes, from the configs themselves. The record of changes adds the backups, and
// the files that the configs no longer lead to.

import { basename, dirname } from "node:path";
import { linkTarget, listIfThere, readBytesIfThere } from "../../../../runtime/base/files.ts";
import { shortenHome } from "../../../../runtime/base/paths.ts";
import { withInclude, withoutInclude, withPath } from "../../../../runtime/outputs/apps/includes/edits.ts";
import { type Draft, type Mention, survey } from "../../../../runtime/outputs/apps/includes/survey.ts";
import type { Syntax, Whereabouts } from "../../../../runtime/outputs/apps/includes/syntax/syntax.ts";
import { isOfAnotherRoot, isStillOurs, placeOf } from "../../../../runtime/system/changes/record.ts";
import { fitsOf } from "../fittings/fittings.ts";
import { isAnotherRoots } from "../links.ts";
import { isOnlyOurs, type Recorded, revertStep } from "../recorded.ts";
import { editByHand, feasible, type Step } from "../steps.ts";
import { madeFor, starterOf, type Target, unreadLine } from "../targets.ts";

export function undoSteps(root: string, target: Target, draft: Draft, recorded: Recorded): Step[] {
  const { name, syntax, configs, link, detour } = target;
  const changes = recorded.ofApp(name).filter(({ holdsOutput }) => !holdsOutput);
  if (changes.some((change) => isOfAnotherRoot(change, root))) return [];
  const steps: Step[] = [];
  const seen = new Set<string>();
  for (const main of [...configs, ...changes.flatMap(({ path, isLink }) => (isLink ? [] : path))]) {
    const { mentions, files } = survey(target, main, draft);
    for (const at of files.filter(({ file }) => !seen.has(placeOf(file)))) {
      seen.add(placeOf(at.file));
      const here = mentions.filter((mention) => mention.at === at);
      if (syntax) steps.push(...fileSteps(target, syntax, at, here, draft, recorded));
    }
  }
  const links = [link ?? "", detour].filter(
    (path) => linkTarget(path) !== undefined && !isAnotherRoots(path, target.file),
  );
  const fits = fitsOf(target, true);
  steps.push(...fits.filter(({ isNamed }) => !isNamed).flatMap((fit) => fit.undoSteps(recorded)));
  // If an include or a setting has to stay, the files that it refers to must stay too.
  if (steps.some((step) => feasible(step).kind === "manual")) return steps;
  if (links.length > 0) steps.push(...starterSteps(target, draft, recorded));
  steps.push(...links.map((path): Step => ({ kind: "delete", name, path })));
  steps.push(...fits.filter(({ isNamed }) => isNamed).flatMap((fit) => fit.undoSteps(recorded)));
  return withLeftovers(root, name, steps, recorded);
}

/** Adds the files and symlinks that only the record knows, such as those in a symlink's former target. */
export function withLeftovers(root: string, name: string, steps: Step[], recorded: Recorded): Step[] {
  const leftovers = recorded
    .ofApp(name)
    .filter((change) => !change.holdsOutput && !isOfAnotherRoot(change, root))
    .filter((change) => (change.isLink ? isStillOurs(change) : isOnlyOurs(change)))
    .filter(({ path, isLink }) => !steps.some((step) => placeOf(step.path, isLink) === path));
  if (steps.some(({ kind }) => kind === "manual")) return steps;
  return [...steps, ...leftovers.map((change) => revertStep(name, change.path, change))];
}

/** Removes a config that has no include, and was created only so that the app reads the folder with our symlink. */
function starterSteps(
  { name, app, syntax, link, configs: [path = ""] }: Target,
  draft: Draft,
  recorded: Recorded,
): Step[] {
  const before = !syntax && linkTarget(path) === undefined ? draft.read(path) : undefined;
  if (!app?.include || before === undefined) return [];
  const [change, rest] = [recorded.at(path), before.replace(madeFor(app.include), "")];
  const isUntouched = isOnlyOurs(change) || ((change?.created || rest !== before) && rest === starterOf(app).content);
  // The user's own drop-in files need the config too.
  const needed = listIfThere(dirname(link ?? "")).length > 1;
  if (isUntouched && !needed) return [{ kind: "delete", name, path, before }];
  return rest === before ? [] : [{ kind: "edit", name, path, before, after: rest }];
}

function fileSteps(
  target: Target,
  syntax: Syntax,
  at: Whereabouts,
  mentions: Mention[],
  draft: Draft,
  recorded: Recorded,
): Step[] {
  const { name, app, configs } = target;
  const { file: path, content: before } = at;
  const steps: Step[] = [];
  const byHand = (why: string): unknown => steps.push(editByHand(name, path, why));
  const [change, backups] = [recorded.at(path), recorded.backupsOf(path)];
  let after = before;
  for (const mention of mentions.toReversed()) {
    const other = mention.leadsTo !== target.copy && isAnotherRoots(mention.leadsTo, target.file);
    const less = other
      ? undefined
      : (withUsersInclude(syntax, mention, backups) ?? withoutInclude(syntax, after, mention));
    const line = `line ${mention.line}`;
    if (other) byHand(`${line} leads to another root, ${shortenHome(mention.leadsTo ?? "")}: undo that with --root`);
    else if (less === undefined) byHand(`${line} loads the theme in your own way, so remove it yourself`);
    after = less ?? after;
  }
  const unread = steps.length === 0 && unreadLine(target, after);
  if (unread) byHand(`line ${unread} names the theme in a way that cannot be read, so remove it yourself`);
  if (after === before) return steps;

  // If the backup differs only by what adding an include changes, such as a final line break, restore it byte for byte.
  const from = backups.findLast((backup) => {
    const old = readBytesIfThere(backup) ?? "";
    return old === after || afterAddAndRemove(target, syntax, { ...at, content: old }) === after;
  });
  const made = change?.created ?? path === configs[0];
  const isUntouched = isOnlyOurs(change) || (made && app && after === starterOf(app).content);
  if (isUntouched && !change?.holdsOutput && steps.length === 0 && linkTarget(path) === undefined) {
    draft.write(path, undefined);
    return [{ kind: "delete", name, path, before }, ...steps];
  }
  after = (from && readBytesIfThere(from)) ?? after;
  draft.write(path, after);
  return [{ kind: "edit", name, path, before, after, from }, ...steps];
}

/** If the app has dropped the user's own include in favour of ours, this restores it from a backup. */
function withUsersInclude(syntax: Syntax, mention: Mention, backups: readonly string[]): string | undefined {
  const alone = syntax.single && syntax.find(mention.at.content).length === 1;
  const choices = alone ? backups.map((backup) => syntax.find(readBytesIfThere(backup) ?? "").at(-1)?.path) : [];
  const theirs = choices.findLast((path) => path !== mention.path);
  return theirs ? withPath(syntax, mention, theirs) : undefined;
}

/** Returns the content as it would be after adding an include and removing it again. */
function afterAddAndRemove({ file, link, named }: Target, syntax: Syntax, at: Whereabouts): string | undefined {
  const ours = (content: string) =>
    syntax.find(content).filter(({ path }) => named.test(syntax.resolve(path, { ...at, content }) ?? path));
  const added =
    ours(at.content).length > 0 ? undefined : withInclude(syntax, at.content, link ?? `/live/apps/${basename(file)}`);
  const [statement] = ours(added ?? "");
  return added && statement && withoutInclude(syntax, added, statement);
}
