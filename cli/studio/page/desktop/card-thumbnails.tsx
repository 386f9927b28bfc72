// A small picture of a theme or a scheme for a gallery card. Coloured strokes represent text.

import type { JSX } from "preact";
import type { DesktopPreview, Strings } from "../../protocol.ts";
import { designAttributes, partStyle } from "./design-css.ts";
import { SampleBar } from "./sample-bar.tsx";
import { paletteCssVariables, wallpaperStyle, windowGapsStyle, windowStyle } from "./window-css.ts";

const SCALE = 0.3;
/** The strokes of each line: a role, and a width in percent. A stroke with no role is an indent. */
const LINES = [
  { magenta: 22, blue: 28, text: 16 },
  { "": 8, text: 24, green: 42 },
  { "": 8, red: 16, yellow: 26, cyan: 12 },
  { muted: 46 },
];

function Strokes({ count = LINES.length }: { count?: number }): JSX.Element {
  return (
    <span class="strokes">
      {LINES.slice(0, count).map((line, at) => (
        <span key={at}>
          {Object.entries(line).map(([role, width]) => (
            <i key={role} style={{ width: `${width}%`, background: role && `var(--c-${role})` }} />
          ))}
        </span>
      ))}
    </span>
  );
}

export function ThemeThumbnail(preview: DesktopPreview): JSX.Element {
  const { appearance, palette, wallpaper, design } = preview;
  return (
    <span
      class="miniature"
      {...designAttributes(preview)}
      style={{ ...partStyle(preview, palette, SCALE), ...wallpaperStyle(appearance.background, wallpaper, "small") }}
    >
      <span class="bar">
        <SampleBar design={design} />
      </span>
      <span class="tiles" style={windowGapsStyle(appearance, SCALE)}>
        {[appearance.active, appearance.inactive].map((look, at) => (
          <span key={at} class="window" style={windowStyle(appearance, look, SCALE)}>
            <span class="pane">
              <Strokes count={at === 0 ? 4 : 2} />
            </span>
          </span>
        ))}
        <span class="layer launcher">
          <span class="selected" />
          <Strokes count={1} />
        </span>
      </span>
    </span>
  );
}

export function SchemeThumbnail({ palette }: { palette: Strings }): JSX.Element {
  return (
    <span class="miniature scheme" style={paletteCssVariables(palette)}>
      <Strokes />
      <span class="dots">
        {["accent", "secondary", "red", "yellow", "green", "cyan", "blue"].map((role) => (
          <i key={role} style={{ background: `var(--c-${role})` }} />
        ))}
      </span>
    </span>
  );
}
