import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Problem } from "../../protocol.ts";
import { problemsFromCallError } from "../server-connection.ts";

/** Returns the problems of the last call that was passed to `run`. A form passes its submit event too. */
export function useCallProblems(): [Problem[], run: (call: Promise<unknown>, submit?: Event) => void] {
  const [problems, setProblems] = useState<Problem[]>([]);
  function run(call: Promise<unknown>, submit?: Event): void {
    submit?.preventDefault();
    void call.then(() => [], problemsFromCallError).then(setProblems);
  }
  return [problems, run];
}

/** Shows the text between backticks as code. */
export function TextWithInlineCode({ text }: { text: string }): JSX.Element {
  return <>{text.split("`").map((piece, at) => (at % 2 === 1 ? <code key={at}>{piece}</code> : piece))}</>;
}

export function formatFileAndLine({ file, line }: { file?: string; line?: number }): string {
  return [file, line].filter(Boolean).join(":");
}

/** With `alert`, a screen reader announces the problems at once. */
export function ProblemList({ problems, alert }: { problems: Problem[]; alert?: boolean }): JSX.Element | null {
  if (problems.length === 0) return null;
  return (
    <div class="problems" role={alert ? "alert" : undefined}>
      {problems.map((problem) => (
        <div key={formatFileAndLine(problem) + problem.message} class={`problem ${problem.severity}`}>
          <p>
            <b>{problem.severity === "error" ? "Error" : "Warning"}</b> <TextWithInlineCode text={problem.message} />
          </p>
          {problem.file && <p class="place">{formatFileAndLine(problem)}</p>}
          {problem.text?.trim() && <pre>{problem.text.trim().slice(0, 240)}</pre>}
          {problem.hint && (
            <p class="hint">
              <TextWithInlineCode text={problem.hint} />
            </p>
          )}
        </div>
      ))}
    </div>
  );
}
