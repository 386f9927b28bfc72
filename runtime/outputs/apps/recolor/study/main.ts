// `--study REQUEST FILE` analyses a style sheet in a separate process, to save the daemon's time and memory.

import { writeSync } from "node:fs";
import { serialize } from "node:v8";
import { whyNotWritten, writeWhole } from "../../../../base/files.ts";
import { Failure, reason } from "../../../../base/problem.ts";
import { digestOf, type Finding, readFinding, recolorError } from "../findings.ts";
import type { Subject } from "../study.ts";
import { studySheet } from "./sheet.ts";

export function findingOf(subject: Subject): Finding {
  const files = new Map<string, string>();
  const result = { subject: JSON.stringify(subject), files };
  try {
    return { ...result, study: studySheet(subject, (path) => files.set(path, digestOf(path))) };
  } catch (thrown) {
    if (thrown instanceof Failure) return { ...result, problem: thrown.problems[0] };
    return { ...result, problem: recolorError("recolor-failed", subject, reason(thrown)) };
  }
}

export function writeFinding(subject: string, file: string): never {
  const [result, last] = [findingOf(JSON.parse(subject)), readFinding(file)];
  if (result.problem && last?.subject === result.subject) result.study = last.study;
  try {
    writeWhole(file, serialize(result));
  } catch (thrown) {
    // The daemon treats any output as the reason why the file was not written.
    writeSync(1, whyNotWritten(thrown));
  }
  process.exit(0);
}
