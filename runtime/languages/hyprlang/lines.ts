// Splits hyprlang into lines and comments, and escapes text so that hyprlang reads it back unchanged.

export interface LogicalLine {
  text: string;
  /** The index of its first physical line, from 0. */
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
    // hyprlang checks the end of the whole joined text, so after an empty line an earlier backslash counts too.
    while (index < physical.length && parts.at(-1)?.endsWith("\\")) {
      const joined = [trimEnd(parts.pop()?.slice(0, -1) ?? ""), physical[++index] ?? ""];
      parts.push(...joined.filter(Boolean));
    }
    lines.push({ text: parts.join(""), offset, dangling: index >= physical.length });
  }
  return lines;
}

/** Only what C counts as white space is trimmed, so a no-break space stays. */
export function trim(text: string): string {
  return trimEnd(text.replace(/^[ \t-\r]+/, ""));
}

function trimEnd(text: string): string {
  let end = text.length;
  while (end > 0 && " \t\n\v\f\r".includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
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

/** The inverse of `splitComment`, which reads `###` as two `#`, and finds a comment in `####`. */
export function escapeHashes(text: string): string {
  return text.replace(/##?/g, "#$&");
}

export function removeEscapes(value: string): string {
  return value.includes("\\") ? value.replace(/\\([\\{}])/g, "$1") : value;
}

/** Returns a line that hyprlang reads back as exactly this value, except that it expands variables. */
export function formatAssignment(key: string, value: string): string {
  const escaped = value.replace(/\\/g, "\\\\").replace(/\{{2,}/g, (run) => "\\{".repeat(run.length));
  return escapeHyprlangLine(`${key} = ${escaped}`);
}

/** Escapes each `#` in a line, and stops a final backslash from continuing onto the next line. */
export function escapeHyprlangLine(code: string): string {
  return `${escapeHashes(code)}${code.endsWith("\\") ? " #" : ""}`;
}

export function indentOf(line: string): string {
  return line.slice(0, line.length - line.trimStart().length);
}

/** Returns text as one comment line, which hyprlang reads as neither a directive nor a continued line. */
export function formatComment(text: string): string {
  return `# ${text.replace(/[\r\n]/g, " ").replace(/^\s*hyprlang/, "($&)")}`.replace(/\\$/, "\\ #");
}
