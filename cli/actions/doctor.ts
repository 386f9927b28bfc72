// Why nothing happens: each thing that can stand between a theme and the desktop, with its fix.

import { previewPlan } from "../../codegen/check/preview.ts";
import { checkTools } from "../../codegen/check/tools.ts";
import { tryPlan } from "../../codegen/load/load.ts";
import type { Plan } from "../../codegen/load/plan.ts";
import { Root } from "../../codegen/load/root.ts";
import { readIfThere, statIfThere } from "../../runtime/base/files.ts";
import { daemonFile, sessionFile, shortenHome } from "../../runtime/base/paths.ts";
import { distinct, error, Failure, isError, type Problem, warning } from "../../runtime/base/problem.ts";
import { builtProfile } from "../../runtime/daemon/built.ts";
import type { Status } from "../../runtime/daemon/protocol.ts";
import { dialectOf } from "../../runtime/languages/hyprland/options.ts";
import { readHyprlangConfig } from "../../runtime/outputs/hyprland/user-config.ts";
import { lookForHyprland, NO_ANSWER } from "../../runtime/system/hyprland/instance.ts";
import type { Hyprland } from "../../runtime/system/hyprland/ipc.ts";
import { tryAsk } from "./daemon/client.ts";
import { otherSession } from "./daemon/status.ts";
import { needsBuild, removedProfile } from "./profiles.ts";
import { doubledProblem } from "./setup/doubled.ts";
import { unfinishedUndoProblems } from "./setup/fittings/desktop.ts";
import { appProblems, followingProblems, type Inclusion, inclusion } from "./setup/problems.ts";
import { otherWriterProblems } from "./setup/replaced.ts";

export interface Diagnosis {
  fine: string[];
  problems: Problem[];
}

export async function diagnose(path: string, named?: string): Promise<Diagnosis> {
  const root = new Root(path);
  const found: Diagnosis = { fine: [], problems: [] };
  const note = (problem: Problem | undefined, fine: string): unknown =>
    problem ? found.problems.push(problem) : found.fine.push(fine);
  const hung = (thrown: unknown): undefined =>
    void found.problems.push(...(thrown instanceof Failure ? thrown.problems : []));
  const [{ hyprland, silent }, status] = await Promise.all([
    lookForHyprland(),
    tryAsk<Status>(root.path, { command: "status" }).catch(hung),
  ]);
  const profile = named ?? status?.profile ?? builtProfile(root.path);

  const absent = silent
    ? warning("TODO", NO_ANSWER, "The daemon goes on asking.")
    : warning("TODO", "No running Hyprland was found.", "The daemon waits for one.");
  note(hyprland ? undefined : absent, `Hyprland ${hyprland?.version} is running, and reads ${hyprland?.language}.`);
  const elsewhere = status && otherSession(status);
  if (elsewhere) found.problems.push(elsewhere);
  const included = inclusion(root.path, hyprland);
  const loaded = status?.hyprland?.included;
  const unreached = error(
    "TODO",
    `${shortenHome(included.config)} names the theme, but Hyprland has not loaded it.`,
    "Run `hyprctl reload`. If that does not help, an error above the include line stops the config: see `hyprctl configerrors`.",
  );
  // Hyprland may have found the theme by a way that cannot be read from its config.
  const unset = included.problems.filter(({ line }) => line || included.included || !loaded);
  found.problems.push(...unset);
  const unchecked =
    loaded === undefined &&
    included.doubt &&
    warning(
      "TODO",
      "Whether this line loads the theme cannot be told from here.",
      "Run this again with Hyprland and the daemon running.",
      included.doubt,
    );
  if (unset.length === 0)
    note(loaded === false ? unreached : unchecked || undefined, "Hyprland's config includes the theme.");
  const doubled =
    (loaded || included.included) && doubledProblem(readIfThere(sessionFile(root.path, "lua")), included.target);
  if (doubled) found.problems.push(doubled);

  const build = `hypricer build -p ${profile ?? "seiki"}`;
  if (status)
    note(
      needsBuild(root.path, status)
        ? error(
            "TODO",
            "The daemon is out of date: hypricer has been upgraded, or its files edited since it was built.",
            `Run \`${build}\`.`,
          )
        : removedProfile(root.path, status),
      `The daemon is running ${status.profile}, and is up to date.`,
    );
  else if (!found.problems.some(({ message }) => message.startsWith("The daemon"))) {
    found.problems.push(
      statIfThere(daemonFile(root.path))
        ? error("TODO", "The daemon is not running.", "Run `hypricer start`. `hypricer logs` may say why it stopped.")
        : error("TODO", "The daemon is not running, and none has been built.", `Run \`${build}\`.`),
    );
  }

  const plan = profile !== undefined && root.profiles().includes(profile) ? tryPlan(root, profile) : undefined;
  found.problems.push(...root.problems, ...(status?.problems ?? []));
  found.problems.push(...appProblems(root.path, plan?.apps ?? [], plan), ...unfinishedUndoProblems());
  if (plan && !status) found.problems.push(...otherWriterProblems(plan));
  const following = followingProblems(root.path, plan);
  found.problems.push(...following.problems);
  found.fine.push(...following.advice);
  if (plan) {
    found.problems.push(...(await checkTools(plan)));
    if (plan.data.template.format === "lua" && included.language === "hyprlang") {
      found.problems.push(
        error(
          "TODO",
          "This theme is written in Lua, and this Hyprland reads hyprlang.",
          "Move your config to Lua: `hypricer convert`.",
        ),
      );
    }
  }
  const sound = plan && !root.problems.some(isError) ? plan : undefined;
  for (const { option, by } of status?.hyprland ? status.shadowed : await shadowedOffline(sound, included, hyprland)) {
    const [, file, line] = /^(.*):(\d+)$/.exec(by) ?? [];
    found.problems.push(
      warning(
        "TODO",
        `The theme's ${option} is shadowed: your config sets it after the include line.`,
        "Move the include line to the end, or remove this line.",
        { file, line: Number(line) || undefined },
      ),
    );
  }
  for (const [id, { state, detail }] of Object.entries(status?.inputs ?? {})) {
    if (state === "failing")
      found.problems.push(
        error(
          "TODO",
          `The input ${id} is failing: ${detail}.`,
          detail?.includes("(PATH is ")
            ? "Install the tool, or run `hypricer build` where it is on PATH: the daemon takes that PATH too."
            : `Mend it where it is defined, and then run \`hypricer refresh ${id}\`.`,
          plan?.used.find((entry) => entry.id === id)?.place(),
        ),
      );
    else if (state === "waiting" && detail)
      found.problems.push(warning("TODO", `The input ${id} has no value: ${detail}.`));
    else if (state === "unavailable") found.fine.push(`The input ${id} is unavailable: ${detail}.`);
  }
  return { ...found, problems: distinct(found.problems) };
}

/** Only a hyprlang config can be read without a Hyprland to run it. */
async function shadowedOffline(
  plan: Plan | undefined,
  { language, included }: Inclusion,
  hyprland: Hyprland | undefined,
): Promise<Status["shadowed"]> {
  const after =
    plan && language === "hyprlang" && included
      ? [...readHyprlangConfig(plan.root.path, dialectOf(hyprland), hyprland).after]
      : [];
  const themed =
    plan && after.length > 0 ? (await previewPlan(plan, { hyprland }).catch(() => undefined))?.options : undefined;
  return after.filter(([option]) => themed?.includes(option)).map(([option, by]) => ({ option, by }));
}
