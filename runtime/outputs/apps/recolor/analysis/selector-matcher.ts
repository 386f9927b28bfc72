// Finds where in a path of widgets a selector applies, and in which states.

import type { CompoundSelector, Selector } from "../../../../languages/css/selectors.ts";
import type { Declaration } from "./flatten-sheet.ts";
import type { SheetModel } from "./sheet-model.ts";
import type { Widget } from "./widget-paths.ts";

/** A declaration that applies to one widget in a path. */
export interface SelectorMatch {
  declaration: Declaration;
  /** The position in the path of each compound of the selector. */
  depths: number[];
  depth: number;
  /** The states that must be on, and those that must be off. Each state is one bit. */
  required: bigint;
  forbidden: bigint;
  /** The depths at which a state is required. */
  stateDepths: number[];
}

type Position = Omit<SelectorMatch, "declaration">;

/** Only this many states are tested in pairs. */
const MAX_PAIRED_STATES = 12;

export class WidgetMatcher {
  private readonly bits = new Map<string, bigint>();
  private readonly cache = new Map<Selector, Position[]>();
  readonly qualifiers: Set<string>;

  /** `isState` tells whether a widget may get a qualifier that it does not always have. */
  constructor(
    readonly widgets: Widget[],
    private readonly isState: (qualifier: string) => boolean,
    private readonly hasRowStates: boolean,
  ) {
    this.qualifiers = new Set(widgets.flatMap(({ qualifiers }) => qualifiers));
  }

  matches(declaration: Declaration): SelectorMatch[] {
    const { selector } = declaration;
    const places = this.cache.getOrInsertComputed(selector, () => {
      const last = selector.length - 1;
      return this.widgets.flatMap((_, depth) => this.matchAt(selector, last, depth, new Set()) ?? []);
    });
    // A `@media` condition is treated as a state.
    const condition = declaration.block.media ? this.bit(0, `@${declaration.block.media}`) : 0n;
    const applies = ({ depth }: Position): boolean =>
      !this.widgets[depth]?.isBehind || declaration.property !== "color";
    return places.filter(applies).map((place) => ({ ...place, required: place.required | condition, declaration }));
  }

  /** Returns the states to test: the default, each that a selector names, and pairs of those in the user's rules. */
  statesOf(matches: SelectorMatch[]): bigint[] {
    // Nobody reads a hidden window.
    const hidden = this.bit(0, ".hidden");
    const named = (some: SelectorMatch[]): bigint[] => {
      const states = new Set(some.flatMap(({ required, forbidden }) => [required, required | forbidden]));
      return [...states].filter((state) => (state & hidden) === 0n);
    };
    const paired = named(matches.filter(({ declaration }) => !declaration.copies)).slice(-MAX_PAIRED_STATES);
    const pairs = (this.hasRowStates ? [] : paired).flatMap((first, at) =>
      paired.slice(0, at).map((second) => first | second),
    );
    return [...new Set([0n, ...named(matches), ...pairs])];
  }

  /** A row always has a state, and most rows are `normal.normal`. */
  isUsualState(state: bigint): boolean {
    return state === 0n || (this.hasRowStates && state === (this.bit(0, ".normal") | this.bit(1, ".normal")));
  }

  /** In GTK, `:selected` also applies to everything inside the selected widget. */
  private bit(depth: number, qualifier: string): bigint {
    const key = qualifier === ":selected" ? qualifier : depth + qualifier;
    return this.bits.getOrInsert(key, 1n << BigInt(this.bits.size));
  }

  /** Returns the states that a widget needs in order to match, or undefined if it never matches. */
  private statesToMatch(widget: Widget, { type, qualifiers, without }: CompoundSelector): string[] | undefined {
    if (type && type !== widget.type) return undefined;
    if (without.some((each) => each === widget.type || widget.qualifiers.includes(each))) return undefined;
    const states = qualifiers.filter((each) => !widget.qualifiers.includes(each));
    if (!states.every(this.isState)) return undefined;
    if (widget.type === "label" && states.includes(":focus")) return undefined;
    const named = type !== undefined || states.length < qualifiers.length;
    return named || states.length === 0 || widget.stateful ? states : undefined;
  }

  /** Matches the selector with its compound number `index` at `depth`. `failed` records the failed attempts. */
  private matchAt(selector: Selector, index: number, depth: number, failed: Set<number>): Position | undefined {
    const [compound, widget] = [selector[index], this.widgets[depth]];
    const states = compound && widget && !failed.has(index * 100 + depth) && this.statesToMatch(widget, compound);
    if (!states || (widget.isBehind && index < selector.length - 1)) return undefined;
    // A sibling combinator is treated as a state.
    const isSibling = compound.combinator === "+" || compound.combinator === "~";
    const all = (names: string[]): bigint =>
      names.reduce((bits, each, at) => bits | this.bit(this.hasRowStates ? at : depth, each), 0n);
    const [required, forbidden] = [all(isSibling ? [...states, "+"] : states), all(compound.without)];
    const stateful = required ? [depth] : [];
    if (index === 0 || isSibling) return { depth, depths: [depth], required, forbidden, stateDepths: stateful };
    const parent = depth - (this.widgets[depth - 1]?.isBehind ? 2 : 1);
    for (let above = parent; above >= (compound.combinator === ">" ? parent : 0); above--) {
      const rest = this.matchAt(selector, index - 1, above, failed);
      if (rest)
        return {
          depth,
          depths: [...rest.depths, depth],
          required: rest.required | required,
          forbidden: rest.forbidden | forbidden,
          stateDepths: [...rest.stateDepths, ...stateful],
        };
    }
    failed.add(index * 100 + depth);
    return undefined;
  }
}

/** By default, any class that no widget always has is treated as a state. */
export function createMatchers(
  paths: Widget[][],
  { stateClasses = /^\./, hasRowStates = false }: SheetModel,
): WidgetMatcher[] {
  const fixed = new Set(paths.flat().flatMap(({ qualifiers }) => qualifiers));
  const isState = (qualifier: string): boolean =>
    qualifier[0] === ":" || (stateClasses.test(qualifier) && !fixed.has(qualifier));
  return paths.map((widgets) => new WidgetMatcher(widgets, isState, hasRowStates));
}
