import { shortenHome } from "../../runtime/base/paths.ts";
import { fail } from "../../runtime/base/problem.ts";
import { develop, type Saved } from "../actions/develop.ts";
import { newTheme } from "../actions/new-theme.ts";
import { testTheme, themesToTest } from "../actions/test-theme.ts";
import { define, PROFILE } from "../define.ts";
import { paint, print, printRaw, progress, report, success } from "../output.ts";
import { printBuilt } from "./build.ts";

export const create = define({
  args: {
    what: { type: "positional", required: true, valueHint: "theme", description: "What to create" },
    name: { type: "positional", required: true, description: "The name of the theme and of its profile" },
    from: { type: "string", valueHint: "THEME", description: "Start from a copy of this theme" },
  },
  examples: ["new theme mine", "new theme mine --from seiki"],
  run({ name, from }, path) {
    const files = newTheme(path, name, from);
    success(`Created the theme ${name} in ${shortenHome(path)}:`);
    print(
      `${files.map((file) => `  ${file}\n`).join("")}\nTo see it, and each edit as you save it, run: ${paint("cyan", `hypricer dev -p ${name}`)}`,
    );
  },
});

function printSaved(saved: Saved, root: string): void {
  if (saved.kind === "built") printBuilt(saved.built, root);
  else report(saved.problems);
  if (saved.kind === "taken") success("The daemon applied the edit. No build was needed.");
  if (saved.kind === "failed") print("The running theme stays as it is.");
  print(paint("dim", "Watching for edits. Ctrl+C stops watching, and leaves the daemon running."));
}

export const dev = define({
  args: PROFILE,
  examples: ["dev -p mine"],
  run: ({ profile }, root) => develop(root, { profile, progress, onSaved: (saved) => printSaved(saved, root) }),
});

export const test = define({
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
      const result = await testTheme(path, name);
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
