// Reports what is not set up, or is set up wrongly, for Hyprland and the apps.

import type { Plan } from "../../../codegen/load/build-plan.ts";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { statIfThere } from "../../../runtime/base/files.ts";
import { getOwn } from "../../../runtime/base/object-helpers.ts";
import { type Language, shortenHome } from "../../../runtime/base/paths.ts";
import { error, type Problem, type SourceLocation, warning } from "../../../runtime/base/problem.ts";
import { dialectOf } from "../../../runtime/languages/hyprland/dialect.ts";
import { FilesAfterEdits, scanIncludes } from "../../../runtime/outputs/apps/includes/find-includes.ts";
import type { AppUpdater } from "../../../runtime/outputs/apps/updater-types.ts";
import { readHyprlangConfig } from "../../../runtime/outputs/hyprland/inspect-user-config.ts";
import { shellsInUse, skippedApps } from "../../../runtime/settings/runtime-toml.ts";
import { loadAppCode } from "../../../runtime/system/app-code.ts";
import { resolveWriteTarget } from "../../../runtime/system/changes/changed-files-record.ts";
import { shellNames } from "../../../runtime/system/desktop-shells/shells.ts";
import type { RunningHyprland } from "../../../runtime/system/hyprland/find-and-query.ts";
import {
  appTargets,
  findIgnoredIncludeLine,
  hyprlandTarget,
  hyprlandTargets,
  isAppPresent,
} from "./apps-and-configs.ts";
import { designProblems } from "./designs/plan-designs.ts";
import { appsLeftToShell } from "./desktop-shells/plan-shells.ts";
import { extraSetupTasks } from "./extra-steps/plan-extra-steps.ts";
import { overriddenColorWarnings, remainingUserTasks, sessionProblems } from "./palette-override-warnings.ts";
import { formatIncludeLine, isAppSetUp, planAppSteps, planIncludeSteps } from "./plan-includes.ts";
import { changedAppProblems } from "./saved-app-folders.ts";
import type { SetupTarget } from "./setup-target.ts";
import { describeSkippedApps, fileWrittenByOutput, stepsExceptOutputFiles } from "./skip-output-files.ts";
import { manualIfReadOnly, RUN_SETUP_HINT } from "./step-types.ts";
import { serviceSteps } from "./systemd-service.ts";
import { outputIdsByPath, outputIdsByRealPath } from "./track-output-files.ts";

/** Whether and how Hyprland's config includes the theme. */
export interface HyprlandIncludeStatus {
  target: SetupTarget;
  config: string;
  language: Language;
  exists: boolean;
  /** True if an include that Hyprland acts on leads to this root. */
  included: boolean;
  /** Set if only a running Hyprland can show whether the include loads, for example because it is under a condition. */
  uncertainAt?: SourceLocation;
  line: string;
  /** The line for a config in the other language. */
  otherLine: string;
  problems: Problem[];
}

export function checkHyprlandInclude(root: string, hyprland: RunningHyprland | undefined): HyprlandIncludeStatus {
  const [target, ...earlier] = hyprlandTargets(root, hyprland);
  const [config = ""] = target.configs;
  const language: Language = target.file.endsWith(".lua") ? "lua" : "hyprlang";
  const line = formatIncludeLine(target);
  const exists = statIfThere(config) !== undefined;
  const active = scanIncludes(target, config, new FilesAfterEdits()).mentions.filter(
    ({ right, ignored }) => right && !ignored,
  );
  const included = active.length > 0;
  const certain =
    language === "lua"
      ? active.some(({ value }) => value)
      : included && readHyprlangConfig(root, dialectOf(hyprland), hyprland).included;
  const uncertainAt = certain ? undefined : active.map(({ at, line }) => ({ file: at.file, line }))[0];
  const fix = `Run \`hypricer setup\`, or add this line at the end of ${shortenHome(config)}:\n${line}`;
  const problems = planAppSteps(target, new FilesAfterEdits(), true)
    .flatMap(({ faults = [] }) => faults)
    .map((fault): Problem => (included ? fault : { ...fault, severity: "error", hint: fix }));
  if (!exists) {
    const message = `The include line is missing, because ${shortenHome(config)} does not exist yet.`;
    problems.push(error("include-missing", message, `Start Hyprland once. Then: ${fix}`));
  } else if (!included && problems.length === 0) {
    const message = earlier.some((other) => other.file !== target.file && isAppSetUp(other))
      ? `The include line is for the wrong language: this Hyprland reads ${language === "lua" ? "Lua" : language}.`
      : "Hyprland's config lacks the include line, so Hyprland does not load the theme.";
    problems.push(error("include-missing", message, fix));
  }
  const otherLine = formatIncludeLine(hyprlandTarget(root, config, language === "lua" ? "hyprlang" : "lua"));
  problems.push(...missingFileProblems(target));
  return { target, config, language, exists, included, uncertainAt, line, otherLine, problems };
}

function missingFileProblems(target: SetupTarget): Problem[] {
  const isOnlyForUpdater = target.app?.gsettings && !target.app.include;
  if (isOnlyForUpdater || statIfThere(target.file) || !isAppSetUp(target)) return [];
  const message = `${target.name} ${target.syntax ? "includes" : "needs"} ${shortenHome(target.file)}, which does not exist.`;
  return [error("included-file-missing", message, "Run `hypricer build`.")];
}

/** `themed` lists the apps that the theme has files for. Our includes in other apps are checked too. */
export function appSetupProblems(root: string, themed: readonly string[], plan?: Plan): Problem[] {
  const places = outputIdsByRealPath(root, outputIdsByPath(plan));
  const skipped = skippedApps(root);
  const draft = new FilesAfterEdits();
  const problems = serviceSteps(root, false).flatMap(({ faults = [] }) => faults);
  const unread: string[] = [];
  const leftOut = [
    ...skipped,
    ...appsLeftToShell(root),
    ...shellNames().filter((name) => !shellsInUse(root).includes(name)),
  ];
  const changed = changedAppProblems(new Root(root));
  problems.push(...changed.values());
  for (const target of appTargets(root).filter(
    (each) => !fileWrittenByOutput(each, places) && !changed.has(each.name),
  )) {
    const wanted = themed.includes(target.name) && !leftOut.includes(target.name) && isAppPresent(target);
    const steps = stepsExceptOutputFiles(target, draft, wanted, places);
    const again = skipped.includes(target.name) ? { hint: `Run \`hypricer setup --only ${target.name}\`.` } : {};
    problems.push(...steps.flatMap(({ faults = [] }) => faults.map((fault) => ({ ...fault, ...again }))));
    problems.push(...missingFileProblems(target), ...(wanted ? overriddenColorWarnings(target, draft) : []));
    const missing = steps.filter(({ faults }) => !faults);
    if (missing.length > 0 && !includesOurFile(target)) {
      const manual = missing.map(manualIfReadOnly).filter((step) => step.kind === "manual");
      if (manual.length === 0) unread.push(target.name);
      for (const { path, why } of manual) {
        const message = `${target.name} does not read the theme's file, and \`setup\` cannot edit ${shortenHome(path)}: ${why}.`;
        problems.push(
          warning("apps-not-set-up", message, "`hypricer setup` shows what to do. Its --skip leaves an app out."),
        );
      }
    }
    problems.push(
      ...parseProblems(target),
      ...designProblems(target),
      ...(plan ? staleCopyProblems(target, plan) : []),
    );
  }
  if (unread.length === 0) return problems;
  const message = `These apps do not read the theme's files yet: ${unread.join(", ")}.`;
  return [warning("apps-not-set-up", message, "Run `hypricer setup`. Its --skip leaves an app out."), ...problems];
}

/** Whether the app includes our file. It may still lack what it needs to follow changes while it runs. */
function includesOurFile(target: SetupTarget): boolean {
  const steps = target.configs.length > 0 ? planIncludeSteps(target, new FilesAfterEdits(), true) : undefined;
  return steps?.every(({ faults }) => faults) ?? false;
}

/** An app may ignore the whole of a config that it cannot parse, including our include. */
function parseProblems(target: SetupTarget): Problem[] {
  const { name, configs, syntax } = target;
  return configs.flatMap((main) => {
    const { mentions, files } = scanIncludes(target, main, new FilesAfterEdits());
    return files.flatMap(({ file, content }) => {
      const line = findIgnoredIncludeLine(target, content);
      if (syntax?.parses?.(content) === false && (line || mentions.length > 0)) {
        const hint = "Look for an unclosed bracket or quote, or a key that is set twice.";
        return warning("app-config-invalid", `${name} cannot parse this file.`, hint, { file });
      }
      const message = `This line names the theme's file in a way that ${name} does not read.`;
      return line ? warning("include-ignored", message, "Remove it, and run `hypricer setup`.", { file, line }) : [];
    });
  });
}

/** An app that reads our copy of the user's config sees their changes only while the theme writes that copy. */
function staleCopyProblems(target: SetupTarget, { outputs }: Plan): Problem[] {
  const { name, app } = target;
  const copiesConfig = app?.private && loadAppCode<AppUpdater>(`${name}/update`)?.fileText;
  if (getOwn(outputs, name) || !copiesConfig || !isAppSetUp(target)) return [];
  const message = `${name} reads a copy of your config that this theme does not update, so your changes have no effect.`;
  return [
    warning("config-copy-stale", message, `Add it to \`apps\`, or run \`hypricer setup --undo --only ${name}\`.`),
  ];
}

/** Lists the apps that include one of our files that this theme does not write. */
export function appsNoLongerThemed({ root, outputs }: Plan): SetupTarget[] {
  return appTargets(root.path).filter((target) => !getOwn(outputs, target.name) && isAppSetUp(target));
}

/** For the apps that read the theme's files, reports what still keeps them from following changes. */
export function liveUpdateProblems(
  root: string,
  plan: Plan | undefined,
  hyprland: SetupTarget,
): { problems: Problem[]; advice: string[] } {
  const [themed, places] = [plan?.apps ?? [], outputIdsByRealPath(root, outputIdsByPath(plan))];
  const skipped = skippedApps(root);
  const wanted = appTargets(root).filter(({ name }) => themed.includes(name) && !skipped.includes(name));
  const following = wanted.filter((target) => !fileWrittenByOutput(target, places) && isAppSetUp(target));
  const partlySetUp = following.filter(
    (target) =>
      includesOurFile(target) &&
      extraSetupTasks(target).some((fit) =>
        fit
          .steps(true, new FilesAfterEdits())
          .some(({ faults, path }) => !faults && !places.has(resolveWriteTarget(path))),
      ),
  );
  const names = partlySetUp.map(({ name }) => name).join(", ");
  const message = `These apps read the theme, but are not set up for live updates: ${names}.`;
  return {
    problems: [
      ...(names ? [warning("apps-partly-set-up", message, RUN_SETUP_HINT)] : []),
      ...sessionProblems(following, hyprland, new FilesAfterEdits()),
    ],
    advice: [...describeSkippedApps(wanted, places), ...remainingUserTasks(following)],
  };
}
