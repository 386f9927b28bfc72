// Pictures are decoded in a separate process, which saves the daemon's time and memory, and can be killed.

import { parseJson } from "../../base/object-helpers.ts";
import { runSelfInChildProcess } from "../../system/run-self.ts";
import type { DrawRequest } from "./draw-wallpaper.ts";

export type PictureJob =
  { kind: "read"; path: string; withMaterial: boolean } | { kind: "draw"; request: DrawRequest; output: string };

/** `code` is that of a system error, such as a full disk. */
export interface PictureJobAnswer {
  result?: unknown;
  error?: { message: string; code?: string };
}

const TIMEOUT_MS = 60_000;

export async function runPictureJob(job: PictureJob): Promise<unknown> {
  const ended = await runSelfInChildProcess(["--picture-job", JSON.stringify(job)], TIMEOUT_MS);
  if (ended.failure !== undefined) throw new Error(`its decoder ${ended.failure}`);
  // A decoder may have printed lines of its own.
  const answer = parseJson(ended.output.split("\n").at(-1) ?? "") as PictureJobAnswer | undefined;
  if (!answer) throw new Error("its decoder gave no answer");
  if (answer.error) throw Object.assign(new Error(), answer.error);
  return answer.result;
}
