import { getOwn } from "../../../base/object-helpers.ts";
import { splitList } from "../../hyprlang/value-parsers.ts";
import { Call, type Lua, type LuaTable } from "../../lua/printer.ts";
import { failUnderLua, type LineEffect, LineRejection, type LineReporter, quoted } from "../line-result.ts";
import { updateOldWindowEffect } from "../old-rules-and-dispatchers.ts";
import { ruleField, WINDOW_EFFECTS } from "./rules.ts";

/** The arguments of `exec_cmd` for a command that may start with `[rule; rule]`. */
export function execCmdArguments(text: string, translator: LineReporter): Lua[] {
  const [, list, command = ""] = /^\[([^\]]*)\](.*)$/s.exec(text) ?? [];
  if (list === undefined || command.trim() === "") return [translator.command(text)];
  const rules: LuaTable = {};
  for (const rule of splitList(list, ";")) {
    try {
      const [first = "", ...words] = rule.split(/\s+/);
      const isCurrent = getOwn(WINDOW_EFFECTS, first) && !rule.includes("%");
      const effect = isCurrent ? `${first} ${words.join(" ") || "on"}` : updateOldWindowEffect(rule, translator);
      const [name = "", ...value] = effect.split(" ");
      Object.assign(rules, ruleField("windowrule", name, value.join(" "), translator));
    } catch (thrown) {
      if (!(thrown instanceof LineRejection)) throw thrown;
      translator.note("lua", `This command's window rule ${quoted(rule)} is left out. ${thrown.message}`);
    }
  }
  return [translator.command(command.trim()), ...(Object.keys(rules).length > 0 ? [rules] : [])];
}

export function exec(value: string, translator: LineReporter, keyword: string): LineEffect[] {
  if (value === "") failUnderLua("This exec line has no command.", "Remove it.");
  const when = keyword.endsWith("-once") ? "start" : keyword.endsWith("-shutdown") ? "shutdown" : "load";
  const hint = `To run it once at login, write ${keyword}-once.`;
  if (when === "load") translator.note("advice", `An ${keyword} line runs again on every reload.`, hint);
  const call = keyword.startsWith("execr")
    ? new Call("hl.dispatch", new Call("hl.dsp.exec_raw", translator.command(value)))
    : new Call("hl.exec_cmd", ...execCmdArguments(value, translator));
  return [{ kind: "call", call, when }];
}
