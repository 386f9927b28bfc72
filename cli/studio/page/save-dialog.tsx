import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Problem } from "../protocol.ts";
import { call, problemsOf } from "./connection.ts";
import { ProblemList } from "./controls/problem.tsx";
import { tell } from "./notices.tsx";

const KINDS = {
  profile: ["A profile", "One small file with your settings for this theme. It suits your dotfiles."],
  theme: ["A theme", "A folder that builds on this theme, with its wallpaper. It can be shared."],
} as const;

export function SaveDialog({ onClose }: { onClose(): void }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const [kind, setKind] = useState<keyof typeof KINDS>("profile");
  const [name, setName] = useState("");
  const [problems, setProblems] = useState<Problem[]>([]);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  async function save(event: Event): Promise<void> {
    event.preventDefault();
    try {
      tell(await call("save", { kind, name: name.trim().replace(/\s+/g, "-") }));
      dialog.current?.close();
    } catch (thrown) {
      setProblems(problemsOf(thrown));
    }
  }
  return (
    <dialog ref={dialog} onClose={onClose} aria-labelledby="save-title">
      <form onSubmit={save}>
        <h2 id="save-title">Save what you see</h2>
        <label class="stacked">
          Name
          <input
            type="text"
            required
            spellcheck={false}
            value={name}
            onInput={(event) => setName(event.currentTarget.value)}
          />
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
          <button type="button" class="button quiet" onClick={() => dialog.current?.close()}>
            Cancel
          </button>
          <button type="submit" class="button primary">
            Save
          </button>
        </div>
      </form>
    </dialog>
  );
}
