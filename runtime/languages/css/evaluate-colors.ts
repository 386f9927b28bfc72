// Finds the colours in a CSS value, and evaluates them as GTK does.

import parseValue, { type Node } from "postcss-value-parser";
import { blendRgb, clamp, type Rgba, toHslOrHsv, toRgba } from "../../base/color.ts";
import { MAX_DEPTH } from "../../base/size-limits.ts";
import { parseColorFunction, parseColorWord, parseNumberOrPercent } from "./color-literals.ts";

export interface CssColor extends Rgba {
  /** The names that were followed to reach this colour, nearest first. Empty if it was computed from others. */
  names: string[];
  /** The colour as it is written in the sheet. */
  text?: string;
}

/** A CSS value, split into colours and the text around them. */
export type CssValue = Array<string | CssColor>;

/** Limits the work on names that refer to each other many times. */
const MAX_STEPS = 2000;

export function isColorPart(part: CssValue[number] | undefined): part is CssColor {
  return typeof part === "object";
}

export function parseValueWords(text: string): Node[] {
  return parseValue(text).nodes.filter(({ type }) => type !== "space" && type !== "comment");
}

export function stringifyNodes(nodes: Node | Node[]): string {
  return parseValue.stringify(nodes);
}

export class ColorEvaluator {
  private steps = 0;

  /** `names` maps each `@name` or `--name` to its definition. */
  constructor(private readonly names: ReadonlyMap<string, string>) {}

  /** Replaces each `var()` with its definition, unless that is a single colour. */
  expand(text: string, depth = 0): string {
    if (depth === 0) this.steps = 0;
    return text.replace(/var\(\s*((?:--|@)[\w-]+)\s*(?:,((?:[^()]|\([^()]*\))*))?\)/g, (whole, name, fallback) => {
      const value = this.names.get(name) ?? fallback?.trim();
      if (value === undefined || depth > MAX_DEPTH || this.steps++ > MAX_STEPS) return whole;
      const single = this.names.has(name) && (isRgbChannelList(value) || this.singleColor(value, depth));
      return single ? whole : this.expand(value, depth + 1);
    });
  }

  /** A fully transparent colour has nothing to recolour, so it is returned as text that GTK 3 can read. */
  read(text: string): CssValue {
    this.steps = 0;
    const partsOf = (node: Node): CssValue => {
      const color = this.color(node, 0);
      if (color)
        return color.alpha > 0
          ? [{ ...color, text: stringifyNodes(node) }]
          : [color.rgb.some(Boolean) ? `rgba(${color.rgb.join(", ")}, 0)` : "transparent"];
      if (node.type !== "function" || node.value === "url") return [stringifyNodes(node)];
      return [`${node.value}(`, ...node.nodes.flatMap(partsOf), ")"];
    };
    return parseValue(text).nodes.flatMap(partsOf);
  }

  private singleColor(text: string, depth: number): CssColor | undefined {
    const [only, more] = parseValueWords(text);
    return only && !more ? this.color(only, depth + 1) : undefined;
  }

  private named(name: string, depth: number): CssColor | undefined {
    const text = this.names.get(name) ?? "";
    const color = this.singleColor(isRgbChannelList(text) ? `rgb(${text})` : text, depth);
    return color && { ...color, names: [name, ...color.names] };
  }

  private color(node: Node, depth: number): CssColor | undefined {
    if (depth > MAX_DEPTH || this.steps++ > MAX_STEPS) return undefined;
    const word = node.value.toLowerCase();
    if (node.type === "word" && word.startsWith("@")) return this.named(node.value, depth);
    if (node.type === "word") return unnamed(parseColorWord(word));
    if (node.type !== "function") return undefined;
    const args = node.nodes.filter(({ type }) => type === "word" || type === "function");
    if (word === "var") return this.named(args[0]?.value ?? "", depth);
    const [first, second] = args.map((each, at) => (at < 2 ? this.color(each, depth + 1) : undefined));
    const amount = parseNumberOrPercent(args.at(-1)?.value ?? "");
    if (/^rgba?$/.test(word) && first) return { ...first, alpha: Number.isNaN(amount) ? 1 : clamp(amount) };
    const texts = args.map(({ value }) => value);
    if (/^(?:rgba?|hsla?|hwb|cmyk)$/.test(word)) return unnamed(parseColorFunction(word, texts));
    if (!first) return undefined;
    if (word === "lighter" || word === "darker") return unnamed(shaded(first, word === "lighter" ? 1.3 : 0.7));
    if (Number.isNaN(amount)) return undefined;
    if (word === "alpha") return { ...first, alpha: clamp(first.alpha * amount) };
    if (word === "shade") return unnamed(shaded(first, amount));
    return word === "mix" && second ? unnamed(mixed(first, second, amount)) : undefined;
  }
}

/** Matches the value in `--bg: 48, 48, 48`, which is used as `rgba(var(--bg), 0.8)`. */
export function isRgbChannelList(text: string): boolean {
  return /^\d+\s*,\s*\d+\s*,\s*\d+$/.test(text);
}

const unnamed = (color: Rgba | undefined): CssColor | undefined => color && { ...color, names: [] };

function shaded({ rgb, alpha }: CssColor, factor: number): Rgba | undefined {
  const { hue, saturation, level } = toHslOrHsv(rgb);
  return toRgba({ mode: "hsl", h: hue, s: clamp(saturation * factor), l: clamp(level * factor), alpha });
}

function mixed(from: CssColor, to: CssColor, amount: number): Rgba | undefined {
  const [r, g, b] = blendRgb(from.rgb, to.rgb, amount);
  const alpha = from.alpha + (to.alpha - from.alpha) * amount;
  return toRgba({ mode: "rgb", r: r / 255, g: g / 255, b: b / 255, alpha });
}
