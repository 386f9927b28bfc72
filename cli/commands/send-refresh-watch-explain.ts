// `send`, `refresh`, `watch` and `explain`.

import { suggest } from "../../runtime/base/did-you-mean.ts";
import { shortenHome } from "../../runtime/base/paths.ts";
import { truncate } from "../../runtime/base/problem.ts";
import { explainOption, refreshInputs, sendMessage } from "../actions/daemon/send-refresh-explain.ts";
import { type WatchedValues, watchValues } from "../actions/daemon/watch-values.ts";
import { defineCommandWithRoot, JSON_FLAG } from "../define-command.ts";
import {
  formatColumns,
  print,
  printJson,
  printNote,
  replaceControlChars,
  reportProblems,
  styled,
} from "../terminal-output.ts";
import { upgradeDaemon } from "./replace-older-daemon.ts";

export const send = defineCommandWithRoot({
  args: {
    key: { type: "positional", required: true, description: "A key that the theme's model knows, or an input's id" },
    value: { type: "positional", required: true, description: "Its value" },
  },
  examples: ["send hold focus", "send time_part Night"],
  usesDaemon: true,
  async run({ key, value }, root) {
    const warning = await sendMessage(root, key, value);
    if (warning) reportProblems([warning]);
  },
});

export const refresh = defineCommandWithRoot({
  args: { id: { type: "positional", required: false, description: "One input; all of them by default" } },
  examples: ["refresh", "refresh current_wallpaper"],
  usesDaemon: true,
  run: ({ id }, root) => refreshInputs(root, id),
});

/** The fields that a custom module of Waybar or Wayle shows. */
function forBar(key: string, given: unknown): object {
  const value = String(given ?? "");
  const asClass = (text: string): string =>
    text
      .toLowerCase()
      .replace(/[^\w-]+/g, "-")
      .slice(0, 40);
  return {
    key,
    value,
    text: value,
    alt: value,
    class: key === "scenes" && value.includes(",") ? value.split(",").map(asClass) : asClass(value),
    tooltip: `${key}: ${value}`,
  };
}

export const watch = defineCommandWithRoot({
  args: {
    key: { type: "positional", required: false, description: "One value, as a line for a bar; all values by default" },
    ...JSON_FLAG,
  },
  examples: ["watch", "watch mode"],
  async run({ key }, root) {
    let first = true;
    const onValues = ({ values, whole }: WatchedValues): void => {
      if (key !== undefined && first && !Object.hasOwn(values, key))
        printNote(`${key} has no value yet. ${suggest(key, Object.keys(values))}`);
      first = false;
      if (key === undefined) print(JSON.stringify(values));
      else if (whole || Object.hasOwn(values, key)) print(JSON.stringify(forBar(key, values[key])));
    };
    const onWaiting = (): void => printNote(`No daemon is running for ${shortenHome(root)}. Waiting for one to start.`);
    await watchValues(root, process.stdout.fd, { onValues, onWaiting, onOlderDaemon: () => upgradeDaemon(root) });
  },
});

export const explain = defineCommandWithRoot({
  args: { option: { type: "positional", required: true, description: "One of Hyprland's options" }, ...JSON_FLAG },
  examples: ["explain general:col.active_border"],
  usesDaemon: true,
  async run(args, root) {
    const found = await explainOption(root, args.option);
    if (args.json) return printJson(found);
    // This loads the compiler, which `send` must not wait for.
    const daemon = await (await import("../actions/daemon/status.ts")).daemonStatus(root);
    if (daemon.status && daemon.needsBuild)
      printNote(
        `This answer is from the running daemon, which is out of date. Run \`hypricer build -p ${daemon.status.profile}\`.`,
      );
    const { option, value, set_by, file, line, template, logic, scene, read, shadowed_by } = found;
    print(`${styled("bold", option)} = ${replaceControlChars(value)}`);
    if (set_by !== "theme")
      return print(
        `  The theme does not set it now. This is ${set_by === "user" ? "from your own config" : "Hyprland's default, unless your config sets it"}.`,
      );
    const rows = [["set by", `${file}${line ? `:${line}` : ""}`]];
    if (scene) rows.push(["scene", scene]);
    if (template && template.file !== file) rows.push(["through", `${template.file}:${template.line}`]);
    rows.push(...logic.filter((each) => each !== file).map((each) => ["logic", each]));
    if (shadowed_by)
      rows.push([
        styled("yellow", "shadowed"),
        `${shortenHome(shadowed_by)} sets it after the theme, and that value wins`,
      ]);
    print(formatColumns(rows));
    const inputs = Object.entries(read).map(([name, text]) => [name, replaceControlChars(truncate(text, 80))]);
    if (inputs.length > 0) print(`Values that were read:\n${formatColumns(inputs)}`);
  },
});
