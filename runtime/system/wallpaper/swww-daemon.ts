// What a running swww or awww was told by the user, and forgets unless each request repeats it.

import { join } from "node:path";
import { listIfThere, readIfThere } from "../../base/files.ts";
import { cacheHome } from "../../base/paths.ts";
import { shellQuote } from "../../languages/shell/quote.ts";
import { commandLine } from "../processes.ts";
import { sortPidsOldestFirst } from "./swaybg-arguments.ts";

export interface SwwwScaling {
  resize?: string;
  filter?: string;
}

/** If several daemons run, the one with no name is used, or else the oldest. */
function namespaceOf(pids: readonly number[]): string {
  const names = sortPidsOldestFirst(pids).map(
    (pid) => commandLine(pid).findLast((_, at, words) => /^(?:-n|--namespace)$/.test(words[at - 1] ?? "")) ?? "",
  );
  return names.includes("") ? "" : (names[0] ?? "");
}

/** Returns the flag that sends a command to these daemons, with a space before it. */
export function namespaceFlag(pids: readonly number[]): string {
  const namespace = namespaceOf(pids);
  return namespace && ` --namespace ${shellQuote(namespace)}`;
}

/**
 * Reads how `picture` is scaled from the tool's cache, and leaves out the defaults. Each version has a folder there, in
 * which a monitor's file has the settings before the picture's path. swww 0.11.2 and older store only the filter.
 */
export function cachedScaling(program: string, monitor: string, picture: string): SwwwScaling {
  const cache = join(cacheHome(), program);
  const texts = listIfThere(cache).map((version) => readIfThere(join(cache, version, monitor)) ?? "");
  const text = texts.findLast((each) => each.includes(picture)) ?? "";
  const fields = text
    .slice(0, text.indexOf(picture))
    .split(/[\0\n]/)
    .slice(-4);
  return {
    resize: fields.find((field) => /^(?:no|fit|stretch)$/.test(field)),
    filter: fields.find((field) => /^(?:Nearest|Bilinear|CatmullRom|Mitchell)$/.test(field)),
  };
}
