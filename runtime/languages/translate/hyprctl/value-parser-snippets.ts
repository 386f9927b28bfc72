// Lua code that parses an option's value from hyprlang text, for a value that is known only when the shell runs.

import { BUILT_IN_OPTIONS } from "../../hyprland/dialect.ts";
import { clampToRange } from "../fit-value-to-limits.ts";

const BOOLEAN =
  'tonumber((string.gsub(@, "^%a+$", { ["true"] = 1, on = 1, yes = 1, ["false"] = 0, off = 0, no = 0 })))';
const GRADIENT = `(function(text) local g = { colors = {} } for word in text:gsub(", +", ","):gmatch("%S+") do
  if word:find("deg$") then g.angle = tonumber(word:sub(1, -4)) else table.insert(g.colors, word) end end
  return #g.colors == 1 and g.colors[1] or g end)(@)`;
const GAPS = `(function(text) local n = {} for part in text:gmatch("[^,]+") do n[#n + 1] = tonumber(part:match("-?%d+")) end
  return { top = n[1], right = n[2] or n[1], bottom = n[3] or n[1], left = n[4] or n[2] or n[1] } end)(@)`;

/** Returns a Lua expression with `@` in place of the text, or undefined if Lua accepts the text unchanged. */
export function parserSnippetFor(name: string): string | undefined {
  const option = BUILT_IN_OPTIONS.get(name);
  if (!option) return undefined;
  const { type, min, max } = option;
  if (type === "gradient" || type === "gaps") return (type === "gaps" ? GAPS : GRADIENT).replace(/\n +/g, " ");
  if (type !== "bool" && type !== "int" && type !== "float") return undefined;
  const number = type === "bool" || (type === "int" && (max ?? 9) <= 3) ? BOOLEAN : "tonumber(@)";
  if (min === undefined || max === undefined) return `assert(${number})`;
  return `math.min(math.max(${number}, ${clampToRange(min, option)}), ${clampToRange(max, option)})`;
}
