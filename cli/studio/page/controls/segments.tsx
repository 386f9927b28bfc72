import type { JSX } from "preact";
import { useId, useState } from "preact/hooks";

interface Props<Value extends string> {
  label: string;
  value: Value;
  choices: ReadonlyArray<readonly [Value, string]>;
  onChange(value: Value): unknown;
}

/** One of a few, side by side. */
export function Segments<Value extends string>({ label, value, choices, onChange }: Props<Value>): JSX.Element {
  const name = useId();
  const [, redraw] = useState({});
  // If `value` stays as it was, the mark goes back to it.
  const choose = (next: Value): void => void Promise.resolve(onChange(next)).then(() => redraw({}));
  return (
    <div class="segments" role="radiogroup" aria-label={label}>
      {choices.map(([each, text]) => (
        <label key={each}>
          <input type="radio" name={name} checked={each === value} onChange={() => choose(each)} />
          <span>{text}</span>
        </label>
      ))}
    </div>
  );
}
