// All that reaches the terminal. Results go to stdout; progress and problems to stderr.

import { shortenHome } from "../runtime/base/paths.ts";
import { CHECK_FAILED, clip, errorCode, isError, type Problem } from "../runtime/base/problem.ts";
import { frameOf, locate } from "./problem-places.ts";

/** What switches each on and off. Not node:util's, whose import alone is a third of what `hypricer send` may take. */
const STYLES = { bold: [1, 22], dim: [2, 22], red: [31, 39], green: [32, 39], yellow: [33, 39], cyan: [36, 39] };
type Style = keyof typeof STYLES;
const MOST_SHOWN = 200;

export function colourful(stream: NodeJS.WriteStream = process.stdout): boolean {
  if (process.env.NO_COLOR) return false;
  return process.env.FORCE_COLOR
    ? process.env.FORCE_COLOR !== "0"
    : stream.isTTY === true && process.env.TERM !== "dumb";
}

export function paint(style: Style | Style[], text: string, stream: NodeJS.WriteStream = process.stdout): string {
  if (!colourful(stream)) return text;
  return [style].flat().reduceRight((inner, each) => `\x1b[${STYLES[each][0]}m${inner}\x1b[${STYLES[each][1]}m`, text);
}

/** `text` in exactly these colours. Nothing where colours are not shown. */
export function swatch(ground = "#000000", text = "      ", ink?: string): string {
  const rgb = (color: string): string => [...Buffer.from(color.slice(1, 7), "hex")].join(";");
  return colourful() ? `\x1b[48;2;${rgb(ground)}m${ink ? `\x1b[38;2;${rgb(ink)}m` : ""}${text}\x1b[0m` : "";
}

/** Outside text must not be able to drive the terminal. */
export function harmless(text: string): string {
  return text.replace(/[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, "\uFFFD");
}

/** Nor to add a line of its own. */
export function harmlessLine(text: string): string {
  return harmless(text).replaceAll("\n", " ");
}

let progressShown = false;

function write(stream: NodeJS.WriteStream, text: string): void {
  // For `hypricer watch | head -1`. Only now, for Bun takes long to make a stream, and `send` prints nothing.
  if (stream === process.stdout && stream.listenerCount("error") === 0)
    stream.on("error", (thrown) => process.exit(errorCode(thrown) === "EPIPE" ? 0 : 1));
  if (progressShown) process.stderr.write("\r\x1b[K");
  progressShown = false;
  stream.write(text);
}

export function print(text: string): void {
  write(process.stdout, `${text}\n`);
}

export function success(text: string): void {
  print(colourful() ? `${paint("green", "✔")} ${text}` : text);
}

/** Beside a result that may be piped. */
export function remark(text: string): void {
  write(process.stderr, `${text}\n`);
}

/** Exactly these characters. */
export function printRaw(text: string): void {
  write(process.stdout, text);
}

export function printJson(value: unknown): void {
  // JSON itself leaves these controls as they are.
  print(JSON.stringify(value, null, 2).replace(/[\x7f-\x9f]/g, (found) => `\\u00${found.charCodeAt(0).toString(16)}`));
}

/** On a terminal each step takes the last one's place. */
export function progress(step: string): void {
  const live = colourful(process.stderr) && process.stderr.isTTY;
  write(process.stderr, live ? paint("dim", `${step}…`, process.stderr) : `${step}...\n`);
  progressShown = live;
}

export function columns(rows: readonly string[][]): string {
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
  const problem = locate(given);
  const { severity, message, hint, file, line, column } = problem;
  const dim = (text: string): string => paint("dim", text, stream);
  const lines = [
    `${paint(["bold", severity === "error" ? "red" : "yellow"], `${severity}:`, stream)} ${harmless(message)}`,
  ];
  if (file)
    lines.push(`  ${dim("-->")} ${harmless(shortenHome(file))}${line ? `:${line}${column ? `:${column}` : ""}` : ""}`);
  const text = frameOf(problem);
  if (text?.trim()) {
    const gutter = `  ${line || "gave"} | `;
    lines.push(dim(gutter) + harmless(clip(text, 240)));
    if (column && column <= 240)
      lines.push(
        dim(`${"| ".padStart(gutter.length)}`) +
          text.slice(0, column - 1).replace(/[^\t]/g, " ") +
          paint("red", "^", stream),
      );
  }
  if (hint) lines.push(`  ${paint("cyan", harmless(hint), stream).replaceAll("\n", "\n    ")}`);
  return lines.join("\n");
}

/** The exit code that they call for: 1 for a mistake in the files, or else 2 for a `check` command that failed. */
export function exitCode(problems: readonly Problem[]): number {
  const errors = problems.filter(isError);
  return errors.length === 0 ? 0 : errors.every(({ code }) => code === CHECK_FAILED) ? 2 : 1;
}

/** Prints them, errors last, where they are seen. Returns `exitCode`. */
export function report(problems: readonly Problem[]): number {
  const sorted = problems.toSorted((a, b) => Number(isError(a)) - Number(isError(b)));
  const errors = sorted.filter(isError).slice(0, MOST_SHOWN);
  const shown = [
    ...sorted.filter((found) => !isError(found)).slice(0, errors.length > 0 ? MOST_SHOWN : 5000),
    ...errors,
  ];
  for (const problem of shown) remark(`${describeProblem(problem, process.stderr)}\n`);
  if (shown.length < problems.length) remark(`… and ${problems.length - shown.length} more.`);
  return exitCode(problems);
}
