/** A `hyprctl` call that stops working when the config is Lua. */
export interface BrokenCall {
  start: number;
  end: number;
  /** With `reply`, the call still works, but its reply has a different format. */
  kind: "request" | "reply";
  message: string;
  /** Set only if it is certain to be correct. */
  replacement?: string;
  /** Advice for a call that has no replacement. */
  hint?: string;
}

export const FAILS_MESSAGE = "This hyprctl call fails with a Lua config.";
export const LUA_SYNTAX_HINT = "Use hyprctl eval 'hl.config({ … })' or hyprctl dispatch 'hl.dsp.…()'.";
