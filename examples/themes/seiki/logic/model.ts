import type { Context, Event } from "hypricer";
import { isHot, MODES, type Mode } from "./modes.ts";

interface Model {
  /** This is stored so that the mode does not flicker when the load is near the threshold. */
  hot: boolean;
  /** `hypricer send hold focus` holds a mode, `next` steps through them, and `auto` releases it. */
  hold: Mode | "auto";
}

export function init(): Model {
  return { hot: false, hold: "auto" };
}

export function update(model: Model, { key, value }: Event, ctx: Context): Model {
  if (key === "cpu_usage") return { ...model, hot: isHot(ctx) };
  if (key !== "hold") return model;
  if (value === "next") return { ...model, hold: MODES[MODES.indexOf(model.hold as Mode) + 1] ?? "auto" };
  return { ...model, hold: value === "auto" ? value : (MODES.find((mode) => mode === value) ?? model.hold) };
}
