// `--study REQUEST FILE` analyses a style sheet in a separate process, to save the daemon's time and memory.

import { writeSync } from "node:fs";
import { serialize } from "node:v8";
import { whyNotWritten, writeAtomically } from "../../../../base/files.ts";
import { errorMessage, Failure } from "../../../../base/problem.ts";
import { type AnalysisResult, fileDigest, readAnalysisFile, recolorError } from "../analysis-cache.ts";
import type { AnalysisRequest } from "../analysis-types.ts";
import { analyzeSheet } from "./analyze-sheet.ts";
import { findCornerRules } from "./find-corner-rules.ts";
import { findFontRules } from "./find-font-rules.ts";
import { readSheetRules } from "./style-rules.ts";

export function analyzeWithDigests(subject: AnalysisRequest): AnalysisResult {
  const files = new Map<string, string>();
  const result: AnalysisResult = { subject: JSON.stringify(subject), files };
  const onFile = (path: string): unknown => files.set(path, fileDigest(path));
  try {
    const rules = subject.fonts || subject.panels ? readSheetRules(subject.main, onFile) : [];
    if (subject.fonts) result.fontRules = findFontRules(rules);
    if (subject.panels) result.cornerRules = findCornerRules(rules);
    return { ...result, analysis: analyzeSheet(subject, onFile) };
  } catch (thrown) {
    if (thrown instanceof Failure) return { ...result, problem: thrown.problems[0] };
    return { ...result, problem: recolorError("recolor-failed", subject, errorMessage(thrown)) };
  }
}

export function writeAnalysisAndExit(subject: string, file: string): never {
  const [result, last] = [analyzeWithDigests(JSON.parse(subject)), readAnalysisFile(file)];
  if (result.problem && last?.subject === result.subject) result.analysis = last.analysis;
  try {
    writeAtomically(file, serialize(result));
  } catch (thrown) {
    // The daemon treats any output as the reason why the file was not written.
    writeSync(1, whyNotWritten(thrown));
  }
  process.exit(0);
}
