import {
  type Color,
  colorFromInteger,
  type Gaps,
  type Gradient,
  parseColor,
  parseFloatPrefix,
  parseGaps,
  parseGradient,
  parseInteger,
  parseVec2,
  type Vec2,
} from "./values.ts";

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
