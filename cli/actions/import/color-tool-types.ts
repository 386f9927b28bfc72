// The parts of another tool's configuration that a theme can use.

import type { Table } from "../../../runtime/base/object-helpers.ts";
import type { Mode } from "../../../runtime/base/palette-roles.ts";
import { catchProblems, type Problem, type SourceLocation } from "../../../runtime/base/problem.ts";
import type { ForeignTemplateSpec } from "../../../runtime/outputs/apps/foreign-templates/foreign-types.ts";

export interface ToolTemplate extends Pick<ForeignTemplateSpec, "syntax" | "variant"> {
  name: string;
  /** The absolute path of the user's template. It is undefined for a template that exists only to run a hook. */
  file?: string;
  text: string;
  /** The absolute path of the output. It is undefined if the template has only hooks. */
  target?: string;
  mode?: Mode;
  prepare?: string;
  reload?: string;
  /** Where the tool's config defines the template. */
  place: SourceLocation;
}

export interface ColorToolConfig extends Pick<ForeignTemplateSpec, "colors" | "values"> {
  tool: "matugen" | "wallust";
  templates: ToolTemplate[];
  palette: Table;
  wallpaper?: Table;
  /** Warnings about what is not imported. */
  problems: Problem[];
}

/** Runs `read` for one template. If it fails, it adds a warning to `problems` and returns no templates. */
export function readTemplateOrWarn(name: string, problems: Problem[], read: () => ToolTemplate[]): ToolTemplate[] {
  const errors: Problem[] = [];
  const templates = catchProblems(errors, read) ?? [];
  for (const error of errors)
    problems.push({ ...error, severity: "warning", message: `The template ${name} is left out. ${error.message}` });
  return templates;
}
