// How `scene` and `status` show the scenes.

import type { SceneState } from "../../runtime/theme/scenes/states.ts";
import { columns, harmless, paint } from "../output.ts";

function noteOn({ on, held, turns_in, waits_for }: SceneState, running: boolean): string {
  if (held) return "held manually";
  if (turns_in !== null) return `${on ? "turns off in" : "turns on in"} ${Math.ceil(turns_in / 1000)} s`;
  if (on || !running) return "";
  return waits_for.length > 0 ? `waits for ${waits_for.join(", or for ")}` : "turns on only when you hold it";
}

export function sceneRows(scenes: readonly SceneState[], running = true): string {
  return columns(
    scenes.map((scene) => [scene.name, scene.on ? paint("green", "on") : "off", harmless(noteOn(scene, running))]),
  );
}
