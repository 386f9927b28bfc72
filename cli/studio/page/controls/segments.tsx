import type { JSX } from "preact";
import { useId } from "preact/hooks";

interface Props<Value extends string> {
  label: string;
  value: Value;
  choices: ReadonlyArray<readonly [Value, string]>;
  onChange(value: Value): unknown;
}

/** One of a few, side by side. */
export function Segments<Value extends string>({ label, value, choices, onChange }: Props<Value>): JSX.Element {
  const name = useId();
  return (
    <div class="segments" role="radiogroup" aria-label={label}>
      {choices.map(([each, text]) => (
        <label key={each}>
          <input
            type="radio"
            name={name}
            checked={each === value}
            onClick={(event) => {
              // It moves once the server agrees.
              event.preventDefault();
              onChange(each);
            }}
          />
          <span>{text}</span>
        </label>
      ))}
    </div>
  );
}
