// Reads and edits the INI files of Qt and KDE, one line at a time. A key is named `Section/key`.

interface Entry {
  /** Empty for a section's header. */
  key: string;
  section: string;
  value: string;
  /** The offsets of the entry's whole line. */
  start: number;
  end: number;
}

function entriesOf(text: string): Entry[] {
  let section = "";
  const lines = text.matchAll(/^[ \t]*(?:\[(.*)\]|([^#;=\s][^=\r\n]*?)[ \t]*=[ \t]*(.*?))[ \t]*(?:\r?\n|$)/gm);
  return [...lines].map((line) => {
    section = line[1] ?? section;
    return { key: line[2] ?? "", section, value: line[3] ?? "", start: line.index, end: line.index + line[0].length };
  });
}

export function readIni(text: string): Map<string, string> {
  return new Map(entriesOf(text).flatMap(({ section, key, value }) => (key ? [[`${section}/${key}`, value]] : [])));
}

/** An undefined `value` removes the key, and also its section if that becomes empty. */
export function setIniValue(text: string, name: string, value: string | undefined): string {
  const [, section = "", key = ""] = /^(.*)\/(.*)$/s.exec(name) ?? [];
  const here = entriesOf(text).filter((entry) => entry.section === section);
  const [old, last] = [here.findLast((entry) => entry.key === key), here.at(-1)];
  const lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
  const start = (old && /^[^=]*=[ \t]*/.exec(text.slice(old.start, old.end))?.[0]) ?? `${key}=`;
  const line = value === undefined ? "" : start + value + lineEnd;
  const closed = (before: string): string => (before === "" || before.endsWith("\n") ? before : before + lineEnd);
  if (old && value === undefined && here.length === 2 && here[0]?.end === old.start)
    return text.slice(0, here[0].start).replace(/(?<=\n)\r?\n$/, "") + text.slice(old.end);
  if (old) return old.value === value ? text : text.slice(0, old.start) + line + text.slice(old.end);
  if (value === undefined) return text;
  if (last) return closed(text.slice(0, last.end)) + line + text.slice(last.end);
  return `${closed(text)}${text === "" ? "" : lineEnd}[${section}]${lineEnd}${line}`;
}
