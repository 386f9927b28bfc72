import { allFeatures } from "../../hyprland/release-features.ts";
import { splitArguments, splitEscapedArguments } from "../../hyprlang/value-parsers.ts";
import { Call } from "../../lua/printer.ts";
import { failAsInvalid, failAsUnknown, type LineEffect, type LineReporter, quoted } from "../line-result.ts";
import { guardByVersion, requireFeature } from "../lua-version-guards.ts";

export function env(value: string, _: LineReporter, keyword: string): LineEffect[] {
  const [name = "", text = ""] = splitArguments(value, 2);
  if (name === "") failAsInvalid("This env line has no variable name.", "Write: env = NAME, value.");
  return [{ kind: "call", call: new Call("hl.env", name, text, ...(keyword.endsWith("d") ? [true] : [])) }];
}

export function plugin(path: string): LineEffect[] {
  if (path === "") failAsInvalid("This plugin line has no path.");
  return [{ kind: "call", call: new Call("hl.plugin.load", path) }];
}

export function permission(value: string, translator: LineReporter): LineEffect[] {
  const [binary = "", type = "", mode = ""] = splitEscapedArguments(value);
  if (binary === "") failAsInvalid("This permission line has no program.");
  if (!allFeatures("permission").has(type)) failAsUnknown("permission", type, allFeatures("permission").keys());
  if (!/^(?:ask|allow|deny)$/.test(mode))
    failAsInvalid(`A permission's mode must be ask, allow or deny, not ${quoted(mode)}.`);
  requireFeature("permission", type, `the permission ${type}`, translator);
  const call = new Call("hl.permission", { binary, type, mode });
  return [{ kind: "call", call: guardByVersion("permission", type, call) }];
}
