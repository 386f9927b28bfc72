// Commands that are one exchange with the running daemon.

import { shortenHome } from "../../runtime/base/paths.ts";
import { clip } from "../../runtime/base/problem.ts";
import { suggest } from "../../runtime/base/suggest.ts";
import { explainOption, refreshInputs, sendMessage } from "../actions/daemon/messages.ts";
import { daemonStatus } from "../actions/daemon/status.ts";
import type { Values } from "../actions/daemon/watch.ts";
import { define, JSON_FLAG } from "../define.ts";
import { columns, harmless, paint, print, printJson, remark, report } from "../output.ts";

export const send = define({
  args: {
    key: { type: "positional", required: true, description: "A key that the theme's model knows, or an input's id" },
    value: { type: "positional", required: true, description: "Its value" },
  },
  examples: ["send hold focus", "send time_part Night"],
  async run({ key, value }, root) {
    const unheard = await sendMessage(root, key, value);
    if (unheard) report([unheard]);
  },
});

export const refresh = define({
  args: { id: { type: "positional", required: false, description: "One input; all of them by default" } },
  examples: ["refresh", "refresh current_wallpaper"],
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

export const watch = define({
  args: {
    key: { type: "positional", required: false, description: "One value, as a line for a bar; all values by default" },
    ...JSON_FLAG,
  },
  examples: ["watch", "watch mode"],
  async run({ key }, root) {
    let first = true;
    const onValues = ({ values, whole }: Values): void => {
      if (key !== undefined && first && !Object.hasOwn(values, key))
        remark(`${key} has no value yet. ${suggest(key, Object.keys(values))}`);
      first = false;
      if (key === undefined) print(JSON.stringify(values));
      else if (whole || Object.hasOwn(values, key)) print(JSON.stringify(forBar(key, values[key])));
    };
    const onWaiting = (): void => remark(`No daemon is running for ${shortenHome(root)}. Waiting for one to start.`);
    const { watchValues } = await import("../actions/daemon/watch.ts");
    await watchValues(root, process.stdout.fd, { onValues, onWaiting });
  },
});

export const explain = define({
  args: { option: { type: "positional", required: true, description: "One of Hyprland's options" }, ...JSON_FLAG },
  examples: ["explain general:col.active_border"],
  async run(args, root) {
    const found = await explainOption(root, args.option);
    if (args.json) return printJson(found);
    const daemon = await daemonStatus(root);
    if (daemon.status && daemon.needsBuild)
      remark(
        `This is the running daemon's answer. It is out of date: run \`hypricer build -p ${daemon.status.profile}\`.`,
      );
    const { option, value, set_by, file, line, template, logic, scene, read, shadowed_by } = found;
    print(`${paint("bold", option)} = ${harmless(value)}`);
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
        paint("yellow", "shadowed"),
        `${shortenHome(shadowed_by)} sets it after the theme, and that value stands`,
      ]);
    print(columns(rows));
    const inputs = Object.entries(read).map(([name, text]) => [name, harmless(clip(text, 80))]);
    if (inputs.length > 0) print(`What was read:\n${columns(inputs)}`);
  },
});
