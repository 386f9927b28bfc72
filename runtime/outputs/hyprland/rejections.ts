// Output that Hyprland turned down, so that it is not tried again.

import { clip, error, type Problem } from "../../base/problem.ts";
import { type Meaning, sameStructure } from "../render/document.ts";

const REMEMBERED = 32;

interface Rejection {
  meaning: Meaning;
  /** What set it apart from the last good output: these options' values, or else its structure. */
  options?: string[];
  problem: Problem;
}

export class Rejections {
  private list: Rejection[] = [];

  add(meaning: Meaning, good: Meaning, complaint: string): void {
    const changed = [...new Set([...meaning.options.keys(), ...good.options.keys()])].filter(
      (name) => good.options.get(name)?.lua !== meaning.options.get(name)?.lua,
    );
    const problem = error(
      `Hyprland rejected the theme's output: ${clip(complaint, 600)}`,
      "The last good one stays until the theme gives another.",
    );
    const options = sameStructure(meaning, good) && changed.length > 0 ? changed : undefined;
    this.list = [{ meaning, options, problem }, ...this.list.slice(0, REMEMBERED - 1)];
  }

  /** Output that differs only in what had no part in the rejection would be rejected again. */
  of(candidate: Meaning): Problem | undefined {
    return this.list.find(({ meaning, options }) =>
      options
        ? options.every((name) => candidate.options.get(name)?.lua === meaning.options.get(name)?.lua)
        : sameStructure(candidate, meaning),
    )?.problem;
  }

  clear(): void {
    this.list = [];
  }
}
