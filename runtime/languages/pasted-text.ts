// Mistakes that come from pasting text, and that are hard to see in the line itself.

/** For a line of TOML, JSON or YAML that cannot be read. */
export function pastedTextHint(line: string): string | undefined {
  if (/^\s*```/.test(line)) return "Remove the lines that start with ```. They are Markdown, and not part of the file.";
  if (/[“”‘’]/.test(line)) return "Use straight quotes, not curly ones.";
  return line.includes("\u00a0") ? "The line holds a no-break space: make it a plain one." : undefined;
}
