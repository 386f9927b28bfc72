// The bar that lists the pending changes, with the buttons to apply, try, undo and save them.

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { PendingChange } from "../protocol.ts";
import { AllThemesBadge } from "./controls/all-themes-switch.tsx";
import { Button } from "./controls/buttons.tsx";
import { Icon, IconButton } from "./controls/icon.tsx";
import { callOrShowError, showNotice, showNoticeOnError } from "./notices.tsx";
import { SaveDialog } from "./save-dialog.tsx";
import { callServer, serverState } from "./server-connection.ts";
import { finishEdits, hasUnsentEdits } from "./unsent-edits.ts";

/** True from a click until the server has answered. The server's own `step` arrives too late to stop a second click. */
let isActing = false;

async function act(name: "apply" | "try" | "keep" | "revert"): Promise<void> {
  if (isActing) return;
  isActing = true;
  const hasWork = (): boolean => name === "keep" || name === "revert" || !!serverState.draft.value?.pending.length;
  if ((await finishEdits()) && hasWork())
    await showNoticeOnError(
      // A trial needs no notice, because the bar itself shows it.
      callServer(name, {}).then((notice) => showNotice(name === "try" && !notice.problems.length ? undefined : notice)),
    );
  isActing = false;
}

export const applyPendingChanges = (): Promise<void> => act("apply");

export async function undoLastChange(): Promise<void> {
  if (isActing || serverState.draft.value?.step || !(await finishEdits())) return;
  await showNoticeOnError(callServer("undo", {}).then(showNotice));
}

/** Ignores the second click of a double click. By then another button, such as Revert, may be in the same place. */
function onFirstClick(name: Parameters<typeof act>[0]): (event: MouseEvent) => unknown {
  return (event) => event.detail <= 1 && act(name);
}

function Chip({ change: { key, label, from, to, fixed, forAllThemes } }: { change: PendingChange }): JSX.Element {
  return (
    <li>
      <span>
        {label} {from && `${from} → `}
        <b>{to}</b>
      </span>
      {forAllThemes && <AllThemesBadge />}
      {!fixed && (
        <IconButton icon="close" label={`Discard ${label}`} onClick={() => callOrShowError("discard", { key })} />
      )}
    </li>
  );
}

function Trial({ ends, hasLaterEdits }: { ends: number; hasLaterEdits: boolean }): JSX.Element {
  const [now, setNow] = useState(Date.now());
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 250);
    return () => clearInterval(timer);
  }, []);
  return (
    <p class={`state ${hasLaterEdits ? "above-changes" : ""}`}>
      <b>The trial is on your desktop.</b> It reverts in {Math.max(Math.ceil((ends - now) / 1000), 0)} s, unless you
      keep it.
      {hasLaterEdits && " These later changes are not on your desktop, and stay pending:"}
    </p>
  );
}

export function PendingChangesBar(): JSX.Element {
  const [saving, setSaving] = useState(false);
  const { pending = [], undo: nextUndo, trialEnds, step, canTry = false } = serverState.draft.value ?? {};
  const isEditing = hasUnsentEdits.value;
  // A field would submit its text as soon as the mouse button is down. It keeps the focus, so that the click submits
  // the text itself and learns whether it was accepted.
  const button = (
    label: string,
    work: (event: MouseEvent) => unknown,
    enabled: boolean,
    kind?: string,
  ): JSX.Element => (
    <Button kind={kind} disabled={!enabled || !!step} keepsFocus={isEditing} onClick={work}>
      {label}
    </Button>
  );
  const hasChanges = pending.length > 0;
  const undoTitle = nextUndo ? `${nextUndo.kind === "edit" ? "Undo edit" : "Undo"}: ${nextUndo.summary}` : "Undo";
  return (
    <footer>
      {step && <p class="state busy">{step}…</p>}
      {!step && trialEnds && <Trial ends={trialEnds} hasLaterEdits={hasChanges} />}
      {!step && !trialEnds && !hasChanges && <p class="state">No changes are pending.</p>}
      {!step && hasChanges && (
        <ul class="pending" aria-label="Pending changes">
          {pending.map((change) => (
            <Chip key={change.key} change={change} />
          ))}
        </ul>
      )}
      <div class="actions">
        {pending.length > 2 &&
          button("Discard all", () => finishEdits().then(() => callOrShowError("discard", {})), true, "quiet")}
        <Button
          kind="quiet undo"
          label={undoTitle}
          disabled={!(nextUndo || isEditing) || !!step}
          keepsFocus={isEditing}
          onClick={undoLastChange}
        >
          <Icon name="undo" />
          <span>{undoTitle}</span>
        </Button>
        {button("Save as…", () => finishEdits().then(setSaving), true, "quiet")}
        {trialEnds && hasChanges && button("Try these too", onFirstClick("try"), true)}
        {trialEnds
          ? button(hasChanges ? "Revert the trial" : "Revert", onFirstClick("revert"), true)
          : button("Try on desktop", onFirstClick("try"), (hasChanges || isEditing) && canTry)}
        {trialEnds
          ? button(hasChanges ? "Keep only the trial" : "Keep", onFirstClick("keep"), true, "primary")
          : button("Apply", onFirstClick("apply"), hasChanges || isEditing, "primary")}
      </div>
      {saving && <SaveDialog onClose={() => setSaving(false)} />}
    </footer>
  );
}
