// `hyprctl keyword` and `hyprctl dispatch` as Lua, where the shell may fill in parts of them.
//
// To learn where such a part goes, the request is translated twice with two samples in its place. If the results
// differ by just those samples, the part stands there.

import { BLURRED_BACKDROP } from "../../hyprland/options.ts";
import { inAll } from "../../hyprland/releases.ts";
import { Call, type Lua, printInline, Raw } from "../../lua/syntax.ts";
import { type Token, tokenize, unescapeString } from "../../lua/tokens.ts";
import type { Part } from "../../shell/script.ts";
import { optionCall } from "../statements.ts";
import { type Finding, noEquivalent, Refusal } from "../verdict.ts";
import { parserOf } from "./parsers.ts";

/** Each throws a Refusal for what it cannot translate in full. */
export interface Requests {
  dispatch(name: string, argument: string): Lua;
  keyword(name: string, value: string): Lua[];
}

/** Lua, among which stand strings that the shell completes. */
export type Code = Array<string | Part[]>;

export interface Translated {
  /** With `-r`, Hyprland renews all that it has drawn. */
  verb: "dispatch" | "eval" | "-r eval";
  code: Code;
}

/** Hyprland 0.55 goes on drawing as before after a change of these, until something renews its windows. */
const STAYS_STALE = /^(?:decoration:(?:\w+_opacity|dim_\w+|shadow:color\w*|glow:color\w*)|(?:general|group):col\..*)$/;
const RENEW = 'hl.config({ general = { border_size = hl.get_config("general.border_size") } })';

/** The request that runs `lua`, which sets the options `names`, and shows the result. */
function evaluation(lua: string, names: readonly string[]): { verb: Translated["verb"]; lua: string } {
  const verb = names.some((name) => BLURRED_BACKDROP.test(name)) ? "-r eval" : "eval";
  return { verb, lua: names.some((name) => STAYS_STALE.test(name)) ? `${lua} ${RENEW}` : lua };
}

function translate(text: string, batch: boolean, requests: Requests): { verb: Translated["verb"]; lua: string } {
  const lines = (batch ? text.split(/;(?![^[]*\])/) : [text]).map((line) => line.trim()).filter(Boolean);
  const statements: string[] = [];
  const names: string[] = [];
  for (const line of lines) {
    const [, verb, name = "", rest = ""] = /^(dispatch\w*|keyword)\s+(\S+)(?:\s+(.*))?$/s.exec(line) ?? [];
    if (!verb) noEquivalent(batch ? "Its batch has other requests among them." : "Its request is not whole.");
    if (name.startsWith("$") || name === "source") noEquivalent("A Lua config has no hyprlang variables or files.");
    try {
      const action = verb === "keyword" ? undefined : requests.dispatch(name, rest);
      if (action !== undefined && lines.length === 1) return { verb: "dispatch", lua: printInline(action) };
      const calls = action === undefined ? requests.keyword(name, rest) : [new Call("hl.dispatch", action)];
      statements.push(...calls.map((call) => printInline(call)));
      names.push(name);
    } catch (thrown) {
      // Hyprland refused that part of a batch before as well, and carried out the others.
      if (!(lines.length > 1 && thrown instanceof Refusal && thrown.finding.kind === "removed")) throw thrown;
    }
  }
  if (statements.length === 0) noEquivalent("Hyprland no longer has anything that it asks for.");
  return evaluation(statements.join(" "), names);
}

/** The two of a pair are as long as each other, and differ in one run of characters. Text comes first, as it fits all. */
const SAMPLES = [
  ["alpha", "omega"],
  ["rgb(112233)", "rgb(445566)"],
  ["112233", "445566"],
  ["112233cc", "445566dd"],
  ["2", "3"],
  ["0.2", "0.3"],
  ["left", "down"],
] as const;
type Pair = (typeof SAMPLES)[number];
const MOST_HOLES = 24;

/** Where `first` stands in `a`, if that and nothing else is `second` in `b`. */
function placeOf(a: string, b: string, [first, second]: Pair): number | undefined {
  const differs = (x: string, y: string): number => x.split("").findIndex((character, at) => character !== y[at]);
  const at = differs(a, b) - differs(first, second);
  const fits = at >= 0 && a.startsWith(first, at) && b === a.slice(0, at) + second + a.slice(at + first.length);
  return fits ? at : undefined;
}

/** `optional`: the request may be without it, and then means something else than with an empty text. */
type Hole = { at: number; length: number; part: Part; optional: boolean };

/** Nothing if one of them is not within a string, and not a whole number. */
function codeOf(lua: string, holes: Hole[]): Code | undefined {
  const code: Code = [];
  let [from, placed] = [0, 0];
  for (const token of tokenize(lua)) {
    const inside = holes.filter(({ at }) => at >= token.start && at < token.end).sort((a, b) => a.at - b.at);
    const [first] = inside;
    if (!first) continue;
    code.push(lua.slice(from, token.start));
    // A colour is spelled anew, so the digits of a number in it are there by chance.
    if (token.text.startsWith('"rgb') && inside.some(({ length }) => length < 6)) return undefined;
    // It would stand in a second Lua string, within a command.
    if (token.text.includes("hyprctl ")) return undefined;
    const whole = first.length === token.text.length - 2;
    if (whole && first.optional && lua.slice(0, token.start).endsWith("window = "))
      code.push("string.match(", [first.part], ', ".+")');
    else if (token.kind === "string") code.push(stringParts(lua, token, inside));
    else if (token.kind === "number" && first.length === token.text.length)
      code.push("assert(tonumber(", [first.part], "))");
    else return undefined;
    [from, placed] = [token.end, placed + inside.length];
  }
  return placed === holes.length ? [...code, lua.slice(from)] : undefined;
}

function stringParts(lua: string, token: Token, holes: Hole[]): Part[] {
  const between = (start: number, end: number): Part => ({ text: unescapeString(lua.slice(start, end)) });
  return [
    between(token.start + 1, holes[0]?.at ?? 0),
    ...holes.flatMap(({ at, length, part }, index) => [
      part,
      between(at + length, holes[index + 1]?.at ?? token.end - 1),
    ]),
  ];
}

function wholeValue([head, value, ...more]: Part[]): Translated | undefined {
  const name = head && "text" in head ? /^keyword\s+(\S+)\s+$/.exec(head.text)?.[1] : undefined;
  const parser = name && parserOf(name);
  if (!name || !parser || !value || more.length > 0) return undefined;
  const { verb, lua } = evaluation(printInline(optionCall(name, new Raw(parser), inAll("options", name))), [name]);
  const [before = "", after = ""] = lua.split("@");
  return { verb, code: [before, [value], after] };
}

/** What to say of a request that cannot be translated for certain, perhaps with the Lua for one case of it. */
export interface Doubt extends Omit<Finding, "kind"> {
  example?: Translated & { where: string };
}

/** `parts` are the request, as hyprctl joins its arguments. */
export function translateRequest(parts: Part[], batch: boolean, requests: Requests): Translated | Doubt {
  const expansions = parts.filter((part) => "expansion" in part);
  const refusals: Doubt[] = [];
  const attempt = (values: readonly string[]): ReturnType<typeof translate> | undefined => {
    const left = [...values];
    try {
      return translate(parts.map((part) => ("text" in part ? part.text : left.shift())).join(""), batch, requests);
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      refusals.push(thrown.finding);
      return undefined;
    }
  };
  const withPairs = (pairs: readonly Pair[]): Translated | undefined => {
    const firsts = pairs.map(([first]): string => first);
    const base = attempt(firsts);
    if (!base) return undefined;
    const holes: Hole[] = [];
    for (const [index, pair] of pairs.entries()) {
      const at = placeOf(base.lua, attempt(firsts.with(index, pair[1]))?.lua ?? "", pair);
      if (at === undefined) return undefined;
      const optional = attempt(firsts.with(index, "")) !== undefined;
      holes.push({ at, length: pair[0].length, part: expansions[index] as Part, optional });
    }
    const code = codeOf(base.lua, holes);
    return code && { verb: base.verb, code };
  };
  if (expansions.length === 0) return withPairs([]) ?? (refusals[0] as Doubt);
  const whole = batch ? undefined : wholeValue(parts);
  if (whole) return whole;
  // No sample can stand for all of a keyword's fields, or for a colour's digits with or without its alpha.
  const shapeless = /keyword\s+[a-z]+\s+\0\s*(?:;|$)|col.*\s0x\0/.test(
    parts.map((part) => ("text" in part ? part.text : "\0")).join(""),
  );
  for (const sample of shapeless || expansions.length > MOST_HOLES ? [] : SAMPLES) {
    let pairs: Pair[] = expansions.map(() => sample);
    if (!withPairs(pairs)) continue;
    for (const index of pairs.keys())
      if (withPairs(pairs.with(index, SAMPLES[0]))) pairs = pairs.with(index, SAMPLES[0]);
    return withPairs(pairs) as Translated;
  }
  const all = (value: string): ReturnType<typeof attempt> => attempt(expansions.map(() => value));
  refusals.length = 0;
  const nonsense = all("nonsense");
  // The example is one that the dispatcher knows, and not one that it takes as it takes any text.
  const value = shapeless
    ? undefined
    : ["1", "on", "left"].find((each) => (all(each)?.lua ?? nonsense?.lua) !== nonsense?.lua);
  const example = value && all(value);
  const [reason] = refusals;
  if (
    !nonsense &&
    !example &&
    reason &&
    refusals.length > 1 &&
    refusals.every(({ message }) => message === reason.message)
  )
    return reason;
  const message = "The shell gives a part that decides what its Lua is.";
  if (!example) return { message };
  const where = `${expansions.map((part) => part.expansion).join(" and ")} ${expansions.length > 1 ? "are" : "is"} ${value}`;
  return { message, example: { verb: example.verb, code: [example.lua], where } };
}
