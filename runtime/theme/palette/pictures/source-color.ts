// Finds the source colour of a picture file. `--source-color FILE` prints it.

import { reason } from "../../../base/problem.ts";
import { GREY } from "./pixels.ts";
import { thumbnailOf } from "./thumbnail.ts";

export async function sourceColorOf(path: string): Promise<string> {
  // Bun decodes on another thread while Material's large library loads.
  const decoding = thumbnailOf(path);
  decoding.catch(() => {});
  const { dominantColor } = await import("./dominant.ts");
  return dominantColor(await decoding) ?? GREY;
}

export async function printSourceColor(path: string): Promise<never> {
  try {
    await Bun.write(Bun.stdout, `\n${await sourceColorOf(path)}\n`);
    process.exit(0);
  } catch (thrown) {
    await Bun.write(Bun.stderr, `\n${reason(thrown).replaceAll("\n", " ")}\n`);
    process.exit(1);
  }
}
