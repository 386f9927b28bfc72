import type { JSX } from "preact";
import { Button } from "../controls/buttons.tsx";
import { Icon } from "../controls/icon.tsx";
import { ProblemList, TextWithInlineCode } from "../controls/problem-list.tsx";
import { callOrShowError } from "../notices.tsx";
import { serverState } from "../server-connection.ts";

function PassedCheck({ text }: { text: string }): JSX.Element {
  return (
    <p class="fine">
      <Icon name="check" />
      <span>
        <TextWithInlineCode text={text} />
      </span>
    </p>
  );
}

export function Problems(): JSX.Element {
  const { theme = [], desktop = [], fine = [], checking = true } = serverState.problems.value ?? {};
  return (
    <>
      <Button disabled={checking} onClick={() => callOrShowError("check", {})}>
        {checking ? "Checking…" : "Check again"}
      </Button>
      <h3>In {serverState.draft.value?.profile}</h3>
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
