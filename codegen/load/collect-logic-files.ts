// Collects a theme's logic files and everything that they import.

import { isBuiltin } from "node:module";
import { dirname, join } from "node:path";
import { statIfThere } from "../../runtime/base/files.ts";
import { catchProblems, fail, type SourceLocation, tryOrUndefined } from "../../runtime/base/problem.ts";
import { lineNumberAt } from "../../runtime/languages/byte-preserving-edits.ts";
import type { Root } from "./root-file-reader.ts";

const SIGNATURES = {
  resolve: "export function resolve(ctx: Context): Output",
  calculate: "export function calculate(data: Inputs)",
  init: "export function init()",
  update: "export function update(model, event: Event, ctx: Context)",
};

const CODE = /\.[cm]?[jt]s$/;
const IMPORT_HINT = `It may import "hypricer", files by a relative path, and Node's and Bun's modules.`;

export class LogicCollector {
  /** The text of each file, by its path relative to the root. */
  readonly texts = new Map<string, string>();

  constructor(private readonly root: Root) {}

  /** Adds a file that must export `exports`, and returns its path. A `.rs` path means the `.ts` file next to it. */
  entry(given: string, exports: Array<keyof typeof SIGNATURES>, namedAt: () => SourceLocation): string {
    const path = given.replace(/\.rs$/, ".ts");
    const signatures = exports.map((name) => SIGNATURES[name]).join("; ");
    if (!CODE.test(path) && CODE.test(path.toLowerCase())) {
      const message = `TypeScript cannot read ${path}, because its extension is not in lower case.`;
      fail("not-typescript", message, "Rename the file.", namedAt());
    }
    if (!CODE.test(path))
      fail("not-typescript", `${path} is not a TypeScript file.`, `Name a .ts file with: ${signatures}`, namedAt());
    if (!this.root.find(path)) {
      const message =
        path === given ? `There is no file ${path}.` : `Logic is TypeScript, and there is no ${path} beside ${given}.`;
      fail("file-not-found", message, `Write it, with: ${signatures}`, namedAt());
    }
    this.add(path);
    const text = this.texts.get(path) ?? "";
    // The scanner does not know which names an `export *` adds.
    const exported = /\bexport\s*\*/.test(text) ? undefined : scan(text)?.exports;
    for (const name of exports.filter((each) => exported && !exported.includes(each))) {
      const [message, hint] = [`This file does not export ${name}.`, `Write: ${SIGNATURES[name]}`];
      this.root.error("missing-export", message, hint, { file: path, line: 1 });
    }
    return path;
  }

  add(path: string): void {
    if (this.texts.has(path)) return;
    const text = catchProblems(this.root.problems, () => this.root.text(path)) ?? "";
    this.texts.set(path, text);
    if (!CODE.test(path)) return;
    for (const specifier of new Set(scan(text)?.imports)) {
      if (/^(?:hypricer(?:\/hyprlang)?|bun(?::.*)?)$/.test(specifier) || isBuiltin(specifier)) continue;
      const place = { file: path, line: lineNumberAt(text, text.indexOf(specifier)) };
      const found = this.resolve(path, specifier);
      if (found) this.add(found);
      else if (specifier.startsWith("."))
        this.root.error("file-not-found", `There is no file "${specifier}" to import.`, "Check its path.", place);
      else this.root.error("import-not-allowed", `Logic cannot import "${specifier}".`, IMPORT_HINT, place);
    }
    // Bun's scanner omits imports of types, but the type checker needs those files too.
    // So any other TypeScript file whose relative path is in quotes in the code is added as well.
    for (const [, , quoted = ""] of blankOutComments(text).matchAll(/(["'])(\.\.?\/.*?)\1/g)) {
      const found = this.resolve(path, quoted);
      if (found && /\.[cm]?ts$/.test(found)) this.add(found);
    }
  }

  private resolve(importer: string, specifier: string): string | undefined {
    if (!specifier.startsWith(".")) return undefined;
    const base = join(dirname(importer), specifier);
    const candidates = [base, `${base}.ts`, base.replace(/\.js$/, ".ts"), `${base}.js`, `${base}/index.ts`];
    return candidates.find((candidate) => statIfThere(this.root.find(candidate) ?? "")?.isFile());
  }

  /** The text of all files, joined. */
  get all(): string {
    return [...this.texts.values()].join("\n");
  }

  /** The distinct words in the code outside comments. The daemon uses them to spot a misspelt message key. */
  get words(): string {
    const code = [...this.texts].map(([path, text]) => (CODE.test(path) ? blankOutComments(text) : text));
    return [...new Set(code.join("\n").match(/[\w.-]{1,100}/g))].join(" ");
  }

  /** The string literals in the code. For a template literal, it is the text before the first `${`, plus `$`. */
  strings(): Set<string> {
    return new Set(
      [...this.all.matchAll(/["'`]([\w./~ -]{1,200}?)(?:["'`]|(\$)\{)/g)].map(
        (match) => `${match[1]}${match[2] ?? ""}`,
      ),
    );
  }
}

/** Returns undefined for code with a syntax error, which the type check reports. */
function scan(code: string): { exports: string[]; imports: string[] } | undefined {
  const transpiler = new Bun.Transpiler({ loader: "ts" });
  const imports = (): string[] => transpiler.scanImports(code).map(({ path }) => path);
  return tryOrUndefined(() => ({ exports: transpiler.scan(code).exports, imports: imports() }));
}

/** Replaces comments with spaces, so that line numbers stay the same. */
export function blankOutComments(code: string): string {
  return code.replace(
    /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`|\\.)|\/\/.*|\/\*[\s\S]*?\*\//g,
    (whole, kept) => kept ?? whole.replace(/./g, " "),
  );
}
