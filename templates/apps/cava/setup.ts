import { lineSettings, type Setting } from "../../../cli/actions/setup/overrides/read-settings.ts";
import { OUR_COLORS } from "./include.ts";

/** The colours in our own section are not the user's. */
export function readSettings(content: string, known: ReadonlySet<string>): Setting[] {
  return lineSettings(
    content.replace(OUR_COLORS, (whole, start) => start + whole.slice(start.length).replace(/./g, " ")),
    known,
  );
}
