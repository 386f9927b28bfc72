import { useRef, useState } from "preact/hooks";
import type { Problem } from "../../protocol.ts";
import { problemsOf } from "../connection.ts";

/**
 * A value of the server's that a control shows at once as it is moved. One call is under way at a time, and of the moves
 * during it only the last is sent. After a refusal it is the server's again, with the reason.
 */
export function useEcho<T>(value: T, send: (value: T) => Promise<unknown>): [T, (value: T) => void, Problem[]] {
  const [moved, setMoved] = useState<{ value: T }>();
  const [problems, setProblems] = useState<Problem[]>([]);
  const line = useRef<{ send: typeof send; busy: boolean; next?: { value: T } }>({ send, busy: false }).current;
  line.send = send;
  async function move(next: T): Promise<void> {
    line.next = { value: next };
    setMoved(line.next);
    if (line.busy) return;
    line.busy = true;
    while (line.next) {
      const sent: T = line.next.value;
      line.next = undefined;
      setProblems(await line.send(sent).then(() => [], problemsOf));
    }
    line.busy = false;
    setMoved(undefined);
  }
  return [moved ? moved.value : value, (next) => void move(next), problems];
}
