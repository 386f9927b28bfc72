// Runs the root's programs with no VM, as the user of a sandbox.

import type { Sandbox } from "../support/sandbox.ts";
import { HYPRLAB } from "./lab.ts";

/** Returns the arguments for the sandbox's `exec` or `spawn`. */
export function inRoot(box: Sandbox, script: string, more = {}) {
  const { HOME, XDG_RUNTIME_DIR, HYPRICER_SANDBOX, LANG } = box.env;
  const usual = {
    PATH: "/usr/bin",
    TERM: "xterm-256color",
    COLORTERM: "truecolor",
    GSETTINGS_BACKEND: "keyfile",
    NO_AT_BRIDGE: 1,
  };
  const env = Object.entries({ HOME, XDG_RUNTIME_DIR, HYPRICER_SANDBOX, LANG, ...usual, ...more });
  const command = ["env", "-i", "-C", HOME, ...env.map((pair) => pair.join("=")), "bash", "-c", script];
  return [[HYPRLAB, "inside", ...command], { env: { ...process.env, HYPRICER_SANDBOX } }] as const;
}

/** Returns all that the script prints. */
export async function outputInRoot(box: Sandbox, script: string, more = {}) {
  const { out, err } = await box.exec(...inRoot(box, script, more));
  return out + err;
}
