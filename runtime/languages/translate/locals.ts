// hyprlang's variables as Lua locals. A line is translated with its variables expanded; a local's name then stands
// in wherever the result holds exactly the local's text, so using it can never change the meaning.

import { removeEscapes } from "../hyprlang/lines.ts";
import { fillEnvironment } from "../hyprlang/marks.ts";
import type { Variable } from "../hyprlang/nodes.ts";
import { formatColor, parseColor } from "../hyprlang/values.ts";
import { isName, literal, type Spelling } from "../lua/syntax.ts";
import { modifiers } from "./keywords/binds.ts";

/** A Lua function has room for 200. */
const MAX_LOCALS = 150;
/** Names that the generated code needs for itself. */
const TAKEN = ["hl", "os", "math", "vars", "w", "m", "mw", "mh", "on_every_load", "require", "dofile", "io"];

export class Locals {
  private readonly locals = new Map<string, { name: string; text: string }>();
  private readonly names = new Set(TAKEN);
  private declared = 0;

  /** Each definition is a new local, for a function that runs later must still see the value of its own line. */
  define(node: Variable): string {
    const text = normal(removeEscapes(node.value));
    const value = this.spelling(node.uses)(isNumber(text) ? Number(text) : text);
    const known = this.locals.get(node.name)?.name;
    const room = MAX_LOCALS - this.declared++;
    const name = room > 0 ? (known ?? this.newName(node.name)) : `vars.${this.newName(node.name)}`;
    this.locals.set(node.name, { name, text });
    return `${room === 0 ? "local vars = {}\n" : ""}${room > 0 ? "local " : ""}${name} = ${value}`;
  }

  spelling(uses: readonly string[]): Spelling {
    const candidates = [...new Set(uses)]
      .flatMap((use) => this.locals.get(use) ?? [])
      .flatMap(({ name, text }) => [...new Set([text, fillEnvironment(text)])].map((each) => ({ name, text: each })))
      .filter(({ text }) => text !== "")
      .sort((a, b) => b.text.length - a.text.length);
    if (candidates.length === 0) return literal;
    return (value) => {
      const whole = candidates.find(({ text }) => text === String(value));
      if (whole && typeof value !== "boolean" && (typeof value === "number") === isNumber(whole.text))
        return whole.name;
      return typeof value === "string" && !whole && value !== ""
        ? pieces(value, candidates).join(" .. ")
        : literal(value);
    };
  }

  private newName(variable: string): string {
    let name = variable.replace(/\W/g, "_").replace(/^(?=\d|$)/, "_");
    if (!isName(name) || this.names.has(name) || /^_[A-Z]+$/.test(name)) name += "_";
    while (this.names.has(name)) name += this.declared;
    this.names.add(name);
    return name;
  }
}

/** Whether Lua prints this number as the same text. */
function isNumber(text: string): boolean {
  return /^(?:0|-?[1-9]\d{0,8}|-?\d{1,6}\.\d{0,3}[1-9])$/.test(text) && String(Number(text)) === text;
}

/** Modifiers and colours are spelled as the translation spells them. */
function normal(text: string): string {
  if (/^(?:(?:SUPER|CTRL|CONTROL|ALT|SHIFT|WIN|META|MOD[1-5])[ _+]*)+$/i.test(text)) return modifiers(text).join(" + ");
  const color = /^(?:rgb|0x)/.test(text) ? parseColor(text) : undefined;
  return color ? formatColor(color) : text;
}

function pieces(value: string, candidates: ReadonlyArray<{ name: string; text: string }>, depth = 0): string[] {
  if (value === "") return [];
  for (const { name, text } of depth < 8 ? candidates : []) {
    const at = value.indexOf(text);
    if (at < 0) continue;
    const [before, after] = [value.slice(0, at), value.slice(at + text.length)];
    const midWord = /\w$/.test(before) || /^\w/.test(after);
    if ((midWord && text.length < 6) || before.lastIndexOf("\uFDD2") > before.lastIndexOf("\uFDD3")) continue;
    return [...pieces(before, candidates, depth + 1), name, ...pieces(after, candidates, depth + 1)];
  }
  return [literal(value)];
}
