// A call of `hyprctl` that Lua breaks.

export interface BrokenCall {
  start: number;
  end: number;
  /** `reply`: it is carried out, and its answer has another form. */
  kind: "request" | "reply";
  message: string;
  /** Set where it is certain. */
  replacement?: string;
  /** Otherwise, as much as can be said. */
  hint?: string;
}

export const FAILS = "This hyprctl call fails under Lua.";
export const GENERAL_HINT = "Use hyprctl eval 'hl.config({ … })' or hyprctl dispatch 'hl.dsp.…()'.";
