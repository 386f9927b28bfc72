// The colours in a value, worked out as GTK does.

import parseValue, { type Node } from "postcss-value-parser";
import { blendRgb, clamp, type Rgba, toHslOrHsv, toRgba } from "../../base/color.ts";
import { MAX_DEPTH } from "../../base/limits.ts";
import { functionColor, numberOf, wordColor } from "./literals.ts";

export interface Color extends Rgba {
  /** The names through which it was reached, the nearest first. None where it was worked out from others. */
  names: string[];
  /** As the sheet has it. */
  text?: string;
}

/** Its text, with the colours in it. */
export type Value = Array<string | Color>;

/** A sheet's names may refer to each other many times over. */
const MOST_STEPS = 2000;

export function isColor(part: Value[number] | undefined): part is Color {
  return typeof part === "object";
}

export function wordsOf(text: string): Node[] {
  return parseValue(text).nodes.filter(({ type }) => type !== "space" && type !== "comment");
}

export function textOf(nodes: Node | Node[]): string {
  return parseValue.stringify(nodes);
}

export class ColorReader {
  private steps = 0;

  /** `names` maps each `@name` or `--name` to its definition. */
  constructor(private readonly names: ReadonlyMap<string, string>) {}

  /** With each `var()` that is not one colour spelled out. */
  expand(text: string, depth = 0): string {
    if (depth === 0) this.steps = 0;
    return text.replace(/var\(\s*((?:--|@)[\w-]+)\s*(?:,((?:[^()]|\([^()]*\))*))?\)/g, (whole, name, fallback) => {
      const value = this.names.get(name) ?? fallback?.trim();
      if (value === undefined || depth > MAX_DEPTH || this.steps++ > MOST_STEPS) return whole;
      const single = this.names.has(name) && (isChannels(value) || this.first(value, depth));
      return single ? whole : this.expand(value, depth + 1);
    });
  }

  /** A wholly transparent colour is text, which GTK 3 can read: it has no colour to change. */
  read(text: string): Value {
    this.steps = 0;
    const partsOf = (node: Node): Value => {
      const color = this.color(node, 0);
      if (color)
        return color.alpha > 0
          ? [{ ...color, text: textOf(node) }]
          : [color.rgb.some(Boolean) ? `rgba(${color.rgb.join(", ")}, 0)` : "transparent"];
      if (node.type !== "function" || node.value === "url") return [textOf(node)];
      return [`${node.value}(`, ...node.nodes.flatMap(partsOf), ")"];
    };
    return parseValue(text).nodes.flatMap(partsOf);
  }

  private first(text: string, depth: number): Color | undefined {
    const [only, more] = wordsOf(text);
    return only && !more ? this.color(only, depth + 1) : undefined;
  }

  private named(name: string, depth: number): Color | undefined {
    const text = this.names.get(name) ?? "";
    const color = this.first(isChannels(text) ? `rgb(${text})` : text, depth);
    return color && { ...color, names: [name, ...color.names] };
  }

  private color(node: Node, depth: number): Color | undefined {
    if (depth > MAX_DEPTH || this.steps++ > MOST_STEPS) return undefined;
    const word = node.value.toLowerCase();
    if (node.type === "word" && word.startsWith("@")) return this.named(node.value, depth);
    if (node.type === "word") return unnamed(wordColor(word));
    if (node.type !== "function") return undefined;
    const given = node.nodes.filter(({ type }) => type === "word" || type === "function");
    if (word === "var") return this.named(given[0]?.value ?? "", depth);
    const [first, second] = given.map((each, at) => (at < 2 ? this.color(each, depth + 1) : undefined));
    const amount = numberOf(given.at(-1)?.value ?? "");
    if (/^rgba?$/.test(word) && first) return { ...first, alpha: Number.isNaN(amount) ? 1 : clamp(amount) };
    const texts = given.map(({ value }) => value);
    if (/^(?:rgba?|hsla?|hwb|cmyk)$/.test(word)) return unnamed(functionColor(word, texts));
    if (!first) return undefined;
    if (word === "lighter" || word === "darker") return unnamed(shaded(first, word === "lighter" ? 1.3 : 0.7));
    if (Number.isNaN(amount)) return undefined;
    if (word === "alpha") return { ...first, alpha: clamp(first.alpha * amount) };
    if (word === "shade") return unnamed(shaded(first, amount));
    return word === "mix" && second ? unnamed(mixed(first, second, amount)) : undefined;
  }
}

/** As in `--ground: 48, 48, 48`, for `rgba(var(--ground), 0.8)`. */
export function isChannels(text: string): boolean {
  return /^\d+\s*,\s*\d+\s*,\s*\d+$/.test(text);
}

const unnamed = (color: Rgba | undefined): Color | undefined => color && { ...color, names: [] };

function shaded({ rgb, alpha }: Color, factor: number): Rgba | undefined {
  const { hue, saturation, level } = toHslOrHsv(rgb);
  return toRgba({ mode: "hsl", h: hue, s: clamp(saturation * factor), l: clamp(level * factor), alpha });
}

function mixed(from: Color, to: Color, amount: number): Rgba | undefined {
  const [r, g, b] = blendRgb(from.rgb, to.rgb, amount);
  const alpha = from.alpha + (to.alpha - from.alpha) * amount;
  return toRgba({ mode: "rgb", r: r / 255, g: g / 255, b: b / 255, alpha });
}
