// The state that is shared while scenes, monitors and workspaces are loaded.

import { deepMerge } from "../../../runtime/base/object-helpers.ts";
import type { SourceLocation } from "../../../runtime/base/problem.ts";
import type { KeyPath } from "../../schema/validate.ts";
import type { KnownTagNames, ParsedTemplate } from "../resolve-template-tags.ts";
import type { Root } from "../root-file-reader.ts";
import { type Layer, lastLayerWith } from "../settings-layers.ts";

export class SceneLoadContext {
  /** The parsed option lines, and the names that are valid only if `calculate` returns them. */
  readonly parsed: ParsedTemplate[] = [];
  readonly unconfirmedNames: ParsedTemplate["unconfirmedNames"] = [];
  /** The inputs that the daemon must run. */
  readonly inputs = new Set<string>();

  /** Later `layers` override earlier ones. */
  constructor(
    readonly root: Root,
    readonly layers: readonly Layer[],
    readonly words: KnownTagNames,
  ) {}

  /** Merges one section of all layers. The tables keep the order in which they first appear. */
  merged<T>(section: string): Record<string, T> {
    return this.layers.map(({ table }) => Object(table[section])).reduce(deepMerge, {});
  }

  layerOf(path: KeyPath): Layer | undefined {
    return lastLayerWith(this.layers, path);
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

  error(path: KeyPath, code: string, message: string, hint?: string): undefined {
    this.root.error(code, message, hint, this.place(path));
  }
}
