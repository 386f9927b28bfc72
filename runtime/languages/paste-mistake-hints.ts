/** Returns a hint if an invalid line of TOML, JSON or YAML has a hard-to-see mistake that comes from pasting text. */
export function pastedTextHint(line: string): string | undefined {
  if (/^\s*```/.test(line)) return "Remove the lines that start with ```. They are Markdown, and not part of the file.";
  if (/[“”‘’]/.test(line)) return "Use straight quotes, not curly ones.";
  return line.includes("\u00a0") ? "The line contains a no-break space. Replace it with a normal space." : undefined;
}
