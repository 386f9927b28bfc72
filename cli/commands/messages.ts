// Commands that are one exchange with the running daemon.

import { ask, converse, notRunning } from "../../codegen/daemon/client.ts";
import { shortenHome } from "../../runtime/base/paths.ts";
import { clip, fail } from "../../runtime/base/problem.ts";
import { suggest } from "../../runtime/base/suggest.ts";
import type { Status } from "../../runtime/daemon/address.ts";
import type { Explanation } from "../../runtime/daemon/explain.ts";
import { define, JSON_FLAG } from "../define.ts";
import { columns, harmless, paint, print, printJson, remark, report } from "../output.ts";

export const send = define({
  args: {
    key: { type: "positional", required: true, description: "A key that the theme's model knows, or an input's id" },
    value: { type: "positional", required: true, description: "Its value" },
  },
  examples: ["send hold focus", "send time_part Night"],
  async run({ key, value }, root) {
    const status = await ask<Status>(root, { command: "send", key, value });
    if (Object.hasOwn(status.inputs, key)) return;
    const unheard = (await import("../../codegen/doctor.ts")).unheardMessage(root, status, key);
    if (unheard) report([unheard]);
  },
});

export const refresh = define({
  args: { id: { type: "positional", required: false, description: "One input; all of them by default" } },
  examples: ["refresh", "refresh current_wallpaper"],
  run: ({ id }, root) => ask(root, { command: "refresh", id }),
});

/** The fields that a custom module of Waybar or Wayle shows. */
function forBar(key: string, given: unknown): object {
  const value = String(given ?? "");
  return {
    key,
    value,
    text: value,
    alt: value,
    class: value
      .toLowerCase()
      .replace(/[^\w-]+/g, "-")
      .slice(0, 40),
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
    // A bar starts this once, and a build swaps the daemon beneath it: the next one is waited for.
    for (let [attempts, first] = [0, true]; ; attempts++) {
      const { promise: closed, resolve } = Promise.withResolvers<void>();
      let whole = true;
      const onLine = (line: Record<string, unknown>): void => {
        const values = (whole ? line.result : line) as Record<string, unknown>;
        if (key !== undefined && whole && first && !Object.hasOwn(values, key))
          remark(`${key} has no value yet. ${suggest(key, Object.keys(values))}`);
        if (key === undefined) print(JSON.stringify(values));
        else if (whole || Object.hasOwn(values, key)) print(JSON.stringify(forBar(key, values[key])));
        [whole, first, attempts] = [false, false, 0];
      };
      if (await converse(root, { command: "watch" }, onLine, resolve)) await closed;
      else if (first) notRunning(root);
      if (attempts > 20) fail("The daemon has stopped.");
      await Bun.sleep(100);
    }
  },
});

export const explain = define({
  args: { option: { type: "positional", required: true, description: "One of Hyprland's options" }, ...JSON_FLAG },
  examples: ["explain general:col.active_border"],
  async run(args, root) {
    const found = await ask<Explanation>(root, { command: "explain", option: args.option });
    if (args.json) return printJson(found);
    const status = await ask<Status>(root, { command: "status" });
    if ((await import("../../codegen/doctor.ts")).needsBuild(root, status))
      remark(
        `This is the running daemon's answer. Its files have been edited since: run \`hypricer build -p ${status.profile}\`.`,
      );
    const { option, value, set_by, file, line, template, logic, read, shadowed_by } = found;
    print(`${paint("bold", option)} = ${harmless(value)}`);
    if (set_by !== "theme")
      return print(
        `  The theme does not set it now. This is ${set_by === "user" ? "from your own config" : "Hyprland's default, unless your config sets it"}.`,
      );
    const rows = [["set by", `${file}${line ? `:${line}` : ""}`]];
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
