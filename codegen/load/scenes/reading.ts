// What the readers of scenes, monitors and workspaces share.

import { error, type Place, warning } from "../../../runtime/base/problem.ts";
import { dig, merge, type Table } from "../../../runtime/base/records.ts";
import type { KeyPath } from "../../schema/conform.ts";
import type { Root } from "../root.ts";
import type { Layer } from "../settings.ts";
import type { Parsed, Vocabulary } from "../tags.ts";

export class Reading {
  /** The lines with tags, and the names that only `calculate` can confirm. */
  readonly parsed: Parsed[] = [];
  readonly unconfirmedNames: Parsed["unconfirmedNames"] = [];
  /** The inputs that must run. */
  readonly inputs = new Set<string>();

  /** `layers` are weakest first. */
  constructor(
    readonly root: Root,
    readonly layers: readonly Layer[],
    readonly words: Vocabulary,
  ) {}

  /** The layers' tables of one section, merged. Each stands where the first layer that has it put it. */
  merged<T>(section: string): Record<string, T> {
    return this.layers.reduce<Table>((below, { table }) => merge(below, Object(table[section])), {}) as Record<
      string,
      T
    >;
  }

  layerOf(path: KeyPath): Layer | undefined {
    return this.layers.findLast(({ table }) => dig(table, path.map(String)) !== undefined);
  }

  place(path: KeyPath): Place {
    return this.layerOf(path)?.place(path) ?? (path.length > 1 ? this.place(path.slice(0, -1)) : {});
  }

  /** As a daemon names it: with no path of this install. */
  origin(path: KeyPath): { file: string; line: number } {
    const { file = "runtime.toml", line = 0 } = this.place(path);
    return { file: this.root.nameOfFound(file), line };
  }

  warn(path: KeyPath, message: string, hint: string): void {
    this.root.problems.push(warning("TODO", message, hint, this.place(path)));
  }

  refuse(path: KeyPath, message: string, hint?: string): undefined {
    this.root.problems.push(error("TODO", message, hint, this.place(path)));
  }
}
