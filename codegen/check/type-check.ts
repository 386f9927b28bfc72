// Type-checks a theme's logic with Bun, and reports each error at the user's own file and line.

import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { statIfThere } from "../../runtime/base/files.ts";
import { error, type Problem, truncate } from "../../runtime/base/problem.ts";
import { logicPathInProject } from "../../runtime/theme/logic/project-paths.ts";
import { typePackageFolders } from "../bundled-files.ts";
import { copyBunAndNodeTypes } from "../emit/editor-types-and-schemas.ts";
import { generateThemeTypes } from "../emit/type-declarations.ts";
import type { Plan } from "../load/build-plan.ts";
import { type ProgramResult, runBun } from "../run-program.ts";
import {
  explainTypeError,
  impossibleComparisonWarning,
  type TypeDiagnostic,
  truthyInputWarnings,
} from "./type-error-messages.ts";

const LIMIT_MS = 300_000;
/** We allow a parameter without a type, as in `calculate(data)`. */
const TOLERATED = /^TS(?:7006|7031|7019|7044)$/;
const CIRCULAR = /error TS(?:7022|7023|7024|2456|2502|2577|2313)/;

export interface TypeCheckResult {
  problems: Problem[];
  /** The names that `calculate` returned, if its own return type is circular and could not be used. */
  derivedNames?: string[];
}

function platformTypes(root: string, scratch: string): string {
  if (!Bun.isStandaloneExecutable) return join(typePackageFolders().get("bun-types") ?? "", "index.d.ts");
  // The type checker cannot read files that are embedded in the binary.
  const kept = join(root, "generated/types");
  return copyBunAndNodeTypes(statIfThere(join(kept, "node_modules")) ? kept : scratch);
}

export async function checkTypes(
  plan: Plan,
  source: string,
  scratch: string,
  derivedNames: () => Promise<string[]>,
): Promise<TypeCheckResult> {
  const paths = new Map([...plan.logic.texts.keys()].map((path) => [join(source, logicPathInProject(path)), path]));
  const code = [...paths.keys()].filter((file) => /\.[cm]?ts$/.test(file));
  if (code.length === 0) return { problems: [] };
  const platform = platformTypes(plan.root.path, scratch);
  const run = (types: string) => {
    const config = { extends: join(source, "tsconfig.json"), include: [], files: [types, platform, ...code] };
    writeFileSync(join(scratch, "tsconfig.json"), JSON.stringify(config));
    return runBun(["check", "--no-script", "--no-pretty", "--all", "-p", "tsconfig.json"], scratch, LIMIT_MS);
  };
  const withTypes = (names: string[] | undefined, loose: boolean): Promise<ProgramResult> => {
    writeFileSync(join(source, "other-types.d.ts"), generateThemeTypes(plan, { derivedNames: names, loose }));
    return run(join(source, "other-types.d.ts"));
  };
  const errorsIn = ({ output }: ProgramResult): TypeDiagnostic[] =>
    [...output.matchAll(/^(.+?)\((\d+),(\d+)\): error (TS\d+): (.*(?:\n {2}.*)*)/gm)].flatMap(
      ([, at = "", line, column, id = "", message = ""]) => {
        const file = paths.get(resolve(scratch, at));
        return file && !TOLERATED.test(id) ? [{ id, message, file, line: Number(line), column: Number(column) }] : [];
      },
    );

  let ran = await run(join(source, "theme-types.d.ts"));
  // In `calculate(data: Context["data"])`, the parameter's type depends on the return type.
  const names = plan.derived && CIRCULAR.test(ran.output) ? await derivedNames() : undefined;
  if (names) ran = await withTypes(names, false);
  if (ran.failure && !/\): error TS/.test(ran.output))
    return {
      problems: [error("type-check-failed", `The type check ${ran.failure}.`, truncate(ran.output.trim(), 600))],
    };
  const strict = errorsIn(ran);
  // A theme that treats every input as a plain string must still build, so it only gets warnings.
  const typed = strict.length > 0 && Object.keys(plan.data.choices).length > 0;
  const errors = typed ? errorsIn(await withTypes(names, true)) : strict;
  const isNew = (found: TypeDiagnostic): boolean =>
    !errors.some(({ file, line }) => file === found.file && line === found.line);
  const problems = [
    ...errors.map((found) => explainTypeError(found, plan)),
    ...strict.filter(isNew).flatMap((found) => impossibleComparisonWarning(found) ?? []),
    ...truthyInputWarnings(plan),
  ];
  return { problems, derivedNames: names };
}
