// What the three galleries share: a search field, a grid of cards, and the batches that fill it.

import type { ComponentChildren, JSX, TargetedKeyboardEvent } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Batch } from "../../protocol.ts";
import { topics } from "../connection.ts";
import { attempt } from "../notices.tsx";
import { apply } from "../pending.tsx";
import { Icon } from "./icon.tsx";

export function Search({
  label,
  value,
  onChange,
}: {
  label: string;
  value: string;
  onChange(text: string): void;
}): JSX.Element {
  return (
    <label class="search">
      <Icon name="search" />
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        value={value}
        onInput={(event) => onChange(event.currentTarget.value)}
      />
    </label>
  );
}

interface CardProps {
  name: string;
  note?: string;
  description?: string;
  /** The preview shows it. */
  chosen: boolean;
  /** The key of the pending change that it would be. */
  change: string;
  choose(): Promise<unknown>;
  children: ComponentChildren;
}

/** One click previews it, and another applies what the preview shows. */
export function Card({ name, note, description, chosen, change, choose, children }: CardProps): JSX.Element {
  const { pending = [], step } = topics.draft.value ?? {};
  const waits = chosen && pending.some(({ key }) => key === change || key === "profile");
  const others = pending.length > 1 ? ` ${pending.length} changes` : "";
  function click(): void {
    if (!chosen) void attempt(choose());
    else if (waits && !step) void apply();
  }
  return (
    <button type="button" class="card" aria-pressed={chosen} onClick={click}>
      <span class="art" aria-hidden="true">
        {children}
      </span>
      <span class="caption">
        <b>{name}</b> {note && <small>{note}</small>}
      </span>
      {description && <span class="description">{description}</span>}
      {chosen && (
        <span class={`verdict ${waits ? "waits" : ""}`}>
          {!waits && <Icon name="check" />}
          {waits ? `Apply${others}` : "In use"}
        </span>
      )}
    </button>
  );
}

/** The arrow keys go from card to card, and Tab leaves them all. */
export function Grid({ children }: { children: ComponentChildren }): JSX.Element {
  const grid = useRef<HTMLDivElement>(null);
  const cards = (): HTMLElement[] => [...(grid.current?.querySelectorAll<HTMLElement>(".card") ?? [])];
  function makeStop(): void {
    const all = cards();
    const stop =
      all.find((card) => card === document.activeElement) ?? all.find((card) => card.ariaPressed === "true") ?? all[0];
    for (const card of all) card.tabIndex = card === stop ? 0 : -1;
  }
  useEffect(makeStop);
  function move(event: TargetedKeyboardEvent<HTMLElement>): void {
    const all = cards();
    const columns = all.filter((card) => card.offsetTop === all[0]?.offsetTop).length;
    const steps: Record<string, number> = { ArrowRight: 1, ArrowLeft: -1, ArrowDown: columns, ArrowUp: -columns };
    const step = steps[event.key];
    if (!step) return;
    event.preventDefault();
    all[all.indexOf(event.target as HTMLElement) + step]?.focus();
    makeStop();
  }
  return (
    <div class="grid" ref={grid} role="toolbar" aria-label="Gallery" onKeyDown={move}>
      {children}
    </div>
  );
}

/** Starts afresh when `query` changes. `more` goes after the cards, and asks for the next batch when it comes into view. */
export function useBatches<Item>(
  query: string,
  ask: (from: number) => Promise<Batch<Item>>,
): { cards?: Item[]; more: JSX.Element } {
  const [loaded, setLoaded] = useState<Batch<Item> & { query: string }>();
  const end = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const earlier = loaded?.query === query ? loaded : undefined;
    let wanted = true;
    const load = (): Promise<void> =>
      attempt(
        ask(earlier?.next ?? 0).then(
          ({ cards, next }) => wanted && setLoaded({ query, next, cards: [...(earlier?.cards ?? []), ...cards] }),
        ),
      );
    const watcher = new IntersectionObserver((entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      watcher.disconnect();
      void load();
    });
    if (!earlier) void load();
    else if (earlier.next !== undefined && end.current) watcher.observe(end.current);
    return () => {
      wanted = false;
      watcher.disconnect();
    };
  }, [query, loaded]);
  const more = (
    <div ref={end} class="more">
      {loaded?.cards.length === 0 && <p class="empty">Nothing matches.</p>}
    </div>
  );
  return { cards: loaded?.cards, more };
}
