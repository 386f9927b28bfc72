import { appendFileSync, renameSync, writeSync } from "node:fs";
import { statIfThere } from "../base/files.ts";
import { clip, oneLine, type Problem } from "../base/problem.ts";

const MAX_BYTES = 256 * 1024;
/** A line that keeps coming is written once in this long. */
const REPEAT_MS = 60_000;

/** At most two files of 256 KiB. Unless `verbose`, an input's text, which may be a window title, never gets in. */
export class Log {
  secrets: () => Array<[id: string, value: string]> = () => [];
  private readonly recent = new Map<string, number>();
  private standing = new Set<string>();

  constructor(
    private readonly path: string,
    readonly verbose: boolean,
  ) {}

  write(message: string): void {
    const text = clip(this.verbose ? message : this.redact(message), 2000).replace(/[\0-\x1f\x7f]+/g, " ");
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

  /** Logs those that were not there last time. */
  problems(problems: readonly Problem[]): void {
    if (problems.length === 0 && this.standing.size === 0) return;
    const lines = new Set(problems.slice(0, 50).map((found) => `${found.severity}: ${oneLine(found)}`));
    for (const line of lines) if (!this.standing.has(line)) this.write(line);
    this.standing = lines;
  }

  private redact(message: string): string {
    // Not a number or a short word, which says nothing and would match all over.
    const worth = this.secrets().filter(
      ([id, value]) => value.length >= (/title|artist/.test(id) ? 4 : 12) || /^\S+\s\S/.test(value),
    );
    return worth.reduce((text, [id, value]) => text.replaceAll(value.slice(0, 300), () => `<${id}>`), message);
  }

  private append(line: string): void {
    if ((statIfThere(this.path)?.size ?? 0) > MAX_BYTES) renameSync(this.path, `${this.path}.1`);
    appendFileSync(this.path, line, { mode: 0o600 });
  }
}
