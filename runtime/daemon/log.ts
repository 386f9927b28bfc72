import { appendFileSync, renameSync, writeSync } from "node:fs";
import { statIfThere } from "../base/files.ts";
import { type Problem, problemAsLine, truncate } from "../base/problem.ts";

const MAX_BYTES = 256 * 1024;
/** A repeated line is written only once in this time. */
const REPEAT_MS = 60_000;

/** The daemon's log, in at most two files. Inputs' values, such as window titles, are left out unless it is `verbose`. */
export class Log {
  secrets: () => Array<[id: string, value: string]> = () => [];
  private readonly recent = new Map<string, number>();
  private logged = new Set<string>();

  constructor(
    private readonly path: string,
    readonly verbose: boolean,
  ) {}

  write(message: string): void {
    const text = truncate(this.verbose ? message : this.redact(message), 2000).replace(/[\0-\x1f\x7f]+/g, " ");
    const now = performance.now();
    if (!this.verbose && now - (this.recent.get(text) ?? -REPEAT_MS) < REPEAT_MS) return;
    if (this.recent.size > 200) this.recent.clear();
    this.recent.set(text, now);
    const line = `${new Date().toISOString().slice(0, 19)}Z ${text}\n`;
    for (const write of [() => this.append(line), () => writeSync(2, line)]) {
      try {
        write();
      } catch {
        // A full disk or a closed terminal must not stop the daemon.
      }
    }
  }

  /** Logs the problems that are new since the last call. */
  problems(problems: readonly Problem[]): void {
    if (problems.length === 0 && this.logged.size === 0) return;
    const lines = new Set(problems.slice(0, 50).map((found) => `${found.severity}: ${problemAsLine(found)}`));
    for (const line of lines) if (!this.logged.has(line)) this.write(line);
    this.logged = lines;
  }

  private redact(message: string): string {
    // Numbers and short words are not private, and would match everywhere.
    const privateValues = this.secrets().filter(
      ([id, value]) => value.length >= (/title|artist/.test(id) ? 4 : 12) || /^\S+\s\S/.test(value),
    );
    return privateValues.reduce((text, [id, value]) => text.replaceAll(value.slice(0, 300), () => `<${id}>`), message);
  }

  private append(line: string): void {
    if ((statIfThere(this.path)?.size ?? 0) > MAX_BYTES) renameSync(this.path, `${this.path}.1`);
    appendFileSync(this.path, line, { mode: 0o600 });
  }
}
