// Loads the components that are built into a daemon, and copies of the files that they source.

import { dirname, join } from "node:path";
import { hasExtension } from "../../runtime/base/file-names.ts";
import { catchProblems, isError, type Problem } from "../../runtime/base/problem.ts";
import { escapeGlob, expandGlob } from "../../runtime/languages/hyprlang/source-paths.ts";
import type { Component } from "../../runtime/theme/template-types.ts";
import type { ComponentEntry, LoadedRegistry } from "./registry.ts";
import { type KnownTagNames, type ParsedTemplate, parseTemplate } from "./resolve-template-tags.ts";
import type { Root } from "./root-file-reader.ts";

export interface LoadedComponents {
  carried: Record<string, Component>;
  /** The components that a tag or the logic names. Only these are checked. */
  used: ComponentEntry[];
  parsed: ParsedTemplate[];
}

/** Logic may compute a component's id, so a theme with logic gets every component that has no errors. */
export function loadComponents(
  root: Root,
  catalog: LoadedRegistry,
  named: Set<string>,
  hasLogic: boolean,
  words: KnownTagNames,
  files: Record<string, string>,
): LoadedComponents {
  const prefixes = [...named].filter((name) => name.endsWith("$")).map((name) => name.slice(0, -1));
  const found: LoadedComponents = { carried: {}, used: [], parsed: [] };
  for (const entry of catalog.components.values()) {
    const used = named.has(entry.id) || prefixes.some((prefix) => entry.id.startsWith(prefix));
    if (!used && !hasLogic) continue;
    const path = root.name(entry.value.path);
    const problems: Problem[] = [];
    const text = catchProblems(problems, () => root.text(path, () => (used ? entry.place("path") : {})));
    const params = entry.value.params ?? {};
    const format = hasExtension(path, ".lua") ? "lua" : "hyprlang";
    const parsed =
      entry.kind === "tunable" && text !== undefined
        ? parseTemplate(text, path, format, "component", words, Object.keys(params))
        : undefined;
    if (used) {
      root.problems.push(...problems);
      found.used.push(entry);
      if (parsed) found.parsed.push(parsed);
    }
    if (text === undefined || (!used && (parsed?.problems.some(isError) || parsed?.unconfirmedNames.length))) continue;
    found.carried[entry.id] = parsed ? { path, template: parsed.template, params } : { path };
    if (!parsed) files[path] = text;
    collectSourcedFiles(root, path, text, files);
  }
  return found;
}

/** Adds the files that `text` sources to `files`. Only relative paths count, because those belong to the theme. */
export function collectSourcedFiles(root: Root, path: string, text: string, files: Record<string, string>): void {
  for (const [, given = ""] of text.matchAll(/^[ \t]*source[ \t]*=[ \t]*([^/~$\s#][^$#{\n]*)/gm)) {
    const pattern = join(dirname(path), given.trim());
    const wild = /[*?[]/.test(pattern) && !/^[/~]/.test(pattern);
    const paths = wild ? expandGlob(join(escapeGlob(root.path), pattern)).map((file) => root.name(file)) : [pattern];
    for (const sourced of paths) {
      if (Object.hasOwn(files, sourced) || !root.find(sourced)) continue;
      // A file that cannot be read is reported at its `source` line when the theme is rendered.
      const copy = catchProblems([], () => root.text(sourced));
      if (copy === undefined) continue;
      files[sourced] = copy;
      collectSourcedFiles(root, sourced, copy, files);
    }
  }
}
