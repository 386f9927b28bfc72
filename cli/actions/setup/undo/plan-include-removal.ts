// Plans the steps that remove our includes, from the configs themselves. The record of changes adds the backups, and
// the files that the configs no longer lead to.

import { basename, dirname } from "node:path";
import { linkTarget, listIfThere, readLatin1IfThere } from "../../../../runtime/base/files.ts";
import { shortenHome } from "../../../../runtime/base/paths.ts";
import {
  withInclude,
  withIncludePath,
  withoutInclude,
} from "../../../../runtime/outputs/apps/includes/add-or-remove.ts";
import {
  type FilesAfterEdits,
  type FoundInclude,
  scanIncludes,
} from "../../../../runtime/outputs/apps/includes/find-includes.ts";
import type {
  IncludeLocation,
  IncludeStatement,
  IncludeSyntax,
} from "../../../../runtime/outputs/apps/includes/syntax/types-and-paths.ts";
import {
  belongsToAnotherRoot,
  isUnchangedSinceOurWrite,
  resolveWriteTarget,
} from "../../../../runtime/system/changes/changed-files-record.ts";
import { createdByUsComment, findIgnoredIncludeLine, isInitialConfig, ownLinesComment } from "../apps-and-configs.ts";
import { extraSetupTasks } from "../extra-steps/plan-extra-steps.ts";
import { flatpakIncludes } from "../flatpaks.ts";
import { isOurUneditedFile, planRevertStep, type RecordedChanges } from "../look-up-recorded-changes.ts";
import { leadsToAnotherRoot } from "../plan-symlinks.ts";
import type { SetupTarget } from "../setup-target.ts";
import { manualEditStep, manualIfReadOnly, type SetupStep } from "../step-types.ts";

export function planAppUndoSteps(target: SetupTarget, draft: FilesAfterEdits, recorded: RecordedChanges): SetupStep[] {
  const { root, name, configs, link, fallbackLink: detour } = target;
  const changes = recorded.ofApp(name).filter(({ holdsOutput }) => !holdsOutput);
  if (changes.some((change) => belongsToAnotherRoot(change, root))) return [];
  // A config that apps share is recorded under only one of them.
  const shared = recorded.changes.filter(({ via, holdsOutput }) => configs.includes(via) && !holdsOutput);
  const edited = [...changes, ...shared].flatMap(({ path, isLink }) => (isLink ? [] : path));
  const steps = planIncludeRemoval(target, [...configs, ...edited], draft, recorded);
  steps.push(...flatpakIncludes(target).flatMap((each) => planIncludeRemoval(each, each.configs, draft, recorded)));
  const links = [link ?? "", detour].filter(
    (path) => linkTarget(path) !== undefined && !leadsToAnotherRoot(path, target.file),
  );
  const fits = extraSetupTasks(target, true);
  steps.push(...fits.filter(({ isNamed }) => !isNamed).flatMap((fit) => fit.undoSteps(recorded, draft)));
  // If an include or a setting has to stay, the files that it refers to must stay too.
  if (steps.some((step) => manualIfReadOnly(step).kind === "manual")) return steps;
  if (links.length > 0) steps.push(...starterSteps(target, draft, recorded));
  steps.push(...links.map((path): SetupStep => ({ kind: "delete", name, path })));
  steps.push(...fits.filter(({ isNamed }) => isNamed).flatMap((fit) => fit.undoSteps(recorded, draft)));
  return addLeftoverFileSteps(root, name, steps, recorded);
}

/** Removes our includes from these configs, and from the files that they include. */
export function planIncludeRemoval(
  target: SetupTarget,
  configs: string[],
  draft: FilesAfterEdits,
  recorded: RecordedChanges,
): SetupStep[] {
  const steps: SetupStep[] = [];
  const seen = new Set<string>();
  for (const main of configs) {
    const { mentions, files } = scanIncludes(target, main, draft);
    for (const at of files.filter(({ file }) => !seen.has(resolveWriteTarget(file)))) {
      seen.add(resolveWriteTarget(at.file));
      const here = mentions.filter((mention) => mention.at === at);
      if (target.syntax) steps.push(...fileSteps(target, target.syntax, at, here, draft, recorded));
    }
  }
  return steps;
}

/** Adds the files and symlinks that only the record knows, such as those in a symlink's former target. */
export function addLeftoverFileSteps(
  root: string,
  name: string,
  steps: SetupStep[],
  recorded: RecordedChanges,
): SetupStep[] {
  const leftovers = recorded
    .ofApp(name)
    .filter((change) => !change.holdsOutput && !belongsToAnotherRoot(change, root))
    .filter((change) => (change.isLink ? isUnchangedSinceOurWrite(change) : isOurUneditedFile(change)))
    .filter(({ path, isLink }) => !steps.some((step) => resolveWriteTarget(step.path, isLink) === path));
  if (steps.some(({ kind }) => kind === "manual")) return steps;
  return [...steps, ...leftovers.map((change) => planRevertStep(name, change.path, change))];
}

/** Removes a config that has no include, and was created only so that the app reads the folder with our symlink. */
function starterSteps(
  { name, app, syntax, link, configs: [path = ""] }: SetupTarget,
  draft: FilesAfterEdits,
  recorded: RecordedChanges,
): SetupStep[] {
  const before = !syntax && linkTarget(path) === undefined ? draft.read(path) : undefined;
  if (!app?.include || before === undefined) return [];
  const [change, rest] = [recorded.at(path), before.replace(createdByUsComment(app.include), "")];
  const isUntouched = isOurUneditedFile(change) || ((change?.created || rest !== before) && isInitialConfig(app, rest));
  // The user's own drop-in files need the config too.
  const needed = listIfThere(dirname(link ?? "")).length > 1;
  if (isUntouched && !needed) return [{ kind: "delete", name, path, before }];
  return rest === before ? [] : [{ kind: "edit", name, path, before, after: rest }];
}

function fileSteps(
  target: SetupTarget,
  syntax: IncludeSyntax,
  at: IncludeLocation,
  mentions: FoundInclude[],
  draft: FilesAfterEdits,
  recorded: RecordedChanges,
): SetupStep[] {
  const { name, app, configs } = target;
  const { file: path, content: before } = at;
  const steps: SetupStep[] = [];
  const byHand = (why: string): unknown => steps.push(manualEditStep(name, path, why));
  const [change, backups] = [recorded.at(path), recorded.backupsOf(path)];
  let after = before;
  for (const mention of mentions.toReversed()) {
    const other = mention.leadsTo !== target.copy && leadsToAnotherRoot(mention.leadsTo, target.file);
    const less = other
      ? undefined
      : (withUsersInclude(syntax, mention, backups) ?? withoutInclude(syntax, after, mention));
    const line = `line ${mention.line}`;
    if (other) byHand(`${line} leads to another root, ${shortenHome(mention.leadsTo ?? "")}: undo that with --root`);
    else if (less === undefined) byHand(`${line} loads the theme in your own way, so remove it yourself`);
    after = less ?? after;
  }
  const unread = steps.length === 0 && findIgnoredIncludeLine(target, after);
  if (unread) byHand(`line ${unread} names the theme in a way that cannot be read, so remove it yourself`);
  if (after === before) return steps;

  // If the backup differs only by what adding an include changes, such as a final line break, restore it byte for byte.
  // A backup from before the include was moved has the include too.
  const usersText = (backup: string): string =>
    withoutOurs(target, syntax, { ...at, content: readLatin1IfThere(backup) ?? "" });
  const matching = backups.filter((backup) => {
    const old = usersText(backup);
    return old === after || afterAddAndRemove(target, syntax, { ...at, content: old }) === after;
  });
  const from = matching.findLast((backup) => usersText(backup) === readLatin1IfThere(backup));
  const source = from ?? matching.at(-1);
  const made = change?.created ?? path === configs[0];
  const isUntouched = isOurUneditedFile(change) || (made && app && isInitialConfig(app, after));
  if (isUntouched && !change?.holdsOutput && steps.length === 0 && linkTarget(path) === undefined) {
    draft.write(path, undefined);
    return [{ kind: "delete", name, path, before }, ...steps];
  }
  after = source ? usersText(source) : after;
  if (app && !from) after = after.replace(ownLinesComment(app), "");
  draft.write(path, after);
  return [{ kind: "edit", name, path, before, after, from }, ...steps];
}

/** If the app has dropped the user's own include in favour of ours, this restores it from a backup. */
function withUsersInclude(
  syntax: IncludeSyntax,
  mention: FoundInclude,
  backups: readonly string[],
): string | undefined {
  const alone = syntax.single && syntax.find(mention.at.content).length === 1;
  const choices = alone ? backups.map((backup) => syntax.find(readLatin1IfThere(backup) ?? "").at(-1)?.path) : [];
  const theirs = choices.findLast((path) => path !== mention.path);
  return theirs ? withIncludePath(syntax, mention, theirs) : undefined;
}

function ourIncludes({ pathPattern }: SetupTarget, syntax: IncludeSyntax, at: IncludeLocation): IncludeStatement[] {
  return syntax.find(at.content).filter(({ path }) => pathPattern.test(syntax.resolve(path, at) ?? path));
}

function withoutOurs(target: SetupTarget, syntax: IncludeSyntax, at: IncludeLocation): string {
  const [statement] = ourIncludes(target, syntax, at);
  return (statement && withoutInclude(syntax, at.content, statement)) ?? at.content;
}

/** Returns the content as it would be after adding an include and removing it again. */
function afterAddAndRemove(target: SetupTarget, syntax: IncludeSyntax, at: IncludeLocation): string | undefined {
  const path = target.link ?? `/live/apps/${basename(target.file)}`;
  const added = ourIncludes(target, syntax, at).length > 0 ? undefined : withInclude(syntax, at.content, path);
  return added && withoutOurs(target, syntax, { ...at, content: added });
}
