import type { JSX } from "preact";
import { call, topics } from "../connection.ts";
import { Icon } from "../controls/icon.tsx";
import { ProblemList, Prose } from "../controls/problem.tsx";
import { attempt } from "../notices.tsx";

function Fine({ text }: { text: string }): JSX.Element {
  return (
    <p class="fine">
      <Icon name="check" />
      <span>
        <Prose text={text} />
      </span>
    </p>
  );
}

export function Problems(): JSX.Element {
  const { theme = [], desktop = [], fine = [], checking = true } = topics.problems.value ?? {};
  return (
    <>
      <button
        type="button"
        class="button"
        aria-disabled={checking}
        onClick={() => checking || attempt(call("check", {}))}
      >
        {checking ? "Checking…" : "Check again"}
      </button>
      <h3>In {topics.draft.value?.profile}</h3>
      <ProblemList problems={theme} />
      {theme.length === 0 && !checking && <Fine text="Its files have no errors and no warnings." />}
      <h3>On your desktop</h3>
      <ProblemList problems={desktop} />
      {fine.map((text) => (
        <Fine key={text} text={text} />
      ))}
    </>
  );
}
