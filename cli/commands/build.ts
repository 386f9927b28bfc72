import * as pipeline from "../../codegen/build.ts";
import { appProblems, appsLeftBehind, includeProblem } from "../../codegen/doctor.ts";
import type { Plan } from "../../codegen/load/plan.ts";
import { Root } from "../../codegen/load/root.ts";
import { inclusion } from "../../codegen/setup/include.ts";
import { statIfThere } from "../../runtime/base/files.ts";
import { daemonFile, sessionFile, shortenHome } from "../../runtime/base/paths.ts";
import { distinct, Failure, fail, isError, oneLine, type Problem } from "../../runtime/base/problem.ts";
import { own } from "../../runtime/base/records.ts";
import { suggest } from "../../runtime/base/suggest.ts";
import { parseJson } from "../../runtime/daemon/inputs.ts";
import type { Preview } from "../../runtime/daemon/preview.ts";
import { findHyprland } from "../../runtime/hyprland/instance.ts";
import { NUMBERED_ROLES } from "../../runtime/palette/roles.ts";
import { acceptParam } from "../../runtime/theme/params.ts";
import { define, JSON_FLAG, PROFILE } from "../define.ts";
import { located } from "../frames.ts";
import {
  colourful,
  columns,
  exitCode,
  paint,
  plural,
  print,
  printJson,
  printRaw,
  progress,
  report,
  success,
} from "../output.ts";
import { chosenProfile } from "../profile.ts";

/** Builds, and says what it did. Throws a Failure if it could not. */
export async function buildAndTell(root: Root, profile: string, start: boolean): Promise<void> {
  const began = performance.now();
  const { plan, warnings, status, hyprland, compiled, replaced } = await pipeline.build(root, profile, start, progress);
  const places = new Set(warnings.map(({ file, line }) => `${file}:${line}`));
  const running = (status?.problems ?? []).filter(({ file, line }) => !places.has(`${file}:${line}`));
  report(distinct([...warnings, ...running.map((found): Problem => ({ ...found, severity: "warning" }))]));

  const seconds = ((performance.now() - began) / 1000).toFixed(1);
  success(`${compiled ? "Built" : "Switched to"} ${profile} in ${seconds} s: ${shortenHome(daemonFile(root.path))}`);
  const written =
    plan.data.template.format === "lua" ? "active_session.lua" : "active_session.conf, active_session.lua";
  const others = Object.keys(plan.outputs).length;
  print(`  Wrote ${written}${others > 0 ? ` and ${plural(others, "file")} for other apps` : ""}.`);
  if (status) print(`  The daemon is running (pid ${status.pid})${replaced ? ", in place of the old one" : ""}.`);
  else
    print(
      `  ${replaced ? "The old daemon was stopped, and the new one" : "The daemon"} was not started: \`hypricer start\` does that.`,
    );

  const included = inclusion(root.path, hyprland);
  if (!status?.hyprland?.included && includeProblem(included)) {
    print(
      `\nHyprland does not load the theme yet. Run \`hypricer setup\`, or add this line at the end of ${shortenHome(included.config)}:`,
    );
    print(`\n  ${paint("cyan", included.line)}`);
    // With no config there is no telling which language it will be in.
    if (included.state === "no config" && !hyprland && statIfThere(sessionFile(root.path, "hyprlang"))) {
      print(`\nOr, if you keep a hyprland.conf, this one:\n\n  ${paint("cyan", included.otherLine)}`);
    }
  } else for (const problem of appProblems(plan)) print(`\n${oneLine(problem)}`);
  const left = appsLeftBehind(plan);
  if (left.length > 0)
    print(`\nThese keep the last theme's colours, for this one's \`apps\` lacks them: ${left.join(", ")}.`);
  if (status?.shadowed.length)
    print(`\nYour config sets ${plural(status.shadowed.length, "option")} after the theme: see \`hypricer status\`.`);
}

export const build = define({
  args: {
    ...PROFILE,
    start: {
      type: "boolean",
      default: true,
      description: "Write the daemon and the configs, and leave no daemon running",
    },
  },
  examples: ["build -p seiki", "build -p mine --no-start"],
  run(args, path) {
    const root = new Root(path);
    return buildAndTell(root, chosenProfile(root, args.profile), args.start);
  },
});

export const check = define({
  args: {
    file: {
      type: "positional",
      required: false,
      description: "A hyprlang file to check, in place of a profile. No line of it is run",
    },
    ...PROFILE,
    strict: { type: "boolean", description: "Fail on warnings too" },
    ...JSON_FLAG,
  },
  examples: ["check -p mine --strict", "check ~/.config/hypr/hyprland.conf"],
  async run(args, path) {
    const root = new Root(path);
    if (args.file && args.profile) fail("check takes a file or a profile, not both.");
    if (args.file && !statIfThere(args.file) && root.profiles().includes(args.file))
      fail(`There is no file ${args.file}.`, `For the profile, write -p ${args.file}.`);
    if (args.file && /\.(?:lua|toml)$/.test(args.file))
      fail("check reads hyprlang files.", "For a theme, write -p NAME.");
    const subject = args.file ?? chosenProfile(root, args.profile);
    const problems = args.file
      ? distinct((await import("../../codegen/check/sourced.ts")).checkFile(args.file, await findHyprland()))
      : await pipeline.check(root, subject);
    const code = exitCode(problems) || Number(args.strict === true && problems.length > 0);
    process.exitCode = code;
    if (args.json) return printJson({ ok: code === 0, problems: located(problems) });
    report(problems);
    const errors = problems.filter(isError).length;
    (code === 0 ? success : print)(
      `${subject}: ${plural(errors, "error")}, ${plural(problems.length - errors, "warning")}.`,
    );
  },
});

const SET = {
  set: { type: "string", valueHint: "KEY=VALUE", description: "An input, a message or params.NAME; may be repeated" },
} as const;

async function rendered(plan: Plan, words: string[]): Promise<Preview> {
  const inputs = [...Object.keys(plan.watchers), ...Object.keys(plan.data.providers)];
  const set: Array<[string, string]> = [];
  const params: Preview["params"] = {};
  for (const word of words.filter((each) => each.startsWith("--set="))) {
    const [, key = "", value = ""] =
      /^--set=([^=]+)=(.*)$/s.exec(word) ?? fail("--set takes KEY=VALUE.", "As in --set cpu_usage=90.");
    const name = key.replace(/^params\./, "");
    // The model may know it as a message.
    const message = plan.model !== undefined && plan.logic.strings().has(key);
    if (name !== key) {
      const spec =
        own(plan.data.params, name) ??
        fail(`The theme has no param "${name}".`, suggest(name, Object.keys(plan.data.params)));
      params[name] = acceptParam(
        name,
        spec,
        Array.isArray(spec.default) ? (parseJson(value) ?? value.split(",")) : value,
      );
    } else if (!inputs.includes(key) && !message) fail(`The theme has no input "${key}".`, suggest(key, inputs));
    else if (own(plan.watchers, key)?.json && parseJson(value) === undefined)
      fail(`${key} takes JSON, and this is not JSON.`);
    else set.push([key, value]);
  }
  const preview = await pipeline.render(plan, { set, params });
  const unknown = plan.doubts.filter(({ name }) => !Object.hasOwn(preview.data, name)).map(({ problem }) => problem);
  const problems = distinct([...plan.root.problems, ...unknown, ...preview.failures, ...preview.problems]);
  if (problems.some(isError)) throw new Failure(problems);
  report(problems);
  return preview;
}

export const render = define({
  args: {
    ...PROFILE,
    ...SET,
    lua: { type: "boolean", description: "Print the Lua" },
    app: { type: "string", valueHint: "NAME", description: "Print an app's or an output's file" },
    ...JSON_FLAG,
  },
  examples: ["render -p seiki --set cpu_usage=95", "render -p seiki --set time_part=Night --app kitty"],
  async run(args, path, words) {
    const root = new Root(path);
    const plan = pipeline.soundPlan(root, chosenProfile(root, args.profile));
    if (args.app && !own(plan.outputs, args.app))
      fail(
        `The theme writes no file for "${args.app}".`,
        suggest(args.app, Object.keys(plan.outputs), "Add it to `apps` in the theme or the profile."),
      );
    const preview = await rendered(plan, words);
    const text =
      (args.app ? preview.outputs[args.app] : args.lua ? preview.lua : (preview.hyprlang ?? preview.lua)) ?? "";
    if (args.json) printJson({ text, data: preview.data });
    else printRaw(text);
  },
});

export const palette = define({
  args: { ...PROFILE, ...SET, ...JSON_FLAG },
  examples: ["palette -p seiki --set time_part=Sunset", "palette -p chameleon --set current_wallpaper=$HOME/lake.jpg"],
  async run(args, path, words) {
    const root = new Root(path);
    const plan = pipeline.soundPlan(root, chosenProfile(root, args.profile));
    if (!plan.palette) fail(`The theme ${plan.data.theme} has no palette.`, "Give it a [palette].");
    const colors = (await rendered(plan, words)).palette;
    if (args.json) return printJson(colors);
    const swatch = (color: string): string[] =>
      colourful() ? [`\x1b[48;2;${[...Buffer.from(color.slice(1, 7), "hex")].join(";")}m      \x1b[0m`] : [];
    const roles = Object.entries(colors).filter(([role]) => role !== "mode" && !NUMBERED_ROLES.includes(role));
    print(
      `${plan.data.profile}, ${colors.mode}:\n${columns(roles.map(([role, color]) => [...swatch(color), role, color]))}`,
    );
  },
});
