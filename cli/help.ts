import { VERSION } from "../codegen/assets.ts";
import { flagOf } from "./arguments.ts";
import { COMMANDS } from "./command-table.ts";
import type { Command } from "./define.ts";
import { columns, paint } from "./output.ts";

const heading = (text: string): string => `\n${paint("bold", text)}`;
const examples = (lines: string[]): string[] => [heading("Examples"), ...lines.map((line) => `  hypricer ${line}`)];

export function overview(): string {
  return [
    `hypricer ${VERSION}: themes for Hyprland that react to your machine`,
    heading("Usage"),
    "  hypricer COMMAND [--root DIR] …",
    heading("Commands"),
    columns(Object.entries(COMMANDS).map(([name, { about }]) => [paint("cyan", name), about])),
    ...examples(["build -p seiki", "setup", "new theme mine", "build --help"]),
  ].join("\n");
}

export function commandHelp(name: string, command: Command): string {
  const [usage, rows]: [string[], string[][]] = [[], []];
  for (const [key, arg] of Object.entries(command.args)) {
    const flag = [arg.alias && `-${arg.alias},`, flagOf(key, arg), arg.valueHint].filter(Boolean).join(" ");
    const shown = arg.type === "positional" ? (arg.valueHint ?? key.toUpperCase()) : flag;
    if (arg.type === "positional") usage.push(arg.required ? shown : `[${shown}]`);
    rows.push([paint("cyan", shown), arg.description]);
  }
  const line = ["  hypricer", name, ...usage, "[flags]"].join(" ");
  return [
    `${COMMANDS[name]?.about}.`,
    heading("Usage"),
    line,
    heading("Arguments"),
    columns(rows),
    ...examples(command.examples),
  ].join("\n");
}
