// Decides which apps use the theme's design, and plans the steps that follow from it.

import type { Apps } from "../../../../codegen/load/apps.ts";
import { pathExists } from "../../../../runtime/base/files.ts";
import { shortenHome } from "../../../../runtime/base/paths.ts";
import { error, fail, type Problem, warning } from "../../../../runtime/base/problem.ts";
import type { FilesAfterEdits } from "../../../../runtime/outputs/apps/includes/find-includes.ts";
import { designedApps, readSetupList } from "../../../../runtime/settings/runtime-toml.ts";
import { readChangeEntries } from "../../../../runtime/system/changes/changed-files-record.ts";
import { initialConfigContent } from "../apps-and-configs.ts";
import { isProvidedByShells } from "../desktop-shells/plan-shells.ts";
import { AppSettingsEditor } from "../extra-steps/edit-app-settings.ts";
import { RecordedChanges } from "../look-up-recorded-changes.ts";
import type { Session } from "../overrides/hyprland-commands.ts";
import { isAppSetUp, planNewConfig } from "../plan-includes.ts";
import { parseAppNames } from "../select-apps.ts";
import type { SetupTarget } from "../setup-target.ts";
import type { SetupStep } from "../step-types.ts";
import { DesignConfig, defaultConfigTasks } from "./design-configs.ts";
import { hasOwnConfig, otherConfigChoice } from "./has-own-config.ts";

export interface DesignOptions {
  design?: string[];
  "no-design"?: string[];
}

/** The apps that `--design` and `--no-design` name. */
export interface DesignChoice {
  accepted: string[];
  refused: string[];
}

export interface DesignPlan {
  using: string[];
  /** The apps that get the design now, and those that stop using it. */
  added: string[];
  removed: string[];
  /** The apps that have a design, but keep their own config. */
  keepingOwn: string[];
  /** All the apps that `--no-design` has named, now or earlier. */
  declined: string[];
  /** By app. They take the place of its usual steps, which are for the files as they are now. */
  steps: Map<string, SetupStep[]>;
  problems: Problem[];
}

export function parseDesignChoice(apps: Apps, options: DesignOptions): DesignChoice {
  const [accepted = [], refused = []] = (["design", "no-design"] as const).map((flag) => {
    const names = parseAppNames(apps, options[flag]);
    if (options[flag]?.length && names.length === 0)
      fail("missing-argument", `--${flag} names no app.`, `Write it as --${flag} APP,APP`);
    const designed = Object.keys(apps).filter((name) => apps[name]?.design);
    for (const name of names.filter((each) => !designed.includes(each)))
      fail("app-has-no-design", `${name} has no design.`, `These apps have one: ${designed.join(", ")}.`);
    return names;
  });
  const both = accepted.find((name) => refused.includes(name));
  if (both) fail("conflicting-options", `${both} is named by both --design and --no-design.`, "Name it once.");
  return { accepted, refused };
}

/** `mayGet` says whether `setup` sets this app up. Any app can stop using the design. */
export function planDesigns(
  root: string,
  targets: readonly SetupTarget[],
  { accepted, refused }: DesignChoice,
  context: { session: Session; draft: FilesAfterEdits; mayGet(target: SetupTarget): boolean; hasShell: boolean },
): DesignPlan {
  const { session, draft, mayGet, hasShell } = context;
  const [listed, recorded] = [designedApps(root), new RecordedChanges(readChangeEntries())];
  const declined = [...new Set([...readSetupList(root, "no_design"), ...refused])].filter(
    (app) => !accepted.includes(app),
  );
  const plan: DesignPlan = {
    using: [],
    added: [],
    removed: [],
    keepingOwn: [],
    declined,
    steps: new Map(),
    problems: [],
  };
  for (const target of targets.filter(({ app }) => app?.design)) {
    const { name } = target;
    const [isListed, isAsked, isDeclined] = [listed, accepted, declined].map((names) => names.includes(name));
    if (!mayGet(target) && !isDeclined) continue;
    if (hasShell && isProvidedByShells(target) && !isListed && !isAsked && !isDeclined) continue;
    const hasOwn = !isAsked && !isDeclined && hasOwnConfig(target, session, recorded);
    // If the user has replaced the config that loaded the design, our include must not bring it into theirs.
    const uses = !isDeclined && (!hasOwn || (isListed && isAppSetUp(target)));
    const stepsTo = (files: FilesAfterEdits): SetupStep[] => [
      ...DesignConfig.allOf(target).flatMap((config) => config.stepsToDesign(files, !hasOwn)),
      ...defaultConfigTasks(target).flatMap((task) => task.steps(!isListed, files)),
    ];
    const blocked = uses && !isListed && stepsTo(draft.copy()).find((step) => step.kind === "manual");
    if (blocked) {
      const message = `${name} cannot get the design, because ${shortenHome(blocked.path)} cannot be changed: ${blocked.why}.`;
      if (isAsked) plan.problems.push(error("design-not-set-up", message));
      continue;
    }
    if (uses !== isListed) (uses ? plan.added : plan.removed).push(name);
    if (uses) plan.using.push(name);
    if (!uses && !isDeclined) plan.keepingOwn.push(name);
    const steps = uses ? stepsTo(draft) : stepsFromDesign(target, draft, mayGet(target));
    if (steps.length > 0) plan.steps.set(name, steps);
    if (isAsked) plan.problems.push(...otherConfigProblems(target, session));
    if (refused.includes(name) || (isListed && !uses)) plan.problems.push(...stillAsideProblems(target, steps));
  }
  return plan;
}

/** With `setsUp`, an app that had no config gets those that an app without a design starts with. */
export function stepsFromDesign(target: SetupTarget, draft: FilesAfterEdits, setsUp: boolean): SetupStep[] {
  const { name, app, file } = target;
  const configs = DesignConfig.allOf(target);
  const steps = configs.flatMap((config) => config.stepsFromDesign(draft));
  const unedited = defaultConfigTasks(target).flatMap((task) => task.undoSteps(new RecordedChanges([]), draft));
  steps.push(...unedited.filter(({ kind }) => kind === "delete"));
  const hadNone = configs.every(({ keptFiles, usersFiles }) => keptFiles.length + usersFiles.length === 0);
  if (!app || !setsUp || !hadNone || !configs.some(({ isOurs }) => isOurs)) return steps;
  const edits = (app.edits ?? []).flatMap((edit) => new AppSettingsEditor(name, edit, file).newConfigSteps());
  return [...steps, ...planNewConfig(target, draft, initialConfigContent(app)), ...edits];
}

function otherConfigProblems(target: SetupTarget, session: Session): Problem[] {
  const by = otherConfigChoice(target, session);
  const message = `${target.name} is started with ${by}, so it may read a config that does not load the design.`;
  return by ? [warning("other-config", message, `Remove ${by} where it is started.`)] : [];
}

/** Names the files that these steps do not bring back, because the user has put others in their place. */
export function stillAsideProblems(target: SetupTarget, steps: readonly SetupStep[]): Problem[] {
  return DesignConfig.allOf(target)
    .flatMap(({ keptFiles }) => keptFiles)
    .filter((file) => !steps.some(({ path }) => path === file))
    .map((file) => {
      const message = `An earlier config of yours stays in ${shortenHome(file)}, because a newer one has its place.`;
      return warning("config-still-aside", message);
    });
}

/** For `doctor`: the apps whose files do not agree with the list of those that use the design. */
export function designProblems(target: SetupTarget): Problem[] {
  const { root, name } = target;
  const configs = DesignConfig.allOf(target);
  const hint = `Run \`hypricer setup --design ${name}\`, or \`hypricer setup --no-design ${name}\` for your own config.`;
  if (!designedApps(root).includes(name)) {
    const message = `${name}'s config only loads the design, but ${name} is not listed as using it.`;
    const file = configs.find(({ isOurs }) => isOurs)?.path;
    return file ? [warning("design-not-listed", message, hint, { file })] : [];
  }
  return configs.flatMap(({ fileWithoutDesign: file }) => {
    if (!file) return [];
    const message = `${name} is listed as using the design, but ${shortenHome(file)} ${pathExists(file) ? "does not load it" : "is missing"}.`;
    return warning("design-not-loaded", message, hint);
  });
}
