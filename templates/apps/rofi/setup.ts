import { COLOR_LITERAL, EVERY_KEY, type Setting } from "../../../cli/actions/setup/overrides/read-settings.ts";
import { BLOCK_COMMENT } from "../../../runtime/outputs/apps/includes/syntax/css.ts";
import { tryParseColor } from "../../../runtime/theme/palette/color-helpers.ts";

const COMMENT_OR_STRING = new RegExp(String.raw`${BLOCK_COMMENT}|//.*|"(?:\\.|[^"\\\n])*"`, "g");

/** rofi has no cascade, so our recoloured rules cannot win over any colour that comes after them. */
export function readSettings(content: string, _: unknown, file: string): Setting[] {
  const code = content.replace(COMMENT_OR_STRING, (text) => " ".repeat(text.length));
  return [...code.matchAll(/([\w-]+)\s*:([^;{}]*);/g)].flatMap(({ index, 1: name = "", 2: text = "" }) => {
    const [value, isOurs] = [text.trim(), file.endsWith("/live/apps/rofi.rasi")];
    const color = /^\d/.test(value) ? undefined : tryParseColor(value);
    const isVisible = color ? !/^#\w{6}00$/.test(color) : COLOR_LITERAL.test(value);
    return isVisible ? { key: isOurs ? name : EVERY_KEY, value, start: index } : [];
  });
}
