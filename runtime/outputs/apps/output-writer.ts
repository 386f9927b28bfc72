// Writes the outputs' files, and notices when another program writes them too.

import { readLatin1IfThere } from "../../base/files.ts";
import { shortenHome } from "../../base/paths.ts";
import type { Problem } from "../../base/problem.ts";
import { draftGeneratedFile } from "../../base/write-user-file.ts";
import { toByteString } from "../../languages/byte-preserving-edits.ts";
import { digestOf, fileFingerprint, resolveWriteTarget } from "../../system/changes/changed-files-record.ts";
import { writeOutputFile } from "../../system/changes/write-with-backup.ts";
import { otherWriterProblem } from "./guess-other-writer.ts";

interface WriteHints {
  /** A new file is readable only by the user. */
  isPrivate: boolean;
  /** This daemon last wrote another text there, so the file need not be read. */
  isNewText: boolean;
}

export class OutputWriter {
  /** The digest of what this daemon last wrote to each path outside live/. */
  private readonly written = new Map<string, { place: string; digest: string }>();
  private readonly conflicts = new Map<string, Problem>();

  constructor(
    private readonly root: string,
    private readonly log: (line: string) => void,
  ) {}

  get problems(): Problem[] {
    return [...this.conflicts.values()];
  }

  /** Prepares the new file. Returns a function that puts it in place, and returns true if the file changed. */
  draft(id: string, path: string, text: string, { isPrivate, isNewText }: WriteHints): () => boolean {
    const mode = isPrivate ? 0o600 : undefined;
    if (!path.startsWith(`${this.root}/live/`)) return () => this.writeOutside(id, path, text, mode);
    if (!isNewText && readLatin1IfThere(path) === toByteString(text)) return () => false;
    const replace = draftGeneratedFile(path, text, mode);
    return () => {
      replace();
      return true;
    };
  }

  private writeOutside(id: string, path: string, text: string, mode: number | undefined): boolean {
    const wasOverwritten = this.isOverwritten(path);
    const problem = wasOverwritten && otherWriterProblem(id, path);
    const { changed, backup } = writeOutputFile(this.root, id, path, text, mode);
    if (backup) this.log(`${path} was not written by hypricer, so it was backed up to ${backup}`);
    if (backup && problem)
      this.conflicts.set(path, { ...problem, hint: `${problem.hint} A backup is in ${shortenHome(backup)}.` });
    this.written.set(path, { place: resolveWriteTarget(path), digest: digestOf(text) });
    return changed;
  }

  /** Adds a problem for each file that has changed since our last write. */
  inspect(paths: ReadonlyArray<[id: string, path: string]>): void {
    for (const [id, path] of paths)
      if (!this.conflicts.has(path) && this.isOverwritten(path)) this.conflicts.set(path, otherWriterProblem(id, path));
  }

  private isOverwritten(path: string): boolean {
    const last = this.written.get(path);
    return last?.place === resolveWriteTarget(path) && (fileFingerprint(last.place) ?? last.digest) !== last.digest;
  }
}
