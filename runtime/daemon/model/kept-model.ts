// A model that asks to be kept over restarts, with its timers: `export const keep = true`, or a list of its fields.

import { renameSync } from "node:fs";
import { readIfThere, whyNotWritten, writeWhole } from "../../base/files.ts";
import { MAX_DEPTH, MAX_VALUE, OVER_VALUE } from "../../base/limits.ts";
import { stateFile } from "../../base/paths.ts";
import { type Problem, WRITE_FAILED, warning } from "../../base/problem.ts";
import { isTable, mapValues, own, parseJson } from "../../base/records.ts";
import { guarded } from "../../theme/logic/guard.ts";
import { BadResult } from "../../theme/logic/logic-file.ts";

const VERSION = 1;

/** By the key of its message. `at` is the wall clock's. */
export type Timers = Record<string, { value: string; at: number }>;

interface Stored {
  version: number;
  /** Of what `init` gave when this was stored. */
  shape: unknown;
  model: unknown;
  timers: Timers;
}

/** Its fields and their types. */
function shapeOf(value: unknown, depth = 0): unknown {
  if (isTable(value) && depth < MAX_DEPTH) return mapValues(value, (inner) => shapeOf(inner, depth + 1));
  if (Array.isArray(value)) return "list";
  return value === null ? "null" : typeof value;
}

export class KeptModel {
  private readonly path: string;
  private readonly shape: unknown;
  private readonly trouble: { reading?: Problem; writing?: Problem } = {};
  private text?: string;

  constructor(
    root: string,
    profile: string,
    private readonly file: string,
    private readonly fields: true | readonly string[],
    private readonly first: unknown,
  ) {
    this.path = stateFile(root, `models/${profile}.json`);
    this.shape = shapeOf(this.partOf(first));
  }

  get problems(): Problem[] {
    return Object.values(this.trouble).filter((found) => found !== undefined);
  }

  /** Nothing if none is stored that fits. */
  read(): Pick<Stored, "model" | "timers"> | undefined {
    this.text = readIfThere(this.path);
    if (this.text === undefined) return undefined;
    const stored = parseJson(this.text) as Stored | undefined;
    if (stored?.version !== VERSION || stored.model === undefined || !isTable(stored.timers))
      return this.discard("it cannot be read");
    if (!Bun.deepEquals(stored.shape, this.shape)) return this.discard("`init` gives other fields or types now");
    const model = this.fields === true ? stored.model : { ...Object(this.first), ...Object(stored.model) };
    return { model, timers: stored.timers };
  }

  discard(why: string): undefined {
    const aside = `${this.path}.old`;
    try {
      renameSync(this.path, aside);
    } catch {
      // The next write replaces it.
    }
    this.text = undefined;
    const message = `The stored model no longer fits, for ${why}. It starts afresh.`;
    this.trouble.reading = warning("TODO", message, `The old one is in ${aside}.`, { file: this.file });
  }

  write(model: unknown, timers: Timers): void {
    const outcome = guarded(() => {
      const part = this.partOf(model);
      const text = JSON.stringify({ version: VERSION, shape: this.shape, model: part, timers } satisfies Stored);
      if (text.length > MAX_VALUE) throw new BadResult(`it ${OVER_VALUE}`);
      if (!Bun.deepEquals(JSON.parse(text).model, part))
        throw new BadResult("it holds what JSON cannot, such as a Map or NaN");
      return text;
    });
    const why = outcome.why ?? this.store(outcome.value);
    const problem = why
      ? warning("TODO", `The model cannot be kept: ${why}.`, undefined, { file: this.file })
      : undefined;
    this.trouble.writing = problem && !outcome.why ? { ...problem, code: WRITE_FAILED } : problem;
  }

  /** The file may be gone. */
  forget(): void {
    this.text = undefined;
  }

  /** Returns why it could not. */
  private store(text: string): string | undefined {
    try {
      if (text !== this.text) writeWhole(this.path, text, { mode: 0o600 });
      this.text = text;
      return undefined;
    } catch (thrown) {
      return whyNotWritten(thrown);
    }
  }

  private partOf(model: unknown): unknown {
    const { fields } = this;
    return fields === true ? model : Object.fromEntries(fields.map((field) => [field, own(Object(model), field)]));
  }
}
