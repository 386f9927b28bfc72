// A theme's logic files, with everything that they import.

import { isBuiltin } from "node:module";
import { dirname, join } from "node:path";
import { statIfThere } from "../../runtime/base/files.ts";
import { collect, error, fail, type Place } from "../../runtime/base/problem.ts";
import type { Root } from "./root.ts";

export const SIGNATURES = {
  resolve: "export function resolve(ctx: Context): Output",
  calculate: "export function calculate(data: Inputs)",
  init: "export function init()",
  update: "export function update(model, event: Event, ctx: Context)",
};

const CODE = /\.[cm]?[jt]s$/;

/** Bun's own scan leaves out imports of types, whose files the type checker needs. */
export function specifiersIn(code: string): string[] {
  return [...code.matchAll(/(?:\bfrom|\bimport|\brequire)\s*\(?\s*["']([^"'\n]+)["']/g)].map((match) => match[1] ?? "");
}

export class LogicFiles {
  /** By path from the root. */
  readonly texts = new Map<string, string>();

  constructor(private readonly root: Root) {}

  /** Returns the path that is used: a `.rs` path stands for the `.ts` file beside it. */
  entry(given: string, exports: Array<keyof typeof SIGNATURES>, named: () => Place): string {
    const path = given.replace(/\.rs$/, ".ts");
    const signatures = exports.map((name) => SIGNATURES[name]).join("; ");
    if (path !== given && !this.root.find(path)) {
      fail(
        "TODO",
        `Logic is TypeScript, and there is no ${path} beside ${given}.`,
        `Write it, with: ${signatures}`,
        named(),
      );
    }
    if (!CODE.test(path) && CODE.test(path.toLowerCase()))
      fail(
        "TODO",
        `TypeScript cannot read ${path}, because its ending is not in lower case.`,
        "Rename the file.",
        named(),
      );
    if (!CODE.test(path))
      fail("TODO", `${path} is not a TypeScript file.`, `Name a .ts file with: ${signatures}`, named());
    if (!this.root.find(path)) fail("TODO", `There is no file ${path}.`, `Write it, with: ${signatures}`, named());
    this.add(path);
    const text = this.texts.get(path) ?? "";
    const exported = scan(text)?.exports;
    for (const name of /\bexport\s*\*/.test(text)
      ? []
      : exports.filter((each) => exported && !exported.includes(each))) {
      this.root.problems.push(
        error("TODO", `This file does not export ${name}.`, `Write: ${SIGNATURES[name]}`, { file: path, line: 1 }),
      );
    }
    return path;
  }

  add(path: string): void {
    if (this.texts.has(path)) return;
    const text = collect(this.root.problems, () => this.root.text(path)) ?? "";
    this.texts.set(path, text);
    if (!CODE.test(path)) return;
    const real = scan(text)?.imports.map((found) => found.path) ?? [];
    for (const specifier of new Set(specifiersIn(text))) {
      const refuse = (message: string, hint: string): void => {
        const line = text.slice(0, text.indexOf(specifier)).split("\n").length;
        if (real.includes(specifier)) this.root.problems.push(error("TODO", message, hint, { file: path, line }));
      };
      if (!specifier.startsWith(".")) {
        if (/^(?:hypricer(?:\/hyprlang)?|bun(?::.*)?)$/.test(specifier) || isBuiltin(specifier)) continue;
        refuse(
          `Logic cannot import "${specifier}".`,
          "It may import \"hypricer\", files by a relative path, and Node's and Bun's modules.",
        );
        continue;
      }
      const base = join(dirname(path), specifier);
      const options = [base, `${base}.ts`, base.replace(/\.js$/, ".ts"), `${base}.js`, `${base}/index.ts`];
      const found = options.find((option) => statIfThere(this.root.find(option) ?? "")?.isFile());
      if (found) this.add(found);
      else refuse(`There is no file "${specifier}" to import.`, "Check its path.");
    }
  }

  /** Every file, as one text. */
  get all(): string {
    return [...this.texts.values()].join("\n");
  }

  /** Each run of the characters that a message's key may have, once. Comments do not count. */
  get words(): string {
    const code = [...this.texts].map(([path, text]) => (CODE.test(path) ? withoutComments(text) : text));
    return [...new Set(code.join("\n").match(/[\w.-]{1,100}/g))].join(" ");
  }

  /** The strings in the code. A template's is the part before its first value, which ends with `$`. */
  strings(): Set<string> {
    return new Set(
      [...this.all.matchAll(/["'`]([\w./~ -]{1,200}?)(?:["'`]|(\$)\{)/g)].map(
        (match) => `${match[1]}${match[2] ?? ""}`,
      ),
    );
  }
}

/** Nothing for code that does not parse, which the type check will place. */
function scan(code: string): { exports: string[]; imports: Array<{ path: string }> } | undefined {
  try {
    const transpiler = new Bun.Transpiler({ loader: "ts" });
    return { exports: transpiler.scan(code).exports, imports: transpiler.scanImports(code) };
  } catch {
    return undefined;
  }
}

/** Lines keep their numbers. */
export function withoutComments(code: string): string {
  return code.replace(
    /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`|\\.)|\/\/.*|\/\*[\s\S]*?\*\//g,
    (whole, kept) => kept ?? whole.replace(/./g, " "),
  );
}
