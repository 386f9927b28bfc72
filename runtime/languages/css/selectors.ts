// The selectors that GTK and rofi know.

import { parse, SelectorType, type Selector as Token } from "css-what";

/** What a selector asks of one widget. */
export interface Compound {
  type?: string;
  /** Each with its `#`, `.` or `:`. */
  marks: string[];
  /** Those in a `:not()`. A type stands bare. */
  without: string[];
  /** How it follows the one before. */
  after?: " " | ">" | "+" | "~";
}

export type Selector = Compound[];

const COMBINATORS: Partial<Record<string, Compound["after"]>> = {
  [SelectorType.Descendant]: " ",
  [SelectorType.Child]: ">",
  [SelectorType.Adjacent]: "+",
  [SelectorType.Sibling]: "~",
};

const PSEUDO_CLASSES =
  /^(?:active|hover|prelight|selected|disabled|insensitive|indeterminate|inconsistent|focus(?:ed|-visible|-within)?|backdrop|dir|link|visited|checked|drop|root|(?:first|last|only|nth|nth-last)-child)$/;

const spelled = (name: string): string => name.replace(/[^\w\u0080-\uffff-]/g, "\\$&");

/** Nothing if GTK would refuse one of them, for it then drops the whole rule. */
export function parseSelectors(text: string): Selector[] | undefined {
  try {
    return parse(text).map(compoundsOf);
  } catch {
    return undefined;
  }
}

function compoundsOf(tokens: Token[]): Selector {
  let last: Compound = { marks: [], without: [] };
  const selector = [last];
  for (const token of tokens) {
    const after = COMBINATORS[token.type];
    if (after) {
      last = { marks: [], without: [], after };
      selector.push(last);
    } else if (token.type === SelectorType.Tag) last.type = spelled(token.name);
    else if (token.type === SelectorType.Pseudo && token.name === "not" && Array.isArray(token.data))
      last.without.push(...token.data.flat().map(markOf));
    else if (token.type !== SelectorType.Universal) last.marks.push(markOf(token));
  }
  return selector;
}

function markOf(token: Token): string {
  if (token.type === SelectorType.Tag) return spelled(token.name);
  if (token.type === SelectorType.Attribute && token.ignoreCase === "quirks")
    return (token.name === "id" ? "#" : ".") + spelled(token.value);
  if (token.type === SelectorType.Pseudo && PSEUDO_CLASSES.test(token.name))
    return `:${token.name}${token.data === null ? "" : `(${token.data})`}`;
  throw new Error("GTK does not support this selector");
}

export function spellSelector(selector: Selector): string {
  const spell = ({ type = "", marks, without, after }: Compound): string =>
    (after === undefined || after === " " ? (after ?? "") : ` ${after} `) +
    (type + marks.join("") + without.map((mark) => `:not(${mark})`).join("") || "*");
  return selector.map(spell).join("");
}

export function specificity(selector: Selector): number {
  const worth = (mark: string): number => ({ "#": 1e6, ".": 1e3, ":": 1e3 })[mark[0] ?? ""] ?? 1;
  return selector
    .flatMap(({ type, marks, without }) => [...(type ? [type] : []), ...marks, ...without])
    .reduce((sum, mark) => sum + worth(mark), 0);
}

/** `element selected.normal`, `element.selected.normal` and `#element selected normal` are one widget in one state. */
export function parseRasiSelectors(text: string): Selector[] {
  return text.split(",").map((each) => {
    const [type, ...states] = each.split(/[\s.#*]+/).filter(Boolean);
    return [{ type, marks: states.map((state) => `.${state}`), without: [] }];
  });
}
