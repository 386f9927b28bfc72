import type { Context, Inputs } from "hypricer";
import { type Mode, modeOf } from "./modes.ts";

/** The mode is a derived value, so that a bar can show it with `hypricer watch mode`. */
export function calculate(_: Inputs, ctx: Context): { mode: Mode } {
  return { mode: modeOf(ctx) };
}
