// The preview desktop. Gaps, borders and corners have their real size, and only the text shrinks to fit.

import type { JSX, TargetedMouseEvent } from "preact";
import { useState } from "preact/hooks";
import type { PreviewApp, PreviewFrame } from "../../protocol.ts";
import { serverState } from "../server-connection.ts";
import { previewMinuteOfDay } from "../simulated-inputs-panel.tsx";
import { designAttributes, partStyle } from "./design-css.ts";
import {
  SampleEditor,
  SampleLauncher,
  SampleNotification,
  SampleSystemMonitor,
  SampleTerminal,
} from "./sample-apps.tsx";
import { moduleTexts, SampleBar } from "./sample-bar.tsx";
import { useLoadedPicture } from "./use-loaded-picture.ts";
import { paletteCssVariables, wallpaperStyle, windowGapsStyle, windowStyle } from "./window-css.ts";

/** A click this many pixels inside a window still counts as a click on its border. */
const BORDER_TOLERANCE = 5;

/** Returns the option that controls the spot under the pointer, or else the window that is there. */
function hitTest(
  event: TargetedMouseEvent<HTMLElement>,
  { appearance }: PreviewFrame,
): { option?: string; window?: string } {
  const { clientX: x, clientY: y, currentTarget } = event;
  const windows = [...currentTarget.querySelectorAll<HTMLElement>(".window")];
  const boxes = windows.map((each) => each.getBoundingClientRect());
  for (const [at, { left, right, top, bottom }] of boxes.entries()) {
    const [fromSide, fromEdge] = [Math.min(x - left, right - x), Math.min(y - top, bottom - y)];
    if (Math.min(fromSide, fromEdge) < -1) continue;
    const { name, focused } = windows[at]?.dataset ?? {};
    if (Math.max(fromSide, fromEdge) < appearance.rounding) return { option: "decoration:rounding" };
    if (Math.min(fromSide, fromEdge) > appearance.borderSize + BORDER_TOLERANCE) return { window: name };
    return { option: `general:col.${focused === "true" ? "active" : "inactive"}_border` };
  }
  const tiles = currentTarget.querySelector(".tiles")?.getBoundingClientRect();
  const [first, last] = [boxes[0], boxes.at(-1)];
  if (!tiles || !first || !last || y < tiles.top || x > last.right) return {};
  return { option: x > first.left && y > first.top && y < last.bottom ? "general:gaps_in" : "general:gaps_out" };
}

export function PreviewDesktop({
  frame,
  onExplain,
}: {
  frame: PreviewFrame;
  onExplain(option: string): void;
}): JSX.Element {
  const { appearance, palette, parts, live } = frame;
  const wallpaper = useLoadedPicture(frame.wallpaper);
  const { profile = "", running = profile } = serverState.draft.value ?? {};
  const [focus, setFocus] = useState("editor");
  const [pointed, setPointed] = useState<string>();
  const colors = (part: PreviewApp): ReturnType<typeof partStyle> => partStyle(frame, parts[part] ?? {});
  const window = (name: string, part: PreviewApp, content: JSX.Element): JSX.Element => (
    <div
      class={`window ${name}-window`}
      data-name={name}
      data-focused={String(name === focus)}
      style={{ ...colors(part), ...windowStyle(appearance, name === focus ? appearance.active : appearance.inactive) }}
    >
      <div class="pane">{content}</div>
    </div>
  );
  function click(event: TargetedMouseEvent<HTMLElement>): void {
    const { option, window: name } = hitTest(event, frame);
    if (option) onExplain(option);
    if (name) setFocus(name);
  }
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the buttons under it explain the same options.
    <div
      class={`desktop ${pointed ? "explains" : ""}`}
      {...designAttributes(frame)}
      role="img"
      aria-label={`A desktop with the theme ${live ? running : profile}, showing a bar, an editor, a terminal, a launcher and a notification`}
      title={pointed && `Click to see where ${pointed} is set.`}
      style={{ ...paletteCssVariables(palette), ...wallpaperStyle(appearance.background, wallpaper, "large") }}
      onClick={click}
      onMouseMove={(event) => setPointed(hitTest(event, frame).option)}
    >
      <div class="bar" style={colors("bar")}>
        <SampleBar design={frame.design} texts={moduleTexts(frame, previewMinuteOfDay())} />
      </div>
      <div class="tiles" style={windowGapsStyle(appearance)}>
        {window("editor", "editor", <SampleEditor />)}
        {window("terminal", "terminal", <SampleTerminal profile={live ? running : profile} frame={frame} />)}
        {window("monitor", "terminal", <SampleSystemMonitor frame={frame} />)}
        <div class="layer notification" style={colors("notification")}>
          <SampleNotification />
        </div>
        <div class="layer launcher" style={colors("launcher")}>
          <SampleLauncher />
        </div>
      </div>
    </div>
  );
}
