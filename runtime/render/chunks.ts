// Reads a template's segments one after another, and remembers each by its text and by the variables that it used.
// So a change costs what it touches, however long the config is.

import { isError, type Problem } from "../base/problem.ts";
import { flatten, type Node } from "../hyprlang/nodes.ts";
import { Reader, type ReaderOptions, type Scope } from "../hyprlang/reader.ts";
import { printInline } from "../lua/syntax.ts";
import { problemsOf, Readings } from "../translate/readings.ts";
import { rejected, toHyprlang } from "../translate/to-hyprlang.ts";
import type { OptionValue, RenderSetting } from "./document.ts";
import type { Piece } from "./hyprlang-pieces.ts";

export interface Digest {
  options: Array<[string, OptionValue]>;
  structure: string;
}

export interface Chunk extends Digest {
  nodes: Node[];
  sources: string[];
  problems: Problem[];
  /** Its own text has an error, and not just a file that it sources. */
  faulty: boolean;
  size: number;
  hyprlang?: string;
  before: string;
  after: Scope;
  reads: Map<string, string>;
  writes: Array<[name: string, value: string]>;
  /** Stands for the names that are defined after it, which decide what a `$` matches. */
  names: string;
}

const REMEMBERED = 6;

/** `nodes` are flat. */
export function digest(
  nodes: readonly Node[],
  readings: Readings,
  name: (file: string) => string,
  slot?: number,
): Digest {
  const found: Digest = { options: [], structure: "" };
  for (const node of nodes) {
    if (node.kind !== "assignment" || rejected(node, readings)) continue;
    const reading = readings.of(node);
    const [effect] = reading.effects;
    if (effect?.kind === "option") {
      const gradient = readings.setting.dialect.options.get(effect.name)?.type === "gradient";
      // A line with a # colour is written out with its angle.
      const angleless = gradient ? !/deg|#/.test(reading.value) : undefined;
      const value = { hyprlang: effect.text, lua: printInline(effect.value), known: effect.known, angleless };
      found.options.push([effect.name, { ...value, file: name(node.file), line: node.line, slot, uses: node.uses }]);
    } else
      for (const line of reading.modern ?? [[reading.name, reading.value]]) found.structure += `${line.join("=")}\n`;
  }
  return found;
}

/** What follows reads alike after either. */
export function leaveTheSame(a: Chunk, b: Chunk): boolean {
  return a === b || (a.names === b.names && Bun.deepEquals([a.writes, a.after], [b.writes, b.after]));
}

export function hyprlandReader({
  environment,
  deferConditions,
}: Pick<ReaderOptions, "environment" | "deferConditions">): Reader {
  return new Reader({
    environment: { ...environment, HYPRLAND_V_0_53: "1" },
    sealEnvironment: true,
    spreadBlocks: true,
    deferConditions,
  });
}

export class Chunks {
  readonly readings: Readings;
  readonly reader: Reader;
  private readonly remembered = new Map<number, Chunk[]>();
  private names = "";

  constructor(private readonly setting: RenderSetting) {
    this.reader = hyprlandReader(setting);
    this.readings = new Readings(setting);
  }

  begin(): void {
    this.reader.reset();
    this.names = "";
  }

  /** What `pieces` would mean here. Nothing changes until `commit`. `identity` stands for their text. */
  read(
    slot: number,
    pieces: readonly Piece[],
    identity = pieces.map(({ file, text }) => `${file}\0${text}`).join("\0"),
  ): Chunk {
    const { scope, variables } = this.reader;
    const before = `${this.names} ${scope.categories.join()} ${scope.conditions.join()} ${scope.quiet} ${identity}`;
    const earlier = this.remembered.get(slot) ?? [];
    const holds = (chunk: Chunk): boolean => {
      if (chunk.before !== before) return false;
      for (const [name, value] of chunk.reads) if (variables.defined.get(name) !== value) return false;
      return true;
    };
    const known = earlier.find(holds);
    if (known) return known;
    const chunk = this.parse(slot, pieces, before);
    this.remembered.set(slot, [chunk, ...earlier.slice(0, REMEMBERED - 1)]);
    return chunk;
  }

  commit(chunk: Chunk): void {
    for (const [name, value] of chunk.writes) this.reader.variables.set(name, value);
    this.reader.scope = chunk.after;
    this.names = chunk.names;
  }

  hyprlang(chunk: Chunk): string {
    chunk.hyprlang ??= toHyprlang(chunk.nodes, this.readings);
    return chunk.hyprlang;
  }

  private parse(slot: number, pieces: readonly Piece[], before: string): Chunk {
    const { reader, readings } = this;
    const { locations } = this.setting;
    const scope = reader.scope;
    const {
      result: nodes,
      reads,
      writes,
      added,
    } = reader.variables.tentatively(() =>
      pieces.flatMap(({ text, file, line }) => {
        const read = reader.read(text, locations.of(file), line);
        return line === 0 ? read.map((node) => ({ ...node, line: 0 })) : read;
      }),
    );
    const after = reader.scope;
    reader.scope = scope;

    const flat = flatten(nodes);
    const files = flat.flatMap((node) => (node.kind === "source" ? node.files : []));
    const named = (found: Problem): Problem => ({ ...found, file: found.file && locations.name(found.file) });
    return {
      ...digest(flat, readings, (file) => locations.name(file), slot),
      nodes,
      sources: [
        ...files.map((file) => file.path),
        ...flat.flatMap((node) => (node.kind === "source" && /[*?]/.test(node.pattern) ? [node.pattern] : [])),
      ],
      problems: [...reader.warnings.splice(0), ...problemsOf(flat, readings, "theme")].map(named),
      faulty: problemsOf(nodes, readings, "theme").some(isError),
      size: flat.reduce((sum, node) => sum + node.raw.length + 1, 0),
      before,
      after,
      reads,
      writes,
      names: added.length > 0 ? Bun.hash(`${this.names} ${added.join(" ")}`).toString(36) : this.names,
    };
  }
}
