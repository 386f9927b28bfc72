// The preview, with the theme's first error on top of it and its main options below it.

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Gaps, WindowAppearance } from "../../protocol.ts";
import { ProblemList } from "../controls/problem-list.tsx";
import { serverState } from "../server-connection.ts";
import { isShellInCharge } from "../views/shell-in-charge.tsx";
import { ExplanationCard } from "./option-explanation.tsx";
import { PreviewDesktop } from "./preview-desktop.tsx";

function formatGaps(gaps: Gaps): string {
  return [...new Set(Object.values(gaps))].join("/");
}

function mainOptions(look: WindowAppearance): Array<[option: string, label: string, value: string | JSX.Element]> {
  const stops = look.active.border.colors.map((color, at) => <i key={at} class="dot" style={{ background: color }} />);
  return [
    ["general:gaps_in", "Gaps", formatGaps(look.gapsIn)],
    ["general:gaps_out", "Outer", formatGaps(look.gapsOut)],
    ["general:border_size", "Border", String(look.borderSize)],
    ["general:col.active_border", "Colour", <span key="stops">{stops}</span>],
    ["decoration:rounding", "Corners", String(look.rounding)],
    [`decoration:shadow:${look.shadow ? "range" : "enabled"}`, "Shadow", String(look.shadow?.range ?? "off")],
    [`decoration:blur:${look.blur ? "size" : "enabled"}`, "Blur", String(look.blur?.size ?? "off")],
    [
      `decoration:dim_${look.inactive.dim ? "strength" : "inactive"}`,
      "Dim",
      look.inactive.dim ? `${Math.round(look.inactive.dim * 100)}%` : "off",
    ],
  ];
}

export function PreviewPane(): JSX.Element {
  const frame = serverState.frame.value;
  const errors = serverState.problems.value?.theme.filter(({ severity }) => severity === "error") ?? [];
  const [option, setOption] = useState<string>();
  useEffect(() => {
    const close = (event: KeyboardEvent): unknown => event.key === "Escape" && setOption(undefined);
    addEventListener("keydown", close);
    return () => removeEventListener("keydown", close);
  }, []);
  return (
    <section class="preview" aria-label="Preview">
      <div class="screen">
        {frame ? (
          <PreviewDesktop frame={frame} onExplain={setOption} />
        ) : (
          <p class="empty">{errors.length > 0 ? "" : "Starting the theme…"}</p>
        )}
        {frame && !frame.wallpaper && !option && !isShellInCharge("wallpaper") && (
          <a class="button invitation" href="#wallpapers">
            Choose a wallpaper
          </a>
        )}
        {frame?.live && <span class="live">Live</span>}
        <ProblemList problems={errors.slice(0, 1)} alert />
      </div>
      <div class="facts">
        {frame &&
          mainOptions(frame.appearance).map(([name, label, value]) => (
            <button
              key={label}
              type="button"
              aria-expanded={name === option}
              title={`Click to see where ${name} is set.`}
              onClick={() => setOption(name === option ? undefined : name)}
            >
              {label} <b>{value}</b>
            </button>
          ))}
      </div>
      {option && <ExplanationCard option={option} onClose={() => setOption(undefined)} />}
    </section>
  );
}
