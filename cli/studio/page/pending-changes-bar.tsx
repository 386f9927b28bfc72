// The bar that lists the pending changes, with the buttons to apply, try, undo and save them.

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { PendingChange } from "../protocol.ts";
import { Button } from "./controls/buttons.tsx";
import { Icon, IconButton } from "./controls/icon.tsx";
import { callOrShowError, showNotice, showNoticeOnError } from "./notices.tsx";
import { SaveDialog } from "./save-dialog.tsx";
import { callServer, serverState } from "./server-connection.ts";

function act(name: "apply" | "try" | "keep" | "revert" | "undo"): Promise<void> {
  // A trial needs no notice, because the bar itself shows it.
  return showNoticeOnError(
    callServer(name, {}).then((notice) => showNotice(name === "try" && !notice?.problems.length ? undefined : notice)),
  );
}

export const applyPendingChanges = (): Promise<void> => act("apply");
export const undoLastChange = (): Promise<void> => act("undo");

function Chip({ change: { key, label, from, to, fixed } }: { change: PendingChange }): JSX.Element {
  return (
    <li>
      <span>
        {label} {from && `${from} → `}
        <b>{to}</b>
      </span>
      {!fixed && (
        <IconButton icon="close" label={`Discard ${label}`} onClick={() => callOrShowError("discard", { key })} />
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
      <b>Now on your desktop.</b> It reverts in {Math.max(Math.ceil((ends - now) / 1000), 0)} s, unless you keep it.
    </p>
  );
}

export function PendingChangesBar(): JSX.Element {
  const [saving, setSaving] = useState(false);
  const { pending = [], undo: nextUndo, trialEnds, step, canTry = false } = serverState.draft.value ?? {};
  const button = (label: string | JSX.Element, work: () => unknown, enabled: boolean, kind?: string): JSX.Element => (
    <Button kind={kind} disabled={!enabled || !!step} onClick={work}>
      {label}
    </Button>
  );
  const hasChanges = pending.length > 0;
  let state = <p class="state">No changes are pending.</p>;
  if (hasChanges)
    state = (
      <ul class="pending" aria-label="Pending changes">
        {pending.map((change) => (
          <Chip key={change.key} change={change} />
        ))}
      </ul>
    );
  if (trialEnds) state = <Trial ends={trialEnds} />;
  if (step) state = <p class="state busy">{step}…</p>;
  const undoLabel = (
    <>
      <Icon name="undo" />
      {nextUndo?.kind === "change" ? "Undo apply" : "Undo"}
    </>
  );
  return (
    <footer>
      {state}
      <div class="actions">
        {pending.length > 2 && button("Discard all", () => callOrShowError("discard", {}), true, "quiet")}
        {button(undoLabel, undoLastChange, nextUndo !== undefined, "quiet")}
        {button("Save as…", () => setSaving(true), true, "quiet")}
        {trialEnds
          ? button("Revert", () => act("revert"), true)
          : button("Try on desktop", () => act("try"), hasChanges && canTry)}
        {trialEnds
          ? button("Keep", () => act("keep"), true, "primary")
          : button("Apply", applyPendingChanges, hasChanges, "primary")}
      </div>
      {saving && <SaveDialog onClose={() => setSaving(false)} />}
    </footer>
  );
}
