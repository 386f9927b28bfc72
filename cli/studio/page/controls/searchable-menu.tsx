// Adds a search to a long `<select>`. Its button, or `/`, opens a field with the matching choices below it.

import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { MenuChoice } from "../../protocol.ts";
import { searchMatcher } from "../../text-helpers.ts";
import { IconButton } from "./icon.tsx";
import { MAX_ITEMS_WITHOUT_SEARCH } from "./list-search.tsx";

interface MenuProps {
  label: string;
  choices: readonly MenuChoice[];
  onPick(value: string): void;
}

const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1 };

/** The `<option>` elements of a menu, under the titles of their groups. */
export function MenuOptions({ choices }: Pick<MenuProps, "choices">): JSX.Element {
  const groups = [...Map.groupBy(choices, ([, , group]) => group)].map(([title, some]) => {
    const options = some.map(([value, text]) => (
      <option key={value} value={value}>
        {text}
      </option>
    ));
    if (title === undefined) return options;
    return (
      <optgroup key={title} label={title}>
        {options}
      </optgroup>
    );
  });
  return <>{groups}</>;
}

function MenuSearch(props: MenuProps & { onCancel(): void; onLeave(): void }): JSX.Element {
  const { label, choices, onPick, onCancel, onLeave } = props;
  const [search, setSearch] = useState("");
  const [selected, setSelected] = useState(0);
  const field = useRef<HTMLInputElement>(null);
  const id = useId();
  const matches = searchMatcher(search);
  const found = choices.filter(([value, text]) => matches(`${text} ${value}`));
  useLayoutEffect(() => {
    field.current?.focus();
    field.current?.parentElement?.scrollIntoView({ block: "nearest" });
  }, []);
  useLayoutEffect(
    () => document.getElementById(`${id}-${selected}`)?.scrollIntoView({ block: "nearest" }),
    [selected, search],
  );
  function handleKey(event: KeyboardEvent): void {
    const [step, choice] = [STEPS[event.key], found[selected]];
    if (step) setSelected((selected + step + found.length) % found.length || 0);
    else if (event.key === "Enter" && choice) onPick(choice[0]);
    else if (event.key === "Escape") onCancel();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
  return (
    <div class="menu-search">
      <input
        ref={field}
        type="text"
        role="combobox"
        aria-label={`Search: ${label}`}
        aria-expanded={found.length > 0}
        aria-controls={id}
        aria-activedescendant={found.length > 0 ? `${id}-${selected}` : undefined}
        placeholder="Search"
        spellcheck={false}
        value={search}
        onInput={(event) => {
          setSearch(event.currentTarget.value);
          setSelected(0);
        }}
        onKeyDown={handleKey}
        onBlur={onLeave}
      />
      {/* A click in the list must leave the focus in the field, or the list would close first. */}
      <div id={id} role="listbox" aria-label={label} tabIndex={-1} onMouseDown={(event) => event.preventDefault()}>
        {found.map(([value, text], at) => (
          <button
            key={value}
            type="button"
            role="option"
            id={`${id}-${at}`}
            tabIndex={-1}
            aria-selected={at === selected}
            onClick={() => onPick(value)}
          >
            {text}
          </button>
        ))}
      </div>
      {found.length === 0 && <p class="empty">Nothing matches.</p>}
    </div>
  );
}

/** `children` is the `<select>`. */
export function SearchableMenu({ children, ...menu }: MenuProps & { children: ComponentChildren }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const box = useRef<HTMLDivElement>(null);
  const isLong = menu.choices.length > MAX_ITEMS_WITHOUT_SEARCH;
  function close(): void {
    box.current?.querySelector("select")?.focus();
    setOpen(false);
  }
  function pick(value: string): void {
    close();
    menu.onPick(value);
  }
  function openOnSlash(event: KeyboardEvent): void {
    if (event.key !== "/" || !isLong || isOpen) return;
    event.preventDefault();
    setOpen(true);
  }
  return (
    <div class="menu" ref={box} onKeyDownCapture={openOnSlash}>
      {children}
      {isLong && <IconButton icon="search" label="Search this menu" onClick={() => setOpen(true)} />}
      {isOpen && <MenuSearch {...menu} onPick={pick} onCancel={close} onLeave={() => setOpen(false)} />}
    </div>
  );
}
