import type { ComponentChildren, JSX } from "preact";

interface Props {
  onClick(event: MouseEvent): unknown;
  children: ComponentChildren;
}

interface ButtonProps extends Props {
  kind?: string;
  disabled?: boolean;
  /** The full name, if the text is shortened. It is also the tooltip. */
  label?: string;
  /** If true, a click leaves the focus where it is. */
  keepsFocus?: boolean;
}

/** A disabled button uses `aria-disabled`, because the `disabled` attribute would drop the keyboard focus. */
export function Button({ kind = "", disabled, label, keepsFocus, onClick, children }: ButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class={`button ${kind}`}
      title={label}
      aria-label={label}
      aria-disabled={disabled}
      onMouseDown={(event) => keepsFocus && event.preventDefault()}
      onClick={disabled ? undefined : onClick}
    >
      {children}
    </button>
  );
}

export function ToggleChip({ on, ...rest }: Props & { on: boolean; title?: string }): JSX.Element {
  return <button type="button" class="chip" aria-pressed={on} {...rest} />;
}
