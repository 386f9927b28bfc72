import { lstatSync } from "node:fs";
import { resolve } from "node:path";
import { convert as toLua } from "../../codegen/convert.ts";
import { Root } from "../../codegen/load/root.ts";
import { importConfig } from "../../codegen/scaffold.ts";
import { backUp } from "../../runtime/apps/targets.ts";
import { followLinks, statIfThere, whyNotWritten, writeWhole } from "../../runtime/base/files.ts";
import { shortenHome } from "../../runtime/base/paths.ts";
import { distinct, fail } from "../../runtime/base/problem.ts";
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
    if (target && followLinks(target) === followLinks(resolve(file)))
      fail("The output would overwrite the config itself.", "Name another file.", { file: target });
    if (target && !force && lstatSync(target, { throwIfNoEntry: false }))
      fail("This file exists already.", "Add --force to overwrite it.", { file: target });
    const { text, problems } = toLua(hyprlangFile(file));
    const count = distinct(problems).length;
    report(distinct(problems));
    const marked =
      count > 0
        ? `${plural(count, "line")} to look at, listed above. What could not be carried over is marked with "hypricer:".`
        : "";
    if (!target) {
      printRaw(text);
      return marked && remark(marked);
    }
    try {
      if (statIfThere(target)?.isFile() === false) throw new Error("it is not a regular file");
      const backup = statIfThere(target) && backUp(target);
      writeWhole(target, text);
      success(
        `Wrote ${shortenHome(target)}. ${backup ? `The old file is kept as ${shortenHome(backup)}. ` : ""}${marked}`.trim(),
      );
    } catch (thrown) {
      fail(`This file cannot be written: ${whyNotWritten(thrown)}.`, undefined, { file: target });
    }
  },
});

export const importCommand = define({
  args: {
    ...FILE,
    name: { type: "string", valueHint: "NAME", description: "The name of the new theme and its profile" },
  },
  examples: ["import ~/.config/hypr/hyprland.conf --name mine"],
  run({ file, name }, path) {
    const chosen = name ?? fail("import needs a name for the theme.", "Add --name NAME.");
    const { files, problems } = importConfig(new Root(path), hyprlangFile(file), chosen);
    report(distinct(problems));
    success(`Made the theme ${chosen} in ${shortenHome(path)}:`);
    print(
      `${files.map((each) => `  ${each}\n`).join("")}\nYour own files are as they were. Next: ${paint("cyan", `hypricer build -p ${chosen}`)}`,
    );
    print(
      "The theme holds all of that config, key binds too. Have Hyprland load one or the other, or each key will act twice.",
    );
  },
});
