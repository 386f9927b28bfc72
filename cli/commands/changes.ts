// How the commands that store a setting report it.

import type { Changed } from "../actions/switching/target.ts";

/** Empty if it is showing. */
export function whenNotNow({ applies, profile }: Changed): string {
  return {
    now: "",
    "once mended": "It applies once that is mended.",
    rebuild: `To apply it: hypricer build -p ${profile}`,
    "next run": `It applies when ${profile} next runs.`,
    "next build": `It applies at the next build of ${profile}.`,
  }[applies];
}

export function sentences(...parts: Array<string | false | undefined>): string {
  return parts.filter(Boolean).join(" ");
}
