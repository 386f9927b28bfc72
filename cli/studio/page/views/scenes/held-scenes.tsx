// The scenes that `hypricer scene` holds on or off, whatever their conditions say.

import type { JSX } from "preact";
import { Button } from "../../controls/buttons.tsx";
import { TitledGroup } from "../../controls/titled-group.tsx";
import { callOrShowError } from "../../notices.tsx";
import { serverState } from "../../server-connection.ts";

export function HeldScenes(): JSX.Element {
  return (
    <TitledGroup title="Held scenes">
      {Object.entries(serverState.draft.value?.holds ?? {}).map(([name, on]) => (
        <div key={name} class="setting held">
          <div class="about">
            <span>{name}</span>
            <small>Held {on ? "on" : "off"} by a command. Its condition is ignored.</small>
          </div>
          <Button onClick={() => callOrShowError("releaseHold", { name })} label={`Release ${name}`}>
            Release
          </Button>
        </div>
      ))}
    </TitledGroup>
  );
}
