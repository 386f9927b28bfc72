// Renders a theme by running its generated project or compiled daemon. A theme's code never runs in our own process.

import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readJsonIfThere } from "../../runtime/base/files.ts";
import { fail, truncate } from "../../runtime/base/problem.ts";
import type { PreviewRequest, RenderOnceResult } from "../../runtime/daemon/render-once.ts";
import { dialectOf } from "../../runtime/languages/hyprland/dialect.ts";
import { logicPathInProject } from "../../runtime/theme/logic/project-paths.ts";
import { assembleProject } from "../emit/daemon-project.ts";
import { withTemporaryProject } from "../emit/temporary-project.ts";
import type { Plan } from "../load/build-plan.ts";
import { copyWallpapersForDaemon } from "../load/built-in-wallpapers.ts";
import { builtInCatalog } from "../load/schemes/built-in-catalog.ts";
import { type ProgramResult, runBun, runProgram } from "../run-program.ts";

const LIMIT_MS = 30_000;

export type PreviewOptions = Partial<
  Pick<PreviewRequest, "set" | "params" | "holds" | "hyprland" | "unstored" | "app" | "tryParams">
>;

export function renderPreview(plan: Plan, options: PreviewOptions): Promise<RenderOnceResult> {
  return withTemporaryProject(assembleProject(plan, dialectOf(options.hyprland)), (source, scratch) =>
    runPreviewProcess(plan, { source }, scratch, options),
  );
}

export async function runPreviewProcess(
  plan: Plan,
  of: { source: string } | { daemon: string },
  parentFolder: string,
  options: PreviewOptions,
): Promise<RenderOnceResult> {
  const scratch = mkdtempSync(join(parentFolder, "preview-"));
  const catalog = join(scratch, "schemes.txt");
  if (plan.look.needsCatalog) writeFileSync(catalog, builtInCatalog());
  if (plan.look.builtInPictures.length > 0) copyWallpapersForDaemon(plan.root.path);
  const request: PreviewRequest = { root: plan.root.path, scratch, catalog, set: [], params: {}, ...options };
  const args = ["--preview", join(scratch, "request.json")];
  writeFileSync(join(scratch, "request.json"), JSON.stringify(request));
  const ran = await ("source" in of
    ? runBun(["--no-install", "main.ts", ...args], of.source, LIMIT_MS)
    : runProgram([of.daemon, ...args], scratch, LIMIT_MS));
  const preview = readJsonIfThere<RenderOnceResult>(join(scratch, "preview.json"));
  if (preview) return preview;
  if ("source" in of) throwLogicLoadError(plan, ran);
  failIfInterrupted(ran);
  return fail(
    "daemon-cannot-run",
    `The new daemon does not run on this machine: it ${describeExit(ran)}.`,
    "A Bun that was stripped or patched can cause this.",
  );
}

function describeExit({ output, failure }: ProgramResult): string {
  const lastError = truncate(/^\w*[eE]rror: .*/m.exec(output)?.[0] ?? output.trim().split("\n").at(-1) ?? "", 300);
  return `${failure ?? "exited before it had rendered the theme"}${lastError && `: ${lastError}`}`;
}

function failIfInterrupted({ interrupted }: ProgramResult): void {
  if (interrupted)
    fail(
      "preview-interrupted",
      "The process that renders the theme was stopped or killed by a signal.",
      "This can happen when the machine runs out of memory. Try again.",
    );
}

/** Throws the error for a generated project that exited without rendering. */
export function throwLogicLoadError(plan: Plan, ran: ProgramResult): never {
  failIfInterrupted(ran);
  const file = [...plan.logic.texts.keys()].find((path) => ran.output.includes(`${logicPathInProject(path)}:`));
  const line = file && Number(/^\d+/.exec(ran.output.split(`${logicPathInProject(file)}:`)[1] ?? "")?.[0]);
  return fail(
    "logic-failed",
    `The theme's logic cannot be loaded: it ${describeExit(ran)}.`,
    "Code at the top of a file runs when the daemon starts, and must finish.",
    { file, line: line || undefined },
  );
}
