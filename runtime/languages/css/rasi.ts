// rofi's themes are nearly CSS. This makes them CSS, with each line where it was.

const IMPORT = /[@?](import|theme)[ \t]+"([^\n]*)"/y;
/** A string may hold quotes, so it ends at one that a value can end with. */
const STRING = /"[^\n]*?"(?=\s*[;,\])}])|"[^\n]*"|'[^\n]*?'(?=\s*[;,\])}])|\$\{\w+\}/y;

export function rasiAsCss(text: string): string {
  let [css, at] = ["", 0];
  for (const { 0: sign, index } of text.matchAll(/\/[/*]|["'$@?]/g)) {
    if (index < at) continue;
    css += plainColors(text.slice(at, index));
    const [end, replacement] = readSpecial(text, index, sign);
    css += replacement;
    at = end;
  }
  return css + plainColors(text.slice(at));
}

function readSpecial(text: string, at: number, sign: string): [end: number, replacement: string] {
  if (sign === "//") return [at + text.slice(at).search(/$/m), ""];
  if (sign === "/*") {
    const end = commentEnd(text, at);
    return [end, text.slice(at, end).replace(/[^\n]+/g, " ")];
  }
  IMPORT.lastIndex = STRING.lastIndex = at;
  const [whole, keyword, path] = IMPORT.exec(text) ?? [];
  if (whole) return [IMPORT.lastIndex, `@${keyword} ${JSON.stringify(path)};`];
  return STRING.test(text) ? [STRING.lastIndex, '""'] : [at + 1, sign];
}

/** Its comments nest. */
function commentEnd(text: string, start: number): number {
  let depth = 0;
  for (const { 0: sign, index } of text.slice(start).matchAll(/\/\*|\*\//g)) {
    depth += sign === "/*" ? 1 : -1;
    if (depth === 0) return start + index + 2;
  }
  return text.length;
}

function plainColors(code: string): string {
  return code
    .replace(/(\d)[ \t]+%/g, "$1%")
    .replace(/\bargb:([\da-f]{2})([\da-f]{6})\b/gi, "#$2$1")
    .replace(/\b([a-z]+)[ \t]*\/[ \t]*([\d.]+%?)/gi, "alpha($1, $2)")
    .replace(/\bvar\s*\(\s*([\w-]+)/g, "var(@$1");
}
