/** A place in one of the user's files. Lines and columns count from 1. */
export interface Place {
  file?: string;
  line?: number;
  column?: number;
  /** The line itself, where it cannot be read from the file: logic's output, say. */
  text?: string;
}

/** Something to tell the user: where, the cause, and the way out. */
export interface Problem extends Place {
  severity: "error" | "warning";
  message: string;
  hint?: string;
  /** It is a registry entry's `check` command that failed. */
  tool?: boolean;
  /** A write has failed, and the daemon tries it again. */
  unwritten?: boolean;
}

export function error(message: string, hint?: string, place: Place = {}): Problem {
  return problem("error", message, hint, place);
}

export function warning(message: string, hint?: string, place: Place = {}): Problem {
  return problem("warning", message, hint, place);
}

function problem(severity: Problem["severity"], message: string, hint: string | undefined, place: Place): Problem {
  return { severity, message, hint, file: place.file, line: place.line, column: place.column, text: place.text };
}

export function unwritten(found: Problem): Problem {
  return { ...found, unwritten: true };
}

/** A file that the user sees is not as it should be. Other failed writes are only warnings. */
export function isUnwritten(found: Problem): boolean {
  return found.unwritten === true && isError(found);
}

export function isError(found: Problem): boolean {
  return found.severity === "error";
}

/** Thrown for what the user can put right. It is shown without a stack trace. */
export class Failure extends Error {
  constructor(readonly problems: Problem[]) {
    super(problems.map(oneLine).join("\n"));
  }
}

export function fail(message: string, hint?: string, place?: Place): never {
  throw new Failure([error(message, hint, place)]);
}

/** Runs `work`, and turns a Failure into entries of `problems`, so that one mistake does not hide the next. */
export function collect<T>(problems: Problem[], work: () => T): T | undefined {
  try {
    return work();
  } catch (thrown) {
    if (!(thrown instanceof Failure)) throw thrown;
    for (const found of thrown.problems) problems.push(found);
    return undefined;
  }
}

export function distinct(problems: Problem[]): Problem[] {
  return [...new Map(problems.map((found) => [oneLine(found), found])).values()];
}

export function oneLine(found: Problem): string {
  const place = found.file ? `${found.file}${found.line ? `:${found.line}` : ""}: ` : "";
  return `${place}${found.message}${found.hint ? ` ${found.hint}` : ""}`;
}

/** The text of anything that was thrown. */
export function reason(thrown: unknown): string {
  try {
    return thrown instanceof Error ? thrown.message : String(thrown);
  } catch {
    return "an error that has no text";
  }
}

export function errorCode(thrown: unknown): string | undefined {
  return (thrown as NodeJS.ErrnoException | undefined)?.code;
}

/** The file that a system error is about. */
export function errorPath(thrown: unknown): string | undefined {
  return (thrown as NodeJS.ErrnoException | undefined)?.path;
}

export function clip(text: string, length = 200): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}
