import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Project, writeLinkedProject } from "./project.ts";

/** Has the project in `source` for as long as `work` runs. `scratch`, around it, is for whatever else `work` writes. */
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
