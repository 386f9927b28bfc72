// `--study SUBJECT FILE`: the daemon has a style sheet studied in a process of its own, so that neither the time nor
// the memory that this takes is the daemon's.

import { writeSync } from "node:fs";
import { serialize } from "node:v8";
import { whyNotWritten, writeWhole } from "../../../../base/files.ts";
import { Failure, reason } from "../../../../base/problem.ts";
import { digestOf, type Finding, readFinding, recolorError } from "../findings.ts";
import type { Subject } from "../study.ts";
import { studySheet } from "./sheet.ts";

export function findingOf(subject: Subject): Finding {
  const files = new Map<string, string>();
  const finding = { subject: JSON.stringify(subject), files };
  try {
    return { ...finding, study: studySheet(subject, (path) => files.set(path, digestOf(path))) };
  } catch (thrown) {
    if (thrown instanceof Failure) return { ...finding, problem: thrown.problems[0] };
    return { ...finding, problem: recolorError("recolor-failed", subject, reason(thrown)) };
  }
}

export function writeFinding(subject: string, file: string): never {
  const [finding, last] = [findingOf(JSON.parse(subject)), readFinding(file)];
  if (finding.problem && last?.subject === finding.subject) finding.study = last.study;
  try {
    writeWhole(file, serialize(finding));
  } catch (thrown) {
    // Anything that it prints is the reason why it wrote nothing.
    writeSync(1, whyNotWritten(thrown));
  }
  process.exit(0);
}
