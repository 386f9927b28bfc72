// Turns hyprlang variables into Lua variables. A line is translated with its variables expanded. Then a variable's name
// is written only where the result contains exactly its value, so using the name never changes the meaning.

import { expandEnvVars } from "../../hyprlang/input-and-env-markers.ts";
import { removeEscapes, splitComment, trim } from "../../hyprlang/lines.ts";
import type { Assignment, Variable } from "../../hyprlang/nodes.ts";
import { formatColor, parseColor, parseGradient } from "../../hyprlang/value-parsers.ts";
import { isIdentifier, type Lua, literal, tableKey, type ValuePrinter } from "../../lua/printer.ts";
import { parseModifiers } from "../keywords/binds.ts";
import type { VariablePlan } from "./variable-plan.ts";

/** Lua allows 200 local variables in a function. */
const MAX_LOCALS = 150;
/** Names that the generated code needs for itself. */
const RESERVED_NAMES =
  `hl os io math string table debug package require dofile select tostring tonumber assert pairs ipairs vars w m mw mh
  undo library on_every_load include read_colors gradient hypricer`.split(/\s+/);

const CONVERSIONS: Record<string, string> = {
  "boolean to boolean": "",
  "boolean to number": " and 1 or 0",
  "number to boolean": " ~= 0",
};

interface Defined {
  node: Variable;
  /** Its name in Lua. */
  name: string;
  value: string | number | boolean;
  /** True if its value comes from a generated file, and may change. */
  live: boolean;
}

interface Candidate {
  code: string;
  value: Defined["value"];
  reads: Defined[];
}

/** Returns a candidate's code, and records that its variables were printed by name. */
type PrintCandidate = (candidate: Pick<Candidate, "code" | "reads">) => string;

/** Prints the values of one line as Lua, using variable names where possible. */
export interface VariablePrinter {
  show: ValuePrinter;
  /** Prints a value that is just one variable, converting between a boolean and a number if needed. */
  whole(value: Lua): string | undefined;
  /** Prints the value, or `part` of it, as written. Only for a value with a generated or gradient variable. */
  exact(part?: RegExp): string | undefined;
  /** Returns the line's variables whose names have not been printed so far. */
  inlined(): Array<Pick<Defined, "node" | "live">>;
}

export class LuaVariables {
  usesTable = false;
  private readonly defined = new Map<string, Defined>();
  private readonly names: Set<string>;
  private locals = 0;

  constructor(private readonly plan: VariablePlan) {
    this.names = new Set([...RESERVED_NAMES, ...plan.shared]);
  }

  /** Runs `work` for another Lua file, which has its own limit on local variables. */
  inFile<T>(work: () => T): T {
    const { locals } = this;
    this.locals = 0;
    const result = work();
    this.locals = locals;
    return result;
  }

  isLive(name: string): boolean {
    return this.defined.get(name)?.live === true;
  }

  /** Each definition is a new local, because a function that runs later must see the value from its own line. */
  define(node: Variable, printer: VariablePrinter, external?: string): string {
    const exact = external ?? printer.exact();
    const live =
      external !== undefined ||
      (exact !== undefined && node.uses.some((use) => this.isLive(use))) ||
      this.plan.generated.has(node);
    const value = live ? removeEscapes(node.value) : normalise(removeEscapes(node.value));
    const code = exact ?? (typeof value === "boolean" ? printer.whole(value) : undefined) ?? printer.show(value);
    const shared = this.plan.shared.has(node.name);
    const local = !shared && this.locals++ < MAX_LOCALS;
    const key = shared ? node.name : local ? this.localName(node.name) : this.newName(node.name);
    const name = local ? key : `vars${isIdentifier(key) ? "." : ""}${tableKey(key)}`;
    this.usesTable ||= !local;
    this.defined.set(node.name, { node, name, value, live });
    return `${local ? "local " : ""}${name} = ${code}`;
  }

  /** With `deferred`, the Lua runs after the config has loaded, when a shared variable has its final value. */
  printerFor(node: Pick<Assignment, "uses" | "raw" | "value">, deferred = false): VariablePrinter {
    const used = [...new Set(node.uses)].flatMap((use) => this.defined.get(use) ?? []);
    const usable = used.filter(
      (each) => !(deferred && this.plan.shared.has(each.node.name) && this.plan.replaced.has(each.node)),
    );
    const named = new Set<Defined>();
    const take: PrintCandidate = ({ code, reads }) => {
      for (const each of reads) named.add(each);
      return code;
    };
    const written = used.length > 0 ? trim(splitComment(trim(node.raw)).code.replace(/^[^=]*=/, "")) : "";
    const candidates = [...arithmeticIn(written, usable), ...usable.flatMap(candidatesOf)].sort(
      (a, b) => String(b.value).length - String(a.value).length,
    );
    return {
      show: (value) => {
        const whole = typeof value === "boolean" ? undefined : candidates.find((each) => each.value === value);
        if (whole) return take(whole);
        // A numeric variable cannot replace a whole string, because Lua would get a number.
        const digits = candidates.some((each) => typeof each.value === "number" && String(each.value) === value);
        return typeof value === "string" && value !== "" && !digits
          ? splitAtVariables(value, candidates, take).join(" .. ")
          : literal(value);
      },
      whole(value) {
        const one = usable.find((each) => written === `$${each.node.name}`);
        const code = one && CONVERSIONS[`${typeof one.value} to ${typeof value}`];
        // The number may have been moved into the option's range, and then the variable no longer gives it.
        const isMoved = typeof value === "number" && value !== Number(one?.value);
        return code === undefined || !one || isMoved ? undefined : take({ code: one.name + code, reads: [one] });
      },
      exact(part) {
        if (!usable.some(needsExact) || textOf(segments(written, usable)) !== removeEscapes(node.value))
          return undefined;
        const chosen = segments(part ? (part.exec(written)?.[1] ?? "") : written, usable);
        if (!chosen.some((each) => typeof each !== "string" && needsExact(each))) return undefined;
        const fits = (each: Defined): boolean =>
          String(each.value) === each.node.value || parseColor(each.node.value) !== undefined;
        const codes = chosen.map((each) =>
          typeof each !== "string" && typeof each.value !== "boolean" && fits(each)
            ? take({ code: each.name, reads: [each] })
            : literal(textOf([each])),
        );
        return codes.join(" .. ");
      },
      inlined: () => used.filter((each) => !named.has(each)),
    };
  }

  private localName(variable: string): string {
    const known = this.defined.get(variable)?.name;
    return known && isIdentifier(known) ? known : this.newName(variable);
  }

  private newName(variable: string): string {
    let name = variable.replace(/\W/g, "_").replace(/^(?=\d|$)/, "_");
    if (!isIdentifier(name) || this.names.has(name) || /^_[A-Z]+$/.test(name)) name += "_";
    while (this.names.has(name)) name += this.names.size;
    this.names.add(name);
    return name;
  }
}

/** Translation splits a gradient into parts, and a generated value may become a gradient later. */
function needsExact({ live, node }: Defined): boolean {
  return live || (/^(?:rgb|0x)\S+ \S/.test(node.value) && parseGradient(node.value) !== undefined);
}

function candidatesOf(each: Defined): Candidate[] {
  const { name, value, node } = each;
  if (typeof value === "boolean")
    return node.value === String(value) ? [{ code: `tostring(${name})`, value: node.value, reads: [each] }] : [];
  const values = typeof value === "number" ? [value] : [...new Set([value, expandEnvVars(value)])].filter(Boolean);
  return values.map((text) => ({ code: name, value: text, reads: [each] }));
}

/** Finds arithmetic on integers, such as `{{gap * 2}}`. Division is left out, because Lua's returns a float. */
function arithmeticIn(written: string, variables: readonly Defined[]): Candidate[] {
  const operandFor = (word: string): Defined | Pick<Defined, "name" | "value"> =>
    variables.find(({ node }) => node.name === word) ?? { name: word, value: /^\d+$/.test(word) ? Number(word) : "" };
  const expressions = written.matchAll(/\{\{\s*\$?([\w.-]+)\s+([-+*])\s+\$?([\w.-]+)\s*\}\}/g);
  return [...expressions].flatMap(([, left = "", operator, right = ""]) => {
    const operands = [left, right].map(operandFor);
    const [a, b] = operands.map(({ value }) => value);
    if (typeof a !== "number" || typeof b !== "number" || !Number.isInteger(a) || !Number.isInteger(b)) return [];
    const value = operator === "+" ? a + b : operator === "-" ? a - b : a * b;
    const code = operands.map(({ name }) => name).join(` ${operator} `);
    return { code, value, reads: operands.filter((each) => "node" in each) };
  });
}

/** Splits text at its variables. Each `$` matches the longest name. */
function segments(written: string, variables: readonly Defined[]): Array<string | Defined> {
  const longestFirst = variables.toSorted((a, b) => b.node.name.length - a.node.name.length);
  return written.split(/(?=\$)/).flatMap((piece) => {
    const found = longestFirst.find(({ node }) => piece.startsWith(`$${node.name}`));
    return (found ? [found, piece.slice(1 + found.node.name.length)] : [piece]).filter(Boolean);
  });
}

function textOf(list: ReadonlyArray<string | Defined>): string {
  return removeEscapes(list.map((each) => (typeof each === "string" ? each : each.node.value)).join(""));
}

/** Whether Lua prints this number as the same text. */
function isNumber(text: string): boolean {
  return /^(?:0|-?[1-9]\d{0,8}|-?\d{1,6}\.\d{0,3}[1-9])$/.test(text) && String(Number(text)) === text;
}

/** Formats booleans, keys and colours in the same way as the translation does. */
function normalise(text: string): Defined["value"] {
  if (isNumber(text)) return Number(text);
  if (/^(?:true|false|yes|no|on|off)$/.test(text)) return /^(?:true|yes|on)$/.test(text);
  const [, mods, key] =
    /^((?:(?:SUPER|CTRL|CONTROL|ALT|SHIFT|WIN|META|MOD[1-5])[ _+]*)*)(?:,\s*([\w:]+))?$/i.exec(text) ?? [];
  if (mods || key) return [...parseModifiers(mods ?? ""), ...(key ? [key] : [])].join(" + ");
  const color = /^(?:rgb|0x)/.test(text) ? parseColor(text) : undefined;
  return color ? formatColor(color) : text;
}

function splitAtVariables(value: string, candidates: Candidate[], take: PrintCandidate, depth = 0): string[] {
  if (value === "") return [];
  for (const candidate of depth < 8 ? candidates : []) {
    const text = String(candidate.value);
    const at = value.indexOf(text);
    if (at < 0) continue;
    const [before, after] = [value.slice(0, at), value.slice(at + text.length)];
    const midWord = /\w$/.test(before) || /^\w/.test(after);
    if ((midWord && text.length < 6) || before.lastIndexOf("\uFDD2") > before.lastIndexOf("\uFDD3")) continue;
    const split = (text: string): string[] => splitAtVariables(text, candidates, take, depth + 1);
    return [...split(before), take(candidate), ...split(after)];
  }
  return [literal(value)];
}
