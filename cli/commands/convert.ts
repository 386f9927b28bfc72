import { resolve } from "node:path";
import { shortenHome } from "../../runtime/base/paths.ts";
import { fail } from "../../runtime/base/problem.ts";
import { convertConfig } from "../actions/convert/convert.ts";
import { importConfig } from "../actions/new-theme.ts";
import { define } from "../define.ts";
import { paint, plural, print, printRaw, remark, report, success } from "../output.ts";

const FILE = {
  file: {
    type: "positional",
    required: true,
    description: "A hyprlang config. The files that it sources are followed",
  },
} as const;

function hyprlangFile(file: string): string {
  return file.endsWith(".lua")
    ? fail("This is Lua already.", "Name a hyprlang file. A theme's template may be a .lua file as it is.", {
        file: resolve(file),
      })
    : file;
}

export const convert = define({
  args: {
    ...FILE,
    output: { type: "string", alias: "o", valueHint: "OUT.lua", description: "Where to write it; stdout by default" },
    force: { type: "boolean", description: "Overwrite that file, keeping a backup" },
  },
  examples: ["convert ~/.config/hypr/hyprland.conf -o ~/.config/hypr/hyprland.lua"],
  run({ file, output, force }) {
    const target = output && output !== "-" ? resolve(output) : undefined;
    const { text, problems, backup } = convertConfig(hyprlangFile(file), { target, force });
    report(problems);
    const marked =
      problems.length > 0
        ? `${plural(problems.length, "line")} to look at, listed above. What could not be carried over is marked with "hypricer:".`
        : "";
    if (target) {
      const kept = backup ? `The old file is kept as ${shortenHome(backup)}. ` : "";
      return success(`Wrote ${shortenHome(target)}. ${kept}${marked}`.trim());
    }
    printRaw(text);
    if (marked) remark(marked);
  },
});

export const importCommand = define({
  args: {
    ...FILE,
    name: { type: "string", valueHint: "NAME", description: "The name of the new theme and its profile" },
    look: { type: "boolean", description: "Take only the appearance. Binds, programs and monitors stay your config's" },
  },
  examples: ["import ~/.config/hypr/hyprland.conf --name mine --look", "import friend.conf --name friend"],
  async run({ file, name, look: asked }, path) {
    const chosen = name ?? fail("import needs a name for the theme.", "Add --name NAME.");
    const { files, problems, look, doubles } = await importConfig(path, hyprlangFile(file), chosen, asked);
    report(problems);
    success(`Made the theme ${chosen} in ${shortenHome(path)}:`);
    print(
      `${files.map((each) => `  ${each}\n`).join("")}\nYour own files are as they were. Next: ${paint("cyan", `hypricer build -p ${chosen}`)}`,
    );
    if (look && !asked)
      print(
        "It holds only the appearance, as with --look: your config loads a theme already, and each bind would run twice.",
      );
    else if (look) print("It holds only the appearance. Binds, programs and monitors stay in your own config.");
    else if (doubles)
      print(
        "It holds binds and commands that Hyprland's config has too, so `setup` leaves that config alone until they are\n" +
          "in only one of the two. To keep them where they are, import again with --look.",
      );
  },
});
