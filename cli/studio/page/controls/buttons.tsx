import type { ComponentChildren, JSX } from "preact";

interface Props {
  onClick(): unknown;
  children: ComponentChildren;
}

/** A disabled button uses `aria-disabled`, because the `disabled` attribute would drop the keyboard focus. */
export function Button(props: Props & { kind?: string; disabled?: boolean }): JSX.Element {
  const { kind = "", disabled, onClick, children } = props;
  return (
    <button type="button" class={`button ${kind}`} aria-disabled={disabled} onClick={disabled ? undefined : onClick}>
      {children}
    </button>
  );
}

export function ToggleChip({ on, ...rest }: Props & { on: boolean; title?: string }): JSX.Element {
  return <button type="button" class="chip" aria-pressed={on} {...rest} />;
}
