import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Project, writeTemporaryProject } from "./daemon-project.ts";

/** Writes the project to `source` while `work` runs. `scratch` is for other files. Then it deletes both. */
export async function withTemporaryProject<T>(
  project: Project,
  work: (source: string, scratch: string) => Promise<T>,
): Promise<T> {
  const scratch = mkdtempSync(join(tmpdir(), "hypricer-"));
  try {
    writeTemporaryProject(project, join(scratch, "source"));
    return await work(join(scratch, "source"), scratch);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
