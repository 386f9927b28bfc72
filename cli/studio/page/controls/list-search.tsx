// The search field of a gallery or a long list.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { searchMatcher } from "../../text-helpers.ts";
import { Icon } from "./icon.tsx";

/** A list or a menu with more items than this can be searched. */
export const MAX_ITEMS_WITHOUT_SEARCH = 12;

export function SearchField(props: { label: string; value: string; onChange(value: string): void }): JSX.Element {
  const { label, value, onChange } = props;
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

/** Returns the items whose text matches the search, and the field to show above them. A short list has no field. */
export function useListSearch<Item>(
  label: string,
  items: readonly Item[],
  textOf: (item: Item) => string,
): [found: Item[], field: JSX.Element | null] {
  const [search, setSearch] = useState("");
  if (items.length <= MAX_ITEMS_WITHOUT_SEARCH && search === "") return [[...items], null];
  const matches = searchMatcher(search);
  const found = items.filter((item) => matches(textOf(item)));
  const field = (
    <>
      <div class="tools">
        <SearchField label={label} value={search} onChange={setSearch} />
      </div>
      {found.length === 0 && <p class="empty">Nothing matches.</p>}
    </>
  );
  return [found, field];
}
