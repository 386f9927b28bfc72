import type { Tag, Template } from "../../theme/template-types.ts";

/** Whole lines of a template: either several lines without tags, or one line with tags. */
export interface Segment {
  index: number;
  line: number;
  parts: Template["parts"];
  tags: Tag[];
}

export function segmentsOf(template: Template): Segment[] {
  const segments: Segment[] = [];
  const [start] = template.parts;
  // The compiler may have put a tag before the first line.
  let line = typeof start === "object" ? start.line : 1;
  let current: Segment = { index: 0, line, parts: [], tags: [] };
  const add = (text: string): void => {
    if (text) current.parts.push(text);
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) line++;
  };
  const cut = (): void => {
    if (current.parts.length > 0) segments.push(current);
    current = { index: segments.length, line, parts: [], tags: [] };
  };
  for (const [index, part] of template.parts.entries()) {
    if (typeof part !== "string") {
      current.parts.push(part);
      current.tags.push(part);
      continue;
    }
    const ends = [...part.matchAll(/(?<!\\)\n/g)].map((match) => match.index + 1);
    const first = current.tags.length > 0 ? (ends[0] ?? part.length) : 0;
    const last = index === template.parts.length - 1 ? part.length : Math.max(ends.at(-1) ?? 0, first);
    add(part.slice(0, first));
    if (ends.length > 0) cut();
    add(part.slice(first, last));
    if (ends.length > 0) cut();
    add(part.slice(last));
  }
  cut();
  return segments;
}
