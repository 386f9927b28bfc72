// The switch that decides whether the next edits are stored for every theme, or only for this profile.

import type { JSX } from "preact";
import { callServer, serverState } from "../server-connection.ts";
import { FormField } from "./form-field.tsx";

const LABEL = "For every theme";

export function AllThemesSwitch(): JSX.Element {
  const { forAllThemes, profile } = serverState.draft.value ?? {};
  return (
    <div class="setting all-themes">
      <div class="about">
        <span>{LABEL}</span>
        <small>
          {forAllThemes ? "New changes here are for all themes." : `New changes here are only for ${profile}.`}
        </small>
      </div>
      <FormField
        label={LABEL}
        control={{ kind: "switch" }}
        value={forAllThemes}
        onChange={(on) => callServer("setForAllThemes", { on: on === true })}
      />
    </div>
  );
}

export function AllThemesBadge(): JSX.Element {
  return <span class="badge">every theme</span>;
}
