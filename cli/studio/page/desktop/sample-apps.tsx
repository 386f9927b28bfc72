// The contents of the preview's windows and layers, coloured with the roles that the built-in app themes use.

import type { JSX } from "preact";
import type { PreviewFrame, Strings } from "../../protocol.ts";

const HUES = ["red", "green", "yellow", "blue", "magenta", "cyan"];

/** `|` separates the pieces of a line. A prefix such as `k:` selects the piece's colour. */
const CODE = [
  "c:// The border warms with the load.",
  "k:export function |f:resolve|(ctx: |t:Context|) {",
  "  |k:const| { accent, error } = ctx.palette;",
  '  |k:const| load = ctx.|f:number|(|s:"cpu_usage"|, |n:0|);',
  "",
  '  |k:if| (ctx.scenes.|f:includes|(|s:"gaming"|)) {',
  '    |k:return| [|s:"win_minimal"|];',
  "  }",
  "  |k:const| warm = |f:mix|(accent, error, load / |n:100|);",
  "  |k:return| { general: { border_size: |n:2| } };",
  "}",
];
const SYNTAX_ROLES: Strings = { c: "muted", k: "magenta", f: "blue", t: "yellow", s: "green", n: "cyan" };
const CURSOR_LINE = 3;

function Colored({ in: role, children }: { in?: string; children: string }): JSX.Element {
  return <span style={role && { color: `var(--c-${role})` }}>{children}</span>;
}

export function SampleEditor(): JSX.Element {
  return (
    <div class="editor">
      <div class="lines">
        {CODE.map((line, at) => (
          <div key={at} class={at === CURSOR_LINE ? "current" : ""}>
            <i>{at + 1}</i>
            {line.split("|").map((piece, index) => (
              <Colored key={index} in={piece[1] === ":" ? SYNTAX_ROLES[piece.charAt(0)] : undefined}>
                {piece.replace(/^\w:/, "")}
              </Colored>
            ))}
          </div>
        ))}
      </div>
      <div class="status">
        <b>NORMAL</b>
        <span>logic/border.ts</span>
        <span>4:12</span>
      </div>
    </div>
  );
}

export function SampleTerminal({ profile, frame }: { profile: string; frame: PreviewFrame }): JSX.Element {
  const on = frame.scenes.filter((scene) => scene.on).map(({ name }) => name);
  const rows = [
    ["theme", profile],
    ["colours", frame.scheme ?? frame.palette.mode ?? ""],
    ["scenes", on.join(", ") || "none"],
  ];
  return (
    <div class="terminal">
      <div>
        <Colored in="green">❯ </Colored>hypricer status
      </div>
      {rows.map(([name = "", value]) => (
        <div key={name}>
          <Colored in="blue">{name.padEnd(9)}</Colored>
          {value}
        </div>
      ))}
      <div class="hues">
        {["", "bright_"].flatMap((shade) =>
          HUES.map((hue) => <i key={shade + hue} style={{ background: `var(--c-${shade}${hue})` }} />),
        )}
      </div>
      <div>
        <Colored in="green">❯ </Colored>
        <i class="cursor" />
      </div>
    </div>
  );
}

export function percent(text: string | undefined, fallback: number): number {
  return text && Number.isFinite(Number(text)) ? Math.min(Math.max(Number(text), 0), 100) : fallback;
}

export function SampleSystemMonitor({ frame: { data, live } }: { frame: PreviewFrame }): JSX.Element {
  const load = percent(data.cpu_usage, live ? 0 : 12);
  const roleFor = (share: number): string => ["success", "warning", "error"][Math.min(Math.floor(share / 38), 2)] ?? "";
  const history = Array.from({ length: 18 }, (_, at) =>
    Math.min(load * (0.72 + 0.2 * Math.sin(at * 1.7) + at / 70) + 14 + 9 * Math.sin(at * at), 100),
  );
  return (
    <div class="monitor">
      <div>
        <Colored in="accent_text">cpu </Colored>
        {(data.cpu_usage || !live) && `${load}%`}
      </div>
      <div class="graph">
        {history.map((share, at) => (
          <i key={at} style={{ height: `${share}%`, background: `var(--c-${roleFor(share)})` }} />
        ))}
      </div>
    </div>
  );
}

export function SampleLauncher(): JSX.Element {
  return (
    <>
      <div class="search">
        <Colored in="accent_text">❯ </Colored>fi
        <i class="cursor" />
      </div>
      <div class="selected">Firefox</div>
      {["les", "rewall"].map((rest) => (
        <div key={rest}>
          <Colored in="accent_text">Fi</Colored>
          {rest}
        </div>
      ))}
    </>
  );
}

export function SampleNotification(): JSX.Element {
  return (
    <>
      <b>Tea is ready</b>
      <div>Three minutes, as you asked.</div>
    </>
  );
}
