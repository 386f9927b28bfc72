import { KINDS, listOf, type Row } from "../actions/list.ts";
import { define, JSON_FLAG } from "../define.ts";
import { columns, harmless, harmlessLine, paint, print, printJson, printRaw, report, swatch } from "../output.ts";

const SWATCHES = ["text", "accent", "red", "yellow", "green", "cyan", "blue", "magenta"];

function cellsOf({ name, built_in, installed, description, colors }: Row): string[] {
  const dots = colors && SWATCHES.map((role) => swatch(colors.background, " ●", colors[role] ?? colors.text)).join("");
  const whose = installed ? "installed" : "yours";
  return [
    paint("cyan", harmless(name)),
    ...(dots ? [dots + swatch(colors.background, " ")] : []),
    paint("dim", built_in ? "built-in" : whose),
    harmlessLine(description),
  ];
}

export const list = define({
  args: {
    what: {
      type: "positional",
      required: true,
      valueHint: KINDS.join("|"),
      description: "What to list, built-in and your own",
    },
    names: { type: "boolean", description: "Print only the names, one on each line, for a menu" },
    ...JSON_FLAG,
  },
  examples: ["list schemes", "list schemes --names | fuzzel --dmenu", "list inputs --json"],
  async run(args, path) {
    const { rows, problems } = await listOf(path, args.what);
    // A name with a line break in it would be two entries in a menu.
    const names = rows.map(({ name }) => name).filter((name) => harmless(name) === name && !name.includes("\n"));
    if (args.json) printJson(args.names ? names : rows);
    else if (args.names) printRaw(names.map((name) => `${name}\n`).join(""));
    else print(columns(rows.map(cellsOf)));
    process.exitCode = report(problems);
  },
});
