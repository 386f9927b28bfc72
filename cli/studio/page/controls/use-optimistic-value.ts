import { useContext, useRef, useState } from "preact/hooks";
import type { Problem } from "../../protocol.ts";
import { problemsFromCallError } from "../server-connection.ts";
import { EditsSettings, trackEdit } from "../unsent-edits.ts";

/**
 * Shows a control's new value at once, while the server is still being asked. Only one call runs at a time, and only the
 * latest change during it is sent next. If the server rejects a value, the server's value and the problems are shown.
 */
export function useOptimisticValue<T>(
  value: T,
  send: (value: T) => Promise<unknown>,
): [T, (value: T) => void, Problem[]] {
  const [local, setLocal] = useState<{ value: T }>();
  const [problems, setProblems] = useState<Problem[]>([]);
  const queue = useRef<{ send: typeof send; busy: boolean; next?: { value: T } }>({ send, busy: false }).current;
  queue.send = send;
  const editsSettings = useContext(EditsSettings);
  /** Returns true if the server accepts the last value. */
  async function sendQueued(): Promise<boolean> {
    let found: Problem[] = [];
    queue.busy = true;
    while (queue.next) {
      const sent: T = queue.next.value;
      queue.next = undefined;
      found = await queue.send(sent).then(() => [], problemsFromCallError);
      setProblems(found);
    }
    queue.busy = false;
    setLocal(undefined);
    return found.length === 0;
  }
  function change(next: T): void {
    queue.next = { value: next };
    setLocal(queue.next);
    if (queue.busy) return;
    const accepted = sendQueued();
    if (editsSettings) trackEdit(accepted);
  }
  return [local ? local.value : value, change, problems];
}
