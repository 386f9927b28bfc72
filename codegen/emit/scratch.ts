import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Project, writeLinkedProject } from "./project.ts";

/** Writes the project to `source` while `work` runs. `scratch` is for other files. Then it deletes both. */
export async function withProject<T>(
  project: Project,
  work: (source: string, scratch: string) => Promise<T>,
): Promise<T> {
  const scratch = mkdtempSync(join(tmpdir(), "hypricer-"));
  try {
    writeLinkedProject(project, join(scratch, "source"));
    return await work(join(scratch, "source"), scratch);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
