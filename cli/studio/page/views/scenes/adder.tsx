import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";

interface Props {
  label: string;
  groups: Array<[title: string, choices: Array<[value: string, text: string]>]>;
  onAdd(value: string): void;
}

/** A menu that adds what is picked. Keys step through a closed menu, so what they reach waits for Enter. */
export function Adder({ label, groups, onAdd }: Props): JSX.Element {
  const [reached, setReached] = useState("");
  const stepping = useRef(false);
  function add(value: string): void {
    setReached("");
    if (value) onAdd(value);
  }
  return (
    <select
      class="adder"
      aria-label={label}
      value={reached}
      onKeyDown={(event) => {
        stepping.current = event.key !== "Enter" && event.key !== " " && !event.altKey;
        if (event.key !== "Enter" || !reached) return;
        event.preventDefault();
        add(reached);
      }}
      onPointerDown={() => {
        stepping.current = false;
      }}
      onChange={({ currentTarget }) => {
        const { value } = currentTarget;
        currentTarget.value = "";
        (stepping.current ? setReached : add)(value);
      }}
      onBlur={() => setReached("")}
    >
      <option value="">+ {label}…</option>
      {groups
        .filter(([, choices]) => choices.length > 0)
        .map(([title, choices]) => (
          <optgroup key={title} label={title}>
            {choices.map(([value, text]) => (
              <option key={value} value={value}>
                {value === reached ? `${text}: Enter adds it` : text}
              </option>
            ))}
          </optgroup>
        ))}
    </select>
  );
}
