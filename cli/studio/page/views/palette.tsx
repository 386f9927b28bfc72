import type { JSX } from "preact";
import type { PaletteRoleView, PaletteView } from "../../protocol.ts";
import { labelFromName } from "../../text-helpers.ts";
import { activeTab } from "../active-tab.ts";
import { ColorSwatchPicker, TextInput } from "../controls/form-inputs.tsx";
import { useListSearch } from "../controls/list-search.tsx";
import { OriginBadge } from "../controls/origin-badge.tsx";
import { ProblemList } from "../controls/problem-list.tsx";
import { SegmentedControl } from "../controls/segmented-control.tsx";
import { SettingRow } from "../controls/setting-row.tsx";
import { TitledGroup } from "../controls/titled-group.tsx";
import { useOptimisticValue } from "../controls/use-optimistic-value.ts";
import { showNoticeOnError } from "../notices.tsx";
import { callServer, editSetting, serverState } from "../server-connection.ts";
import { AccentSwatches } from "./accent-swatches.tsx";
import { ColorsOrigin } from "./colors-origin.tsx";
import { isShellInCharge, ShellInCharge } from "./shell-in-charge.tsx";

const SOURCES = { own: "The theme", scheme: "A scheme", wallpaper: "Wallpaper", color: "One colour" };

/** A role belongs to the first group that matches it. */
const GROUPS: Array<[title: string, roles: RegExp]> = [
  ["Accents", /^(?:accent|on_accent|accent_text|secondary)$/],
  ["Backgrounds", /^(?:background|surface|overlay|border|selection)$/],
  ["Text", /^(?:text|muted|on_selection|success|warning|error)$/],
  ["Terminal", /^(?:bright_)?(?:black|red|green|yellow|blue|magenta|cyan|white)$/],
  ["Custom roles", /^/],
];

function groupOf(role: string): string | undefined {
  return GROUPS.find(([, pattern]) => pattern.test(role))?.[0];
}

async function chooseSource(source: PaletteView["from"]): Promise<unknown> {
  if (source === "own") return callServer("chooseScheme", {});
  if (source === "wallpaper") return callServer("followWallpaper", { on: true });
  if (source === "color") {
    const accent = serverState.frame.value?.palette.accent?.slice(0, 7);
    return callServer("edit", {
      changes: [{ path: ["palette", "image"] }, { path: ["palette", "source"], value: accent }],
    });
  }
  activeTab.value = "Schemes";
  return undefined;
}

function RoleRow({ role: { name, color, origin, source, contrast } }: { role: PaletteRoleView }): JSX.Element {
  const [path, label] = [["palette", name], labelFromName(name)];
  const [shown, change, problems] = useOptimisticValue(color, (value) => editSetting(path, value));
  return (
    <div class="role">
      <ColorSwatchPicker label={label} value={shown} onChange={change} />
      <div class="about">
        <span>{label}</span>
        <OriginBadge origin={origin} reset={{ label, path }} otherwise={source === "role" ? "theme" : source} />
        {contrast && (
          <small>
            <b class={`grade ${contrast.grade}`}>{contrast.grade === "Large" ? "Large text only" : contrast.grade}</b>{" "}
            {contrast.ratio.toFixed(1)}:1 on {contrast.on}
            {contrast.better && (
              <button
                type="button"
                class="link"
                aria-label={`Fix the contrast of ${label}`}
                title={`${contrast.better} reaches 4.5:1`}
                onClick={() => change(contrast.better ?? color)}
              >
                Fix
              </button>
            )}
          </small>
        )}
      </div>
      <TextInput label={`${label}, as text`} class="mono" value={shown} onChange={change} />
      <ProblemList problems={problems} alert />
    </div>
  );
}

function ShellRoleRow({ role: { name, color } }: { role: PaletteRoleView }): JSX.Element {
  return (
    <div class="role">
      <i class="shell-swatch" style={{ background: color }} />
      <div class="about">{labelFromName(name)}</div>
      <span class="mono">{color}</span>
    </div>
  );
}

function SourceControls({ view }: { view: PaletteView }): JSX.Element {
  return (
    <>
      <h3>The colours come from</h3>
      <SegmentedControl
        label="The colours come from"
        value={view.from}
        choices={SOURCES}
        disabled={view.fixedOrigin && "own"}
        onChange={(source) => showNoticeOnError(chooseSource(source))}
      />
      <ColorsOrigin />
      <AccentSwatches />
      <div class="group">
        {view.settings.map((setting) => (
          <SettingRow key={setting.label} setting={setting} />
        ))}
      </div>
    </>
  );
}

export function Palette(): JSX.Element | null {
  const view = serverState.palette.value;
  const [found, searchField] = useListSearch(
    "Search roles",
    view?.roles ?? [],
    ({ name }) => `${name} ${groupOf(name)}`,
  );
  if (!view) return null;
  if (!view.usesPalette)
    return <p class="empty">Nothing in this theme uses the palette. Switch on an app to use it.</p>;
  const groups = Map.groupBy(found, ({ name }) => groupOf(name));
  return (
    <>
      {isShellInCharge("colours") ? <ShellInCharge of="colours" /> : <SourceControls view={view} />}
      {searchField}
      {GROUPS.map(([title]) => (
        <TitledGroup key={title} title={title}>
          {(groups.get(title) ?? []).map((role) =>
            role.isFromShell ? <ShellRoleRow key={role.name} role={role} /> : <RoleRow key={role.name} role={role} />,
          )}
        </TitledGroup>
      ))}
    </>
  );
}
