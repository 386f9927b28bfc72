import { EVERY_KEY, type Setting } from "../../../cli/actions/setup/overrides/read-settings.ts";

/** Our file sets all of the interface's colours, but none of a web page's. `setup(c, …)` is how themes are called. */
const SETS_COLOR = /^[ \t]*(?:(?:c\.|config\.set\( *["'])colors\.(?!webpage)|\w+(?:\.\w+)*\.(?:setup|blood)\(c\b).*/gm;

/** Our file computes its settings, so it counts as one. */
export function readSettings(content: string): Setting[] {
  if (content.startsWith("# Written by hypricer")) return [{ key: "colors", value: "#000000", start: 0 }];
  return [...content.matchAll(SETS_COLOR)].map(({ 0: value, index }) => ({ key: EVERY_KEY, value, start: index }));
}
