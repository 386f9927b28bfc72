import { fail, truncate } from "../../runtime/base/problem.ts";
import type { AddThemeResult, InstallPrompts } from "../actions/install/add-fetched-theme.ts";
import {
  type InstallOutcome,
  installLockedThemes,
  installTheme,
  updateThemes,
} from "../actions/install/install-and-update.ts";
import { isThemeInUse, removeTheme } from "../actions/install/remove.ts";
import { confirm } from "../confirm-prompt.ts";
import { defineCommandWithRoot } from "../define-command.ts";
import {
  plural,
  print,
  printNote,
  printProgress,
  printSuccess,
  reportProblems,
  styled,
  toSafeSingleLine,
} from "../terminal-output.ts";
import { askTrust, describePinnedVersion } from "./trust-prompt.ts";

const TRUST = {
  trust: { type: "boolean", description: "Trust the theme's code, at this commit. The code is still shown" },
} as const;
const YES = {
  yes: { type: "boolean", alias: "y", description: "Answer yes to every question, except whether to trust code" },
} as const;
const MOST_SHOWN = 20;

function listed(lines: string[], indent = "  "): string {
  const more = lines.length - MOST_SHOWN;
  const shown = lines.slice(0, MOST_SHOWN).map((line) => toSafeSingleLine(truncate(line, 160)));
  if (more > 0) shown.push(`… and ${more} more`);
  return shown.map((line) => indent + line).join("\n");
}

function listedLines(lines: AddThemeResult["leftOut"]["lines"]): string {
  return listed(lines.map(({ file, line, text }) => `${file}:${line}: ${text}`));
}

function asking({ trust = false, yes }: { trust?: boolean; yes: boolean }): InstallPrompts {
  return {
    progress: (step) => printProgress(toSafeSingleLine(step)),
    trusts: (question) => askTrust(question, trust),
    async agrees(question, details) {
      print(listed(details));
      if (yes) print(`${question} Yes.`);
      return yes || confirm(question);
    },
  };
}

function printLeftOut({ leftOut: { files, lines }, omarchy }: AddThemeResult): void {
  const why = omarchy
    ? "because hypricer themes the apps itself, and takes no code from an Omarchy theme"
    : "because nothing in the theme uses them";
  // Name a folder once, instead of each file in it.
  const shortened = files.map((path) => (path.startsWith("backgrounds/") ? path : path.replace(/\/.*/s, "/")));
  const names = [...new Set(shortened)];
  if (names.length > 0) print(`\nLeft out, ${why}:\n  ${toSafeSingleLine(truncate(names.join(", "), 2000))}`);
  if (lines.length > 0)
    print(
      `\nThese lines are left out, in whole or in part, because they are not about appearance, or Hyprland would reject them:\n${listedLines(lines)}`,
    );
}

function printUpdate({ changes, kept, backups }: NonNullable<AddThemeResult["update"]>): void {
  if (changes.length === 0) print("  None of the files that hypricer installs has changed.");
  for (const { path, kind, lines } of changes) {
    print(`  ${kind} ${toSafeSingleLine(path)}`);
    if (lines.length > 0) print(listed(lines, "    "));
  }
  if (kept.length > 0) print(`\nKept ${plural(kept.length, "file")} of your own:\n${listed(kept)}`);
  if (backups.length > 0) print(`\nYour edits are kept in the theme's folder, as:\n${listed(backups)}`);
}

function printInstalled(brought: AddThemeResult, root: string): void {
  const { name, pin, omarchy, hasCode, update } = brought;
  const kind = `${omarchy ? "an Omarchy theme" : "a theme"} ${hasCode ? "with code that you trust" : "with no code"}`;
  if (update) {
    printSuccess(`Updated ${name} from ${describePinnedVersion(update.from)} to ${describePinnedVersion(pin)}:`);
    printUpdate(update);
  } else {
    printSuccess(`Installed ${name}, ${kind}, at ${describePinnedVersion(pin)}.`);
    printLeftOut(brought);
  }
  if (brought.leftOut.unreadable.length > 0)
    print(
      `\nThese lines cannot be read and are ignored. A missing colour gets a default:\n${listedLines(brought.leftOut.unreadable)}`,
    );
  if (!update) print(`\nTo see it: ${styled("cyan", `hypricer use ${name}`)}`);
  else if (isThemeInUse(root, name)) print(`\nIt is in use. To see the change: ${styled("cyan", "hypricer build")}`);
}

/** Returns the number of outcomes. */
async function printAll(outcomes: AsyncGenerator<InstallOutcome>, root: string, several: boolean): Promise<number> {
  let count = 0;
  for await (const outcome of outcomes) {
    count++;
    if (outcome.kind === "failed") {
      if (several) printNote(`Could not install ${outcome.name}:`);
      process.exitCode = reportProblems(outcome.problems);
      continue;
    }
    if (outcome.kind === "brought") printInstalled(outcome.brought, root);
    else printSuccess(`${outcome.name} is installed, at ${describePinnedVersion(outcome.pin)}, and is up to date.`);
    if ((outcome.kind === "brought" ? outcome.brought : outcome).uncommitted)
      print("The folder has changes that are not committed. Only the last commit was installed.");
  }
  return count;
}

export const install = defineCommandWithRoot({
  args: {
    source: {
      type: "positional",
      required: false,
      valueHint: "URL|PATH",
      description:
        "A hypricer or Omarchy theme, with `#NAME` for a branch or tag. By default, every theme in themes.lock",
    },
    name: {
      type: "string",
      valueHint: "NAME",
      description: "The name to install it under. It also picks one theme if the source has several",
    },
    ...TRUST,
    ...YES,
  },
  examples: [
    "install https://github.com/thisisgm/omarchy-lamplight-theme",
    "install ~/Downloads/harbour --trust",
    "install",
  ],
  async run({ source, name, ...flags }, root) {
    if (source === undefined && name !== undefined)
      fail("missing-argument", "--name needs a theme to install.", "Give its URL or its folder.");
    const outcomes =
      source === undefined ? installLockedThemes(root, asking(flags)) : installTheme(root, source, name, asking(flags));
    await printAll(outcomes, root, source === undefined);
  },
});

export const update = defineCommandWithRoot({
  args: {
    name: { type: "positional", required: false, description: "An installed theme; all of them by default" },
    ...TRUST,
    ...YES,
  },
  examples: ["update", "update lamplight"],
  async run({ name, ...flags }, root) {
    const count = await printAll(updateThemes(root, name, asking(flags)), root, name === undefined);
    if (count === 0) print("No theme is installed.");
  },
});

export const remove = defineCommandWithRoot({
  args: {
    name: { type: "positional", required: true, description: "An installed theme" },
    yes: { ...YES.yes, description: "Remove it even if you have edited it, or it is in use" },
  },
  examples: ["remove lamplight"],
  async run({ name, yes }, root) {
    const outcome = await removeTheme(root, name, asking({ yes }));
    if (outcome === "declined") print("Nothing was changed.");
    else if (outcome === "removed") printSuccess(`Removed ${name}.`);
    else printSuccess(`Removed ${name} from themes.lock. It had no installed folder, so nothing was deleted.`);
  },
});
