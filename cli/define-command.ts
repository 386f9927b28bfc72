// Defines a citty command with what all of hypricer's commands share, and has their common flags.

import { type CommandDef, defineCommand } from "citty";
import { mapValues } from "../runtime/base/object-helpers.ts";
import { findRoot } from "../runtime/base/paths.ts";
import type { ArgumentSpec, ArgumentSpecs } from "./check-arguments.ts";
import { upgradeDaemon } from "./commands/replace-older-daemon.ts";
import { setProblemRoot } from "./problem-locations.ts";

export type Command = CommandDef<ArgumentSpecs> & { args: ArgumentSpecs; examples: string[] };

type ValueOf<Given extends ArgumentSpec> = Given extends { repeatable: true }
  ? string[]
  : Given extends { type: "boolean" }
    ? boolean
    : Given extends { required: true }
      ? string
      : string | undefined;
type Values<Given extends ArgumentSpecs> = { -readonly [Name in keyof Given]: ValueOf<Given[Name]> };

const ROOT = {
  type: "string",
  valueHint: "DIR",
  description: "The folder of your themes and settings. By default $HYPRICER_ROOT, or ~/.config/hypr/hypricer",
} as const;
export const PROFILE_FLAG = {
  profile: {
    type: "string",
    alias: "p",
    valueHint: "NAME",
    description: "The profile. By default the one that was built last",
  },
} as const;
export const JSON_FLAG = { json: { type: "boolean", description: "Print JSON" } } as const;

export function defineCommandWithRoot<const Given extends ArgumentSpecs>(command: {
  args?: Given;
  examples: string[];
  /** The command talks to the daemon, so one that an older hypricer built is replaced first. */
  usesDaemon?: boolean | ((values: Values<Given>) => boolean);
  run(values: Values<Given>, root: string): unknown;
}): Command {
  const args: ArgumentSpecs = { ...command.args, root: ROOT };
  const definition = defineCommand({
    args,
    async run({ args: parsed, data: repeated }) {
      const values = mapValues(args, ({ type, repeatable }, name) =>
        repeatable ? (repeated[name] ?? []) : (parsed[name] ?? (type === "boolean" ? false : undefined)),
      ) as Values<Given> & { root?: string };
      const root = findRoot(values.root);
      setProblemRoot(root);
      const { usesDaemon } = command;
      if (typeof usesDaemon === "function" ? usesDaemon(values) : usesDaemon) await upgradeDaemon(root);
      await command.run(values, root);
    },
  });
  return { ...definition, args, examples: command.examples };
}
