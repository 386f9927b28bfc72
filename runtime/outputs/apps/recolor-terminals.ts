// Gives a running terminal new colours, by writing escape sequences to each of its ptys.

import { closeSync, constants, openSync, writeSync } from "node:fs";
import { listIfThere, readIfThere } from "../../base/files.ts";
import { TERMINAL_ROLES } from "../../base/palette-roles.ts";
import { errorCode, tryOrUndefined } from "../../base/problem.ts";
import { pollUntil } from "../../base/waiting.ts";
import type { StringMap } from "../../theme/logic/context.ts";

const SPECIAL_COLORS = { 10: "text", 11: "background", 17: "selection", 19: "on_selection" };
const BUSY_LIMIT_MS = 2000;

function sequencesFor(palette: StringMap | undefined): string[] {
  if (!palette?.text) return ["104", ...Object.keys(SPECIAL_COLORS).map((code) => `1${code}`)];
  const xColor = (role: string): string =>
    `rgb:${(palette[role] ?? palette.text)?.slice(1, 7).replace(/..(?!$)/g, "$&/")}`;
  return [
    // Another program may have set the cursor's colour for its own palette.
    "112",
    ...TERMINAL_ROLES.map((role, index) => `4;${index};${xColor(role)}`),
    ...Object.entries(SPECIAL_COLORS).map(([code, role]) => `${code};${xColor(role)}`),
  ];
}

/** Only the master side of a pty, which the terminal holds, has a `tty-index`. */
function ptysOf(pid: number): string[] {
  return listIfThere(`/proc/${pid}/fdinfo`).flatMap((descriptor) => {
    const index = /^tty-index:\s*(\d+)/m.exec(readIfThere(`/proc/${pid}/fdinfo/${descriptor}`) ?? "")?.[1];
    return index === undefined ? [] : `/dev/pts/${index}`;
  });
}

/** A pty refuses a write while another program writes to it, as an editor does when it gets the new colours too. */
async function writeToPty(path: string, text: string): Promise<void> {
  const pty = tryOrUndefined(() => openSync(path, constants.O_WRONLY | constants.O_NONBLOCK | constants.O_NOCTTY));
  if (pty === undefined) return;
  let written = 0;
  await pollUntil(() => {
    try {
      written += writeSync(pty, text.slice(written));
      return written === text.length;
    } catch (thrown) {
      return errorCode(thrown) !== "EAGAIN";
    }
  }, BUSY_LIMIT_MS);
  closeSync(pty);
}

/** Without a palette, the terminals go back to their own colours. */
export async function recolorTerminals(pids: number[], palette: StringMap | undefined): Promise<void> {
  const sequences = sequencesFor(palette).map((setting) => `\x1b]${setting}\x1b\\`);
  await Promise.all(pids.flatMap(ptysOf).map((path) => writeToPty(path, sequences.join(""))));
}
