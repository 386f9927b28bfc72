import { LIST_KINDS, type ListRow, listItems } from "../actions/list.ts";
import { defineCommandWithRoot, JSON_FLAG } from "../define-command.ts";
import {
  formatColumns,
  print,
  printJson,
  printRaw,
  replaceControlChars,
  reportProblems,
  styled,
  swatch,
  toSafeSingleLine,
} from "../terminal-output.ts";

const SWATCHES = ["text", "accent", "red", "yellow", "green", "cyan", "blue", "magenta"];

function cellsOf({ name, built_in, installed, description, colors }: ListRow): string[] {
  const dots = colors && SWATCHES.map((role) => swatch(colors.background, " ●", colors[role] ?? colors.text)).join("");
  const whose = installed ? "installed" : "yours";
  return [
    styled("cyan", replaceControlChars(name)),
    ...(dots ? [dots + swatch(colors.background, " ")] : []),
    styled("dim", built_in ? "built-in" : whose),
    toSafeSingleLine(description),
  ];
}

export const list = defineCommandWithRoot({
  args: {
    what: {
      type: "positional",
      required: true,
      valueHint: LIST_KINDS.join("|"),
      description: "What to list, built-in and your own",
    },
    names: { type: "boolean", description: "Print only the names, one on each line, for a menu" },
    ...JSON_FLAG,
  },
  examples: ["list schemes", "list schemes --names | fuzzel --dmenu", "list inputs --json"],
  async run(args, path) {
    const { rows, problems } = await listItems(path, args.what);
    // A name with a line break in it would be two entries in a menu.
    const names = rows
      .map(({ name }) => name)
      .filter((name) => replaceControlChars(name) === name && !name.includes("\n"));
    if (args.json) printJson(args.names ? names : rows);
    else if (args.names) printRaw(names.map((name) => `${name}\n`).join(""));
    else print(formatColumns(rows.map(cellsOf)));
    process.exitCode = reportProblems(problems);
  },
});
