// The text of `--help`: the list of commands by task, and citty's usage for each.

import { renderUsage } from "citty";
import { VERSION } from "../codegen/bundled-files.ts";
import { COMMAND_GROUPS } from "./command-table.ts";
import type { Command } from "./define-command.ts";
import { formatColumns, styled, supportsColor } from "./terminal-output.ts";

const heading = (text: string): string => `\n${styled("bold", text)}`;
const examples = (lines: string[]): string[] => [heading("EXAMPLES"), ...lines.map((line) => `  hypricer ${line}`)];

export function mainHelp(): string {
  const groups = Object.entries(COMMAND_GROUPS).flatMap(([title, commands]) => [
    heading(title),
    formatColumns(
      Object.entries(commands).map(([name, { description }]) => [styled("cyan", name.padEnd(11)), description]),
    ),
  ]);
  return [
    `hypricer ${VERSION}: themes for Hyprland that react to your machine`,
    ...groups,
    ...examples(["use seiki", "setup", "scheme nord", "wallpaper --help"]),
  ].join("\n");
}

export async function commandHelp(name: string, description: string, command: Command): Promise<string> {
  const usage = await renderUsage({ ...command, meta: { name, description } }, { meta: { name: "hypricer" } });
  // citty uses colours even in a pipe, and pads each line to the longest.
  const text = (supportsColor() ? usage : Bun.stripANSI(usage)).replace(/ +$/gm, "").trimEnd();
  return [text, ...examples(command.examples)].join("\n");
}
