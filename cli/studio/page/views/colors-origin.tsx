// Says where the user chose the palette's source, and what a reset of it goes back to.

import type { JSX } from "preact";
import type { SettingOrigin } from "../../protocol.ts";
import { Button } from "../controls/buttons.tsx";
import { NOT_SET, OriginNote } from "../controls/origin-badge.tsx";
import { TextWithInlineCode } from "../controls/problem-list.tsx";
import { callOrShowError } from "../notices.tsx";
import { serverState } from "../server-connection.ts";

const SUBJECTS = { own: "Colours", scheme: "Scheme", wallpaper: "Colours from a picture", color: "One colour" };

const RESET_TARGETS: Partial<Record<SettingOrigin["from"], string>> = {
  profile: "the profile's colours",
  config: "the colours of config.toml",
  "stored-all": "your colours for every theme",
};

/** The first line is always there, so that the cards below it do not move when one is chosen. */
export function ColorsOrigin(): JSX.Element {
  const { from = "own", origin, fixedOrigin } = serverState.palette.value ?? {};
  const advice =
    fixedOrigin?.from === "stored-all"
      ? "run `hypricer config reset --all palette`"
      : `remove the line ${fixedOrigin?.place}`;
  return (
    <>
      <OriginNote subject={SUBJECTS[from]} origin={origin ?? NOT_SET} otherwise="theme" />
      {fixedOrigin && (
        <p class="aside origin-advice">
          <TextWithInlineCode text={`To get the theme's own colours, ${advice}.`} />
        </p>
      )}
    </>
  );
}

export function ResetColorsButton(): JSX.Element {
  const { origin, fixedOrigin } = serverState.palette.value ?? {};
  return (
    <Button disabled={!origin?.canReset} onClick={() => callOrShowError("chooseScheme", {})}>
      Back to {(fixedOrigin && RESET_TARGETS[fixedOrigin.from]) ?? "the theme's own colours"}
    </Button>
  );
}
