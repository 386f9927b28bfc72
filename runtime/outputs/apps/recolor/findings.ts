// Caches the analysis of each style sheet in live/.state/, until one of its files changes.

import { readFileSync } from "node:fs";
import { deserialize } from "node:v8";
import { readBytesIfThere, statIfThere } from "../../../base/files.ts";
import { MAX_FILE } from "../../../base/limits.ts";
import { stateFile } from "../../../base/paths.ts";
import { error, type Problem, WRITE_FAILED } from "../../../base/problem.ts";
import { runSelf } from "../../../system/self.ts";
import type { Study, Subject } from "./study.ts";

const LIMIT_MS = 120_000;

export interface Finding {
  subject: string;
  /** The digest of each file that the analysis depends on. */
  files: Map<string, string>;
  /** Undefined if the sheet has no colours. If there is a problem, this is the last successful analysis. */
  study?: Study;
  problem?: Problem;
}

export function digestOf(path: string): string {
  const size = statIfThere(path)?.size ?? -1;
  return size > MAX_FILE ? String(size) : Bun.hash(readBytesIfThere(path) ?? "\0").toString(36);
}

export function isCurrent(result: Finding | undefined, subject: Subject): boolean {
  return (
    result?.subject === JSON.stringify(subject) &&
    [...result.files].every(([path, digest]) => digestOf(path) === digest)
  );
}

const fileFor = (root: string, { app, main }: Subject): string =>
  stateFile(root, `sheets/${app}-${Bun.hash(main).toString(36)}`);

export function keptFinding(root: string, subject: Subject): Finding | undefined {
  return readFinding(fileFor(root, subject));
}

export function readFinding(file: string): Finding | undefined {
  try {
    return deserialize(readFileSync(file));
  } catch {
    return undefined;
  }
}

export async function freshFinding(root: string, subject: Subject): Promise<Finding> {
  const files = new Map([[subject.main, digestOf(subject.main)]]);
  const result = await runSelf(["--study", JSON.stringify(subject), fileFor(root, subject)], LIMIT_MS);
  const writeError = result.failure === undefined && result.output;
  const saved = result.failure === undefined && !writeError && keptFinding(root, subject);
  const why = writeError || `the process that analyses it ${result.failure ?? "returned no result"}`;
  const problem = recolorError(writeError ? WRITE_FAILED : "recolor-failed", subject, why);
  return saved || { subject: JSON.stringify(subject), files, problem };
}

export function recolorError(code: string, { main }: Subject, why: string): Problem {
  return error(code, `This style sheet cannot be recoloured: ${why}.`, undefined, { file: main });
}
