import { shortenHome } from "../../runtime/base/paths.ts";
import { clip, oneLine } from "../../runtime/base/problem.ts";
import { ensureDaemon, restartDaemon, stopDaemon } from "../actions/daemon/lifecycle.ts";
import { readLog } from "../actions/daemon/log.ts";
import { daemonStatus, type Running } from "../actions/daemon/status.ts";
import { define, JSON_FLAG } from "../define.ts";
import { columns, describeProblem, harmless, paint, print, printJson, printRaw, success } from "../output.ts";
import { located } from "../problem-places.ts";
import { sceneRows } from "./scene-rows.ts";

const NOT_RUNNING = 3;

export const start = define({
  examples: ["start"],
  async run(_, root) {
    const { status, started } = await ensureDaemon(root);
    success(`The daemon is ${started ? "" : "already "}running ${status.profile} (pid ${status.pid}).`);
  },
});

export const stop = define({
  examples: ["stop"],
  run: async (_, root) =>
    success(
      (await stopDaemon(root)) ? "The daemon has stopped. The desktop stays as it is." : "No daemon was running.",
    ),
});

export const restart = define({
  examples: ["restart"],
  async run(_, root) {
    const { profile, pid } = await restartDaemon(root);
    success(`The daemon is running ${profile} (pid ${pid}).`);
  },
});

function describeStatus({ status, needsBuild, storedKeys, elsewhere, removed, silent }: Running): string {
  const { profile, pid, hyprland, data, inputs, shadowed, problems, look, scene_states: scenes = [] } = status;
  const absent = silent ? "" : "Hyprland is not running.";
  const desktop = hyprland ? `Hyprland ${hyprland.version} reads ${hyprland.language}.` : absent;
  const lines = [`${paint("green", "Running")} ${profile} (pid ${pid}). ${desktop}`.trimEnd()];
  if (look?.scheme) lines.push(`Its scheme is ${harmless(look.scheme)}.`);
  for (const { monitor, path } of look?.wallpapers ?? [])
    lines.push(harmless(`Its wallpaper${monitor ? ` on ${monitor}` : ""} is ${shortenHome(path)}.`));
  if (hyprland?.included === false)
    lines.push(paint("yellow", "Its config does not include the theme: run `hypricer setup`."));
  for (const problem of [elsewhere, removed]) if (problem) lines.push(paint("yellow", harmless(oneLine(problem))));
  if (needsBuild)
    lines.push(
      paint(
        "yellow",
        `hypricer has been upgraded, or the files edited since the last build: run \`hypricer build -p ${profile}\`.`,
      ),
    );
  if (storedKeys.length > 0)
    lines.push(`Set over the profile, until \`hypricer config reset\`: ${storedKeys.join(", ")}.`);
  const rows = Object.entries(data).map(([id, value]) => {
    const { state = "ok", detail, last_error } = inputs[id] ?? {};
    const note =
      state === "ok"
        ? last_error && paint("dim", `last error: ${harmless(last_error)}`)
        : paint(state === "failing" ? "red" : "yellow", `${state}${detail ? `: ${harmless(detail)}` : ""}`);
    return [id, harmless(clip(value, 60)).replaceAll("\n", " "), note ?? ""];
  });
  if (rows.length > 0) lines.push("", columns(rows));
  if (scenes.length > 0) lines.push("", "Scenes:", sceneRows(scenes));
  if (shadowed.length > 0)
    lines.push(
      "",
      "Shadowed by your config, which sets them after the theme:",
      columns(shadowed.map(({ option, by }) => [option, by])),
    );
  return [...lines, ...problems.flatMap((problem) => ["", describeProblem(problem, process.stdout)])].join("\n");
}

export const status = define({
  args: JSON_FLAG,
  examples: ["status", "status --json | jq .data.cpu_usage"],
  async run(args, root) {
    const found = await daemonStatus(root);
    if (!found.status) {
      process.exitCode = NOT_RUNNING;
      return args.json
        ? printJson({ running: false, pid: null, profile: null, data: {} })
        : print(
            found.built
              ? "The daemon is not running. `hypricer start` starts it."
              : `The daemon is not running, and none has been built in ${shortenHome(root)}: \`hypricer build -p seiki\` does that.`,
          );
    }
    if (!args.json) return print(describeStatus(found));
    const { fingerprint: _, ...shown } = found.status;
    printJson({ scenes: [], ...shown, problems: located(shown.problems), needs_build: found.needsBuild });
  },
});

export const logs = define({
  args: { follow: { type: "boolean", alias: "f", description: "Go on printing as it grows" }, ...JSON_FLAG },
  examples: ["logs -f"],
  run(args, root) {
    const asJson = (text: string): string =>
      text.replace(/^(\S+) (.*)$/gm, (_, time, message) => JSON.stringify({ time, message }));
    readLog(root, args.follow, (text) => printRaw(args.json ? asJson(text) : text));
  },
});
