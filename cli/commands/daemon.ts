import { readFileSync } from "node:fs";
import { tryAsk } from "../../codegen/daemon/client.ts";
import { serviceRuns, startDaemon, stopDaemon } from "../../codegen/daemon/lifecycle.ts";
import { statIfThere } from "../../runtime/base/files.ts";
import { daemonFile, logFile, shortenHome } from "../../runtime/base/paths.ts";
import { clip, fail } from "../../runtime/base/problem.ts";
import type { Status } from "../../runtime/daemon/address.ts";
import { watchPaths } from "../../runtime/system/watch-path.ts";
import { define, JSON_FLAG } from "../define.ts";
import { located } from "../frames.ts";
import { columns, describeProblem, harmless, paint, print, printJson, printRaw, success } from "../output.ts";

const NOT_RUNNING = 3;

export const start = define({
  examples: ["start"],
  async run(_, root) {
    const running = await tryAsk<Status>(root, { command: "status" });
    const { profile, pid } = running ?? (await startDaemon(root));
    success(`The daemon is ${running ? "already " : ""}running ${profile} (pid ${pid}).`);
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
    const service = serviceRuns(root);
    await stopDaemon(root);
    const { profile, pid } = await startDaemon(root, service);
    success(`The daemon is running ${profile} (pid ${pid}).`);
  },
});

function describeStatus(
  { profile, pid, hyprland, data, inputs, shadowed, problems }: Status,
  stale: boolean,
  stored: string[],
): string {
  const tie = hyprland ? `Hyprland ${hyprland.version} reads ${hyprland.language}.` : "Hyprland is not running.";
  const lines = [`${paint("green", "Running")} ${profile} (pid ${pid}). ${tie}`];
  if (hyprland?.included === false)
    lines.push(paint("yellow", "Its config does not include the theme: run `hypricer setup`."));
  if (stale)
    lines.push(
      paint("yellow", `The files have been edited since the last build: run \`hypricer build -p ${profile}\`.`),
    );
  if (stored.length > 0) lines.push(`Set over the profile, until \`hypricer config reset\`: ${stored.join(", ")}.`);
  const rows = Object.entries(data).map(([id, value]) => {
    const { state = "ok", detail, last_error } = inputs[id] ?? {};
    const note =
      state === "ok"
        ? last_error && paint("dim", `last error: ${harmless(last_error)}`)
        : paint(state === "failing" ? "red" : "yellow", `${state}${detail ? `: ${harmless(detail)}` : ""}`);
    return [id, harmless(clip(value, 60)).replaceAll("\n", " "), note ?? ""];
  });
  if (rows.length > 0) lines.push("", columns(rows));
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
    const found = await tryAsk<Status>(root, { command: "status" });
    if (!found) {
      process.exitCode = NOT_RUNNING;
      return args.json
        ? printJson({ running: false, pid: null, profile: null, data: {} })
        : print(
            statIfThere(daemonFile(root))
              ? "The daemon is not running. `hypricer start` starts it."
              : `The daemon is not running, and none has been built in ${shortenHome(root)}: \`hypricer build -p seiki\` does that.`,
          );
    }
    const stale = (await import("../../codegen/doctor.ts")).needsBuild(root, found);
    if (!args.json)
      return print(
        describeStatus(found, stale, (await import("../../codegen/config.ts")).storedKeys(root, found.profile)),
      );
    const { fingerprint: _, ...shown } = found;
    printJson({ ...shown, problems: located(found.problems), needs_build: stale });
  },
});

export const logs = define({
  args: { follow: { type: "boolean", alias: "f", description: "Go on printing as it grows" }, ...JSON_FLAG },
  examples: ["logs -f"],
  run(args, root) {
    const file = logFile(root);
    if (!statIfThere(file) && !args.follow)
      fail("There is no log yet.", "The daemon starts one when it first runs.", { file });
    let shown = { inode: 0, size: 0 };
    const show = (): void => {
      const inode = statIfThere(file)?.ino;
      if (inode === undefined) return;
      const bytes = readFileSync(file);
      const text = bytes.subarray(inode === shown.inode && bytes.length >= shown.size ? shown.size : 0).toString();
      shown = { inode, size: bytes.length };
      printRaw(
        args.json ? text.replace(/^(\S+) (.*)$/gm, (_, time, message) => JSON.stringify({ time, message })) : text,
      );
    };
    if (args.follow) watchPaths([file], show);
    show();
  },
});
