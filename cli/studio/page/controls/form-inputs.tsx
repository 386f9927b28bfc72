// The basic form controls. Each shows a value, and calls `onChange` when the user enters another.

import type { JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { tryParseColor } from "../../../../runtime/theme/palette/color-helpers.ts";
import type { FormControl, MenuChoice } from "../../protocol.ts";
import { useTypedTextTracking } from "../unsent-edits.ts";
import { MenuOptions, SearchableMenu } from "./searchable-menu.tsx";

export interface InputProps<T> {
  label: string;
  value: T;
  onChange(value: T): void;
}

type FormTextProps = Omit<InputProps<string>, "label"> &
  Partial<{ id: string; label: string; placeholder: string; required: boolean }>;

/** A text field in a form, which reports every keystroke. */
export function LiveTextInput({ label, onChange, ...rest }: FormTextProps): JSX.Element {
  const report = (event: { currentTarget: HTMLInputElement }): void => onChange(event.currentTarget.value);
  return <input type="text" aria-label={label} spellcheck={false} onInput={report} {...rest} />;
}

/** Typed text is submitted on Enter, or when the field loses the focus. A suggestion is submitted when it is picked. */
export function TextInput(
  props: InputProps<string> & { suggestions?: string[]; placeholder?: string; class?: string },
): JSX.Element {
  const { label, value, onChange, suggestions } = props;
  const [typed, setTyped] = useState<string>();
  const list = useId();
  useTypedTextTracking(typed !== undefined && typed !== value);
  function submit(text: string): void {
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
          (isPicked && suggestions ? submit : setTyped)(event.currentTarget.value);
        }}
        onChange={(event) => submit(event.currentTarget.value)}
        onBlur={() => typed === value && setTyped(undefined)}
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
  props: InputProps<number | string | undefined> & { control: FormControl & { kind: "number" } },
): JSX.Element {
  const { label, value, onChange, control } = props;
  const { span, step, unit } = control;
  const number = Number(value ?? span?.[0]);
  const [low, high] = [Math.min(span?.[0] ?? 0, number), Math.max(span?.[1] ?? 1, number)];
  // Text that is not a number is sent unchanged, so that the server's error says what is expected.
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

type SwitchProps = InputProps<boolean> & { disabled?: boolean };

export function Switch({ label, value, onChange, disabled }: SwitchProps): JSX.Element {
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

export function Select(props: InputProps<string | undefined> & { choices: readonly MenuChoice[] }): JSX.Element {
  const { label, value, choices, onChange } = props;
  return (
    <SearchableMenu label={label} choices={choices} onPick={onChange}>
      <select aria-label={label} value={value ?? ""} onChange={(event) => onChange(event.currentTarget.value)}>
        {!choices.some(([each]) => each === value) && <option value={value ?? ""}>{value ?? "Not set"}</option>}
        <MenuOptions choices={choices} />
      </select>
    </SearchableMenu>
  );
}

/** The browser's colour picker has no alpha, so the colour's existing alpha is kept. */
export function ColorSwatchPicker({ label, value, onChange }: InputProps<string>): JSX.Element {
  const hex = tryParseColor(value.trim()) ?? "#808080";
  const [solid, alpha] = [hex.slice(0, 7), hex.slice(7)];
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
      <ColorSwatchPicker {...props} />
      <TextInput {...props} class="mono" label={`${props.label}, as text`} />
    </div>
  );
}
