// Reads and writes swaybg's command line, which is the only way to know or change what it shows.

import { resolve } from "node:path";
import { followLinks } from "../../base/files.ts";
import { commandLine, processStartTicks } from "../processes.ts";

export interface Background {
  image?: string;
  mode?: string;
  color?: string;
}

/** By output, with `*` for all other outputs. */
export type Backgrounds = Map<string, Background>;

const OPTIONS = ["color", "image", "mode", "output"] as const;

/** Accepts every form that getopt does: `-i x`, `-ix`, `--image x`, `--image=x`, and `--im x`. */
export function parseSwaybgArguments(args: readonly string[], folder: string): Backgrounds {
  const backgrounds: Backgrounds = new Map();
  const queue = [...args];
  let output = "*";
  for (let word = queue.shift(); word !== undefined; word = queue.shift()) {
    const [, long, assigned, short, attached] = /^--([a-z]+)(?:=(.*))?$|^-([a-z])(.+)?$/s.exec(word) ?? [];
    const name = long ?? short;
    const option = name && OPTIONS.find((each) => each.startsWith(name));
    if (!option) continue;
    const value = assigned ?? attached ?? queue.shift() ?? "";
    if (option === "output") output = value;
    else backgrounds.getOrInsert(output, {})[option] = option === "image" ? resolve(folder, value) : value;
  }
  return backgrounds;
}

export function swaybgArguments(backgrounds: Backgrounds): string[] {
  return [...backgrounds].flatMap(([output, { image, mode, color }]) =>
    Object.entries({ "-o": output, "-i": image, "-m": mode, "-c": color }).flatMap(([flag, value]) =>
      value ? [flag, value] : [],
    ),
  );
}

export function backgroundsOfPid(pid: number): Backgrounds {
  return parseSwaybgArguments(commandLine(pid).slice(1), followLinks(`/proc/${pid}/cwd`));
}

/** The newest swaybg is drawn on top of the others. */
export function sortPidsOldestFirst(pids: readonly number[]): number[] {
  return pids.toSorted((a, b) => processStartTicks(a) - processStartTicks(b) || a - b);
}
