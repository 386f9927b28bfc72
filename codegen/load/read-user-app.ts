// Reads and checks the app.toml of one of the user's own apps.

import { basename, dirname, join } from "node:path";
import { closestName, suggest } from "../../runtime/base/did-you-mean.ts";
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
  if (!statIfThere(file)) {
    // An output's own templates may be in such a folder too, so only a likely typo is reported.
    const near = closestName("app.toml", listIfThere(folder));
    if (near)
      root.warn(
        "setting-has-no-effect",
        "This folder is not an app, because it has no app.toml.",
        "Rename this file.",
        { file: join(folder, near) },
      );
    return undefined;
  }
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

type KeyAndText = [key: KeyPath, text: string | undefined];

/** Returns the value of `field` in each table of a list. */
function fieldOfEach<Field extends string>(
  list: string,
  tables: Array<{ [key in Field]?: string }> | undefined,
  field: Field,
): KeyAndText[] {
  return (tables ?? []).map((table, at) => [[list, at, field], table[field]]);
}

function mistakesIf(
  values: KeyAndText[],
  isWrong: (text: string) => boolean,
  explain: (text: string) => [string, string?],
): Mistake[] {
  return values.flatMap(([key, text]): Mistake[] => (text && isWrong(text) ? [[key, ...explain(text)]] : []));
}

/** Finds what the schema cannot: names of things that do not exist, unsafe paths, and keys that need each other. */
function mistakesIn(app: AppFile, folder: string): Mistake[] {
  return [
    ...unknownNames(app, folder),
    ...mistakesInPaths(app),
    ...missingKeys(app, folder),
    ...(app.include ? mistakesInInclude(app.include) : []),
  ];
}

function unknownNames(app: AppFile, folder: string): Mistake[] {
  const parts = Object.values(app.parts ?? {});
  const files: KeyAndText[] = [
    [["file"], app.template ?? app.file],
    [["include", "starter"], app.include?.starter],
    ...Object.entries(app.parts ?? {}).map(([key, file]): KeyAndText => [["parts", key], file]),
    [["design", "template"], app.design?.template],
    ...Object.entries(app.design?.parts ?? {}).map(([key, { file }]): KeyAndText => [["design", "parts", key], file]),
    ...fieldOfEach("creates", app.creates, "from"),
  ];
  const patterns: KeyAndText[] = [
    [["needs", "like"], app.needs?.like],
    ...Object.keys(app.overrides?.aliases ?? {}).map((key): KeyAndText => [["overrides", "aliases", key], key]),
    ...fieldOfEach("hidden", app.hidden, "by"),
  ];
  return [
    ...mistakesIf(
      files,
      (file) => !statIfThere(join(folder, file))?.isFile(),
      (file) => [`The app's folder has no file ${file}.`, suggest(file, listIfThere(folder))],
    ),
    ...mistakesIf(
      patterns,
      (pattern) => !tryOrUndefined(() => new RegExp(pattern)),
      () => ["This is not a valid regular expression."],
    ),
    ...mistakesIf(
      [...fieldOfEach("links", app.links, "part"), ...fieldOfEach("copies", app.copies, "part")],
      (part) => !parts.includes(part),
      (part) => [`\`parts\` has no file ${part}.`, suggest(part, parts)],
    ),
  ];
}

function mistakesInPaths({ include, links, copies, creates = [], edits, flatpak }: AppFile): Mistake[] {
  const [ofLinks, ofCopies] = [fieldOfEach("links", links, "path"), fieldOfEach("copies", copies, "path")];
  const paths: KeyAndText[] = [
    [["include", "config"], include?.config],
    ...ofLinks,
    ...ofCopies,
    ...fieldOfEach("creates", creates, "path"),
    ...fieldOfEach("edits", edits, "config"),
  ];
  const nextToCreated = creates.map(({ path, copy }) => ({ copy: copy && join(dirname(path), copy) }));
  return [
    ...mistakesIf(
      paths,
      (path) => /^(?:\.config\/|\$(?!data|cache))/.test(path),
      () => ["A path is relative to ~/.config, or starts with ~, /, $data or $cache."],
    ),
    // The daemon overwrites a copy with no backup.
    ...mistakesIf(
      [...ofCopies, ...(flatpak ? ofLinks : []), ...fieldOfEach("creates", nextToCreated, "copy")],
      (path) => !path.includes("hypricer"),
      (path) => [
        'The path of a copy must contain "hypricer", so that it cannot be a file of yours.',
        `To replace ${path}, use an output.`,
      ],
    ),
  ];
}

function missingKeys({ reload, flatpak, include, recolor, file }: AppFile, folder: string): Mistake[] {
  const found: Mistake[] = [];
  for (const key of ["signal", "call", "terminals"] as const)
    if (reload?.[key] && !reload.process)
      found.push([
        ["reload", key],
        `"${key}" needs the name of the app's process.`,
        `Add process = "${basename(folder)}".`,
      ]);
  if (flatpak && include?.link)
    found.push([["flatpak"], "A Flatpak cannot follow the include's link.", "Use a line that has %path%."]);
  if (recolor && !DEFAULT_RULES_MARKER.test(readIfThere(join(folder, file)) ?? ""))
    found.push([
      ["recolor"],
      `The template ${file} has no place for the recoloured rules.`,
      `End it with the line /* ${DEFAULT_RULES_COMMENT} */`,
    ]);
  return found;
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
