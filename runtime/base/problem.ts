/** A place in one of the user's files. Lines and columns count from 1. */
export interface SourceLocation {
  file?: string;
  line?: number;
  column?: number;
  /** The line itself, where it cannot be read from the file: logic's output, say. */
  text?: string;
}

/** Something to tell the user: where it is, what is wrong, and how to fix it. */
export interface Problem extends SourceLocation {
  severity: "error" | "warning";
  /** What kind of problem it is, in kebab case. Code tests this, and never the message. */
  code: string;
  message: string;
  hint?: string;
}

/** The code of a registry entry's `check` command that failed. */
export const CHECK_COMMAND_FAILED = "check-command-failed";
/** The code of a failed write that the daemon tries again. */
export const WRITE_FAILED = "write-failed";

export function error(code: string, message: string, hint?: string, place: SourceLocation = {}): Problem {
  const { file, line, column, text } = place;
  return { severity: "error", code, message, hint, file, line, column, text };
}

export function warning(code: string, message: string, hint?: string, place?: SourceLocation): Problem {
  return { ...error(code, message, hint, place), severity: "warning" };
}

/** A file that the user sees could not be written. Failed writes of other files are only warnings. */
export function isWriteError(found: Problem): boolean {
  return found.code === WRITE_FAILED && isError(found);
}

export function isError(found: Problem): boolean {
  return found.severity === "error";
}

/** Thrown for what the user can fix. It is shown without a stack trace. */
export class Failure extends Error {
  constructor(readonly problems: Problem[]) {
    super(problems.map(problemAsLine).join("\n"));
  }
}

export function fail(code: string, message: string, hint?: string, place?: SourceLocation): never {
  throw new Failure([error(code, message, hint, place)]);
}

/** Runs `work`, and turns a Failure into entries of `problems`, so that one mistake does not hide the next. */
export function catchProblems<T>(problems: Problem[], work: () => T): T | undefined {
  try {
    return work();
  } catch (thrown) {
    if (!(thrown instanceof Failure)) throw thrown;
    for (const found of thrown.problems) problems.push(found);
    return undefined;
  }
}

export function uniqueProblems(problems: Problem[]): Problem[] {
  return [...new Map(problems.map((found) => [problemAsLine(found), found])).values()];
}

export function problemAsLine(found: Problem): string {
  const place = found.file ? `${found.file}${found.line ? `:${found.line}` : ""}: ` : "";
  return `${place}${found.message}${found.hint ? ` ${found.hint}` : ""}`;
}

/** Returns undefined if `work` throws. */
export function tryOrUndefined<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** The text of anything that was thrown. */
export function errorMessage(thrown: unknown): string {
  const text = tryOrUndefined(() => (thrown instanceof Error ? thrown.message : String(thrown)));
  return text ?? "an error that has no text";
}

export function errorCode(thrown: unknown): string | undefined {
  return (thrown as NodeJS.ErrnoException | undefined)?.code;
}

/** The file that a system error is about. */
export function errorPath(thrown: unknown): string | undefined {
  return (thrown as NodeJS.ErrnoException | undefined)?.path;
}

export function truncate(text: string, length = 200): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}
