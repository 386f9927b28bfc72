// The state that is shared while scenes, monitors and workspaces are loaded.

import type { Place } from "../../../runtime/base/problem.ts";
import { merge } from "../../../runtime/base/records.ts";
import type { KeyPath } from "../../schema/conform.ts";
import type { Root } from "../root.ts";
import { type Layer, lastLayerWith } from "../settings.ts";
import type { Parsed, Vocabulary } from "../tags.ts";

export class Reading {
  /** The parsed option lines, and the names that are valid only if `calculate` returns them. */
  readonly parsed: Parsed[] = [];
  readonly unconfirmedNames: Parsed["unconfirmedNames"] = [];
  /** The inputs that the daemon must run. */
  readonly inputs = new Set<string>();

  /** Later `layers` override earlier ones. */
  constructor(
    readonly root: Root,
    readonly layers: readonly Layer[],
    readonly words: Vocabulary,
  ) {}

  /** Merges one section of all layers. The tables keep the order in which they first appear. */
  merged<T>(section: string): Record<string, T> {
    return this.layers.map(({ table }) => Object(table[section])).reduce(merge, {});
  }

  layerOf(path: KeyPath): Layer | undefined {
    return lastLayerWith(this.layers, path);
  }

  place(path: KeyPath): Place {
    return this.layerOf(path)?.place(path) ?? (path.length > 1 ? this.place(path.slice(0, -1)) : {});
  }

  /** Returns the place as a daemon stores it, without any path of this installation. */
  origin(path: KeyPath): { file: string; line: number } {
    const { file = "runtime.toml", line = 0 } = this.place(path);
    return { file: this.root.nameOfFound(file), line };
  }

  warn(path: KeyPath, code: string, message: string, hint: string): void {
    this.root.warn(code, message, hint, this.place(path));
  }

  refuse(path: KeyPath, code: string, message: string, hint?: string): undefined {
    this.root.error(code, message, hint, this.place(path));
  }
}
