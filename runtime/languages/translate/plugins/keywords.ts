// Keywords of popular plugins, and plugin options that have different names under Lua.

import { formatColor, parseColor, parseIntegerPrefix, splitArguments } from "../../hyprlang/value-parsers.ts";
import { Block, Call } from "../../lua/printer.ts";
import { failUnderLua, type LineEffect, type LineReporter } from "../line-result.ts";
import { parseUntypedValue } from "../option-values.ts";

const RENAMED: Array<[RegExp, string]> = [
  [/^(plugin:hy3:tabs:)col\.(\w+)\.(border|text)$/, "$1colors:$2_$3"],
  [/^(plugin:hy3:tabs:)col\.(\w+)$/, "$1colors:$2"],
  [/^(plugin:dynamic-cursors:(?:tilt|stretch):)function$/, "$1activation"],
  [/^(plugin:dynamic-cursors:tilt:full)_tilt$/, "$1"],
];

function button(value: string, translator: LineReporter): LineEffect[] {
  const [color = "", size = "", icon = "", action = "", text] = splitArguments(value);
  const [background, pixels] = [parseColor(color), parseIntegerPrefix(size)];
  if (!background || pixels === undefined)
    failUnderLua("This hyprbars button is not valid.", "Write: hyprbars-button = colour, size, icon, command.");
  const legible = background.r + background.g + background.b < 255 ? "rgb(ffffff)" : "rgb(000000)";
  const fields = {
    bg_color: formatColor(background),
    fg_color: text || legible,
    size: pixels,
    icon,
    action: translator.command(action),
  };
  const call = new Block("if hl.plugin.hyprbars then", [new Call("hl.plugin.hyprbars.add_button", fields)]);
  return [{ kind: "call", call }];
}

/** Returns undefined if the name is neither a plugin's keyword nor its option. */
export function translatePluginLine(name: string, value: string, translator: LineReporter): LineEffect[] | undefined {
  const keyword = /^(?:plugin:(?:.*:)?)?(hypr\w+-[\w-]+|shaperule|stickyrule|vkfix-app)$/.exec(name)?.[1];
  if (keyword === "hyprbars-button") return button(value, translator);
  const actsAsKeyword = /^plugin:(?:split-monitor-workspaces|hyprsplit):(?:monitor_priority|max_workspaces)$/;
  if (keyword || actsAsKeyword.test(name)) failAsUnknownToLua("keyword", name);
  if (!name.startsWith("plugin:")) return undefined;
  // Only `convert` renames an option. A theme keeps the original name, because it is also written to hyprlang.
  const rename = translator.forConvert && RENAMED.find(([pattern]) => pattern.test(name));
  return [{ kind: "option", name: rename ? name.replace(...rename) : name, known: false, ...parseUntypedValue(value) }];
}

export function failAsUnknownToLua(kind: "keyword" | "dispatcher", name: string): never {
  const message = `${name} is a plugin's ${kind}, and hypricer does not know the name of its Lua function.`;
  failUnderLua(message, "Look for hl.plugin in the plugin's manual.");
}
