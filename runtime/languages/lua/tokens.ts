// A Lua lexer that is just enough to separate code from strings and comments, and to read table literals.

export interface Token {
  kind: "comment" | "string" | "long string" | "name" | "number" | "symbol" | "unfinished";
  start: number;
  end: number;
  text: string;
}

const SIMPLE: Array<[Token["kind"], RegExp]> = [
  ["comment", /--[^\n]*/y],
  ["name", /[A-Za-z_]\w*/y],
  ["number", /0[xX][\da-fA-F]+|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?/y],
  ["symbol", /\.{2,3}|[=~<>]=|[\s\S]/y],
];
const LONG_OPEN = /(--)?\[(=*)\[/y;

export function tokenize(code: string): Token[] {
  const tokens: Token[] = [];
  for (let start = 0; start < code.length; start++) {
    if (code.charCodeAt(start) <= 32) continue;
    const [kind, end] = next(code, start);
    tokens.push({ kind, start, end, text: code.slice(start, end) });
    start = end - 1;
  }
  return tokens;
}

/** Returns the tokens without comments. */
export function codeTokens(code: string): Token[] {
  return tokenize(code).filter(({ kind }) => kind !== "comment");
}

/** Reads `name =` or `["name"] =` at `at`. Returns the key, if there is one, and the index where the value starts. */
export function tableKeyAt(tokens: readonly Token[], at: number): [key: string | undefined, valueStart: number] {
  const [first, second, third, fourth] = tokens.slice(at, at + 4);
  if (first?.kind === "name" && second?.text === "=") return [first.text, at + 2];
  const quoted = first?.text === "[" && second?.kind === "string" && third?.text === "]" && fourth?.text === "=";
  return quoted ? [unescapeString(second.text.slice(1, -1)), at + 4] : [undefined, at];
}

function next(code: string, start: number): [Token["kind"], number] {
  const first = code[start];
  if (first === '"' || first === "'") {
    for (let at = start + 1; at < code.length; at++) {
      if (code[at] === "\\") {
        at++;
        if (code[at] === "z") while (/\s/.test(code.charAt(at + 1))) at++;
      } else if (code[at] === first) return ["string", at + 1];
      else if (code[at] === "\n") return ["unfinished", at];
    }
    return ["unfinished", code.length];
  }
  LONG_OPEN.lastIndex = start;
  const long = LONG_OPEN.exec(code);
  if (long) {
    const closer = `]${long[2]}]`;
    const end = code.indexOf(closer, start + long[0].length);
    return end < 0 ? ["unfinished", code.length] : [long[1] ? "comment" : "long string", end + closer.length];
  }
  for (const [kind, pattern] of SIMPLE) {
    pattern.lastIndex = start;
    if (pattern.test(code)) return [kind, pattern.lastIndex];
  }
  return ["symbol", start + 1];
}

const ESCAPES: Record<string, string> = { n: "\n", t: "\t", r: "\r", a: "\x07", b: "\b", f: "\f", v: "\v" };

/** Resolves the escapes in a quoted string, which is given without its quotes. */
export function unescapeString(inside: string): string {
  return inside.replace(/\\(\d{1,3}|x[\da-f]{2}|u\{[\da-f]{1,5}\}|z\s*|[\s\S])/gi, (_, code: string) => {
    if (/^\d/.test(code)) return String.fromCharCode(Number(code));
    if (/^[xu]./.test(code)) return String.fromCodePoint(Number.parseInt(code.replace(/[xu{}]/g, ""), 16));
    return code.startsWith("z") ? "" : (ESCAPES[code] ?? code);
  });
}
