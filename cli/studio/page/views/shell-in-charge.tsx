// Takes the place of the controls for what a followed desktop shell decides.

import type { JSX } from "preact";
import { serverState } from "../server-connection.ts";

type Subject = "colours" | "wallpaper";

export function isShellInCharge(of: Subject): boolean {
  const followed = serverState.shells.value?.followed;
  return followed !== undefined && (of === "colours" || followed.hasWallpaper);
}

export function ShellInCharge({ of }: { of: Subject }): JSX.Element {
  const title = serverState.shells.value?.followed?.title;
  return (
    <div class="shell-in-charge" role="note">
      <b>
        {title} is in charge of the {of}.
      </b>
      <p>
        Choose {of === "colours" ? "them" : "it"} in {title}, and the preview follows. Scenes still apply on top.
      </p>
      <p>
        To choose {of === "colours" ? "them" : "it"} here, run <code>hypricer follow off</code>.
      </p>
    </div>
  );
}
