// Converts a rofi theme (.rasi) to CSS, and keeps its line numbers.

const IMPORT = /[@?](import|theme)[ \t]+"([^\n]*)"/y;
/** A string may contain quotes, so it ends at the first quote that is followed by the end of a value. */
const STRING = /"[^\n]*?"(?=\s*[;,\])}])|"[^\n]*"|'[^\n]*?'(?=\s*[;,\])}])|\$\{\w+\}/y;

export function rasiToCss(text: string): string {
  let [css, at] = ["", 0];
  for (const { 0: token, index } of text.matchAll(/\/[/*]|["'$@?]/g)) {
    if (index < at) continue;
    css += convertColors(text.slice(at, index));
    const [end, replacement] = readSpecial(text, index, token);
    css += replacement;
    at = end;
  }
  return css + convertColors(text.slice(at));
}

function readSpecial(text: string, at: number, token: string): [end: number, replacement: string] {
  if (token === "//") return [at + text.slice(at).search(/$/m), ""];
  if (token === "/*") {
    const end = commentEnd(text, at);
    return [end, text.slice(at, end).replace(/[^\n]+/g, " ")];
  }
  IMPORT.lastIndex = STRING.lastIndex = at;
  const [whole, keyword, path] = IMPORT.exec(text) ?? [];
  if (whole) return [IMPORT.lastIndex, `@${keyword} ${JSON.stringify(path)};`];
  return STRING.test(text) ? [STRING.lastIndex, '""'] : [at + 1, token];
}

/** Comments in rasi can be nested. */
function commentEnd(text: string, start: number): number {
  let depth = 0;
  for (const { 0: token, index } of text.slice(start).matchAll(/\/\*|\*\//g)) {
    depth += token === "/*" ? 1 : -1;
    if (depth === 0) return start + index + 2;
  }
  return text.length;
}

function convertColors(code: string): string {
  return code
    .replace(/(\d)[ \t]+%/g, "$1%")
    .replace(/\bargb:([\da-f]{2})([\da-f]{6})\b/gi, "#$2$1")
    .replace(/\b([a-z]+)[ \t]*\/[ \t]*([\d.]+%?)/gi, "alpha($1, $2)")
    .replace(/\bvar\s*\(\s*([\w-]+)/g, "var(@$1");
}
