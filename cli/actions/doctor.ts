// `doctor`: checks everything that can keep a theme from showing on the desktop, and gives a fix for each problem.

import { renderPreview } from "../../codegen/check/run-preview.ts";
import { runRegistryChecks } from "../../codegen/check/run-registry-checks.ts";
import { checkStyle } from "../../codegen/check/style-warnings.ts";
import type { Plan } from "../../codegen/load/build-plan.ts";
import { tryLoadPlan } from "../../codegen/load/plan-from-profile.ts";
import { Root } from "../../codegen/load/root-file-reader.ts";
import { readIfThere, statIfThere } from "../../runtime/base/files.ts";
import { daemonBinary, liveConfigFile, shortenHome } from "../../runtime/base/paths.ts";
import { error, Failure, isError, type Problem, uniqueProblems, warning } from "../../runtime/base/problem.ts";
import type { Status } from "../../runtime/daemon/control-protocol.ts";
import { lastBuiltProfile } from "../../runtime/daemon/saved-build-info.ts";
import { dialectOf } from "../../runtime/languages/hyprland/dialect.ts";
import { readHyprlangConfig } from "../../runtime/outputs/hyprland/inspect-user-config.ts";
import {
  NO_ANSWER_WARNING,
  probeHyprland,
  type RunningHyprland,
} from "../../runtime/system/hyprland/find-and-query.ts";
import { daemonNeedsRebuild, removedProfileWarning } from "./built-profile.ts";
import { askDaemonIfRunning } from "./daemon/client.ts";
import { otherSessionProblem } from "./daemon/status.ts";
import { sharedAppProblems } from "./setup/desktop-shells/shared-apps.ts";
import { describeShell, shellRoleProblems, shellStates } from "./setup/desktop-shells/shell-states.ts";
import { duplicateBindsProblem } from "./setup/duplicate-binds.ts";
import { unfinishedUndoProblems } from "./setup/extra-steps/back-up-gsettings.ts";
import {
  appSetupProblems,
  checkHyprlandInclude,
  type HyprlandIncludeStatus,
  liveUpdateProblems,
} from "./setup/find-setup-problems.ts";
import { editedOutputProblems } from "./setup/track-output-files.ts";

export interface Diagnosis {
  fine: string[];
  problems: Problem[];
}

export async function diagnose(path: string, named?: string): Promise<Diagnosis> {
  const root = new Root(path);
  const fine: string[] = [];
  const problems: Problem[] = [];
  const [{ hyprland, silent }, status] = await Promise.all([
    probeHyprland(),
    askDaemonIfRunning<Status>(root.path, { command: "status" }).catch((thrown): undefined => {
      if (thrown instanceof Failure) problems.push(...thrown.problems);
    }),
  ]);
  const daemonHangs = problems.length > 0;
  const profile = named ?? status?.profile ?? lastBuiltProfile(root.path);
  const report = (problem: Problem | undefined, otherwise?: string): void => {
    if (problem) problems.push(problem);
    else if (otherwise) fine.push(otherwise);
  };

  if (hyprland) fine.push(`Hyprland ${hyprland.version} is running, and reads ${hyprland.language}.`);
  else if (silent) report(NO_ANSWER_WARNING);
  else report(warning("hyprland-not-running", "No running Hyprland was found.", "The daemon waits for one."));
  report(status && otherSessionProblem(status));

  const included = checkHyprlandInclude(root.path, hyprland);
  const loaded = status?.hyprland?.included;
  // Hyprland may have loaded the theme in a way that we cannot see in its config.
  const includeProblems = included.problems.filter(({ line }) => line || included.included || !loaded);
  problems.push(...includeProblems);
  if (includeProblems.length === 0) report(loadProblem(included, loaded), "Hyprland's config includes the theme.");
  if (loaded || included.included)
    report(duplicateBindsProblem(readIfThere(liveConfigFile(root.path, "lua")), included.target));

  if (!daemonHangs)
    report(daemonProblem(root.path, status, profile), `The daemon is running ${status?.profile}, and is up to date.`);

  const plan = profile !== undefined && root.profiles().includes(profile) ? tryLoadPlan(root, profile) : undefined;
  problems.push(...root.problems, ...(status?.problems ?? []));
  problems.push(...appSetupProblems(root.path, plan?.apps ?? [], plan), ...unfinishedUndoProblems());
  const shells = shellStates(root.path);
  fine.push(...shells.map(describeShell));
  problems.push(...shellRoleProblems(root.path, shells), ...sharedAppProblems(root.path, shells));
  if (plan) problems.push(...checkStyle(plan.settings));
  if (plan && !status) problems.push(...editedOutputProblems(plan));
  const following = liveUpdateProblems(root.path, plan, included.target);
  problems.push(...following.problems, ...(plan ? await runRegistryChecks(plan) : []));
  fine.push(...following.advice);
  if (plan?.data.template.format === "lua" && included.language === "hyprlang") {
    const message = "This theme is written in Lua, but this Hyprland reads hyprlang.";
    report(error("theme-needs-lua", message, "Move your config to Lua: `hypricer convert`."));
  }
  const validPlan = root.problems.some(isError) ? undefined : plan;
  const shadowed = status?.hyprland ? status.shadowed : await shadowedOffline(validPlan, included, hyprland);
  problems.push(...shadowed.map(shadowedProblem));
  for (const [id, { state, detail }] of Object.entries(status?.inputs ?? {})) {
    const hint = `Fix it, and run \`hypricer refresh ${id}\`. For a tool that is not found, run \`hypricer build\` where it is on PATH.`;
    const place = plan?.used.find((entry) => entry.id === id)?.place();
    if (state === "failing") report(error("input-failing", `The input ${id} is failing: ${detail}.`, hint, place));
    if (state === "waiting" && detail) report(warning("input-waiting", `The input ${id} has no value: ${detail}.`));
    if (state === "unavailable") fine.push(`The input ${id} is unavailable: ${detail}.`);
  }
  return { fine, problems: uniqueProblems(problems) };
}

/** `loaded` is what the daemon says about whether Hyprland has loaded the theme. */
function loadProblem({ config, uncertainAt }: HyprlandIncludeStatus, loaded: boolean | undefined): Problem | undefined {
  if (loaded === false)
    return error(
      "theme-not-loaded",
      `${shortenHome(config)} includes the theme, but Hyprland has not loaded it.`,
      "Run `hyprctl reload`. If that does not help, an error above the include line stops the config: see `hyprctl configerrors`.",
    );
  if (loaded || !uncertainAt) return undefined;
  const hint = "Run this again with Hyprland and the daemon running.";
  return warning("include-not-checked", "hypricer cannot check whether this line loads the theme.", hint, uncertainAt);
}

function daemonProblem(root: string, status: Status | undefined, profile = "seiki"): Problem | undefined {
  const build = `Run \`hypricer build -p ${profile}\`.`;
  const start = "Run `hypricer start`. `hypricer logs` may say why it stopped.";
  if (!status)
    return statIfThere(daemonBinary(root))
      ? error("daemon-not-running", "The daemon is not running.", start)
      : error("daemon-not-running", "The daemon is not running, and none has been built.", build);
  const message = "The daemon is out of date: hypricer was upgraded, or the theme's files were edited after the build.";
  return daemonNeedsRebuild(root, status)
    ? error("daemon-out-of-date", message, build)
    : removedProfileWarning(root, status);
}

function shadowedProblem({ option, by }: Status["shadowed"][number]): Problem {
  const [, file, line] = /^(.*):(\d+)$/.exec(by) ?? [];
  const message = `The theme's ${option} is overridden: your config sets it after the include line.`;
  const hint = "Move the include line to the end, or remove this line.";
  return warning("option-shadowed", message, hint, { file, line: Number(line) || undefined });
}

/** Only a hyprlang config can be read without a Hyprland to run it. */
async function shadowedOffline(
  plan: Plan | undefined,
  { language, included }: HyprlandIncludeStatus,
  hyprland: RunningHyprland | undefined,
): Promise<Status["shadowed"]> {
  if (!plan || language !== "hyprlang" || !included) return [];
  const after = [...readHyprlangConfig(plan.root.path, dialectOf(hyprland), hyprland).after];
  const themed = after.length > 0 ? (await renderPreview(plan, { hyprland }).catch(() => undefined))?.options : [];
  return after.filter(([option]) => themed?.includes(option)).map(([option, by]) => ({ option, by }));
}
