// The changes that the desktop does not have yet, and what can be done with them.

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Pending } from "../protocol.ts";
import { call, topics } from "./connection.ts";
import { Icon, IconButton } from "./controls/icon.tsx";
import { attempt, tell } from "./notices.tsx";
import { SaveDialog } from "./save-dialog.tsx";

function act(name: "apply" | "try" | "keep" | "revert" | "undo"): Promise<void> {
  // The bar itself says that a trial is on.
  return attempt(
    call(name, {}).then((notice) => tell(name === "try" && !notice?.problems.length ? undefined : notice)),
  );
}

export const apply = (): Promise<void> => act("apply");
export const undo = (): Promise<void> => act("undo");

function Chip({ change: { key, label, from, to, fixed } }: { change: Pending }): JSX.Element {
  return (
    <li>
      <span>
        {label} {from && `${from} → `}
        <b>{to}</b>
      </span>
      {!fixed && (
        <IconButton icon="close" label={`Discard ${label}`} onClick={() => attempt(call("discard", { key }))} />
      )}
    </li>
  );
}

function Trial({ ends }: { ends: number }): JSX.Element {
  const [now, setNow] = useState(Date.now());
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 250);
    return () => clearInterval(timer);
  }, []);
  return (
    <p class="state">
      <b>On your desktop now.</b> It goes back in {Math.max(Math.ceil((ends - now) / 1000), 0)} s, unless you keep it.
    </p>
  );
}

export function PendingBar(): JSX.Element {
  const [saving, setSaving] = useState(false);
  const { pending = [], undo: undoes, trialEnds, step, canTry = false } = topics.draft.value ?? {};
  // Not `disabled`, which would drop the keyboard's focus.
  const button = (label: string | JSX.Element, work: () => unknown, can: boolean, kind = ""): JSX.Element => (
    <button
      type="button"
      class={`button ${kind}`}
      aria-disabled={!can || !!step}
      onClick={() => can && !step && work()}
    >
      {label}
    </button>
  );
  const any = pending.length > 0;
  let state = <p class="state">No changes are pending.</p>;
  if (any)
    state = (
      <ul class="pending" aria-label="Pending changes">
        {pending.map((change) => (
          <Chip key={change.key} change={change} />
        ))}
      </ul>
    );
  if (trialEnds) state = <Trial ends={trialEnds} />;
  if (step) state = <p class="state busy">{step}…</p>;
  const undoing = (
    <>
      <Icon name="undo" />
      {undoes === "apply" ? "Undo apply" : "Undo"}
    </>
  );
  return (
    <footer>
      {state}
      <div class="actions">
        {pending.length > 2 && button("Discard all", () => attempt(call("discard", {})), true, "quiet")}
        {button(undoing, undo, undoes !== undefined, "quiet")}
        {button("Save as…", () => setSaving(true), true, "quiet")}
        {trialEnds
          ? button("Go back", () => act("revert"), true)
          : button("Try on desktop", () => act("try"), any && canTry)}
        {trialEnds ? button("Keep", () => act("keep"), true, "primary") : button("Apply", apply, any, "primary")}
      </div>
      {saving && <SaveDialog onClose={() => setSaving(false)} />}
    </footer>
  );
}
