import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";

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
  return (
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
      {groups
        .filter(([, choices]) => choices.length > 0)
        .map(([title, choices]) => (
          <optgroup key={title} label={title}>
            {choices.map(([value, text]) => (
              <option key={value} value={value}>
                {value === highlighted ? `${text}: press Enter to add` : text}
              </option>
            ))}
          </optgroup>
        ))}
    </select>
  );
}
