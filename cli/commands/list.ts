import { KINDS, listOf } from "../actions/list.ts";
import { define, JSON_FLAG } from "../define.ts";
import { columns, harmless, paint, print, printJson, report } from "../output.ts";

export const list = define({
  args: {
    what: {
      type: "positional",
      required: true,
      valueHint: KINDS.join("|"),
      description: "What to list, built-in and your own",
    },
    ...JSON_FLAG,
  },
  examples: ["list themes", "list inputs --json"],
  run(args, path) {
    const { rows, problems } = listOf(path, args.what);
    if (args.json) printJson(rows);
    else
      print(
        columns(
          rows.map(({ name, built_in, description }) => [
            paint("cyan", name),
            paint("dim", built_in ? "built-in" : "yours"),
            harmless(description),
          ]),
        ),
      );
    process.exitCode = report(problems);
  },
});
