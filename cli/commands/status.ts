import { shortenHome } from "../../runtime/base/paths.ts";
import { truncate } from "../../runtime/base/problem.ts";
import type { Status } from "../../runtime/daemon/control-protocol.ts";
import { type DaemonStatusReport, daemonStatus } from "../actions/daemon/status.ts";
import { describeShell, shellRoleProblems } from "../actions/setup/desktop-shells/shell-states.ts";
import { defineCommandWithRoot, JSON_FLAG } from "../define-command.ts";
import { withSourceLines } from "../problem-locations.ts";
import {
  describeProblem,
  formatColumns,
  print,
  printJson,
  replaceControlChars,
  styled,
  toSafeSingleLine,
} from "../terminal-output.ts";
import { formatSceneTable } from "./scene-table.ts";

const NOT_RUNNING = 3;

function summary({ status, problems, storedKeys, shells }: DaemonStatusReport): string[][] {
  const { profile, theme, pid, look, scenes, hyprland } = status;
  const source = look.scheme ?? (look.image ? `from ${shortenHome(look.image)}` : "the theme's own");
  const wallpapers = look.wallpapers.map(({ monitor, path }) => shortenHome(path) + (monitor ? ` on ${monitor}` : ""));
  const absent = problems.some(({ code }) => code === "hyprland-no-answer") ? "not answering" : "not running";
  const rows: Array<[name: string, value: string | number]> = [
    ["Theme", profile === theme ? theme : `${theme}, with the profile ${profile}`],
    ["Colours", look.mode ? `${source} (${look.mode})` : source],
    ["Wallpaper", wallpapers.join(", ") || (shells.length > 0 ? "none set by hypricer" : "none set")],
    ...shells.map((shell): [string, string] => ["Shell", describeShell(shell)]),
    ["Scenes", scenes.join(", ") || "none on"],
    ["Problems", problems.length || "none"],
    ["Hyprland", hyprland ? `${hyprland.version}, with a ${hyprland.language} config` : absent],
    ["Daemon", `running (pid ${pid})`],
  ];
  for (const [name, keys, flag] of [
    ["Settings", storedKeys.profile, ""],
    ["All themes", storedKeys.all, " --all"],
  ] as const)
    if (keys.length > 0)
      rows.push([name, `${truncate(summarizeKeys(keys), 300)} (remove with \`hypricer config reset${flag}\`)`]);
  return rows.map(([name, value]) => [styled("bold", name), toSafeSingleLine(String(value))]);
}

/** The keys below `accents` are hashes, which mean nothing to a reader. */
function summarizeKeys(keys: readonly string[]): string {
  return [...new Set(keys.map((key) => key.replace(/^accents\..*/, "accents")))].join(", ");
}

function inputRows({ data, inputs }: Status): string[][] {
  return Object.entries(data).map(([id, value]) => {
    const { state = "ok", detail, last_error } = inputs[id] ?? {};
    const note =
      state === "ok"
        ? last_error && styled("dim", `last error: ${replaceControlChars(last_error)}`)
        : styled(state === "failing" ? "red" : "yellow", `${state}${detail ? `: ${replaceControlChars(detail)}` : ""}`);
    return [id, toSafeSingleLine(truncate(value, 60)), note ?? ""];
  });
}

function describe(running: DaemonStatusReport): string {
  const { scene_states: scenes = [], shadowed } = running.status;
  const section = (title: string, table: string): string[] => (table ? [`${styled("bold", title)}\n${table}`] : []);
  return [
    formatColumns(summary(running)).replace(/^ {2}/gm, ""),
    ...running.problems.map((problem) => describeProblem(problem, process.stdout)),
    ...section("Scenes", formatSceneTable(scenes)),
    ...section("Inputs", formatColumns(inputRows(running.status))),
    ...section("Options that your config overrides", formatColumns(shadowed.map(({ option, by }) => [option, by]))),
  ].join("\n\n");
}

export const status = defineCommandWithRoot({
  args: JSON_FLAG,
  examples: ["status", "status --json | jq .data.cpu_usage"],
  usesDaemon: true,
  async run({ json }, root) {
    const found = await daemonStatus(root);
    if (found.status) {
      if (!json) return print(describe(found));
      const { fingerprint: _, ...shown } = found.status;
      const problems = withSourceLines([...shellRoleProblems(root, found.shells), ...shown.problems]);
      return printJson({ ...shown, problems, shells: found.shells, needs_build: found.needsBuild });
    }
    process.exitCode = NOT_RUNNING;
    if (json) return printJson({ running: false, pid: null, profile: null, data: {} });
    const next = found.built
      ? "Start it with `hypricer start`."
      : `None has been built in ${shortenHome(root)} yet. Build one with \`hypricer build -p seiki\`.`;
    print(`The daemon is not running. ${next}`);
  },
});
