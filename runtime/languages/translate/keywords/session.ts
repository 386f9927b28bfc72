import { inAny } from "../../hyprland/releases.ts";
import { splitArguments, splitEscapedArguments } from "../../hyprlang/values.ts";
import { Call } from "../../lua/syntax.ts";
import { type Effect, invalid, quoted, type Translator, unknownName } from "../verdict.ts";
import { need, onlyWith } from "../versions.ts";

export function env(value: string, _: Translator, keyword: string): Effect[] {
  const [name = "", text = ""] = splitArguments(value, 2);
  if (name === "") invalid("This env line has no variable name.", "Write: env = NAME, value.");
  return [{ kind: "call", call: new Call("hl.env", name, text, ...(keyword.endsWith("d") ? [true] : [])) }];
}

export function plugin(path: string): Effect[] {
  if (path === "") invalid("This plugin line has no path.");
  return [{ kind: "call", call: new Call("hl.plugin.load", path) }];
}

export function permission(value: string, translator: Translator): Effect[] {
  const [binary = "", type = "", mode = ""] = splitEscapedArguments(value);
  if (binary === "") invalid("This permission line has no program.");
  if (!inAny("permission").has(type)) unknownName("permission", type, inAny("permission").keys());
  if (!/^(?:ask|allow|deny)$/.test(mode))
    invalid(`A permission's mode must be ask, allow or deny, not ${quoted(mode)}.`);
  need("permission", type, `the permission ${type}`, translator);
  return [{ kind: "call", call: onlyWith("permission", type, new Call("hl.permission", { binary, type, mode })) }];
}
