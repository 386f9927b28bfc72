// Type-checks a theme's logic with Bun's own checker, and puts each error at the user's own file and line.

import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { statIfThere } from "../../runtime/base/files.ts";
import { clip, error, type Problem } from "../../runtime/base/problem.ts";
import { suggest } from "../../runtime/base/suggest.ts";
import { packageChain, TYPE_PACKAGES } from "../assets.ts";
import { runBun } from "../children.ts";
import { copyPlatformTypes } from "../emit/editor.ts";
import { themeTypes } from "../emit/types.ts";
import { logicPath } from "../emit/wiring.ts";
import type { Plan } from "../load/plan.ts";

const LIMIT_MS = 300_000;
/** A parameter without a type, as in `calculate(data)`, is the author's choice. */
const TOLERATED = /^TS(?:7006|7031|7019|7044)$/;
const CIRCULAR = /error TS(?:7022|7023|7024|2456|2502|2577|2313)/;

export interface TypeCheck {
  problems: Problem[];
  /** Set where they had to stand in for `calculate`'s own type. */
  derivedNames?: string[];
}

function platformTypes(root: string, scratch: string): string {
  if (!Bun.isStandaloneExecutable)
    return join(new Map(packageChain(TYPE_PACKAGES)).get("bun-types") ?? "", "index.d.ts");
  // The checker cannot read embedded files.
  const kept = join(root, "generated/types");
  return copyPlatformTypes(statIfThere(join(kept, "node_modules")) ? kept : scratch);
}

export async function checkTypes(
  plan: Plan,
  source: string,
  scratch: string,
  derivedNames: () => Promise<string[]>,
): Promise<TypeCheck> {
  const paths = new Map([...plan.logic.texts.keys()].map((path) => [join(source, logicPath(path)), path]));
  const code = [...paths.keys()].filter((file) => /\.[cm]?ts$/.test(file));
  if (code.length === 0) return { problems: [] };
  const platform = platformTypes(plan.root.path, scratch);
  const run = (types: string) => {
    writeFileSync(
      join(scratch, "tsconfig.json"),
      JSON.stringify({ extends: join(source, "tsconfig.json"), include: [], files: [types, platform, ...code] }),
    );
    return runBun(["check", "--no-script", "--no-pretty", "--all", "-p", "tsconfig.json"], scratch, LIMIT_MS);
  };
  let ran = await run(join(source, "theme-types.d.ts"));
  let names: string[] | undefined;
  if (plan.derived && CIRCULAR.test(ran.output)) {
    // `calculate(data: Context["data"])` is typed by what it returns.
    names = await derivedNames();
    writeFileSync(
      join(source, "named.d.ts"),
      themeTypes(plan, (path) => `./${logicPath(path)}`, names),
    );
    ran = await run(join(source, "named.d.ts"));
  }
  const errors = [...ran.output.matchAll(/^(.+?)\((\d+),(\d+)\): error (TS\d+): (.*(?:\n {2}.*)*)/gm)];
  if (ran.failure && errors.length === 0)
    return { problems: [error(`The type check ${ran.failure}.`, clip(ran.output.trim(), 600))] };
  const problems = errors.flatMap(([, at = "", line, column, id = "", message = ""]) => {
    const file = paths.get(resolve(scratch, at));
    return file && !TOLERATED.test(id)
      ? [{ ...reword(message, plan), file, line: Number(line), column: Number(column) }]
      : [];
  });
  return { problems, derivedNames: names };
}

/** The mistakes that generated types are there to catch, in the theme's own words. */
function reword(message: string, { data, watchers }: Plan): Problem {
  const inputs = [...Object.keys(watchers), ...Object.keys(data.providers), ...Object.keys(data.statics)];
  const didYouMean = /Did you mean (?:to write )?'"?([^'"]+)"?'/.exec(message)?.[1];
  const [, property = "", owner = ""] = /Property '([^']+)' does not exist on type '(.*)/.exec(message) ?? [];
  const argument =
    /^Argument of type '"([^"]*)"' is not assignable to parameter of type '(?:keyof ThemeInputs|"[^']*")/.exec(
      message,
    )?.[1];
  const input = owner.startsWith("ThemeInputs")
    ? property
    : argument !== undefined && inputs.some((id) => message.includes(id) || message.includes("ThemeInputs"))
      ? argument
      : undefined;
  if (input !== undefined) {
    return error(
      `The theme has no input "${input}".`,
      didYouMean ? `Did you mean "${didYouMean}"?` : suggest(input, inputs, "Add it to `inputs` in theme.toml."),
    );
  }
  const literal = /Type '"([\w-]+)"' is not assignable to type '[^']*\b(?:Conf|HyprlandOptions)\b/.exec(message)?.[1];
  if (literal) return error(`There is no component "${literal}".`, suggest(literal, Object.keys(data.components)));
  // Of a chain of reasons the last is the one that says what is wrong.
  const lines = message.split("\n").map((line) => line.trim().replace(/'\{[^']{60,}'/g, "'{ … }'"));
  return error(
    `Type error: ${clip(lines.at(-1) ?? "", 400)}`,
    lines.length > 1 ? clip(lines[0] ?? "", 200) : undefined,
  );
}
