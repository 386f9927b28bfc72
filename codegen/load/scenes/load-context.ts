// The state that is shared while scenes, monitors and workspaces are loaded.

import type { Table } from "../../../runtime/base/object-helpers.ts";
import type { SourceLocation } from "../../../runtime/base/problem.ts";
import { isForAllThemes, type Layer, lastLayerWith, mergeTables } from "../../../runtime/settings/layers.ts";
import type { KeyPath } from "../../schema/validate.ts";
import type { KnownTagNames, ParsedTemplate } from "../resolve-template-tags.ts";
import type { Root } from "../root-file-reader.ts";

export class SceneLoadContext {
  /** The parsed option lines, and the names that are valid only if `calculate` returns them. */
  readonly parsed: ParsedTemplate[] = [];
  readonly unconfirmedNames: ParsedTemplate["unconfirmedNames"] = [];
  /** The inputs that the daemon must run. */
  readonly inputs = new Set<string>();

  private readonly values: Table;

  /** Later `layers` override earlier ones. */
  constructor(
    readonly root: Root,
    readonly layers: readonly Layer[],
    readonly words: KnownTagNames,
  ) {
    this.values = mergeTables(layers.map(({ table }) => table));
  }

  /** Returns one section of the merged layers. The tables keep the order in which they first appear. */
  merged<T>(section: string): Record<string, T> {
    return Object(this.values[section]);
  }

  layerOf(path: KeyPath): Layer | undefined {
    return lastLayerWith(this.layers, path);
  }

  /** True if the key comes from a layer that also applies under other themes. */
  isForAllThemes(path: KeyPath): boolean {
    const layer = this.layerOf(path);
    return layer !== undefined && isForAllThemes(layer);
  }

  place(path: KeyPath): SourceLocation {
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

  /** Reports a name that the theme does not have. Another theme may have it, so in a layer for all it is a warning. */
  themeLacks(path: KeyPath, code: string, message: string, hint: string): undefined {
    if (this.isForAllThemes(path)) this.warn(path, code, message, hint);
    else this.error(path, code, message, hint);
  }

  error(path: KeyPath, code: string, message: string, hint?: string): undefined {
    this.root.error(code, message, hint, this.place(path));
  }
}
