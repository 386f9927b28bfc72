import { parseBoolean, parseGaps, parseIntegerPrefix, splitEscapedArguments } from "../../hyprlang/value-parsers.ts";
import { Call, type Lua, type LuaTable } from "../../lua/printer.ts";
import { failAsInvalid, type LineEffect, type LineReporter, quoted } from "../line-result.ts";
import { warnIfDeprecated } from "../option-line.ts";
import { gapsToLua } from "../option-values.ts";

type Parse = (text: string) => Lua | undefined;

const gaps: Parse = (text) => {
  const parsed = parseGaps(text.replace(/ +/g, " "), " ");
  return parsed && gapsToLua(parsed);
};
const negated: Parse = (text) => {
  const value = parseBoolean(text);
  return value === undefined ? undefined : !value;
};
const layoutOption: Parse = (text) => {
  const [key = "", value] = text.split(/:(.*)/s);
  return value === undefined ? undefined : { [key]: value };
};
const plain: Parse = (text) => text;

/** In the order in which Hyprland looks for them. It finds a name anywhere in a field. */
const FIELDS: Array<[hyprlang: string, lua: string, parse: Parse]> = [
  ["gapsin:", "gaps_in", gaps],
  ["gapsout:", "gaps_out", gaps],
  ["bordersize:", "border_size", parseIntegerPrefix],
  ["border:", "no_border", negated],
  ["shadow:", "no_shadow", negated],
  ["rounding:", "no_rounding", negated],
  ["decorate:", "decorate", parseBoolean],
  ["monitor:", "monitor", plain],
  ["default:", "default", parseBoolean],
  ["persistent:", "persistent", parseBoolean],
  ["defaultName:", "default_name", plain],
  ["on-created-empty:", "on_created_empty", (text) => text || undefined],
  ["layoutopt:", "layout_opts", layoutOption],
  ["layout:", "layout", plain],
  ["animation:", "animation", plain],
];

export function workspace(value: string, translator: LineReporter): LineEffect[] {
  const [selector = "", ...rules] = splitEscapedArguments(value);
  if (/^-?\d+$/.test(selector) && parseIntegerPrefix(selector) === undefined) {
    failAsInvalid(`${quoted(selector)} is too large for a workspace number, and crashes Hyprland.`);
  }
  const fields: LuaTable = { workspace: selector };
  for (const rule of rules.filter(Boolean)) {
    const [prefix, name, parse] = FIELDS.find(([known]) => rule.includes(known)) ?? [];
    if (!prefix || !name || !parse) {
      translator.note("lua", `${quoted(rule)} is not a workspace rule. Hyprland ignores it, so the Lua leaves it out.`);
      continue;
    }
    let parsed =
      parse(rule.slice(rule.indexOf(prefix) + prefix.length).trim()) ??
      failAsInvalid(`The workspace rule ${quoted(rule)} has an invalid value.`);
    if (name === "layout_opts") parsed = { ...(fields.layout_opts as LuaTable), ...(parsed as LuaTable) };
    if (name === "on_created_empty") parsed = onCreated(selector, translator.command(String(parsed)));
    warnIfDeprecated(name, translator);
    fields[name] = parsed;
  }
  return [{ kind: "call", call: new Call("hl.workspace_rule", fields) }];
}

/** hyprlang adds a rule that opens the command's window on this workspace. Lua does not, so it is added here. */
function onCreated(selector: string, command: string): string {
  if (!/^(?:\d+|special(?::[^\];]*)?|name:[^\];]*)$/.test(selector)) return command;
  const [, list = "", rest = command] = /^\[([^\]]*)\]\s*(.*)$/.exec(command) ?? [];
  const others = list.split(";").filter((rule) => rule.trim() !== "" && !rule.trim().startsWith("workspace"));
  return `[${[...others, `workspace ${selector}`].join(";")}] ${rest}`;
}
