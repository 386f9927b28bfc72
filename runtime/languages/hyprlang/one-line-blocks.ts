// hyprlang reads `general { border_size = 4 }` as an assignment to "general { border_size", and ignores it.

const OPEN = /([^\s={};]+(?:\[[^\]]{0,200}\])?)\s*\{\s*/y;
const NEXT_STATEMENT = /\s+(?=[\w.:-]{1,80}\s+(?:=\s|\{(?!\{)))|\s*;\s*(?=[\w.:$-]{1,80}\s*[={]|\}|$)/y;
const TAKES_COMMAND = /^(?:exec|bind)/;

/** Returns the lines that a one-line block expands to, or undefined if `code` is an ordinary line. */
export function expandOneLineBlock(code: string): string[] | undefined {
  const brace = code.indexOf("{");
  const equals = code.indexOf("=");
  if (brace <= 0 || brace === code.length - 1 || (equals >= 0 && equals < brace)) return undefined;
  if (code[brace + 1] === "{" || !matchAt(OPEN, code, 0)) return undefined;

  const lines: string[] = [];
  let depth = 0;
  const add = (text: string): number => lines.push("    ".repeat(Math.min(Math.max(depth, 0), 8)) + text);
  for (let at = 0; at < code.length; at++) {
    if (code[at] === "}") {
      depth--;
      add("}");
    } else if (!/[\s;]/.test(code.charAt(at))) {
      const open = matchAt(OPEN, code, at);
      const end = open ? at + open[0].length : statementEnd(code, at);
      add(open ? `${open[1]} {` : code.slice(at, end).trimEnd());
      if (open) depth++;
      at = end - 1;
    }
  }
  return lines;
}

function statementEnd(code: string, start: number): number {
  const command = TAKES_COMMAND.test(code.slice(start, start + 4));
  let braces = 0;
  let inValue = false;
  for (let at = start; at < code.length; at++) {
    const character = code[at];
    if (character === "{") braces++;
    else if (character === "}" && braces-- === 0) return at;
    else if (character === "=") inValue = true;
    else if (inValue && braces === 0 && !command && code[at - 1] !== " " && matchAt(NEXT_STATEMENT, code, at))
      return at;
  }
  return code.length;
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}
