// Lays out a Lua file: lines that belong together share one table or one function, and comments stay where they were.

import { INDENT, tableKey } from "../lua/printer.ts";

/** In a table: a field's text, a comment, or an inner table. */
type Entry = { line: string } | { key: string; table: Table };

class Table {
  readonly entries: Entry[] = [];
  /** Each key that is set, with its inner table if it has one. */
  private readonly keys = new Map<string, Table | undefined>();

  has([key = "", ...rest]: readonly string[]): boolean {
    const table = this.keys.get(key);
    return table && rest.length > 0 ? table.has(rest) : this.keys.has(key);
  }

  /** `has(path)` must be false. */
  add([key = "", ...rest]: readonly string[], value: string, before: string[]): void {
    if (!this.keys.has(key)) {
      for (const line of before.splice(0)) if (line !== "" || this.entries.length > 0) this.entries.push({ line });
      const table = rest.length > 0 ? new Table() : undefined;
      this.keys.set(key, table);
      this.entries.push(table ? { key, table } : { line: `${tableKey(key)} = ${value}` });
    }
    this.keys.get(key)?.add(rest, value, before);
  }

  lines(): string[] {
    return this.entries.flatMap((entry) =>
      "line" in entry ? [entry.line] : [`${tableKey(entry.key)} = {`, ...indent(entry.table.lines()), "},"],
    );
  }
}

function indent(lines: readonly string[]): string[] {
  return lines.map((line) => line && INDENT + line.replaceAll("\n", `\n${INDENT}`));
}

interface Group {
  /** Lines with the same identity join the group. */
  identity: string;
  head: string;
  tail: string;
  body: string[];
  table?: Table;
  /** The condition of an `if` around the whole call. */
  guard?: string;
}

export class LuaWriter {
  private readonly lines: string[] = [];
  /** Comments and blank lines, which wait here until the next statement shows where they belong. */
  private pendingNotes: string[] = [];
  private group?: Group;
  /** Where the body of the open `if` starts. */
  private opened?: number;

  note(line: string): void {
    if (line !== "" || this.pendingNotes.at(-1) !== "") this.pendingNotes.push(line);
  }

  statement(code: string): void {
    this.close();
    this.flushNotes(this.lines);
    this.lines.push(code);
  }

  open(head: string): void {
    this.statement(head);
    this.opened = this.lines.length;
  }

  end(): void {
    this.close();
    this.flushNotes(this.lines);
    if (this.opened !== undefined) this.lines.push(...indent(this.lines.splice(this.opened)), "end");
    this.opened = undefined;
  }

  /** Adds a statement inside `head … end)`. */
  within(head: string, code: string): void {
    const group = this.join(head, head, "end)");
    this.flushNotes(group.body);
    group.body.push(code);
  }

  /** `value` includes its comma and comment. A repeated key starts a second call, whose first fields `repeat` adds. */
  field(callee: string, identity: string, path: readonly string[], value: string, repeat?: () => void): void {
    if (this.isOpen(identity) && this.group?.table?.has(path)) {
      this.close();
      repeat?.();
    }
    const group = this.join(identity, `${callee}({`, "})");
    group.table ??= new Table();
    group.table.add(path, value, this.pendingNotes);
  }

  isOpen(identity: string): boolean {
    return this.group?.identity === identity;
  }

  guard(condition: string): void {
    if (this.group) this.group.guard = condition;
  }

  close(): void {
    if (!this.group) return;
    const { head, tail, body, table, guard } = this.group;
    this.group = undefined;
    const call = [head, ...indent(table ? table.lines() : body), tail];
    this.lines.push((guard ? [`if ${guard} then`, ...indent(call), "end"] : call).join("\n"));
  }

  text(): string {
    this.close();
    this.flushNotes(this.lines);
    const text = this.lines.join("\n").trim();
    return text && `${text}\n`;
  }

  private join(identity: string, head: string, tail: string): Group {
    if (this.group?.identity === identity) return this.group;
    this.close();
    this.flushNotes(this.lines);
    this.group = { identity, head, tail, body: [] };
    return this.group;
  }

  private flushNotes(into: string[]): void {
    for (const line of this.pendingNotes) if (line !== "" || into.at(-1) !== "") into.push(line);
    this.pendingNotes = [];
  }
}
