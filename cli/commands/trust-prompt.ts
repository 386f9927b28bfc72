// Shows a theme's code, and asks the user whether to trust it.

import { fail } from "../../runtime/base/problem.ts";
import type { TrustQuestion } from "../actions/install/add-fetched-theme.ts";
import { confirm, isInteractive } from "../confirm-prompt.ts";
import { plural, print, replaceControlChars, styled, toSafeSingleLine } from "../terminal-output.ts";

type Piece = TrustQuestion["code"][number];

const MOST_LINES = 2000;

export function describePinnedVersion({ commit, digest }: TrustQuestion["pin"]): string {
  return commit ? `commit ${commit.slice(0, 7)}` : `digest ${digest?.slice(0, 7)}`;
}

/** Puts a bar before each line, so that a theme's text cannot be mistaken for hypricer's. */
function quoted(text: string): string {
  const lines = replaceControlChars(text.replaceAll("\r\n", "\n")).trimEnd().split("\n");
  const more = lines.splice(MOST_LINES).length;
  const shown = lines.map((line) => `    ${styled("dim", "|")} ${line}`);
  if (more > 0) shown.push(styled("yellow", `    … and ${plural(more, "more line")}, NOT SHOWN`));
  return shown.join("\n");
}

function titleOf({ file, line, kind, text, known }: Piece, isUpdate: boolean): string {
  let what = line ? `:${line}` : "";
  if (kind === "link") what = `, a link to ${text}`;
  else if (text === undefined) what = ", which is not text";
  return `  ${styled("bold", toSafeSingleLine(file + what))}${isUpdate && !known ? styled("yellow", " (new or changed)") : ""}`;
}

/** Files come first, so that the commands and the list of files are directly above the question. */
function show({ name, pin, code }: TrustQuestion): void {
  const isUpdate = code.some(({ known }) => known);
  const files = code.filter(({ kind }) => kind !== "line");
  const whole = (piece: Piece): string => `${titleOf(piece, isUpdate)}\n${quoted(piece.text ?? "")}`;
  const read = files.filter(({ kind, text, known }) => kind === "file" && text !== undefined && !known);
  if (read.length > 0) print(`The files of ${name} that are code:\n${read.map(whole).join("\n")}\n`);
  print(`${name}, at ${describePinnedVersion(pin)}, has code, which could run as you or reach beyond its folder:`);
  for (const piece of code) print(piece.kind === "line" ? whole(piece) : titleOf(piece, isUpdate));
  print("");
}

export async function askTrust(question: TrustQuestion, given: boolean): Promise<boolean> {
  show(question);
  if (given) return true;
  if (!isInteractive())
    fail(
      "code-not-trusted",
      `The code of ${question.name} is not trusted, so nothing was changed.`,
      "Read it above. If you trust it, add --trust.",
    );
  return confirm(`Trust this code of ${question.name}?`);
}
