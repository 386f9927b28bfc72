// Finds the source colour of a picture file. `--source-color FILE` prints it.

import { errorMessage } from "../../../base/problem.ts";
import { decodeToSample } from "./decode-to-sample.ts";
import { GREY_PICTURE_RESULT } from "./downscale.ts";

export async function sourceColorOf(path: string): Promise<string> {
  // Bun decodes on another thread while Material's large library loads.
  const decoding = decodeToSample(path);
  decoding.catch(() => {});
  const { dominantColor } = await import("./dominant-color.ts");
  return dominantColor(await decoding) ?? GREY_PICTURE_RESULT;
}

export async function printSourceColor(path: string): Promise<never> {
  try {
    await Bun.write(Bun.stdout, `\n${await sourceColorOf(path)}\n`);
    process.exit(0);
  } catch (thrown) {
    await Bun.write(Bun.stderr, `\n${errorMessage(thrown).replaceAll("\n", " ")}\n`);
    process.exit(1);
  }
}
