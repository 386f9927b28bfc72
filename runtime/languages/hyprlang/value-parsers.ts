// Parses values as hyprlang and Hyprland do. Each parser returns undefined for text that they reject.

import { trim } from "./lines.ts";

export interface Vec2 {
  x: number;
  y: number;
}

/** Each channel is from 0 to 255. */
export interface Color {
  r: number;
  g: number;
  b: number;
  a: number;
}

export interface Gradient {
  colors: Color[];
  /** In degrees. */
  angle: number;
}

export interface Gaps {
  top: number;
  right: number;
  bottom: number;
  left: number;
}

/** hyprlang's integers are also its booleans and its colours (0xAARRGGBB). */
export function parseInteger(text: string): number | undefined {
  if (text.startsWith("0x")) {
    return /^0x0*(?:[0-7][\da-f]{15}|[\da-f]{1,15})$/i.test(text) ? Number(text) : undefined;
  }
  if (/^rgba?\(/.test(text)) return functionalColor(text, Math.round);
  if (/^(?:true|on|yes)/.test(text)) return 1;
  if (/^(?:false|off|no)/.test(text)) return 0;
  return /^-?\d{1,19}$/.test(text) && Math.abs(Number(text)) < 2 ** 63 ? Number(text) : undefined;
}

export function parseBoolean(text: string): boolean | undefined {
  const number = parseInteger(text);
  return number === undefined ? undefined : number !== 0;
}

function functionalColor(text: string, round: (alpha: number) => number): number | undefined {
  const match = /^rgb(a?)\((.{0,100})\)$/.exec(text);
  if (!match) return undefined;
  const alpha = match[1] === "a";
  const parts = (match[2] ?? "").split(",").map(trim);
  const [hex = ""] = parts;
  if (parts.length === 1) {
    if (hex.length !== (alpha ? 8 : 6) || !/^[\da-f]+$/i.test(hex)) return undefined;
    return Number.parseInt((alpha ? hex.slice(6) : "ff") + hex.slice(0, 6), 16);
  }
  if (parts.length !== (alpha ? 4 : 3)) return undefined;
  const [r, g, b] = parts.slice(0, 3).map((part) => (/^(?:\d+|0x[\da-f]+)$/i.test(part) ? Number(part) : 256));
  const opacity = alpha ? parseFloatPrefix(parts[3] ?? "") : 1;
  if (r === undefined || g === undefined || b === undefined || opacity === undefined) return undefined;
  if (Math.max(r, g, b) > 255) return undefined;
  const a = round(Math.fround(Math.fround(opacity) * 255)) & 255;
  return ((a << 24) | (r << 16) | (g << 8) | b) >>> 0;
}

/** Like C++'s `stof`, returns the number that the text starts with. */
export function parseFloatPrefix(text: string): number | undefined {
  const number = /^\s*0x[\da-f]/i.test(text) ? Number.parseInt(text, 16) : Number.parseFloat(text);
  return Number.isFinite(Math.fround(number)) ? number : undefined;
}

/** Like C++'s `stoi`, returns the integer that the text starts with. */
export function parseIntegerPrefix(text: string): number | undefined {
  const number = Number.parseInt(text, 10);
  return Math.abs(number) < 2 ** 31 ? number : undefined;
}

/** The shortest decimal that is the same 32-bit float. */
export function shortestFloat(value: number): number {
  const single = Math.fround(value);
  for (let digits = 1; digits < 9; digits++) {
    const candidate = Number(single.toPrecision(digits));
    if (Math.fround(candidate) === single) return candidate;
  }
  return Number(single.toPrecision(9));
}

export function parseVec2(text: string): Vec2 | undefined {
  const parts = text.split(" ");
  const [x, y] = parts.map(parseFloatPrefix);
  return parts.length === 2 && x !== undefined && y !== undefined ? { x, y } : undefined;
}

export function colorFromInteger(argb: number): Color {
  return { r: (argb >>> 16) & 255, g: (argb >>> 8) & 255, b: argb & 255, a: argb >>> 24 };
}

/** Hyprland's own colour syntax, which adds `#rgb`, `#rrggbb` and `#rrggbbaa` to hyprlang's. */
export function parseColor(text: string): Color | undefined {
  let argb: number | undefined;
  if (/^#(?:[\da-f]{3}|[\da-f]{6}|[\da-f]{8})$/i.test(text)) {
    const hex = text.length === 4 ? text.slice(1).replace(/./g, "$&$&") : text.slice(1);
    argb = functionalColor(`rgba(${hex.padEnd(8, "f")})`, Math.floor);
  } else if (text.startsWith("rgb")) argb = functionalColor(text, Math.floor);
  else if (/^\d/.test(text)) argb = parseInteger(text);
  return argb === undefined ? undefined : colorFromInteger(argb);
}

export function formatColor({ r, g, b, a }: Color): string {
  const hex = Buffer.from([r, g, b, a]).toString("hex");
  return a === 255 ? `rgb(${hex.slice(0, 6)})` : `rgba(${hex})`;
}

export function parseGradient(text: string): Gradient | undefined {
  const colors: Color[] = [];
  for (const word of text.split(" ")) {
    if (word.includes("deg")) {
      const angle = parseIntegerPrefix(word);
      return angle === undefined || colors.length === 0 ? undefined : { colors, angle };
    }
    const color = parseColor(trim(word));
    if (!color || colors.length === 10) return undefined;
    colors.push(color);
  }
  return { colors, angle: 0 };
}

/** Parses one to four values, in the same order as CSS. */
export function parseGaps(text: string, separator = ","): Gaps | undefined {
  const parts = text.split(separator).slice(0, 4);
  if (parts.length > 1 && trim(parts.at(-1) ?? "") === "") parts.pop();
  const numbers = parts.map(parseIntegerPrefix);
  const [top, right = top, bottom = top, left = right] = numbers;
  if (numbers.includes(undefined) || top === undefined) return undefined;
  return { top, right: right ?? top, bottom: bottom ?? top, left: left ?? top };
}

/** Splits a keyword's arguments at commas. With `limit`, the last argument gets the rest of the line. */
export function splitArguments(text: string, limit = Number.POSITIVE_INFINITY): string[] {
  const parts = text.split(",");
  if (parts.length > limit) parts.push(parts.splice(limit - 1).join(","));
  return parts.map(trim);
}

/** Returns the trimmed, non-empty parts of a list. */
export function splitList(text: string, separator: string | RegExp): string[] {
  return text.split(separator).flatMap((part) => part.trim() || []);
}

/** Splits the arguments of a keyword in which `\,` is a literal comma. */
export function splitEscapedArguments(text: string): string[] {
  const parts = text.split(/(?<!\\),|(?<=\\\\),/).map((part) => trim(part.replaceAll("\\,", ",")));
  return parts.at(-1) === "" && parts.length > 1 ? parts.slice(0, -1) : parts;
}

/** Named values with typed getters, which throw if the value is missing or is not of that type. */
export class Values {
  private readonly values = new Map<string, string>();

  keys(): string[] {
    return [...this.values.keys()];
  }

  /** The value's text, with variables and arithmetic resolved. */
  get(name: string): string | undefined {
    return this.values.get(name);
  }

  set(name: string, value: string | number | boolean): void {
    this.values.set(name, String(value));
  }

  getString(name: string): string {
    return this.typed(name, "a string", (text) => text);
  }

  getInt(name: string): number {
    return this.typed(name, "an integer", parseInteger);
  }

  getFloat(name: string): number {
    return this.typed(name, "a number", parseFloatPrefix);
  }

  getBool(name: string): boolean {
    return this.typed(name, "a boolean", parseInteger) !== 0;
  }

  getVec2(name: string): Vec2 {
    return this.typed(name, "two numbers", parseVec2);
  }

  getColor(name: string): Color {
    return this.typed(name, "a colour", (text) => {
      const argb = /^(?:rgb|\d)/.test(text) ? parseInteger(text) : undefined;
      return argb === undefined ? parseColor(text) : colorFromInteger(argb);
    });
  }

  getGradient(name: string): Gradient {
    return this.typed(name, "a gradient", parseGradient);
  }

  getGaps(name: string): Gaps {
    return this.typed(name, "one to four gaps", parseGaps);
  }

  private typed<T>(name: string, what: string, parse: (text: string) => T | undefined): T {
    const text = this.get(name);
    if (text === undefined) throw new Error(`${name} is not set.`);
    const value = parse(text);
    if (value === undefined) throw new Error(`${name} is "${text}", which is not ${what}.`);
    return value;
  }
}
