import { suggest } from "../../base/did-you-mean.ts";
import { error, type Problem, type SourceLocation, warning } from "../../base/problem.ts";
import { type Dialect, toHyprlangOption } from "../../languages/hyprland/dialect.ts";
import { luaName, type OptionType } from "../../languages/hyprland/release-features.ts";
import { parseColor } from "../../languages/hyprlang/value-parsers.ts";
import { scanLiteralOptions } from "../../languages/lua/find-literal-options.ts";
import { type Lua, printInline } from "../../languages/lua/printer.ts";
import type { Token } from "../../languages/lua/tokens.ts";
import { isOrWasOption, valueForVersion } from "../../languages/translate/adapt-lua-to-versions.ts";
import { unknownOptionFinding } from "../../languages/translate/option-line.ts";
import type { ConfigMeaning, OptionValue } from "./rendered-config.ts";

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

export function wordsInLua(code: readonly Token[]): Set<string> {
  return new Set(code.flatMap((token) => token.text.match(/\w+/g) ?? []));
}

/** Returns true if code that is not a literal may set the option. Then only a reload gets the order right. */
export function maySetOption(mentioned: ReadonlySet<string>, dotted: string): boolean {
  return mentioned.has("config") && dotted.split(".").every((word) => mentioned.has(word));
}

export function analyzeLuaConfig(
  code: string,
  dialect: Dialect,
  placeAt: (offset: number) => SourceLocation & { segmentIndex?: number } = () => ({}),
): { meaning: ConfigMeaning; problems: Problem[]; maySet(option: string): boolean } {
  const scan = scanLiteralOptions(code);
  const problems: Problem[] = [];
  if (scan.broken !== undefined) {
    const message = "This Lua is incomplete: a string, bracket or block is not closed, or is closed twice.";
    problems.push(error("invalid-lua", message, "Check the quotes and brackets.", placeAt(scan.broken)));
  }
  const mentioned = wordsInLua(scan.rest);
  const options = new Map<string, OptionValue>();
  let structure = scan.rest.map((token) => token.text).join(" ");
  for (const { name: dotted, value, offset } of scan.options) {
    const name = toHyprlangOption(dotted, dialect);
    const option = dialect.options.get(name);
    const place = placeAt(offset);
    // `adaptLuaToVersions` reports the options that are left out or changed for this Hyprland.
    const fitted = option ? valueForVersion(name, value, option, dialect) : isOrWasOption(name) ? undefined : value;
    if (fitted === undefined) continue;
    if (option && !TYPE_CHECKS[option.type](fitted)) {
      const names = Object.keys(option.names ?? {});
      const hint = names.length > 0 ? suggest(String(value), names) : `Its type is ${option.type}.`;
      problems.push(error("invalid-option-value", `The option ${dotted} does not accept this value.`, hint, place));
    }
    if (!option && !name.startsWith("plugin:")) {
      const { kind, code, message, hint } = unknownOptionFinding(name, dialect, [], luaName);
      if (kind === "unsupported") continue;
      problems.push((kind === "invalid" ? error : warning)(code, message, hint, place));
    }
    const lua = printInline(fitted);
    if (maySetOption(mentioned, dotted)) structure += `\n${name}=${lua}`;
    const { file = "", line = 0, segmentIndex } = place;
    options.set(name, { hyprlang: "", lua, file, line, segmentIndex });
  }
  return {
    meaning: { options, structure: [structure], variables: new Map() },
    problems,
    maySet: (option) => maySetOption(mentioned, luaName(option)),
  };
}
