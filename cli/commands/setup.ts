import { builtProfile, tryPlan } from "../../codegen/build.ts";
import { diagnose } from "../../codegen/doctor.ts";
import { builtInApps } from "../../codegen/load/apps.ts";
import { Root } from "../../codegen/load/root.ts";
import { asBytes, asText } from "../../codegen/setup/edits.ts";
import { inclusion } from "../../codegen/setup/include.ts";
import { feasible, type Outcome, take, undo } from "../../codegen/setup/journal.ts";
import { appSteps, hyprlandSteps, type Step, serviceSteps } from "../../codegen/setup/steps.ts";
import { readIfThere } from "../../runtime/base/files.ts";
import { shortenHome } from "../../runtime/base/paths.ts";
import { fail, isError } from "../../runtime/base/problem.ts";
import { findHyprland, request } from "../../runtime/hyprland/instance.ts";
import type { Hyprland } from "../../runtime/hyprland/link.ts";
import { runCommand } from "../../runtime/system/commands.ts";
import { define, JSON_FLAG, PROFILE } from "../define.ts";
import { located } from "../frames.ts";
import { describeProblem, exitCode, paint, plural, print, printJson, success } from "../output.ts";

function describeStep(step: Step): string {
  const path = shortenHome(step.path);
  if (step.kind === "link") return `${paint("bold", step.name)}: link ${path} to ${shortenHome(step.target)}`;
  const copy = step.kind === "create" && step.copyOf ? step : undefined;
  const lines = asText(copy?.ours ?? step.text)
    .split(/\r?\n/)
    .filter(Boolean)
    .map((line) => paint("green", `  + ${line}`));
  const action =
    step.kind === "manual"
      ? `add this yourself to ${path}, for ${step.why}`
      : step.kind === "create"
        ? `make ${path}${copy ? `, as a copy of ${copy.copyOf}` : ""}`
        : `add to ${path}`;
  return [`${paint("bold", step.name)}: ${action}`, ...lines].join("\n");
}

async function confirm(question: string): Promise<boolean> {
  if (process.stdin.isTTY && process.stdout.isTTY) {
    const { consola } = await import("consola");
    return (await consola.prompt(question, { type: "confirm", initial: false, cancel: "null" })) === true;
  }
  print(`${question} [y/N]`);
  const answer = await Promise.race([console[Symbol.asyncIterator]().next(), Bun.sleep(1000)]);
  if (!answer?.value) fail("Nothing was changed, for there is nobody to ask.", "Add --yes to go ahead.");
  return /^y/i.test(answer.value);
}

/** Hyprland reloads by itself when its config changes, unless it has been told not to. */
async function nudge(hyprland: Hyprland | undefined): Promise<void> {
  if (!hyprland) return;
  const reply = await request(hyprland, "getoption misc:disable_autoreload").catch(() => "");
  if (/^(?:int: 1|bool: true)/.test(reply)) await request(hyprland, "reload", 20_000).catch(() => "");
}

function tell(outcomes: Outcome[], done: string): void {
  for (const { step, failure, backup } of outcomes) {
    const path = shortenHome(step.path);
    if (failure) print(`${paint("yellow", "Not done:")} ${path}: ${failure}.`);
    else success(`${done} ${path}${backup ? ` (backup: ${shortenHome(backup)})` : ""}`);
  }
  if (outcomes.some(({ failure }) => failure)) process.exitCode = 1;
}

export const setup = define({
  args: {
    yes: { type: "boolean", alias: "y", description: "Do not ask" },
    systemd: { type: "boolean", description: "Also add a user unit, which starts the daemon again if it crashes" },
    undo: { type: "boolean", description: "Take out all that setup added" },
    ...PROFILE,
  },
  examples: ["setup", "setup --yes --systemd", "setup --undo"],
  async run(args, path) {
    const root = new Root(path);
    const hyprland = await findHyprland();
    const included = inclusion(path, hyprland);
    let outcomes: Outcome[];
    if (args.undo) {
      const text = `${included.line}\n`;
      const byLine = readIfThere(included.config)?.includes(text)
        ? [{ kind: "insert", name: "Hyprland", path: included.config, text: asBytes(text), at: 0 } as const]
        : [];
      outcomes = undo(path, byLine);
      tell(outcomes, "Took hypricer out of");
      print(outcomes.length > 0 ? "If the daemon is running, `hypricer stop` ends it." : "There is nothing to undo.");
    } else {
      const profile = args.profile ?? builtProfile(path);
      const apps = (profile ? tryPlan(root, profile)?.settings.merged.apps : Object.keys(builtInApps())) ?? [];
      const forApps = apps.filter((name) => Object.hasOwn(builtInApps(), name)).flatMap((name) => appSteps(path, name));
      const steps = [...hyprlandSteps(included), ...forApps, ...(args.systemd ? serviceSteps(path) : [])].map(feasible);
      if (steps.length === 0) return success("Everything is set up already.");
      print(`${steps.map(describeStep).join("\n\n")}\n`);
      const changes = steps.filter(({ kind }) => kind !== "manual").length;
      if (
        changes > 0 &&
        !args.yes &&
        !(await confirm(`Make ${plural(changes, "change")}? Each file is backed up first.`))
      )
        return print("Nothing was changed.");
      outcomes = take(path, steps);
      tell(outcomes, "Set up");
      if (!builtProfile(path)) print(`\nNext: ${paint("cyan", "hypricer build -p seiki")}`);
      if (!args.systemd && Bun.which("systemctl"))
        print("Hyprland starts the daemon at login. To have systemd look after it: hypricer setup --systemd");
    }
    const changed = (name: string): boolean => outcomes.some(({ step, failure }) => step.name === name && !failure);
    if (changed("Hyprland")) await nudge(hyprland);
    if (changed("systemd") && Bun.which("systemctl")) await runCommand("systemctl --user daemon-reload", 10_000);
  },
});

export const doctor = define({
  args: { ...PROFILE, ...JSON_FLAG },
  examples: ["doctor"],
  async run(args, path) {
    const { fine, problems } = await diagnose(new Root(path), args.profile);
    process.exitCode = exitCode(problems);
    if (args.json) return printJson({ ok: !problems.some(isError), fine, problems: located(problems) });
    for (const line of fine) success(line);
    for (const problem of problems) print(`\n${describeProblem(problem, process.stdout)}`);
    if (problems.length === 0) print("\nNothing is wrong.");
  },
});
