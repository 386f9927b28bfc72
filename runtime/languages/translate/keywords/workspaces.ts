import { parseGaps, parseInteger, parseIntegerPrefix, splitEscapedArguments } from "../../hyprlang/values.ts";
import { Call, type Lua, type LuaTable } from "../../lua/syntax.ts";
import { gapsToLua } from "../option-values.ts";
import { noteDeprecated } from "../options.ts";
import { type Effect, invalid, quoted, type Translator } from "../verdict.ts";

type Parse = (text: string) => Lua | undefined;

const gaps: Parse = (text) => {
  const parsed = parseGaps(text.replace(/ +/g, " "), " ");
  return parsed && gapsToLua(parsed);
};
const flag =
  (when: boolean): Parse =>
  (text) =>
    parseInteger(text) === undefined ? undefined : (parseInteger(text) !== 0) === when;
const plain: Parse = (text) => text;

/** In the order that Hyprland looks for them, which it does anywhere in a field. */
const FIELDS: Array<[hyprlang: string, lua: string, parse: Parse]> = [
  ["gapsin:", "gaps_in", gaps],
  ["gapsout:", "gaps_out", gaps],
  ["bordersize:", "border_size", parseIntegerPrefix],
  ["border:", "no_border", flag(false)],
  ["shadow:", "no_shadow", flag(false)],
  ["rounding:", "no_rounding", flag(false)],
  ["decorate:", "decorate", flag(true)],
  ["monitor:", "monitor", plain],
  ["default:", "default", flag(true)],
  ["persistent:", "persistent", flag(true)],
  ["defaultName:", "default_name", plain],
  ["on-created-empty:", "on_created_empty", (text) => text || undefined],
  [
    "layoutopt:",
    "layout_opts",
    (text) =>
      text.includes(":") ? { [text.slice(0, text.indexOf(":"))]: text.slice(text.indexOf(":") + 1) } : undefined,
  ],
  ["layout:", "layout", plain],
  ["animation:", "animation", plain],
];

export function workspace(value: string, translator: Translator): Effect[] {
  const [selector = "", ...rules] = splitEscapedArguments(value);
  if (/^-?\d+$/.test(selector) && parseIntegerPrefix(selector) === undefined) {
    invalid(`${quoted(selector)} is too large for a workspace's number, and crashes Hyprland.`);
  }
  const fields: LuaTable = { workspace: selector };
  for (const rule of rules.filter(Boolean)) {
    const [prefix, name, parse] = FIELDS.find(([known]) => rule.includes(known)) ?? [];
    if (!prefix || !name || !parse) {
      translator.note(
        "lua",
        `${quoted(rule)} is no workspace rule. Hyprland passes over it, and the Lua leaves it out.`,
      );
      continue;
    }
    let parsed =
      parse(rule.slice(rule.indexOf(prefix) + prefix.length).trim()) ??
      invalid(`The workspace rule ${quoted(rule)} has a wrong value.`);
    if (name === "layout_opts") parsed = { ...(fields.layout_opts as LuaTable), ...(parsed as LuaTable) };
    if (name === "on_created_empty") parsed = onCreated(selector, translator.command(String(parsed)));
    noteDeprecated(name, translator);
    fields[name] = parsed;
  }
  return [{ kind: "call", call: new Call("hl.workspace_rule", fields) }];
}

/** hyprlang adds the rule that opens the command's window on this workspace. Lua does not. */
function onCreated(selector: string, command: string): string {
  if (!/^(?:\d+|special(?::[^\];]*)?|name:[^\];]*)$/.test(selector)) return command;
  const [, list = "", rest = command] = /^\[([^\]]*)\]\s*(.*)$/.exec(command) ?? [];
  const others = list.split(";").filter((rule) => rule.trim() !== "" && !rule.trim().startsWith("workspace"));
  return `[${[...others, `workspace ${selector}`].join(";")}] ${rest}`;
}
