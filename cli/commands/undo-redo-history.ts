import { fail, warning } from "../../runtime/base/problem.ts";
import { listHistory, undoOrRedo } from "../actions/settings/undo-redo.ts";
import { type Command, defineCommandWithRoot, JSON_FLAG } from "../define-command.ts";
import {
  formatColumns,
  print,
  printJson,
  printNote,
  printProgress,
  printSuccess,
  styled,
  toSafeSingleLine,
} from "../terminal-output.ts";
import { printChangeWarnings } from "./report-setting-change.ts";

function stepCommand(direction: "undo" | "redo", done: string): Command {
  return defineCommandWithRoot({
    args: {
      count: { type: "positional", required: false, valueHint: "N", description: "How many changes. By default one" },
    },
    examples: [direction, `${direction} 3`],
    usesDaemon: true,
    async run({ count = "1" }, root) {
      if (!/^[1-9]\d*$/.test(count))
        fail("invalid-argument", `${direction} takes a number of 1 or more, not "${count}".`);
      const { result, entries, keptKeys } = await undoOrRedo(root, direction, Number(count), {
        progress: printProgress,
      });
      for (const { summary } of entries) printSuccess(`${done}: ${toSafeSingleLine(summary)}`);
      if (entries.length < Number(count)) printNote(`There is nothing more to ${direction}.`);
      const kept = keptKeys.map((key) =>
        warning("changed-since", `${key} is left as it is, because it has been edited since.`),
      );
      printChangeWarnings({ ...result, warnings: [...kept, ...result.warnings] });
    },
  });
}

export const undo = stepCommand("undo", "Undone");
export const redo = stepCommand("redo", "Redone");

export const history = defineCommandWithRoot({
  args: JSON_FLAG,
  examples: ["history", "history --json | jq -r '.[0].summary'"],
  run({ json }, root) {
    const rows = listHistory(root);
    if (json) return printJson(rows);
    if (rows.length === 0) return print("Nothing has been changed yet.");
    let steps = 0;
    const lines = rows.map(({ time, summary, profile, undone }) => [
      undone ? "undone" : String(++steps),
      // The Swedish form is 2027-01-31 18:05:00, in local time.
      styled("dim", new Date(time).toLocaleString("sv")),
      toSafeSingleLine(profile),
      toSafeSingleLine(summary),
    ]);
    print(formatColumns(lines));
  },
});
