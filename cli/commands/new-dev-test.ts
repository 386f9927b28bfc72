import { shortenHome } from "../../runtime/base/paths.ts";
import { fail } from "../../runtime/base/problem.ts";
import { createTheme } from "../actions/new-theme.ts";
import { type RebuildResult, rebuildOnSave } from "../actions/rebuild-on-save.ts";
import { runThemeTests, themesToTest } from "../actions/run-theme-tests.ts";
import { defineCommandWithRoot, PROFILE_FLAG } from "../define-command.ts";
import { print, printProgress, printRaw, printSuccess, reportProblems, styled } from "../terminal-output.ts";
import { printBuildResult } from "./build.ts";

export const create = defineCommandWithRoot({
  args: {
    what: { type: "positional", required: true, valueHint: "theme", description: "What to create" },
    name: { type: "positional", required: true, description: "The name of the theme and of its profile" },
    from: { type: "string", valueHint: "THEME", description: "Start from a copy of this theme" },
  },
  examples: ["new theme mine", "new theme mine --from seiki"],
  run({ name, from }, path) {
    const files = createTheme(path, name, from);
    printSuccess(`Created the theme ${name} in ${shortenHome(path)}:`);
    print(
      `${files.map((file) => `  ${file}\n`).join("")}\nTo see it, and each edit as you save it, run: ${styled("cyan", `hypricer dev -p ${name}`)}`,
    );
  },
});

function printSaved(saved: RebuildResult, root: string): void {
  if (saved.kind === "built") printBuildResult(saved.built, root);
  else reportProblems(saved.problems);
  if (saved.kind === "taken") printSuccess("The daemon applied the edit. No build was needed.");
  if (saved.kind === "failed") print("The running theme stays as it is.");
  print(styled("dim", "Watching for edits. Ctrl+C stops watching, and leaves the daemon running."));
}

export const dev = defineCommandWithRoot({
  args: PROFILE_FLAG,
  examples: ["dev -p mine"],
  run: ({ profile }, root) =>
    rebuildOnSave(root, { profile, progress: printProgress, onSaved: (saved) => printSaved(saved, root) }),
});

export const test = defineCommandWithRoot({
  args: {
    theme: {
      type: "positional",
      required: false,
      description: "By default all of your own themes, or else the one that was built last",
    },
  },
  examples: ["test", "test seiki"],
  async run({ theme }, path) {
    let ran = 0;
    for (const name of theme ? [theme] : themesToTest(path)) {
      const result = await runThemeTests(path, name);
      if (!result) continue;
      ran++;
      printRaw(result.output);
      if (!result.passed) process.exitCode = 1;
    }
    if (ran === 0)
      fail(
        "no-tests",
        `${theme ? `The theme ${theme} has` : "Your themes have"} no tests.`,
        "A test is a *.test.ts file in the theme's folder.",
      );
  },
});
