// Why nothing happens: each thing that can stand between a theme and the desktop, with its fix.

import { readHyprlangConfig } from "../runtime/apply/user-config.ts";
import { statIfThere } from "../runtime/base/files.ts";
import { daemonFile, shortenHome } from "../runtime/base/paths.ts";
import { distinct, error, Failure, isError, type Problem, warning } from "../runtime/base/problem.ts";
import { own } from "../runtime/base/records.ts";
import { suggest } from "../runtime/base/suggest.ts";
import type { Status } from "../runtime/daemon/address.ts";
import { findHyprland } from "../runtime/hyprland/instance.ts";
import type { Hyprland } from "../runtime/hyprland/link.ts";
import { dialectOf } from "../runtime/hyprland/options.ts";
import { builtProfile, render, tryPlan } from "./build.ts";
import { checkTools } from "./check/tools.ts";
import { tryAsk } from "./daemon/client.ts";
import { builtInApps } from "./load/apps.ts";
import type { Plan } from "./load/plan.ts";
import { Root } from "./load/root.ts";
import { isInPlace, overriders } from "./setup/app-configs.ts";
import { type Inclusion, inclusion } from "./setup/include.ts";
import { appFile, appSteps } from "./setup/steps.ts";

/** Whether the files have been edited in a way that only a build applies. A daemon without its sources never is. */
export function needsBuild(root: string, { profile, fingerprint }: Status): boolean {
  const files = new Root(root);
  if (!files.profiles().includes(profile)) return false;
  return tryPlan(files, profile)?.data.fingerprint !== fingerprint;
}

/** Only a warning, for logic may work a key out, and `watch` may be its reader. */
export function unheardMessage(root: string, { profile, inputs }: Status, key: string): Problem | undefined {
  const logic = tryPlan(new Root(root), profile)?.logic;
  if (!logic || new RegExp(`\\b${RegExp.escape(key)}\\b`).test(logic.all)) return undefined;
  return warning(
    `It was sent, but "${key}" is no input, and the theme's logic does not name it.`,
    suggest(key, [...Object.keys(inputs), ...logic.strings()], "Check its spelling."),
  );
}

export function includeProblem({ config, language, state, line }: Inclusion): Problem | undefined {
  const fix = `Run \`hypricer setup\`, or add this line at the end of ${shortenHome(config)}:\n${line}`;
  if (state === "missing")
    return error("Hyprland's config lacks the include line, so Hyprland does not load the theme.", fix);
  if (state === "other language")
    return error(
      `The include line is for the wrong language: this Hyprland reads ${language === "lua" ? "Lua" : language}.`,
      fix,
    );
  return state === "no config"
    ? error(
        `The include line is missing, for there is no ${shortenHome(config)} yet.`,
        `Start Hyprland once. Then: ${fix}`,
      )
    : undefined;
}

export interface Diagnosis {
  fine: string[];
  problems: Problem[];
}

export async function diagnose(root: Root, named?: string): Promise<Diagnosis> {
  const found: Diagnosis = { fine: [], problems: [] };
  const note = (problem: Problem | undefined, fine: string): unknown =>
    problem ? found.problems.push(problem) : found.fine.push(fine);
  const hung = (thrown: unknown): undefined =>
    void found.problems.push(...(thrown instanceof Failure ? thrown.problems : []));
  const [hyprland, status] = await Promise.all([
    findHyprland(),
    tryAsk<Status>(root.path, { command: "status" }, 5000).catch(hung),
  ]);
  const profile = named ?? status?.profile ?? builtProfile(root.path);

  note(
    hyprland ? undefined : warning("No running Hyprland was found.", "The daemon waits for one."),
    `Hyprland ${hyprland?.version} is running, and reads ${hyprland?.language}.`,
  );
  const included = inclusion(root.path, hyprland);
  const loaded = status?.hyprland?.included;
  const unreached = error(
    `${shortenHome(included.config)} names the theme, but Hyprland has not loaded it.`,
    "Run `hyprctl reload`. If that does not help, an error above the include line stops the config: see `hyprctl configerrors`.",
  );
  note(
    loaded ? undefined : (includeProblem(included) ?? (loaded === false ? unreached : undefined)),
    "Hyprland's config includes the theme.",
  );

  const build = `hypricer build -p ${profile ?? "seiki"}`;
  if (status)
    note(
      needsBuild(root.path, status)
        ? error("The daemon is out of date: its files have been edited since it was built.", `Run \`${build}\`.`)
        : undefined,
      `The daemon is running ${status.profile}, and is up to date.`,
    );
  else if (!found.problems.some(({ message }) => message.startsWith("The daemon"))) {
    found.problems.push(
      statIfThere(daemonFile(root.path))
        ? error("The daemon is not running.", "Run `hypricer start`. `hypricer logs` may say why it stopped.")
        : error("The daemon is not running, and none has been built.", `Run \`${build}\`.`),
    );
  }

  const plan = profile !== undefined && root.profiles().includes(profile) ? tryPlan(root, profile) : undefined;
  found.problems.push(...root.problems, ...(status?.problems ?? []));
  if (plan) {
    found.problems.push(...(await checkTools(plan)), ...appProblems(plan));
    if (plan.data.template.format === "lua" && included.language === "hyprlang") {
      found.problems.push(
        error(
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
          `The input ${id} is failing: ${detail}.`,
          `Mend it where it is defined, and then run \`hypricer refresh ${id}\`.`,
          plan?.used.find((entry) => entry.id === id)?.place(),
        ),
      );
    else if (state === "waiting" && detail) found.problems.push(warning(`The input ${id} has no value: ${detail}.`));
    else if (state === "unavailable")
      found.fine.push(`The input ${id} is unavailable, and reads as its default: ${detail}.`);
  }
  return { ...found, problems: distinct(found.problems) };
}

export function appProblems({ root, settings }: Plan): Problem[] {
  const apps = Object.entries(builtInApps()).filter(([name]) => settings.merged.apps?.includes(name));
  const unread = apps.map(([name]) => name).filter((name) => appSteps(root.path, name).length > 0);
  const overridden = apps.flatMap(([name, app]) =>
    overriders(app).map((file) =>
      warning(
        `${name} keeps the colours that this file gives it.`,
        `Remove its [${app.overridden?.key}] to use the theme's.`,
        { file },
      ),
    ),
  );
  if (unread.length === 0) return overridden;
  return [
    warning(`These apps do not read the theme's files yet: ${unread.join(", ")}.`, "Run `hypricer setup`."),
    ...overridden,
  ];
}

/** The apps that go on reading what an earlier theme wrote. */
export function appsLeftBehind({ root, outputs }: Plan): string[] {
  return Object.entries(builtInApps())
    .filter(([name, app]) => !own(outputs, name) && statIfThere(appFile(root.path, app))?.size)
    .filter(([, app]) => app.include.some((each) => isInPlace(app, each)))
    .map(([name]) => name);
}

/** Only a hyprlang config can be read without a Hyprland to run it. */
async function shadowedOffline(
  plan: Plan | undefined,
  { language, state }: Inclusion,
  hyprland: Hyprland | undefined,
): Promise<Status["shadowed"]> {
  const after =
    plan && language === "hyprlang" && state === "included"
      ? [...readHyprlangConfig(plan.root.path, dialectOf(hyprland), hyprland).after]
      : [];
  const themed = plan && after.length > 0 ? (await render(plan, {}).catch(() => undefined))?.options : undefined;
  return after.filter(([option]) => themed?.includes(option)).map(([option, by]) => ({ option, by }));
}
