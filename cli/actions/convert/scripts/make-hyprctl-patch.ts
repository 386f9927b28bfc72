// Finds the hyprctl calls in a user's scripts that stop working with a Lua config, and makes a patch that fixes them.

import { accessSync, constants } from "node:fs";
import { relative } from "node:path";
import { createTwoFilesPatch, OMIT_HEADERS } from "diff";
import { followLinks } from "../../../../runtime/base/files.ts";
import { home } from "../../../../runtime/base/paths.ts";
import { type Problem, warning } from "../../../../runtime/base/problem.ts";
import { ANY_VERSION_DIALECT } from "../../../../runtime/languages/hyprland/dialect.ts";
import type { Node } from "../../../../runtime/languages/hyprlang/nodes.ts";
import { createRequestTranslator } from "../../../../runtime/languages/translate/translate-line.ts";
import { findScripts, type ScriptFile, SYSTEM_FOLDER_REGEX } from "./find-hyprctl-scripts.ts";
import { type FixedScript, fixHyprctlCalls } from "./fix-hyprctl-calls.ts";

export interface ScriptPatch {
  bytes: Buffer;
  /** The folder that the paths in the patch are relative to. */
  base: string;
  calls: number;
}

interface ScriptCheckResult {
  /** One warning for each broken call. */
  problems: Problem[];
  patch?: ScriptPatch;
}

function isEditable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return !SYSTEM_FOLDER_REGEX.test(path) || path.startsWith(`${followLinks(home())}/`);
  } catch {
    return false;
  }
}

function problemsIn({ path, text }: ScriptFile, { calls }: FixedScript): Problem[] {
  const lines = text.split("\n");
  const readOnlyNote = isEditable(path)
    ? ""
    : " You cannot edit this file, so look for a newer version or change its source.";
  return calls.map(({ start, message, hint, replacement }) => {
    const line = text.slice(0, start).split("\n").length;
    const place = { file: path, line, text: lines[line - 1] };
    return warning("broken-hyprctl-call", message + readOnlyNote, replacement ? `Write: ${replacement}` : hint, place);
  });
}

function diffOf({ path, text, encoding }: ScriptFile, fixed: string, base: string): Buffer[] {
  const name = (side: string): string => {
    const plain = `${side}/${relative(base, path)}`;
    // In a patch, a file name that contains a space must end with a tab.
    return /["\\\t\n]/.test(plain) ? JSON.stringify(plain) : plain + (plain.includes(" ") ? "\t" : "");
  };
  const options = { context: 3, headerOptions: OMIT_HEADERS };
  const hunks = createTwoFilesPatch("", "", text, fixed, undefined, undefined, options);
  return [Buffer.from(`--- ${name("a")}\n+++ ${name("b")}\n`), Buffer.from(hunks, encoding)];
}

export function findBrokenHyprctlCalls(config: string, nodes: readonly Node[]): ScriptCheckResult {
  const requests = createRequestTranslator({ dialect: ANY_VERSION_DIALECT, environment: process.env });
  const files = findScripts(config, nodes)
    .sort((a, b) => (a.path < b.path ? -1 : 1))
    .map((file) => ({ file, fixed: fixHyprctlCalls(file.kind, file.text, requests) }));
  const problems = files.flatMap(({ file, fixed }) => problemsIn(file, fixed));
  const changed = files.filter(({ file, fixed }) => fixed.text !== file.text && isEditable(file.path));
  if (changed.length === 0) return { problems };
  const realHome = followLinks(home());
  const base = changed.every(({ file }) => file.path.startsWith(`${realHome}/`)) ? realHome : "/";
  const bytes = Buffer.concat(changed.flatMap(({ file, fixed }) => diffOf(file, fixed.text, base)));
  const calls = changed.flatMap(({ fixed }) => fixed.calls.filter(({ replacement }) => replacement)).length;
  return { problems, patch: { bytes, base, calls } };
}
