import type { JSX } from "preact";
import { call, topics } from "../connection.ts";
import { Button } from "../controls/buttons.tsx";
import { Icon } from "../controls/icon.tsx";
import { ProblemList, Prose } from "../controls/problem.tsx";
import { attempt } from "../notices.tsx";

function PassedCheck({ text }: { text: string }): JSX.Element {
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
      <Button disabled={checking} onClick={() => attempt(call("check", {}))}>
        {checking ? "Checking…" : "Check again"}
      </Button>
      <h3>In {topics.draft.value?.profile}</h3>
      <ProblemList problems={theme} />
      {theme.length === 0 && !checking && <PassedCheck text="The files have no errors or warnings." />}
      <h3>On your desktop</h3>
      <ProblemList problems={desktop} />
      {fine.map((text) => (
        <PassedCheck key={text} text={text} />
      ))}
    </>
  );
}
