// Parses and prints the CSS selectors that GTK and rofi support.

import { parse, SelectorType, type Selector as Token } from "css-what";

/** The part of a selector that applies to one widget. */
export interface CompoundSelector {
  type?: string;
  /** Ids, classes and pseudo-classes, each with its `#`, `.` or `:`. */
  qualifiers: string[];
  /** The qualifiers and types that are inside a `:not()`. */
  without: string[];
  /** The combinator between the previous compound and this one. */
  combinator?: " " | ">" | "+" | "~";
}

export type Selector = CompoundSelector[];

const COMBINATORS: Partial<Record<string, CompoundSelector["combinator"]>> = {
  [SelectorType.Descendant]: " ",
  [SelectorType.Child]: ">",
  [SelectorType.Adjacent]: "+",
  [SelectorType.Sibling]: "~",
};

const PSEUDO_CLASSES =
  /^(?:active|hover|prelight|selected|disabled|insensitive|indeterminate|inconsistent|focus(?:ed|-visible|-within)?|backdrop|dir|link|visited|checked|drop|root|(?:first|last|only|nth|nth-last)-child)$/;

const escapeName = (name: string): string => name.replace(/[^\w\u0080-\uffff-]/g, "\\$&");

/** Returns undefined if GTK would reject any selector in the list, because it then drops the whole rule. */
export function parseSelectors(text: string): Selector[] | undefined {
  try {
    return parse(text).map(compoundsOf);
  } catch {
    return undefined;
  }
}

function compoundsOf(tokens: Token[]): Selector {
  let last: CompoundSelector = { qualifiers: [], without: [] };
  const selector = [last];
  for (const token of tokens) {
    const combinator = COMBINATORS[token.type];
    if (combinator) {
      last = { qualifiers: [], without: [], combinator };
      selector.push(last);
    } else if (token.type === SelectorType.Tag) last.type = escapeName(token.name);
    else if (token.type === SelectorType.Pseudo && token.name === "not" && Array.isArray(token.data))
      last.without.push(...token.data.flat().map(qualifierOf));
    else if (token.type !== SelectorType.Universal) last.qualifiers.push(qualifierOf(token));
  }
  return selector;
}

function qualifierOf(token: Token): string {
  if (token.type === SelectorType.Tag) return escapeName(token.name);
  if (token.type === SelectorType.Attribute && token.ignoreCase === "quirks")
    return (token.name === "id" ? "#" : ".") + escapeName(token.value);
  if (token.type === SelectorType.Pseudo && PSEUDO_CLASSES.test(token.name))
    return `:${token.name}${token.data === null ? "" : `(${token.data})`}`;
  throw new Error("GTK does not support this selector");
}

export function formatSelector(selector: Selector): string {
  const format = ({ type = "", qualifiers, without, combinator }: CompoundSelector): string =>
    (combinator === undefined || combinator === " " ? (combinator ?? "") : ` ${combinator} `) +
    (type + qualifiers.join("") + without.map((qualifier) => `:not(${qualifier})`).join("") || "*");
  return selector.map(format).join("");
}

export function specificity(selector: Selector): number {
  const weight = (qualifier: string): number => ({ "#": 1e6, ".": 1e3, ":": 1e3 })[qualifier[0] ?? ""] ?? 1;
  return selector
    .flatMap(({ type, qualifiers, without }) => [...(type ? [type] : []), ...qualifiers, ...without])
    .reduce((sum, qualifier) => sum + weight(qualifier), 0);
}

/** In rofi, `element selected.normal`, `element.selected.normal` and `#element selected normal` mean the same. */
export function parseRasiSelectors(text: string): Selector[] {
  return text.split(",").map((each) => {
    const [type, ...states] = each.split(/[\s.#*]+/).filter(Boolean);
    return [{ type, qualifiers: states.map((state) => `.${state}`), without: [] }];
  });
}
