// Everything that reaches the terminal. consola prints messages, problems and progress; results go straight to stdout.

import { styleText } from "node:util";
import { createConsola, type LogObject } from "consola/core";
import { shortenHome } from "../runtime/base/paths.ts";
import { CHECK_COMMAND_FAILED, errorCode, isError, type Problem, truncate } from "../runtime/base/problem.ts";
import { resolveProblemPath, sourceLineOf } from "./problem-locations.ts";

type Style = Parameters<typeof styleText>[0];
const MOST_SHOWN = 200;

export function supportsColor(stream: NodeJS.WriteStream = process.stdout): boolean {
  if (process.env.NO_COLOR) return false;
  return process.env.FORCE_COLOR
    ? process.env.FORCE_COLOR !== "0"
    : stream.isTTY === true && process.env.TERM !== "dumb";
}

export function styled(style: Style, text: string, stream: NodeJS.WriteStream = process.stdout): string {
  return supportsColor(stream) ? styleText(style, text, { validateStream: false }) : text;
}

/** Returns `text` in exactly these colours, or an empty string if the terminal shows no colours. */
export function swatch(background = "#000000", text = "      ", foreground?: string): string {
  const rgb = (color: string): string => [...Buffer.from(color.slice(1, 7), "hex")].join(";");
  return supportsColor()
    ? `\x1b[48;2;${rgb(background)}m${foreground ? `\x1b[38;2;${rgb(foreground)}m` : ""}${text}\x1b[0m`
    : "";
}

/** Replaces control characters, so that text from outside cannot control the terminal. */
export function replaceControlChars(text: string): string {
  return text.replace(/[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, "\uFFFD");
}

/** The same, and it also replaces line breaks. */
export function toSafeSingleLine(text: string): string {
  return replaceControlChars(text).replaceAll("\n", " ");
}

let progressShown = false;

function write(stream: NodeJS.WriteStream, text: string): void {
  if (progressShown) process.stderr.write("\r\x1b[K");
  progressShown = false;
  // The reader of a pipe may leave early, as in `hypricer watch | head -1`.
  if (stream === process.stdout && stream.listenerCount("error") === 0)
    stream.on("error", (thrown) => process.exit(errorCode(thrown) === "EPIPE" ? 0 : 1));
  stream.write(text);
}

/** consola's own reporters restyle backticks and underscores, which would alter file names and quoted lines. */
function writeMessage({ type, args: [text] }: LogObject): void {
  if (type === "log") write(process.stdout, `${text}\n`);
  else if (type === "success") write(process.stdout, `${supportsColor() ? `${styled("green", "✔")} ` : ""}${text}\n`);
  else if (type !== "start") write(process.stderr, `${text}\n`);
  else {
    // On a terminal, each step replaces the one before.
    const live = supportsColor(process.stderr) && process.stderr.isTTY;
    write(process.stderr, live ? styled("dim", `${text}…`, process.stderr) : `${text}...\n`);
    progressShown = live;
  }
}

// By default consola hides repeated lines, and most messages when NODE_ENV is "test".
const consola = createConsola({ level: 3, throttle: 0, reporters: [{ log: writeMessage }] });

export const print: (text: string) => void = consola.log;
export const printSuccess: (text: string) => void = consola.success;
export const printProgress: (step: string) => void = consola.start;
/** Prints a note on stderr, beside a result that may be piped. */
export const printNote: (text: string) => void = consola.info;

/** Prints exactly these characters. */
export function printRaw(text: string): void {
  write(process.stdout, text);
}

export function printJson(value: unknown): void {
  // JSON.stringify does not escape these control characters.
  const escaped = (character: string): string => `\\u00${character.charCodeAt(0).toString(16)}`;
  printRaw(`${JSON.stringify(value, null, 2).replace(/[\x7f-\x9f]/g, escaped)}\n`);
}

export function formatColumns(rows: readonly string[][]): string {
  const width = (cell = ""): number => Bun.stringWidth(cell);
  const widths = (rows[0] ?? []).map((_, at) => Math.min(Math.max(...rows.map((row) => width(row[at]))), 44));
  return rows
    .map((row) =>
      `  ${row.map((cell, at) => cell + " ".repeat(Math.max((widths[at] ?? 0) - width(cell), 0))).join("  ")}`.trimEnd(),
    )
    .join("\n");
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function describeProblem(given: Problem, stream: NodeJS.WriteStream): string {
  const problem = resolveProblemPath(given);
  const { severity, message, hint, file, line, column } = problem;
  const dim = (text: string): string => styled("dim", text, stream);
  const lines = [
    `${styled(["bold", severity === "error" ? "red" : "yellow"], `${severity}:`, stream)} ${replaceControlChars(message)}`,
  ];
  if (file)
    lines.push(
      `  ${dim("-->")} ${replaceControlChars(shortenHome(file))}${line ? `:${line}${column ? `:${column}` : ""}` : ""}`,
    );
  const text = sourceLineOf(problem);
  if (text?.trim()) {
    const gutter = `  ${line || "output"} | `;
    lines.push(dim(gutter) + replaceControlChars(truncate(text, 240)));
    if (column && column <= 240)
      lines.push(
        dim(`${"| ".padStart(gutter.length)}`) +
          text.slice(0, column - 1).replace(/[^\t]/g, " ") +
          styled("red", "^", stream),
      );
  }
  if (hint) lines.push(`  ${styled("cyan", replaceControlChars(hint), stream).replaceAll("\n", "\n    ")}`);
  return lines.join("\n");
}

/** 0 without errors, 2 if every error is a failed `check` command, and otherwise 1. */
export function exitCode(problems: readonly Problem[]): number {
  const errors = problems.filter(isError);
  return errors.length === 0 ? 0 : errors.every(({ code }) => code === CHECK_COMMAND_FAILED) ? 2 : 1;
}

/** Prints the problems with the errors last, where they are easiest to see. Returns the exit code for them. */
export function reportProblems(problems: readonly Problem[]): number {
  const sorted = problems.toSorted((a, b) => Number(isError(a)) - Number(isError(b)));
  const errors = sorted.filter(isError).slice(0, MOST_SHOWN);
  const shown = [
    ...sorted.filter((found) => !isError(found)).slice(0, errors.length > 0 ? MOST_SHOWN : 5000),
    ...errors,
  ];
  for (const problem of shown)
    consola[isError(problem) ? "error" : "warn"](`${describeProblem(problem, process.stderr)}\n`);
  if (shown.length < problems.length) printNote(`… and ${problems.length - shown.length} more.`);
  return exitCode(problems);
}
