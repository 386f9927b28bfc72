// Finds where the user sets an environment variable that keeps an app from reading our file.

import { readLatin1IfThere } from "../../../../runtime/base/files.ts";
import { type Problem, warning } from "../../../../runtime/base/problem.ts";
import { FilesAfterEdits, scanIncludes } from "../../../../runtime/outputs/apps/includes/find-includes.ts";
import { hyprlandTargets } from "../apps-and-configs.ts";
import type { SetupTarget } from "../setup-target.ts";
import { shellStartupFiles } from "./shell-files.ts";

const CODE = "conflicting-variable";

/** A value that matches `harmless` is not reported. */
export function variableProblems(
  { root, name }: SetupTarget,
  variable: string,
  harmless: RegExp,
  fix: string,
): Problem[] {
  const [hyprland] = hyprlandTargets(root, undefined);
  const ofHyprland = scanIncludes(hyprland, hyprland.configs[0] ?? "", new FilesAfterEdits()).files.map(
    ({ file }) => file,
  );
  // The forms of sh, fish, fish's universal variables, hyprlang and Hyprland's Lua.
  const start = String.raw`export\s+|(?:set|declare|typeset)\s+(?:-\S+\s+)+|SETUVAR --export |envd?\s*=\s*|hl\.env\(\W`;
  const setting = new RegExp(String.raw`^(?:\s*|(?:[^#]*(?:&&|\|\||;|\bthen))?\s*(?:${start}))${variable}\b(.*\S)`);
  const message = `${name} does not follow the palette while ${variable} is`;
  const found = [...shellStartupFiles(), ...ofHyprland].flatMap((file) =>
    (readLatin1IfThere(file) ?? "").split("\n").flatMap((text, at) => {
      const value = setting.exec(text)?.[1];
      return value && !harmless.test(value) ? warning(CODE, `${message} set here.`, fix, { file, line: at + 1 }) : [];
    }),
  );
  const value = process.env[variable];
  return found.length > 0 || !value || harmless.test(value) ? found : [warning(CODE, `${message} "${value}".`, fix)];
}
