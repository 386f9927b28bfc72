// The parts that the three galleries share: a grid of cards, and loading in batches.

import type { ComponentChildren, JSX, TargetedKeyboardEvent } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { CardBatch } from "../../protocol.ts";
import { showNoticeOnError } from "../notices.tsx";
import { applyPendingChanges } from "../pending-changes-bar.tsx";
import { serverState } from "../server-connection.ts";
import { Icon } from "./icon.tsx";

interface CardProps {
  name: string;
  note?: string;
  description?: string;
  /** True if the preview shows this card. */
  chosen: boolean;
  /** The key of the pending change that choosing this card makes. */
  change: string;
  choose(): Promise<unknown>;
  children: ComponentChildren;
}

/** The first click previews the card. The second applies everything that the preview shows. */
export function GalleryCard({ name, note, description, chosen, change, choose, children }: CardProps): JSX.Element {
  const { pending = [], step, trialEnds } = serverState.draft.value ?? {};
  const isPending = chosen && pending.some(({ key }) => key === change || key === "profile");
  const others = pending.length > 1 ? ` ${pending.length} changes` : "";
  function click(): void {
    if (!chosen) void showNoticeOnError(choose());
    else if (isPending && !step) void applyPendingChanges();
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
        <span class={`card-state ${isPending ? "is-pending" : ""}`}>
          {!isPending && <Icon name="check" />}
          {isPending ? `${trialEnds ? "Keep and apply" : "Apply"}${others}` : "In use"}
        </span>
      )}
    </button>
  );
}

/** The arrow keys move between cards, and Tab leaves the grid. */
export function GalleryGrid({ children }: { children: ComponentChildren }): JSX.Element {
  const grid = useRef<HTMLDivElement>(null);
  const cards = (): HTMLElement[] => [...(grid.current?.querySelectorAll<HTMLElement>(".card") ?? [])];
  function updateTabStop(): void {
    const all = cards();
    const stop =
      all.find((card) => card === document.activeElement) ?? all.find((card) => card.ariaPressed === "true") ?? all[0];
    for (const card of all) card.tabIndex = card === stop ? 0 : -1;
  }
  useEffect(updateTabStop);
  function move(event: TargetedKeyboardEvent<HTMLElement>): void {
    const all = cards();
    const columns = all.filter((card) => card.offsetTop === all[0]?.offsetTop).length;
    const steps: Record<string, number> = { ArrowRight: 1, ArrowLeft: -1, ArrowDown: columns, ArrowUp: -columns };
    const step = steps[event.key];
    if (!step) return;
    event.preventDefault();
    all[all.indexOf(event.target as HTMLElement) + step]?.focus();
    updateTabStop();
  }
  return (
    <div class="grid" ref={grid} role="toolbar" aria-label="Gallery" onKeyDown={move}>
      {children}
    </div>
  );
}

/** Starts over when `query` changes. Place `more` after the cards: it loads the next batch when it becomes visible. */
export function useLazyCards<Item>(
  query: string,
  ask: (from: number) => Promise<CardBatch<Item>>,
): { cards?: Item[]; more: JSX.Element } {
  const [loaded, setLoaded] = useState<CardBatch<Item> & { query: string }>();
  const end = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const earlier = loaded?.query === query ? loaded : undefined;
    let isCurrent = true;
    const load = (): Promise<void> =>
      showNoticeOnError(
        ask(earlier?.next ?? 0).then(
          ({ cards, next }) => isCurrent && setLoaded({ query, next, cards: [...(earlier?.cards ?? []), ...cards] }),
        ),
      );
    const observer = new IntersectionObserver((entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      void load();
    });
    if (!earlier) void load();
    else if (earlier.next !== undefined && end.current) observer.observe(end.current);
    return () => {
      isCurrent = false;
      observer.disconnect();
    };
  }, [query, loaded]);
  const more = (
    <div ref={end} class="more">
      {loaded?.cards.length === 0 && <p class="empty">Nothing matches.</p>}
    </div>
  );
  return { cards: loaded?.cards, more };
}
