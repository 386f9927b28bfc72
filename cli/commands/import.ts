import { hasExtension } from "../../runtime/base/file-names.ts";
import { shortenHome } from "../../runtime/base/paths.ts";
import { fail, truncate } from "../../runtime/base/problem.ts";
import { findToolConfig } from "../actions/import/tool-config-paths.ts";
import { importHyprlandConfig } from "../actions/new-theme.ts";
import { defineCommandWithRoot } from "../define-command.ts";
import { print, printSuccess, reportProblems, styled, toSafeSingleLine } from "../terminal-output.ts";
import { failIfLuaFile } from "./convert.ts";

const indented = (lines: string[]): string => lines.map((line) => `  ${toSafeSingleLine(line)}\n`).join("");
const next = (command: string): string =>
  `Your own files were not changed. Next: ${styled("cyan", `hypricer ${command}`)}`;

async function fromTool(root: string, file: string, name: string): Promise<void> {
  const { importToolConfig } = await import("../actions/import/import-matugen-wallust.ts");
  const { tool, files, takenOver, hooks, problems } = await importToolConfig(root, file, name);
  reportProblems(problems);
  printSuccess(`Created the theme ${name} in ${shortenHome(root)}, with a copy of each template:`);
  print(indented(files));
  print(`From the next build, every theme writes these files instead of ${tool}, and backs up the existing ones:`);
  print(indented(takenOver.map(shortenHome)));
  if (hooks.length > 0)
    print(`It runs these hooks when the files change:\n${indented(hooks.map((hook) => truncate(hook, 300)))}`);
  print(
    `Its colours follow the wallpaper${tool === "wallust" ? ", in the hues that Material You finds in it" : ""}. Stop running ${tool}, in your scripts too, or the two will overwrite each other.`,
  );
  print(next(`use ${name}`));
}

async function fromConfig(root: string, file: string, name: string, asked: boolean): Promise<void> {
  const { files, problems, look, doubles } = await importHyprlandConfig(root, failIfLuaFile(file), name, asked);
  reportProblems(problems);
  printSuccess(`Created the theme ${name} in ${shortenHome(root)}:`);
  print(`${indented(files)}\n${next(`build -p ${name}`)}`);
  if (look && !asked)
    print(
      "It contains only the appearance, as with --look: your config loads a theme already, and each bind would run twice.",
    );
  else if (look) print("It contains only the appearance. Binds, programs and monitors stay in your own config.");
  else if (doubles)
    print(
      "It has binds and commands that are also in Hyprland's config, so `setup` will not edit that config until they are\n" +
        "in only one of the two. To keep them where they are, import again with --look.",
    );
}

export const importCommand = defineCommandWithRoot({
  args: {
    file: {
      type: "positional",
      required: true,
      description: "A hyprlang config, matugen's config.toml, or wallust.toml",
    },
    name: { type: "string", valueHint: "NAME", description: "The name of the new theme and its profile" },
    look: {
      type: "boolean",
      description: "Take only the appearance. Binds, programs and monitors stay in your config",
    },
  },
  examples: [
    "import ~/.config/hypr/hyprland.conf --name mine --look",
    "import friend.conf --name friend",
    "import ~/.config/matugen/config.toml --name mine",
  ],
  run({ file: given, name, look }, root) {
    const chosen = name ?? fail("missing-argument", "import needs a name for the theme.", "Add --name NAME.");
    const file = findToolConfig(given) ?? given;
    if (!hasExtension(file, ".toml")) return fromConfig(root, file, chosen, look);
    return look
      ? fail("conflicting-arguments", "--look works only with a Hyprland config.", "Leave it out.")
      : fromTool(root, file, chosen);
  },
});
