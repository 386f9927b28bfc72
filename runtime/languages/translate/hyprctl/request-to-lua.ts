// Translates `hyprctl keyword` and `hyprctl dispatch` requests to Lua, even if they contain shell expansions. To find
// where an expansion goes in the Lua, the request is translated twice, with two different sample values in its place.
// If the results differ only by those samples, the expansion belongs there.

import { BLUR_OPTION_REGEX } from "../../hyprland/dialect.ts";
import { splitList } from "../../hyprlang/value-parsers.ts";
import { Call, type Lua, printInline, Raw } from "../../lua/printer.ts";
import { type Token, tokenize, unescapeString } from "../../lua/tokens.ts";
import type { WordPart } from "../../shell/script-parser.ts";
import { optionCall } from "../build-hl-calls.ts";
import { type Finding, failUnderLua, LineRejection } from "../line-result.ts";
import { parserSnippetFor } from "./value-parser-snippets.ts";

/** Each method throws a LineRejection if it cannot translate the whole request. */
export interface RequestTranslator {
  dispatch(name: string, argument: string): Lua;
  keyword(name: string, value: string): Lua[];
}

/** Lua code, mixed with Lua strings that contain shell expansions. */
export type LuaWithExpansions = Array<string | WordPart[]>;

interface Translated {
  /** With `-r`, Hyprland redraws everything. */
  verb: "dispatch" | "eval" | "-r eval";
  code: LuaWithExpansions;
}

type LuaRequest = { verb: Translated["verb"]; lua: string };

/** After one of these options changes, Hyprland 0.55 keeps the old look until something refreshes the windows. */
const NEEDS_REFRESH =
  /^(?:decoration:(?:\w+_opacity|dim_\w+|shadow:color\w*|glow:color\w*)|(?:general|group):col\..*)$/;
const REFRESH_WINDOWS = 'hl.config({ general = { border_size = hl.get_config("general.border_size") } })';

/** Returns the request that runs `lua`, which sets the options `names`, and makes the change visible. */
function evalRequest(lua: string, names: readonly string[]): LuaRequest {
  const verb = names.some((name) => BLUR_OPTION_REGEX.test(name)) ? "-r eval" : "eval";
  return { verb, lua: names.some((name) => NEEDS_REFRESH.test(name)) ? `${lua} ${REFRESH_WINDOWS}` : lua };
}

function translate(text: string, batch: boolean, requests: RequestTranslator): LuaRequest {
  const lines = batch ? splitList(text, /;(?![^[]*\])/) : [text.trim()].filter(Boolean);
  const statements: string[] = [];
  const names: string[] = [];
  for (const line of lines) {
    const [, verb, name = "", rest = ""] = /^(dispatch\w*|keyword)\s+(\S+)(?:\s+(.*))?$/s.exec(line) ?? [];
    if (!verb) failUnderLua(batch ? "The batch also has other kinds of request." : "The hyprctl call is incomplete.");
    if (name.startsWith("$") || name === "source") failUnderLua("A Lua config has no hyprlang variables or files.");
    try {
      const action = verb === "keyword" ? undefined : requests.dispatch(name, rest);
      if (action !== undefined && lines.length === 1) return { verb: "dispatch", lua: printInline(action) };
      const calls = action === undefined ? requests.keyword(name, rest) : [new Call("hl.dispatch", action)];
      statements.push(...calls.map((call) => printInline(call)));
      names.push(name);
    } catch (thrown) {
      // Under hyprlang, Hyprland also rejects this part of a batch and runs the other parts.
      if (!(lines.length > 1 && thrown instanceof LineRejection && thrown.finding.kind === "removed")) throw thrown;
    }
  }
  if (statements.length === 0) failUnderLua("Hyprland no longer has what this hyprctl call uses.");
  return evalRequest(statements.join(" "), names);
}

/** Both samples of a pair have the same length, and differ in one run. Text is first, because it fits any value. */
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
const MAX_HOLES = 24;

/** Returns the offset of `first` in `a`, if replacing it with `second` gives exactly `b`. */
function findSample(a: string, b: string, [first, second]: Pair): number | undefined {
  const differs = (x: string, y: string): number => x.split("").findIndex((character, at) => character !== y[at]);
  const at = differs(a, b) - differs(first, second);
  const fits = at >= 0 && a.startsWith(first, at) && b === a.slice(0, at) + second + a.slice(at + first.length);
  return fits ? at : undefined;
}

/** Where an expansion goes in the Lua. If `optional`, the request is valid without it, and means something else. */
type Hole = { at: number; length: number; part: WordPart; optional: boolean };

/** Returns undefined if a hole is neither inside a string nor an entire number. */
function fillHoles(lua: string, holes: Hole[]): LuaWithExpansions | undefined {
  const code: LuaWithExpansions = [];
  let [from, placed] = [0, 0];
  for (const token of tokenize(lua)) {
    const inside = holes.filter(({ at }) => at >= token.start && at < token.end).sort((a, b) => a.at - b.at);
    const [first] = inside;
    if (!first) continue;
    code.push(lua.slice(from, token.start));
    // Colours are reformatted, so short digits inside one match only by chance.
    if (token.text.startsWith('"rgb') && inside.some(({ length }) => length < 6)) return undefined;
    // The expansion would be in a second Lua string, nested in a command.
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

function stringParts(lua: string, token: Token, holes: Hole[]): WordPart[] {
  const between = (start: number, end: number): WordPart => ({ text: unescapeString(lua.slice(start, end)) });
  const upToHole = (index: number): number => holes[index]?.at ?? token.end - 1;
  const rest = holes.flatMap(({ at, length, part }, index) => [part, between(at + length, upToHole(index + 1))]);
  return [between(token.start + 1, upToHole(0)), ...rest];
}

function wholeValue([head, value, ...more]: WordPart[]): Translated | undefined {
  const name = head && "text" in head ? /^keyword\s+(\S+)\s+$/.exec(head.text)?.[1] : undefined;
  const parser = name && parserSnippetFor(name);
  if (!name || !parser || !value || more.length > 0) return undefined;
  const { verb, lua } = evalRequest(printInline(optionCall(name, new Raw(parser))), [name]);
  const [before = "", after = ""] = lua.split("@");
  return { verb, code: [before, [value], after] };
}

/** Why a request cannot be translated safely, with the Lua for one example value if there is one. */
interface Untranslated extends Pick<Finding, "message" | "hint"> {
  example?: Translated & { where: string };
}

/** Returns the text of `parts`, with a NUL character in place of each expansion. */
export function maskExpansions(parts: readonly WordPart[]): string {
  return parts.map((part) => ("text" in part ? part.text : "\0")).join("");
}

/** `parts` is the request, with its arguments joined as hyprctl joins them. */
export function translateRequest(
  parts: WordPart[],
  batch: boolean,
  requests: RequestTranslator,
): Translated | Untranslated {
  const expansions = parts.filter((part) => "expansion" in part);
  const refusals: Untranslated[] = [];
  const attempt = (values: readonly string[]): LuaRequest | undefined => {
    const left = [...values];
    try {
      return translate(parts.map((part) => ("text" in part ? part.text : left.shift())).join(""), batch, requests);
    } catch (thrown) {
      if (!(thrown instanceof LineRejection)) throw thrown;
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
      const at = findSample(base.lua, attempt(firsts.with(index, pair[1]))?.lua ?? "", pair);
      if (at === undefined) return undefined;
      const optional = attempt(firsts.with(index, "")) !== undefined;
      holes.push({ at, length: pair[0].length, part: expansions[index] as WordPart, optional });
    }
    const code = fillHoles(base.lua, holes);
    return code && { verb: base.verb, code };
  };
  if (expansions.length === 0) return withPairs([]) ?? (refusals[0] as Untranslated);
  const whole = batch ? undefined : wholeValue(parts);
  if (whole) return whole;
  // No sample can represent all fields of a keyword, or the digits of a colour that may or may not have an alpha.
  const shapeless = /keyword\s+[a-z]+\s+\0\s*(?:;|$)|col.*\s0x\0/.test(maskExpansions(parts));
  for (const sample of shapeless || expansions.length > MAX_HOLES ? [] : SAMPLES) {
    let pairs: Pair[] = expansions.map(() => sample);
    if (!withPairs(pairs)) continue;
    for (const index of pairs.keys())
      if (withPairs(pairs.with(index, SAMPLES[0]))) pairs = pairs.with(index, SAMPLES[0]);
    return withPairs(pairs) as Translated;
  }
  const all = (value: string): LuaRequest | undefined => attempt(expansions.map(() => value));
  refusals.length = 0;
  const nonsense = all("nonsense");
  // Choose an example value that the dispatcher recognises, not one that it treats like any other text.
  const value = shapeless
    ? undefined
    : ["1", "on", "left"].find((each) => (all(each)?.lua ?? nonsense?.lua) !== nonsense?.lua);
  const example = value && all(value);
  // If every value gives the same finding, the expansion is not the cause, so report that finding.
  const [first, ...others] = refusals;
  const isAlwaysRejected = !nonsense && !example && others.length > 0;
  if (first && isAlwaysRejected && others.every((each) => Bun.deepEquals(each, first))) return first;
  const message = "The Lua for this hyprctl call depends on a value that only the shell knows.";
  if (!example) return { message };
  const where = `${expansions.map((part) => part.expansion).join(" and ")} ${expansions.length > 1 ? "are" : "is"} ${value}`;
  return { message, example: { verb: example.verb, code: [example.lua], where } };
}
