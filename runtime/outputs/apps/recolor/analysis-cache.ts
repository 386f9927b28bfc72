// Caches the analysis of each style sheet in live/.state/, until one of its files changes.

import { readFileSync } from "node:fs";
import { deserialize } from "node:v8";
import { listIfThere, readLatin1IfThere, statIfThere } from "../../../base/files.ts";
import { stateFile } from "../../../base/paths.ts";
import { error, type Problem, WRITE_FAILED } from "../../../base/problem.ts";
import { MAX_FILE_SIZE } from "../../../base/size-limits.ts";
import { runSelfInChildProcess } from "../../../system/run-self.ts";
import type { AnalysisRequest, CornerRule, FontRule, SheetAnalysis } from "./analysis-types.ts";

const LIMIT_MS = 120_000;

export interface AnalysisResult {
  subject: string;
  /** The digest of each file that the analysis depends on. */
  files: Map<string, string>;
  /** Undefined if the sheet has no colours. If there is a problem, this is the last successful analysis. */
  analysis?: SheetAnalysis;
  cornerRules?: CornerRule[];
  fontRules?: FontRule[];
  problem?: Problem;
}

export function fileDigest(path: string): string {
  const stat = statIfThere(path);
  if (stat?.isDirectory()) return Bun.hash(listIfThere(path).join("/")).toString(36);
  const size = stat?.size ?? -1;
  return size > MAX_FILE_SIZE ? String(size) : Bun.hash(readLatin1IfThere(path) ?? "\0").toString(36);
}

export function isAnalysisCurrent(result: AnalysisResult | undefined, subject: AnalysisRequest): boolean {
  if (result?.subject !== JSON.stringify(subject)) return false;
  return [...result.files].every(([path, digest]) => fileDigest(path) === digest);
}

const fileFor = (root: string, { app, main }: AnalysisRequest): string =>
  stateFile(root, `sheets/${app}-${Bun.hash(main).toString(36)}`);

export function cachedAnalysis(root: string, subject: AnalysisRequest): AnalysisResult | undefined {
  return readAnalysisFile(fileFor(root, subject));
}

export function readAnalysisFile(file: string): AnalysisResult | undefined {
  try {
    return deserialize(readFileSync(file));
  } catch {
    return undefined;
  }
}

export async function analyzeInSubprocess(root: string, subject: AnalysisRequest): Promise<AnalysisResult> {
  const files = new Map([[subject.main, fileDigest(subject.main)]]);
  const result = await runSelfInChildProcess(["--study", JSON.stringify(subject), fileFor(root, subject)], LIMIT_MS);
  const writeError = result.failure === undefined && result.output;
  const saved = result.failure === undefined && !writeError && cachedAnalysis(root, subject);
  const why = writeError || `the process that analyses it ${result.failure ?? "returned no result"}`;
  const problem = recolorError(writeError ? WRITE_FAILED : "recolor-failed", subject, why);
  return saved || { subject: JSON.stringify(subject), files, problem };
}

export function recolorError(code: string, { main }: AnalysisRequest, why: string): Problem {
  return error(code, `This style sheet cannot be recoloured: ${why}.`, undefined, { file: main });
}
