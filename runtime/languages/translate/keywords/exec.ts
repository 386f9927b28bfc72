import { getOwn } from "../../../base/records.ts";
import { splitList } from "../../hyprlang/values.ts";
import { Call, type Lua, type LuaTable } from "../../lua/printer.ts";
import { type Effect, LineRejection, quoted, rejectForLua, type Translator } from "../line-result.ts";
import { updateOldWindowEffect } from "../old-rules.ts";
import { ruleField, WINDOW_EFFECTS } from "./rules.ts";

/** The arguments of `exec_cmd` for a command that may start with `[rule; rule]`. */
export function commandWithRules(text: string, translator: Translator): Lua[] {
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
      translator.note("lua", `The rule ${quoted(rule)} of this command is left out. ${thrown.message}`);
    }
  }
  return [translator.command(command.trim()), ...(Object.keys(rules).length > 0 ? [rules] : [])];
}

export function exec(value: string, translator: Translator, keyword: string): Effect[] {
  if (value === "") rejectForLua("This line has no command.", "Remove it.");
  const when = keyword.endsWith("-once") ? "start" : keyword.endsWith("-shutdown") ? "shutdown" : "load";
  const hint = `To run it once at login, write ${keyword}-once.`;
  if (when === "load") translator.note("advice", `An ${keyword} line runs again on every reload.`, hint);
  const call = keyword.startsWith("execr")
    ? new Call("hl.dispatch", new Call("hl.dsp.exec_raw", translator.command(value)))
    : new Call("hl.exec_cmd", ...commandWithRules(value, translator));
  return [{ kind: "call", call, when }];
}
