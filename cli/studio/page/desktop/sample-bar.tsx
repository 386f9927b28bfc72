// The bar of the preview and of a thumbnail, with the design's modules in their places.

import type { JSX } from "preact";
import type { PreviewFrame, Strings, StyleValues } from "../../protocol.ts";
import { formatTimeOfDay } from "../../text-helpers.ts";
import { percent } from "./sample-apps.tsx";

const WORKSPACES = { usual: ["1", "2", "3", "4"], paper: ["I", "II", "III", "IV"] };
/** A thumbnail draws these modules as strokes. */
const THUMBNAIL_MODULES = ["window", "network", "sound", "battery", "clock"];

/** Returns each module's text. While the desktop is mirrored, a value that the daemon lacks is not invented. */
export function moduleTexts({ data, live, scenes }: PreviewFrame, minute: number): Strings {
  const level = (label: string, text: string | undefined, usual: number): string =>
    text || !live ? `${label} ${percent(text, usual)}%` : "";
  const track = [data.music_artist, data.music_title].filter(Boolean).join(" – ");
  return {
    workspaces: data.workspace || "1",
    window: data.window_title || data.active_window || "",
    music: data.music_status === "Playing" ? `♪ ${track || "Playing"}` : "",
    scenes: scenes.flatMap(({ name, on }) => (on ? name : [])).join(", "),
    tray: "",
    network: data.network ?? (live ? "" : "wifi"),
    sound: level("vol", data.volume, 50),
    battery: level("bat", data.battery_level, 80),
    cpu: level("cpu", data.cpu_usage, 12),
    clock: formatTimeOfDay(minute),
  };
}

/** Without `texts`, it is a thumbnail's bar. */
export function SampleBar({ design, texts }: Pick<StyleValues, "design"> & { texts?: Strings }): JSX.Element {
  const isUpright = design.bar_position === "left" || design.bar_position === "right";
  function module(name: string): JSX.Element | false {
    if (name === "workspaces")
      return (
        <span key={name} class="module" data-module={name}>
          {WORKSPACES[design.name === "paper" ? "paper" : "usual"].map((label, at) => (
            <span key={label} class={`workspace ${String(at + 1) === (texts?.workspaces ?? "1") ? "active" : ""}`}>
              {texts && label}
            </span>
          ))}
        </span>
      );
    const text = texts ? (texts[name] ?? name) : THUMBNAIL_MODULES.includes(name) && <i />;
    const isStacked = isUpright && typeof text === "string" && !["window", "music", "scenes"].includes(name);
    return (
      Boolean(text) && (
        <span key={name} class="module" data-module={name}>
          {isStacked ? text.replace(/[: ]/, "\n").replace("%", "") : text}
        </span>
      )
    );
  }
  return (
    <span class="strip">
      {[design.bar_left, design.bar_center, design.bar_right].map((names, at) => (
        <span key={at} class="modules">
          {names?.map(module)}
        </span>
      ))}
    </span>
  );
}
