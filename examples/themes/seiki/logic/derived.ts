import type { Context, Inputs } from "hypricer";
import { type Mode, modeOf } from "./modes.ts";

/** As a value of its own, so that a bar can show it: `hypricer watch mode`. */
export function calculate(_: Inputs, ctx: Context): { mode: Mode } {
  return { mode: modeOf(ctx) };
}
