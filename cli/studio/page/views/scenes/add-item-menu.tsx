import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { MenuChoice } from "../../../protocol.ts";
import { MenuOptions, SearchableMenu } from "../../controls/searchable-menu.tsx";

interface Props {
  label: string;
  groups: Array<[title: string, choices: Array<[value: string, text: string]>]>;
  onAdd(value: string): void;
}

/** A menu that adds the picked item. The arrow keys change a closed menu's value, so with them Enter must confirm. */
export function AddItemMenu({ label, groups, onAdd }: Props): JSX.Element {
  const [highlighted, setHighlighted] = useState("");
  const stepping = useRef(false);
  function add(value: string): void {
    setHighlighted("");
    if (value) onAdd(value);
  }
  const choices = groups.flatMap(([title, some]) => some.map(([value, text]): MenuChoice => [value, text, title]));
  const withHint = choices.map(
    ([value, text, title]): MenuChoice => [value, value === highlighted ? `${text}: press Enter to add` : text, title],
  );
  return (
    <SearchableMenu label={label} choices={choices} onPick={add}>
      <select
        class="adder"
        aria-label={label}
        value={highlighted}
        onKeyDown={(event) => {
          stepping.current = event.key !== "Enter" && event.key !== " " && !event.altKey;
          if (event.key !== "Enter" || !highlighted) return;
          event.preventDefault();
          add(highlighted);
        }}
        onPointerDown={() => {
          stepping.current = false;
        }}
        onChange={({ currentTarget }) => {
          const { value } = currentTarget;
          currentTarget.value = "";
          (stepping.current ? setHighlighted : add)(value);
        }}
        onBlur={() => setHighlighted("")}
      >
        <option value="">+ {label}…</option>
        <MenuOptions choices={withHint} />
      </select>
    </SearchableMenu>
  );
}
