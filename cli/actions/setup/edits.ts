// Where in a config a line goes. Texts are bytes, one a character, so that a file in any encoding comes back as it was.

import { parse } from "smol-toml";
import type { Include } from "../../../codegen/load/apps.ts";
import { dig } from "../../../runtime/base/records.ts";

/** With `why`, it has to be done by hand. */
export type Edit = { text: string } & ({ at: number } | { why: string });

export const asBytes = (text: string): string => Buffer.from(text).toString("latin1");
export const asText = (bytes: string): string => Buffer.from(bytes, "latin1").toString();

export function edited(content: string, { at, text }: { at: number; text: string }): string {
  return content.slice(0, at) + text + content.slice(at);
}

export function addLine(content: string, line: string, where: Include["at"] | "before-return"): Edit {
  if (content.includes("\0")) return { text: asBytes(line), why: "it is not UTF-8" };
  const end = content.includes("\r\n") ? "\r\n" : "\n";
  const text = asBytes(line.replaceAll("\n", end) + end);
  const start = content.startsWith("\xef\xbb\xbf") ? 3 : 0;
  const section = where === "before-sections" ? content.search(/^[ \t]*\[/m) : -1;
  if (where === "start" || section >= 0) return { text, at: Math.max(section, start) };
  // In Lua nothing may follow a `return`.
  const last = where === "before-return" ? content.search(/^return\b(?![\s\S]*^return\b)/m) : -1;
  if (last >= 0) return { text, at: last };
  return { text: (/(?:^|(?<!\\)\n)$/.test(content) ? "" : end) + text, at: content.length };
}

/** As the last item, which is the one that wins, in whichever way leaves the TOML valid. */
export function addToList(content: string, key: string, file: string): Edit {
  const [item, leaf = "", table] = [asBytes(JSON.stringify(file)), ...key.split(".").reverse()];
  const list = content.search(new RegExp(`^[ \\t]*(?:${table}\\.)?${leaf}\\s*=\\s*\\[`, "m"));
  const ends = list < 0 ? [] : [...content.slice(list).matchAll(/\]/g)].slice(0, 50).map(({ index }) => list + index);
  const headers = [...content.matchAll(new RegExp(`^\\[${table}\\].*\\r?\\n`, "gm"))];
  const options = [
    ...ends.flatMap((at) => [item, `, ${item}`].map((text) => ({ at, text }))),
    ...headers.map((header) => ({ at: header.index + header[0].length, text: `${leaf} = [${item}]\n` })),
    { at: 0, text: `${key} = [${item}]\n` },
  ];
  const fitting = options.find((option) => {
    try {
      const parsed = parse(asText(edited(content, option)));
      return [key.split("."), [leaf]].some((keys) => [dig(parsed, keys)].flat().at(-1) === file);
    } catch {
      return false;
    }
  });
  return fitting ?? { text: `${key} = [${item}]`, why: "it is not TOML that hypricer can add to" };
}
