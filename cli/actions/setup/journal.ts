// Takes steps and writes down what it did, so that `--undo` can give every file back byte for byte.

import { mkdirSync, readFileSync, readlinkSync, rmdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { builtInApps } from "../../../codegen/load/apps.ts";
import { followLinks, readJsonIfThere, statIfThere, whyNotWritten, writeWhole } from "../../../runtime/base/files.ts";
import { sessionFile } from "../../../runtime/base/paths.ts";
import { backUp, refuseReadOnly } from "../../../runtime/base/user-files.ts";
import { documentOnDisk } from "../../../runtime/outputs/hyprland/on-disk.ts";
import { edited } from "./edits.ts";
import { appFile, journalFile, type Step } from "./steps.ts";

type Entry = Step & { backup?: string; madeFolder?: string };

export interface Outcome {
  step: Step;
  /** Why it was not done. */
  failure?: string;
  /** A backup that is there now. */
  backup?: string;
}

function readJournal(root: string): Entry[] {
  return readJsonIfThere<{ steps?: Entry[] }>(journalFile(root))?.steps ?? [];
}

function writeJournal(root: string, steps: Entry[]): void {
  writeWhole(journalFile(root), JSON.stringify({ version: 1, steps }, null, 2));
}

/** A step on a file that cannot be written becomes one for the user. */
export function feasible(step: Step): Step {
  try {
    if (step.kind === "insert") refuseReadOnly(step.path);
    return step;
  } catch (thrown) {
    return {
      kind: "manual",
      name: step.name,
      path: step.path,
      text: "text" in step ? step.text : "",
      why: whyNotWritten(thrown),
    };
  }
}

/** An include of a file that is not there is an error to most apps, and the first build may be yet to come. */
function writePlaceholder(root: string, name: string): void {
  const app = builtInApps()[name];
  const blank = documentOnDisk({ hyprlang: undefined, lua: undefined }, root);
  const languages = name === "Hyprland" ? (["hyprlang", "lua"] as const) : [];
  const files = app
    ? [[appFile(root, app), ""]]
    : languages.map((language) => [sessionFile(root, language), blank.text(language)]);
  for (const [path = "", text = ""] of files) if (!statIfThere(path)) writeWhole(path, text);
}

export function take(root: string, steps: readonly Step[]): Outcome[] {
  const journal = readJournal(root);
  return steps.map((step) => {
    const entry: Entry = { ...step };
    try {
      writePlaceholder(root, step.name);
      if (step.kind === "manual") return { step, failure: step.why };
      if (step.kind === "insert") entry.backup = backUp(step.path);
      else entry.madeFolder = mkdirSync(dirname(step.path), { recursive: true });
      // First, for undoing what was never done is harmless.
      writeJournal(root, [...journal, entry]);
      journal.push(entry);
      if (step.kind === "link") symlinkSync(step.target, step.path);
      else if (step.kind === "create") writeFileSync(step.path, step.text, { encoding: "latin1", flag: "wx" });
      else {
        const content = readFileSync(step.path, "latin1");
        writeWhole(step.path, Buffer.from(edited(content, step), "latin1"));
      }
      return { step, backup: entry.backup };
    } catch (thrown) {
      return { step, failure: whyNotWritten(thrown) };
    }
  });
}

/** `fallback` is for a root whose journal has been deleted. What the user has written since stays. */
export function undo(root: string, fallback: Step[]): Outcome[] {
  const journal = readJournal(root);
  const outcomes = (journal.length > 0 ? journal : fallback).toReversed().map((entry): Outcome => {
    try {
      return { step: entry, ...reverse(entry) };
    } catch (thrown) {
      return { step: entry, failure: whyNotWritten(thrown) };
    }
  });
  if (journal.length > 0)
    writeJournal(
      root,
      outcomes
        .filter(({ failure }) => failure)
        .map(({ step }) => step)
        .reverse(),
    );
  return outcomes;
}

function reverse(entry: Entry): Omit<Outcome, "step"> {
  const { path, backup } = entry;
  if (entry.kind === "link") {
    if (followLinks(path) !== path && readlinkSync(path) === entry.target) rmSync(path);
  } else if (statIfThere(path)) {
    const content = readFileSync(path, "latin1");
    const ours = entry.kind === "create" ? entry.ours : entry.text;
    const exact = entry.kind === "insert" && content.startsWith(entry.text, entry.at);
    const at = exact ? entry.at : ours ? content.lastIndexOf(ours) : -1;
    if (entry.kind === "create" && content === entry.text) rmSync(path);
    else if (ours === undefined) return { failure: "you have changed it since hypricer made it" };
    else if (at >= 0) {
      refuseReadOnly(path);
      const [before, after] = [content.slice(0, at), content.slice(at + ours.length)];
      // The line end that we added stays if there is now a line after it.
      const joint = after !== "" ? (/^\r?\n/.exec(ours)?.[0] ?? "") : "";
      writeWhole(path, Buffer.from(before + joint + after, "latin1"));
    } else if (/^(?!\s*(?:#|--|\/\/)).*live\/(?:apps\/|active_session)/m.test(content)) {
      // Some apps do not start if a file that they include is gone.
      return { failure: "you have changed the line that includes the theme, so take it out yourself" };
    }
  }
  for (let folder = dirname(path); entry.madeFolder && folder.startsWith(entry.madeFolder); folder = dirname(folder)) {
    try {
      rmdirSync(folder);
    } catch {
      break;
    }
  }
  if (!backup || !statIfThere(backup)) return {};
  if (!statIfThere(path) || !readFileSync(backup).equals(readFileSync(path))) return { backup };
  rmSync(backup);
  return {};
}
