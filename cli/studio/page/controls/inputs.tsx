// The plain controls. Each shows a value, and says when the user gives another.

import type { JSX } from "preact";
import { useId, useState } from "preact/hooks";
import type { Control } from "../../protocol.ts";

export interface InputProps<T> {
  label: string;
  value: T;
  onChange(value: T): void;
}

/** What is typed is given on Enter, or on leaving. A suggestion is given as it is picked. */
export function TextInput(
  props: InputProps<string> & { suggestions?: string[]; placeholder?: string; class?: string },
): JSX.Element {
  const { label, value, onChange, suggestions } = props;
  const [typed, setTyped] = useState<string>();
  const list = useId();
  function give(text: string): void {
    setTyped(undefined);
    if (text !== value) onChange(text);
  }
  return (
    <>
      <input
        type="text"
        class={props.class}
        aria-label={label}
        placeholder={props.placeholder}
        spellcheck={false}
        list={suggestions && list}
        value={typed ?? value}
        onInput={(event) => {
          const isPicked = !(event instanceof InputEvent) || event.inputType === "insertReplacementText";
          (isPicked && suggestions ? give : setTyped)(event.currentTarget.value);
        }}
        onChange={(event) => give(event.currentTarget.value)}
      />
      {suggestions && (
        <datalist id={list}>
          {suggestions.map((text) => (
            <option key={text} value={text} />
          ))}
        </datalist>
      )}
    </>
  );
}

export function NumberInput(
  props: InputProps<number | string | undefined> & { control: Control & { kind: "number" } },
): JSX.Element {
  const { label, value, onChange, control } = props;
  const { span, step, unit } = control;
  const number = Number(value ?? span?.[0]);
  const [low, high] = [Math.min(span?.[0] ?? 0, number), Math.max(span?.[1] ?? 1, number)];
  // What is no number goes as it is, and the server says what it takes.
  const typed = (text: string): number | string | undefined => {
    const parsed = Number(step < 1 ? text.replace(",", ".") : text);
    if (text.trim() === "") return undefined;
    return Number.isFinite(parsed) ? parsed : text;
  };
  return (
    <div class="number">
      {span && Number.isFinite(number) && (
        <input
          type="range"
          aria-label={label}
          min={low}
          max={high}
          step={step}
          value={number}
          style={{ "--filled": `${((number - low) / (high - low || 1)) * 100}%` }}
          onInput={(event) => onChange(event.currentTarget.valueAsNumber)}
        />
      )}
      <TextInput
        label={span ? `${label}, as a number` : label}
        value={String(value ?? "")}
        onChange={(text) => onChange(typed(text))}
      />
      {unit && <small>{unit}</small>}
    </div>
  );
}

export function Switch({
  label,
  value,
  onChange,
  disabled,
}: InputProps<boolean> & { disabled?: boolean }): JSX.Element {
  return (
    <input
      type="checkbox"
      role="switch"
      class="switch"
      aria-label={label}
      aria-checked={value}
      checked={value}
      disabled={disabled}
      onChange={(event) => onChange(event.currentTarget.checked)}
    />
  );
}

export function Select(
  props: InputProps<string | undefined> & { choices: ReadonlyArray<readonly [string, string]> },
): JSX.Element {
  const { label, value, choices, onChange } = props;
  return (
    <select aria-label={label} value={value ?? ""} onChange={(event) => onChange(event.currentTarget.value)}>
      {!choices.some(([each]) => each === value) && <option value={value ?? ""}>{value ?? "Not set"}</option>}
      {choices.map(([each, text]) => (
        <option key={each} value={each}>
          {text}
        </option>
      ))}
    </select>
  );
}

/** The picker has no alpha, so one that the colour has stays. */
export function Swatch({ label, value, onChange }: InputProps<string>): JSX.Element {
  const [, solid = "#808080", alpha = ""] = /^(#[\da-f]{6})([\da-f]{2})?$/i.exec(value) ?? [];
  return (
    <input
      type="color"
      aria-label={label}
      value={solid}
      onInput={(event) => onChange(event.currentTarget.value + alpha)}
    />
  );
}

export function ColorInput(props: InputProps<string>): JSX.Element {
  return (
    <div class="color">
      <Swatch {...props} />
      <TextInput {...props} class="mono" label={`${props.label}, as text`} />
    </div>
  );
}
