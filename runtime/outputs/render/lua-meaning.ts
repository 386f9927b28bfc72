import { error, type Place, type Problem, warning } from "../../base/problem.ts";
import { suggest } from "../../base/suggest.ts";
import { type Dialect, hyprlangName } from "../../languages/hyprland/options.ts";
import { luaName, type OptionType } from "../../languages/hyprland/releases.ts";
import { parseColor } from "../../languages/hyprlang/values.ts";
import { scanLua } from "../../languages/lua/literals.ts";
import { type Lua, printInline } from "../../languages/lua/syntax.ts";
import type { Token } from "../../languages/lua/tokens.ts";
import { everHad, fittedValue } from "../../languages/translate/fit-lua.ts";
import { unknownOption } from "../../languages/translate/options.ts";
import type { Meaning, OptionValue } from "./document.ts";

const isColor = (value: Lua): boolean => typeof value !== "object" && parseColor(String(value)) !== undefined;

const TYPE_CHECKS: Record<OptionType, (value: Lua) => boolean> = {
  int: (value) => Number.isInteger(value) || typeof value === "boolean",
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

export function wordsIn(code: readonly Token[]): Set<string> {
  return new Set(code.flatMap((token) => token.text.match(/\w+/g) ?? []));
}

/** Returns true if code that is not a literal may set the option. Then only a reload gets the order right. */
export function maySet(mentioned: ReadonlySet<string>, dotted: string): boolean {
  return mentioned.has("config") && dotted.split(".").every((word) => mentioned.has(word));
}

export function luaMeaning(
  code: string,
  dialect: Dialect,
  placeAt: (offset: number) => Place & { segmentIndex?: number } = () => ({}),
): { meaning: Meaning; problems: Problem[]; maySet(option: string): boolean } {
  const scan = scanLua(code);
  const problems: Problem[] = [];
  if (scan.broken !== undefined) {
    const message = "This Lua is incomplete: a string, bracket or block is not closed, or is closed twice.";
    problems.push(error("invalid-lua", message, "Check the quotes and brackets.", placeAt(scan.broken)));
  }
  const mentioned = wordsIn(scan.rest);
  const options = new Map<string, OptionValue>();
  let structure = scan.rest.map((token) => token.text).join(" ");
  for (const { name: dotted, value, offset } of scan.options) {
    const name = hyprlangName(dotted, dialect);
    const option = dialect.options.get(name);
    const place = placeAt(offset);
    // `adaptLuaToVersions` reports the options that are left out or changed for this Hyprland.
    const fitted = option ? fittedValue(name, value, option, dialect) : everHad(name) ? undefined : value;
    if (fitted === undefined) continue;
    if (option && !TYPE_CHECKS[option.type](fitted)) {
      const names = Object.keys(option.names ?? {});
      const hint = names.length > 0 ? suggest(String(value), names) : `Its type is ${option.type}.`;
      problems.push(error("invalid-option-value", `${dotted} does not accept this value.`, hint, place));
    }
    if (!option && !name.startsWith("plugin:")) {
      const { kind, code, message, hint } = unknownOption(name, dialect, [], luaName);
      if (kind === "unsupported") continue;
      problems.push((kind === "invalid" ? error : warning)(code, message, hint, place));
    }
    const lua = printInline(fitted);
    if (maySet(mentioned, dotted)) structure += `\n${name}=${lua}`;
    const { file = "", line = 0, segmentIndex } = place;
    options.set(name, { hyprlang: "", lua, file, line, segmentIndex });
  }
  return {
    meaning: { options, structure: [structure], variables: new Map() },
    problems,
    maySet: (option) => maySet(mentioned, luaName(option)),
  };
}
