// A hyprlang config as Lua, in a file that is never overwritten unasked.

import { lstatSync } from "node:fs";
import { resolve } from "node:path";
import { followLinks, statIfThere, whyNotWritten, writeWhole } from "../../../runtime/base/files.ts";
import { distinct, fail } from "../../../runtime/base/problem.ts";
import { backUp } from "../../../runtime/base/user-files.ts";
import { type Converted, convert } from "./translate.ts";

/** Without a `target` it writes nothing. `backup` has what the target held. */
export function convertConfig(
  file: string,
  { target, force }: { target?: string; force?: boolean },
): Converted & { backup?: string } {
  if (target && followLinks(target) === followLinks(resolve(file)))
    fail("The output would overwrite the config itself.", "Name another file.", { file: target });
  if (target && !force && lstatSync(target, { throwIfNoEntry: false }))
    fail("This file exists already.", "Add --force to overwrite it.", { file: target });
  const { text, problems } = convert(file);
  return { text, problems: distinct(problems), backup: target && replace(target, text) };
}

function replace(target: string, text: string): string | undefined {
  try {
    if (statIfThere(target)?.isFile() === false) throw new Error("it is not a regular file");
    const backup = statIfThere(target) && backUp(target);
    writeWhole(target, text);
    return backup;
  } catch (thrown) {
    fail(`This file cannot be written: ${whyNotWritten(thrown)}.`, undefined, { file: target });
  }
}
