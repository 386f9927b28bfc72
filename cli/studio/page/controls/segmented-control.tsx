import type { JSX } from "preact";
import { useId, useState } from "preact/hooks";

interface Props<Value extends string> {
  label: string;
  value: Value;
  choices: Record<Value, string>;
  disabled?: Value;
  onChange(value: Value): unknown;
}

/** A row of buttons of which exactly one is selected. */
export function SegmentedControl<Value extends string>(props: Props<Value>): JSX.Element {
  const { label, value, choices, disabled, onChange } = props;
  const name = useId();
  const [, redraw] = useState({});
  // If `value` did not change, this render moves the selection back to it.
  const choose = (next: Value): void => void Promise.resolve(onChange(next)).then(() => redraw({}));
  return (
    <div class="segments" role="radiogroup" aria-label={label}>
      {Object.entries<string>(choices).map(([each, text]) => (
        <label key={each}>
          <input
            type="radio"
            name={name}
            checked={each === value}
            disabled={each === disabled}
            onChange={() => choose(each as Value)}
          />
          <span>{text}</span>
        </label>
      ))}
    </div>
  );
}
