// hyprlang's lexical rules, and their inverse.

export interface LogicalLine {
  text: string;
  /** Of its first physical line, from 0. */
  offset: number;
  /** The file ended after a backslash. */
  dangling: boolean;
}

export function logicalLines(text: string): LogicalLine[] {
  const physical = text.split("\n");
  if (physical.at(-1) === "") physical.pop();
  const lines: LogicalLine[] = [];
  for (let index = 0; index < physical.length; index++) {
    const offset = index;
    const parts = [physical[index] ?? ""];
    // hyprlang looks at the end of all that it has joined, so after an empty line an earlier backslash counts too.
    while (index < physical.length && parts.at(-1)?.endsWith("\\")) {
      const joined = [trimEnd(parts.pop()?.slice(0, -1) ?? ""), physical[++index] ?? ""];
      parts.push(...joined.filter(Boolean));
    }
    lines.push({ text: parts.join(""), offset, dangling: index >= physical.length });
  }
  return lines;
}

function isSpace(code: number): boolean {
  return code === 32 || (code >= 9 && code <= 13);
}

function trimEnd(text: string): string {
  let end = text.length;
  while (end > 0 && isSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(0, end);
}

/** C's idea of white space: a no-break space is text. */
export function trim(text: string): string {
  let start = 0;
  while (start < text.length && isSpace(text.charCodeAt(start))) start++;
  return trimEnd(text.slice(start));
}

/** Splits off the comment. `##` is a `#`, and hyprlang does not look at the character after it. */
export function splitComment(line: string): { code: string; comment?: string } {
  let code = "";
  let from = 0;
  for (let at = line.indexOf("#"); at >= 0; at = line.indexOf("#", at + 3)) {
    if (line[at + 1] !== "#") return { code: trim(code + line.slice(from, at)), comment: line.slice(at + 1) };
    code += line.slice(from, at + 1);
    from = at + 2;
  }
  return { code: trim(code + line.slice(from)) };
}

/** The inverse of `splitComment`: by its rule, `###` is two and `####` starts a comment. */
export function escapeHashes(text: string): string {
  return text.replace(/##?/g, "#$&");
}

export function removeEscapes(value: string): string {
  return value.includes("\\") ? value.replace(/\\([\\{}])/g, "$1") : value;
}

/** A line that hyprlang reads back as exactly this value, variables aside. */
export function writeLine(key: string, value: string): string {
  const escaped = value.replace(/\\/g, "\\\\").replace(/\{{2,}/g, (run) => "\\{".repeat(run.length));
  return finishLine(`${key} = ${escaped}`);
}

/** Protects a line's `#`, and keeps a final backslash from swallowing the next line. */
export function finishLine(code: string): string {
  return `${escapeHashes(code)}${code.endsWith("\\") ? " #" : ""}`;
}

export function indentOf(line: string): string {
  return line.slice(0, line.length - line.trimStart().length);
}

/** Text as one comment line that is neither a directive nor continued. */
export function writeComment(text: string): string {
  return `# ${text.replace(/[\r\n]/g, " ").replace(/^\s*hyprlang/, "($&)")}`.replace(/\\$/, "\\ #");
}
