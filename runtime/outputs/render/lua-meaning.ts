// What a Lua config means, as far as that can be known without running it.

import { error, type Place, type Problem, warning } from "../../base/problem.ts";
import { closest } from "../../base/suggest.ts";
import { type Dialect, hyprlangName, luaName, type OptionType } from "../../languages/hyprland/options.ts";
import { parseColor } from "../../languages/hyprlang/values.ts";
import { scanLua } from "../../languages/lua/literals.ts";
import { type Lua, printInline } from "../../languages/lua/syntax.ts";
import type { Meaning, OptionValue } from "./document.ts";

const isColor = (value: Lua): boolean => typeof value !== "object" && parseColor(String(value)) !== undefined;

const FITS: Record<OptionType, (value: Lua) => boolean> = {
  // After 0.56 some take a name for a number.
  int: (value) =>
    Number.isInteger(value) || typeof value === "boolean" || (typeof value === "string" && /^\w+$/.test(value)),
  float: (value) => typeof value !== "object" && value !== "" && Number.isFinite(Number(value)),
  bool: (value) => typeof value === "boolean" || value === 0 || value === 1,
  string: (value) => typeof value === "string" || typeof value === "number",
  vec2: (value) => typeof value === "string" || (Array.isArray(value) && value.length === 2),
  color: isColor,
  gradient: (value) =>
    isColor(value) ||
    (typeof value === "object" && "colors" in value && Array.isArray(value.colors) && value.colors.every(isColor)),
  gaps: (value) => typeof value === "number" || (typeof value === "object" && !Array.isArray(value)),
  weight: (value) => typeof value === "number" || typeof value === "string",
};

export function luaMeaning(
  code: string,
  dialect: Dialect,
  placeAt: (offset: number) => Place & { segmentIndex?: number } = () => ({}),
): { meaning: Meaning; problems: Problem[] } {
  const scan = scanLua(code);
  const problems: Problem[] = [];
  if (scan.broken !== undefined) {
    problems.push(
      error("This is not whole Lua: a string, bracket or block is not matched.", "Close it.", placeAt(scan.broken)),
    );
  }
  const mentioned = new Set(scan.rest.flatMap((token) => token.text.match(/\w+/g) ?? []));
  const options = new Map<string, OptionValue>();
  let structure = scan.rest.map((token) => token.text).join(" ");
  for (const { name: dotted, value, offset } of scan.options) {
    const name = hyprlangName(dotted, dialect);
    const option = dialect.options.get(name);
    const place = placeAt(offset);
    if (option && !FITS[option.type](value))
      problems.push(error(`${dotted} does not take this value.`, `Its type is ${option.type}.`, place));
    if (!option && !name.startsWith("plugin:")) {
      const near = closest(dotted, [...dialect.options.keys()].map(luaName));
      problems.push(
        (dialect.live ? error : warning)(
          `Hyprland has no option "${dotted}".`,
          near && `Did you mean "${near}"?`,
          place,
        ),
      );
    }
    const lua = printInline(value);
    // Code that we cannot follow may set the option too, and then only a reload gets the order right.
    const words = dotted.split(".");
    if (mentioned.has("config") && words.every((word) => mentioned.has(word))) structure += `\n${name}=${lua}`;
    options.set(name, {
      hyprlang: "",
      lua,
      known: option !== undefined,
      file: place.file ?? "",
      line: place.line ?? 0,
      segmentIndex: place.segmentIndex,
    });
  }
  return { meaning: { options, structure: [structure], variables: new Map() }, problems };
}
