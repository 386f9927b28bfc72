// Renders a theme by running its generated project or compiled daemon. A theme's code never runs in our own process.

import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readJsonIfThere } from "../../runtime/base/files.ts";
import { clip, fail } from "../../runtime/base/problem.ts";
import type { Preview, PreviewRequest } from "../../runtime/daemon/preview.ts";
import { dialectOf } from "../../runtime/languages/hyprland/options.ts";
import { wasInterrupted } from "../../runtime/system/commands.ts";
import { type Ran, runBun, runProgram } from "../children.ts";
import { emitProject } from "../emit/project.ts";
import { withProject } from "../emit/scratch.ts";
import { logicPath } from "../emit/wiring.ts";
import type { Plan } from "../load/plan.ts";
import { builtInCatalog } from "../load/schemes/built-in.ts";

const LIMIT_MS = 30_000;

export type Ask = Partial<Pick<PreviewRequest, "set" | "params" | "holds" | "hyprland" | "unstored" | "app">>;

export function previewPlan(plan: Plan, options: Ask): Promise<Preview> {
  return withProject(emitProject(plan, dialectOf(options.hyprland)), (source, scratch) =>
    runPreview(plan, { source }, scratch, options),
  );
}

export async function runPreview(
  plan: Plan,
  of: { source: string } | { daemon: string },
  parentFolder: string,
  options: Ask,
): Promise<Preview> {
  const scratch = mkdtempSync(join(parentFolder, "preview-"));
  const catalog = join(scratch, "schemes.txt");
  if (plan.look.needsCatalog) writeFileSync(catalog, builtInCatalog());
  const request: PreviewRequest = { root: plan.root.path, scratch, catalog, set: [], params: {}, ...options };
  const args = ["--preview", join(scratch, "request.json")];
  writeFileSync(join(scratch, "request.json"), JSON.stringify(request));
  const ran = await ("source" in of
    ? runBun(["--no-install", "main.ts", ...args], of.source, LIMIT_MS)
    : runProgram([of.daemon, ...args], scratch, LIMIT_MS));
  const preview = readJsonIfThere<Preview>(join(scratch, "preview.json"));
  if (preview) return preview;
  if ("source" in of) failToLoad(plan, ran);
  failIfInterrupted(ran);
  return fail(
    "daemon-cannot-run",
    `The new daemon does not run on this machine: it ${describeExit(ran)}.`,
    "A Bun that was stripped or patched can cause this.",
  );
}

function describeExit({ output, failure }: Ran): string {
  const lastError = clip(/^\w*[eE]rror: .*/m.exec(output)?.[0] ?? output.trim().split("\n").at(-1) ?? "", 300);
  return `${failure ?? "exited before it had rendered the theme"}${lastError && `: ${lastError}`}`;
}

function failIfInterrupted({ failure }: Ran): void {
  if (wasInterrupted(failure))
    fail(
      "preview-interrupted",
      "The process that renders the theme was stopped or killed by a signal.",
      "This can happen when the machine runs out of memory. Try again.",
    );
}

/** Throws the error for a generated project that exited without rendering. */
export function failToLoad(plan: Plan, ran: Ran): never {
  failIfInterrupted(ran);
  const file = [...plan.logic.texts.keys()].find((path) => ran.output.includes(`${logicPath(path)}:`));
  const line = file && Number(/^\d+/.exec(ran.output.split(`${logicPath(file)}:`)[1] ?? "")?.[0]);
  return fail(
    "logic-failed",
    `The theme's logic cannot be loaded: it ${describeExit(ran)}.`,
    "Code at the top of a file runs when the daemon starts, and must finish.",
    { file, line: line || undefined },
  );
}
