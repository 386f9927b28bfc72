// A small picture of a theme or a scheme for a gallery card. Coloured strokes represent text.

import type { JSX } from "preact";
import type { Sketch, Strings } from "../../protocol.ts";
import { backdropOf, colorsOf, tilesStyle, windowStyle } from "./paint.ts";

const SCALE = 0.45;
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

export function ThemeMiniature({ preview: { appearance, palette, wallpaper } }: { preview: Sketch }): JSX.Element {
  return (
    <span class="miniature" style={{ ...colorsOf(palette), ...backdropOf(appearance.background, wallpaper, "small") }}>
      <span class="bar">
        <i />
      </span>
      <span class="tiles" style={tilesStyle(appearance, SCALE)}>
        {[appearance.active, appearance.inactive].map((look, at) => (
          <span key={at} class="window" style={windowStyle(appearance, look, SCALE)}>
            <span class="pane">
              <Strokes count={at === 0 ? 4 : 2} />
            </span>
          </span>
        ))}
      </span>
    </span>
  );
}

export function SchemeMiniature({ palette }: { palette: Strings }): JSX.Element {
  return (
    <span class="miniature scheme" style={colorsOf(palette)}>
      <Strokes />
      <span class="dots">
        {["accent", "secondary", "red", "yellow", "green", "cyan", "blue"].map((role) => (
          <i key={role} style={{ background: `var(--c-${role})` }} />
        ))}
      </span>
    </span>
  );
}
