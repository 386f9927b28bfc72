// Saves a model and its timers across restarts, if its file exports `keep`: true, or a list of fields.

import { renameSync } from "node:fs";
import { readIfThere, whyNotWritten, writeAtomically } from "../../base/files.ts";
import { getOwn, isTable, mapValues, parseJson } from "../../base/object-helpers.ts";
import { stateFile } from "../../base/paths.ts";
import { type Problem, WRITE_FAILED, warning } from "../../base/problem.ts";
import { MAX_DEPTH, MAX_VALUE_SIZE, VALUE_LIMIT_TEXT } from "../../base/size-limits.ts";
import { InvalidLogicResult } from "../../theme/logic/call-export.ts";
import { runWithTimeLimit } from "../../theme/logic/time-limit.ts";

const VERSION = 1;

/** By the key of the timer's message. `at` is a wall clock time. */
export type SavedTimers = Record<string, { value: string; at: number }>;

interface Stored {
  version: number;
  /** The shape of what `init` returned when this was stored. */
  shape: unknown;
  model: unknown;
  timers: SavedTimers;
}

/** A value's fields and their types. */
function shapeOf(value: unknown, depth = 0): unknown {
  if (isTable(value) && depth < MAX_DEPTH) return mapValues(value, (inner) => shapeOf(inner, depth + 1));
  if (Array.isArray(value)) return "list";
  return value === null ? "null" : typeof value;
}

export class SavedModel {
  private readonly path: string;
  private readonly shape: unknown;
  private readonly warnings: { reading?: Problem; writing?: Problem } = {};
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
    return Object.values(this.warnings).filter((found) => found !== undefined);
  }

  /** Returns undefined if no matching model is stored. */
  read(): Pick<Stored, "model" | "timers"> | undefined {
    this.text = readIfThere(this.path);
    if (this.text === undefined) return undefined;
    const stored = parseJson(this.text) as Stored | undefined;
    if (stored?.version !== VERSION || stored.model === undefined || !isTable(stored.timers))
      return this.discard("it cannot be read");
    if (!Bun.deepEquals(stored.shape, this.shape)) return this.discard("`init` now returns other fields or types");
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
    const message = `The stored model was reset, because ${why}.`;
    this.warnings.reading = warning("stored-model-discarded", message, `The old one is in ${aside}.`, {
      file: this.file,
    });
  }

  write(model: unknown, timers: SavedTimers): void {
    const outcome = runWithTimeLimit(() => {
      const part = this.partOf(model);
      const text = JSON.stringify({ version: VERSION, shape: this.shape, model: part, timers } satisfies Stored);
      if (text.length > MAX_VALUE_SIZE) throw new InvalidLogicResult(`it ${VALUE_LIMIT_TEXT}`);
      if (!Bun.deepEquals(JSON.parse(text).model, part))
        throw new InvalidLogicResult("it contains a value that JSON cannot store, such as a Map or NaN");
      return text;
    });
    const why = outcome.why ?? this.store(outcome.value);
    const code = outcome.why ? "model-not-saved" : WRITE_FAILED;
    this.warnings.writing = why
      ? warning(code, `The theme's model cannot be saved: ${why}.`, undefined, { file: this.file })
      : undefined;
  }

  /** Makes the next `write` save the file even if nothing changed, in case it was deleted. */
  forget(): void {
    this.text = undefined;
  }

  /** Returns the reason if it fails. */
  private store(text: string): string | undefined {
    try {
      if (text !== this.text) writeAtomically(this.path, text, { mode: 0o600 });
      this.text = text;
      return undefined;
    } catch (thrown) {
      return whyNotWritten(thrown);
    }
  }

  private partOf(model: unknown): unknown {
    const { fields } = this;
    return fields === true ? model : Object.fromEntries(fields.map((field) => [field, getOwn(Object(model), field)]));
  }
}
