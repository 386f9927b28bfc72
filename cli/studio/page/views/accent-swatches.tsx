// The accents that the picture offers. The choice is remembered for that picture.

import type { JSX } from "preact";
import { callOrShowError } from "../notices.tsx";
import { serverState } from "../server-connection.ts";

export function AccentSwatches(): JSX.Element | null {
  const accents = serverState.palette.value?.accents;
  if (!accents) return null;
  const { picture, candidates, chosen, is_overridden: isOverridden } = accents;
  // A stored `palette.accent` would hide the choice.
  const choose = (value: number): unknown =>
    callOrShowError("edit", { changes: [{ path: ["accents", picture], value }, { path: ["palette", "accent"] }] });
  return (
    <fieldset class="accent-swatches">
      <legend>Accent from the picture</legend>
      {candidates.map((color, at) => (
        <button
          key={at}
          type="button"
          style={{ background: color }}
          title={color}
          aria-label={`Accent ${at + 1}, ${color}`}
          aria-pressed={chosen === at + 1 && !isOverridden}
          onClick={() => choose(at + 1)}
        />
      ))}
    </fieldset>
  );
}
