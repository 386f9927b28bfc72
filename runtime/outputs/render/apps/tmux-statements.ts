// Finds statements in a tmux config: its commands as words, and the shell commands that use an `@` option.

import { MARK, readWords, type Statement } from "./statements.ts";

const RUNS_COMMAND = /(?:^| )(?:run(?:-shell)?|if(?:-shell)?(?! -\w*F)|new[\w-]*|split[\w-]*|(?:display-)?popup) /;

/** Removes each closed pair of brackets from a format, so that only the open ones remain. */
export function openBrackets(format: string): string {
  const shorter = format.replace(/\([^()]*\)|\{[^(){}]*\}|\[[^(){}[\]]*\]/g, "x");
  return shorter === format ? format : openBrackets(shorter);
}

/** tmux runs the text in `#(…)` as a shell command. */
export function isInJob(text: string): boolean {
  return openBrackets(text).includes("#(");
}

export function readTmux(given: string): Statement[] {
  // A backslash continues any line, even a comment.
  const file = given.replace(/(?<=(?<!\\)(?:\\\\)*)\\\n/g, "");
  return readWords(file, "\n;").map((statement) => {
    const option = /^set.* (@[\w-]+) /.exec(statement.text)?.[1];
    return option ? { ...statement, uses: commandsWith(option, file) } : statement;
  });
}

/** `#{q:@name}` is quoted for the shell, so it does not count. */
function commandsWith(option: string, file: string): string[] {
  const marked = file.replaceAll(MARK, "x").replace(new RegExp(`#\\{(?:[^{}q:]*:)?${option}\\}`, "g"), MARK);
  return readWords(marked, "\n;")
    .map(({ text }) => text)
    .filter((text) => isInJob(text) || RUNS_COMMAND.test(text));
}
