// An untrusted theme's config becomes one template, with its names prefixed. Hyprland never reads that theme's own
// files, so an update cannot reach the desktop without a build.

import { collect } from "../../../runtime/base/problem.ts";
import { isAppearance } from "../../../runtime/languages/hyprland/appearance.ts";
import { writeComment } from "../../../runtime/languages/hyprlang/lines.ts";
import type { OptionLine } from "../../../runtime/theme/scenes/scene.ts";
import type { Root } from "../root.ts";
import { type Parsed, parseTemplate, type Vocabulary } from "../tags.ts";
import { isUntrusted } from "./installed.ts";
import { Renamer } from "./names.ts";

interface UntrustedTemplate extends Parsed {
  text: string;
  renamer: Renamer;
}

/** Returns undefined unless the file at `path` belongs to an untrusted theme. */
export function untrustedTemplate(
  root: Root,
  path: string,
  given: string,
  words: Vocabulary,
): UntrustedTemplate | undefined {
  const folder = /^themes\/[^/]+/.exec(path)?.[0];
  if (!folder || !isUntrusted(root, folder)) return undefined;
  const renamer = renamerFor(root, folder);
  const lines = renamer.lines(path, given);
  const text = lines.map((line) => `${line.sources ? writeComment(`From ${line.sources}:`) : line.text}\n`).join("");
  const parsed = parseTemplate(text, path, "hyprlang", "session", words);
  for (const problem of [...parsed.problems, ...parsed.unconfirmedNames.map((each) => each.problem)]) {
    const { file, line } = lines[(problem.line ?? 0) - 1] ?? problem;
    Object.assign(problem, { file, line });
  }
  return { ...parsed, text, renamer };
}

export function renamerFor(root: Root, folder: string): Renamer {
  return new Renamer((path) => (path.startsWith(`${folder}/`) ? collect([], () => root.text(path)) : undefined));
}

/** Adds the prefix to variables in the appearance options of scenes, monitors and workspaces. */
export function renameInOptions(renamer: Renamer, holders: ReadonlyArray<{ options: OptionLine[] }>): void {
  for (const option of holders.flatMap(({ options }) => options).filter(({ name }) => isAppearance(name, "")))
    option.parts = option.parts.map((part) => (typeof part === "string" ? renamer.withVariables(part) : part));
}
