// Runs one job of picture-process.ts, and prints the answer as JSON.

import { errorCode, errorMessage } from "../../base/problem.ts";
import type { PictureJob, PictureJobAnswer } from "./picture-process.ts";

async function run(job: PictureJob): Promise<unknown> {
  if (job.kind === "read") return (await import("./read-colors.ts")).readPictureColors(job.path, job.withMaterial);
  return (await import("./draw-wallpaper.ts")).drawWallpaper(job.request, job.output);
}

export async function answerPictureJobAndExit(json: string): Promise<never> {
  const answer: PictureJobAnswer = await run(JSON.parse(json)).then(
    (result) => ({ result }),
    (thrown) => ({ error: { message: errorMessage(thrown), code: errorCode(thrown) } }),
  );
  await Bun.write(Bun.stdout, `\n${JSON.stringify(answer)}\n`);
  process.exit(0);
}
