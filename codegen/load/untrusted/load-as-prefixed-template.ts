// An untrusted theme's config becomes one template, with its names prefixed. Hyprland never reads that theme's own
// files, so an update cannot reach the desktop without a build.

import { catchProblems } from "../../../runtime/base/problem.ts";
import { isAppearanceOnly } from "../../../runtime/languages/hyprland/appearance-only-lines.ts";
import { formatComment } from "../../../runtime/languages/hyprlang/lines.ts";
import type { OptionLine } from "../../../runtime/theme/scenes/types.ts";
import { type KnownTagNames, type ParsedTemplate, parseTemplate } from "../resolve-template-tags.ts";
import type { Root } from "../root-file-reader.ts";
import { isUntrustedTheme } from "./is-untrusted.ts";
import { NamePrefixer } from "./prefix-names.ts";

interface UntrustedTemplate extends ParsedTemplate {
  text: string;
  prefixer: NamePrefixer;
}

/** Returns undefined unless the file at `path` belongs to an untrusted theme. */
export function loadUntrustedTemplate(
  root: Root,
  path: string,
  given: string,
  words: KnownTagNames,
): UntrustedTemplate | undefined {
  const folder = /^themes\/[^/]+/.exec(path)?.[0];
  if (!folder || !isUntrustedTheme(root, folder)) return undefined;
  const prefixer = namePrefixerFor(root, folder);
  const lines = prefixer.lines(path, given);
  const text = lines.map((line) => `${line.sources ? formatComment(`From ${line.sources}:`) : line.text}\n`).join("");
  const parsed = parseTemplate(text, path, "hyprlang", "session", words);
  for (const problem of [...parsed.problems, ...parsed.unconfirmedNames.map((each) => each.problem)]) {
    const { file, line } = lines[(problem.line ?? 0) - 1] ?? problem;
    Object.assign(problem, { file, line });
  }
  return { ...parsed, text, prefixer };
}

export function namePrefixerFor(root: Root, folder: string): NamePrefixer {
  return new NamePrefixer((path) =>
    path.startsWith(`${folder}/`) ? catchProblems([], () => root.text(path)) : undefined,
  );
}

/** Adds the prefix to variables in the appearance options of scenes, monitors and workspaces. */
export function prefixVariablesInOptions(
  prefixer: NamePrefixer,
  holders: ReadonlyArray<{ options: OptionLine[] }>,
): void {
  for (const option of holders.flatMap(({ options }) => options).filter(({ name }) => isAppearanceOnly(name, "")))
    option.parts = option.parts.map((part) => (typeof part === "string" ? prefixer.withVariables(part) : part));
}
