// Reads and checks the app.toml of one of the user's own apps.

import { basename, dirname, join } from "node:path";
import { suggest } from "../../runtime/base/did-you-mean.ts";
import { listIfThere, readIfThere, statIfThere } from "../../runtime/base/files.ts";
import type { Problem } from "../../runtime/base/problem.ts";
import { catchProblems, error, isError, tryOrUndefined, warning } from "../../runtime/base/problem.ts";
import type { IncludeSpec } from "../../runtime/outputs/apps/includes/include-target.ts";
import { syntaxOf } from "../../runtime/outputs/apps/includes/syntax/by-name.ts";
import { DEFAULT_RULES_COMMENT, DEFAULT_RULES_MARKER } from "../../runtime/outputs/apps/recolor/recolorer.ts";
import { AppFile } from "../schema/app.ts";
import type { KeyPath } from "../schema/validate.ts";
import { validateAgainstSchema } from "../schema/validate.ts";
import type { Root } from "./root-file-reader.ts";

const RESERVED_NAMES = ["hyprland", "systemd"];

/** Returns undefined, and adds to `root.problems`, if the folder is not a valid app. */
export function readUserApp(root: Root, folder: string, replacesBuiltIn: boolean): AppFile | undefined {
  const [name, file] = [basename(folder), join(folder, "app.toml")];
  root.consulted.add(file);
  // An output's own templates may be in such a folder.
  if (!statIfThere(file)) return undefined;
  const problems: Problem[] = [];
  const toml = catchProblems(problems, () => root.toml(file));
  const app = toml && validateAgainstSchema(AppFile, toml.table, toml.place, problems);
  if (!/^[a-z][a-z\d_-]*$/.test(name) || RESERVED_NAMES.includes(name))
    problems.push(
      error(
        "invalid-name",
        `An app cannot have the name "${name}".`,
        "Rename its folder. Use lower-case letters, digits, - and _.",
        { file },
      ),
    );
  if (app && !problems.some(isError))
    for (const [key, message, hint] of mistakesIn(app, folder))
      problems.push(error("invalid-value", message, hint, toml.place(key)));
  const code = replacesBuiltIn
    ? undefined
    : listIfThere(folder).find((each) => each.endsWith(".ts") && each !== app?.file);
  if (code) {
    const message = "Only a built-in app can have TypeScript code, so this file is ignored.";
    problems.push(
      warning("setting-has-no-effect", message, "Run a script with `reload.command`.", { file: join(folder, code) }),
    );
  }
  root.problems.push(...problems);
  return problems.some(isError) ? undefined : app;
}

type Mistake = [key: KeyPath, message: string, hint?: string];

/** Finds what the schema cannot: keys that need each other, and names of things that do not exist. */
function mistakesIn(app: AppFile, folder: string): Mistake[] {
  const { include, reload, parts = {}, creates = [], hidden = [] } = app;
  const files: Array<[KeyPath, string | undefined]> = [
    [["file"], app.template ?? app.file],
    [["include", "starter"], include?.starter],
    ...Object.entries(parts).map(([key, file]): [KeyPath, string] => [["parts", key], file]),
    ...creates.map(({ from }, at): [KeyPath, string] => [["creates", at, "from"], from]),
  ];
  const patterns: Array<[KeyPath, string | undefined]> = [
    [["needs", "like"], app.needs?.like],
    ...Object.keys(app.overrides?.aliases ?? {}).map((key): [KeyPath, string] => [["overrides", "aliases", key], key]),
    ...hidden.map(({ by }, at): [KeyPath, string | undefined] => [["hidden", at, "by"], by]),
  ];
  const found: Mistake[] = [];
  for (const [key, file] of files)
    if (file && !statIfThere(join(folder, file))?.isFile())
      found.push([key, `The app's folder has no file ${file}.`, suggest(file, listIfThere(folder))]);
  for (const [key, pattern] of patterns)
    if (!tryOrUndefined(() => new RegExp(pattern ?? ""))) found.push([key, "This is not a valid regular expression."]);
  for (const key of ["links", "copies"] as const)
    for (const [at, { part }] of (app[key] ?? []).entries())
      if (part && !Object.values(parts).includes(part))
        found.push([[key, at, "part"], `\`parts\` has no file ${part}.`, suggest(part, Object.values(parts))]);
  // The daemon overwrites a copy with no backup.
  const copies: Array<[KeyPath, string]> = [
    ...(app.copies ?? []).map(({ path }, at): [KeyPath, string] => [["copies", at, "path"], path]),
    ...(app.flatpak ? (app.links ?? []) : []).map(({ path }, at): [KeyPath, string] => [["links", at, "path"], path]),
    ...creates.map(({ path, copy }, at): [KeyPath, string] => [
      ["creates", at, "copy"],
      copy ? join(dirname(path), copy) : "hypricer",
    ]),
  ];
  for (const [key, path] of copies)
    if (!path.includes("hypricer"))
      found.push([
        key,
        `The path of a copy must contain "hypricer", so that it cannot be a file of yours.`,
        `To replace ${path}, use an output.`,
      ]);
  for (const key of ["signal", "call", "terminals"] as const)
    if (reload?.[key] && !reload.process)
      found.push([
        ["reload", key],
        `"${key}" needs the name of the app's process.`,
        `Add process = "${basename(folder)}".`,
      ]);
  if (app.flatpak && include?.link)
    found.push([["flatpak"], "A Flatpak cannot follow the include's link.", "Use a line that has %path%."]);
  if (app.recolor && !DEFAULT_RULES_MARKER.test(readIfThere(join(folder, app.file)) ?? ""))
    found.push([
      ["recolor"],
      `The template ${app.file} has no place for the recoloured rules.`,
      `End it with the line /* ${DEFAULT_RULES_COMMENT} */`,
    ]);
  return [...found, ...(include ? mistakesInInclude(include) : [])];
}

function mistakesInInclude(include: IncludeSpec): Mistake[] {
  const { line, syntax, link } = include;
  const example = 'Write the line that the app needs, such as line = "include %path%".';
  if (line === undefined && syntax === undefined)
    return link ? [] : [[["include"], "The include has no line.", example]];
  if (line === undefined)
    return syntaxOf(include) ? [] : [[["include", "syntax"], `There is no syntax "${syntax}".`, example]];
  if (syntax !== undefined)
    return [[["include", "syntax"], "The include has both a line and a syntax.", "Remove one."]];
  if (!/^.*\S.*$/.test(line)) return [[["include", "line"], "The include must be exactly one line.", example]];
  const paths = line.match(/%path~?%/g)?.length ?? 0;
  if (paths === 1 || (paths === 0 && link)) return [];
  return [
    [
      ["include", "line"],
      "The line must have %path% once.",
      "If it selects the file by name, set `link` to where the app looks for it.",
    ],
  ];
}
