import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Button } from "./controls/buttons.tsx";
import { LiveTextInput } from "./controls/form-inputs.tsx";
import { ProblemList, useCallProblems } from "./controls/problem-list.tsx";
import { showNotice } from "./notices.tsx";
import { callServer } from "./server-connection.ts";

const KINDS = {
  profile: ["A profile", "One small file with your settings for this theme, for your dotfiles."],
  theme: ["A theme", "A folder that extends this theme and includes the wallpaper. You can share it."],
} as const;

export function SaveDialog({ onClose }: { onClose(): void }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const [kind, setKind] = useState<keyof typeof KINDS>("profile");
  const [name, setName] = useState("");
  const [problems, run] = useCallProblems();
  useLayoutEffect(() => dialog.current?.showModal(), []);
  async function save(): Promise<void> {
    showNotice(await callServer("save", { kind, name: name.trim().replace(/\s+/g, "-") }));
    dialog.current?.close();
  }
  return (
    <dialog ref={dialog} onClose={onClose} aria-labelledby="save-title">
      <form onSubmit={(event) => run(save(), event)}>
        <h2 id="save-title">Save what you see</h2>
        <label class="stacked" for="save-name">
          Name
          <LiveTextInput id="save-name" required value={name} onChange={setName} />
        </label>
        {(["profile", "theme"] as const).map((each) => (
          <label key={each} class="option">
            <input type="radio" name="kind" checked={kind === each} onChange={() => setKind(each)} />
            <b>{KINDS[each][0]}</b>
            <small>{KINDS[each][1]}</small>
          </label>
        ))}
        <ProblemList problems={problems} alert />
        <div class="actions">
          <Button kind="quiet" onClick={() => dialog.current?.close()}>
            Cancel
          </Button>
          <button type="submit" class="button primary">
            Save
          </button>
        </div>
      </form>
    </dialog>
  );
}
