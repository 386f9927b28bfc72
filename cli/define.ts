// What all commands share: their shape, and their common flags.

import { findRoot } from "../runtime/base/paths.ts";
import type { Arguments, Values } from "./arguments.ts";
import { resolveFrom } from "./problem-places.ts";

export interface Command {
  args: Arguments;
  examples: string[];
  run(values: Values): unknown;
}

const ROOT = {
  root: {
    type: "string",
    valueHint: "DIR",
    description: "The root; else $HYPRICER_ROOT, else ~/.config/hypr/hypricer",
  },
} as const;
export const PROFILE = {
  profile: {
    type: "string",
    alias: "p",
    valueHint: "NAME",
    description: "The profile; by default the one that was last built",
  },
} as const;
export const JSON_FLAG = { json: { type: "boolean", description: "Print JSON" } } as const;

/** `run` gets the root's path. */
export function define<const Given extends Arguments>(command: {
  args?: Given;
  examples: string[];
  run(values: Values<Given>, root: string): unknown;
}): Command {
  return {
    args: { ...command.args, ...ROOT },
    examples: command.examples,
    run(values) {
      const root = findRoot(values.root as string | undefined);
      resolveFrom(root);
      return command.run(values as Values<Given>, root);
    },
  };
}
