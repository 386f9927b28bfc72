// For `hypricer test`: makes `createContext` start from the theme's own defaults.

import { parseJson } from "../base/object-helpers.ts";
import { FileLocator } from "../theme/file-locator.ts";
import { type ContextParts, makeContext, type UntypedContext } from "../theme/logic/context.ts";
import { Evaluator } from "../theme/logic-evaluator.ts";
import type { Program } from "./compiled-theme.ts";
import { LoadedTheme } from "./loaded-theme.ts";

export function installCreateContext(program: Program, scratch: string): void {
  // An empty root, so that what the user has stored cannot affect a test.
  const locations = new FileLocator(scratch, program.files);
  locations.unpack();
  const bare: Program = { ...program, dynamic: {}, derived: undefined, scenes: [] };
  const theme = new LoadedTheme(bare, locations);
  const defaults = theme.evaluator.evaluate().context;

  function create(given: ContextParts): UntypedContext {
    const parsed = Object.keys(defaults.json).flatMap((id) =>
      id in given.data ? [[id, parseJson(given.data[id] ?? "")]] : [],
    );
    const model = given.model === undefined ? program.model : { file: "", module: { init: () => given.model } };
    const json = { ...defaults.json, ...Object.fromEntries(parsed), ...given.json };
    const data = { ...defaults.data, ...given.data };
    const params = { ...defaults.params, ...given.params };
    const { context } = new Evaluator(
      { ...program, dynamic: {}, model },
      theme.look,
      theme.style,
      data,
      json,
      params,
    ).evaluate();
    return makeContext({
      ...context,
      data: { ...context.data, ...given.data },
      palette: { ...context.palette, ...given.palette },
      style: { ...context.style, ...given.style },
      scenes: given.scenes,
    });
  }
  Object.assign(globalThis, { [Symbol.for("hypricer.createContext")]: create });
}
