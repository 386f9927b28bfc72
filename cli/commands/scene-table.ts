// How `scene` and `status` show the scenes.

import type { SceneStatus } from "../../runtime/theme/scenes/scene-status.ts";
import { formatColumns, replaceControlChars, styled } from "../terminal-output.ts";

function noteOn({ on, held, turns_in, waits_for }: SceneStatus, running: boolean): string {
  if (held) return "held manually";
  if (turns_in !== null) return `${on ? "turns off in" : "turns on in"} ${Math.ceil(turns_in / 1000)} s`;
  if (on || !running) return "";
  return waits_for.length > 0 ? `waits for ${waits_for.join(", or for ")}` : "turns on only when you hold it";
}

export function formatSceneTable(scenes: readonly SceneStatus[], running = true): string {
  return formatColumns(
    scenes.map((scene) => [
      scene.name,
      scene.on ? styled("green", "on") : "off",
      replaceControlChars(noteOn(scene, running)),
    ]),
  );
}
