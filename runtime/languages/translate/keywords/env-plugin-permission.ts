import { allFeatures } from "../../hyprland/releases.ts";
import { splitArguments, splitEscapedArguments } from "../../hyprlang/values.ts";
import { Call } from "../../lua/printer.ts";
import { type Effect, quoted, rejectInvalid, rejectUnknown, type Translator } from "../line-result.ts";
import { guardByVersion, requireFeature } from "../version-checks.ts";

export function env(value: string, _: Translator, keyword: string): Effect[] {
  const [name = "", text = ""] = splitArguments(value, 2);
  if (name === "") rejectInvalid("This env line has no variable name.", "Write: env = NAME, value.");
  return [{ kind: "call", call: new Call("hl.env", name, text, ...(keyword.endsWith("d") ? [true] : [])) }];
}

export function plugin(path: string): Effect[] {
  if (path === "") rejectInvalid("This plugin line has no path.");
  return [{ kind: "call", call: new Call("hl.plugin.load", path) }];
}

export function permission(value: string, translator: Translator): Effect[] {
  const [binary = "", type = "", mode = ""] = splitEscapedArguments(value);
  if (binary === "") rejectInvalid("This permission line has no program.");
  if (!allFeatures("permission").has(type)) rejectUnknown("permission", type, allFeatures("permission").keys());
  if (!/^(?:ask|allow|deny)$/.test(mode))
    rejectInvalid(`A permission's mode must be ask, allow or deny, not ${quoted(mode)}.`);
  requireFeature("permission", type, `the permission ${type}`, translator);
  const call = new Call("hl.permission", { binary, type, mode });
  return [{ kind: "call", call: guardByVersion("permission", type, call) }];
}
