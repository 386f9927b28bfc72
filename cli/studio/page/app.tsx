import type { ComponentType, JSX, TargetedKeyboardEvent } from "preact";
import type { ShellView } from "../protocol.ts";
import { activeTab, isNarrowWindow } from "./active-tab.ts";
import { Icon } from "./controls/icon.tsx";
import { PreviewPane } from "./desktop/preview-pane.tsx";
import { Notices } from "./notices.tsx";
import { PendingChangesBar } from "./pending-changes-bar.tsx";
import { isDisconnected, serverState } from "./server-connection.ts";
import { SimulationPanel } from "./simulated-inputs-panel.tsx";
import { Apps } from "./views/apps.tsx";
import { Palette } from "./views/palette.tsx";
import { Problems } from "./views/problems.tsx";
import { Scenes } from "./views/scenes/scenes.tsx";
import { Schemes } from "./views/schemes.tsx";
import { Settings } from "./views/settings.tsx";
import { isShellInCharge, ShellInCharge } from "./views/shell-in-charge.tsx";
import { Themes } from "./views/themes.tsx";
import { Wallpapers } from "./views/wallpapers.tsx";

const VIEWS = {
  Themes: [Themes, "Click a theme to preview it. Click it again to apply it."],
  Schemes: [Schemes, "Colours for any theme. Click to preview, and again to apply."],
  Wallpapers: [Wallpapers, "Click a picture to preview it. Click it again to apply it."],
  Palette: [Palette, "The colour of each role. Colours that you choose stay exact, and the others adapt to them."],
  Settings: [Settings, "The settings that this theme offers."],
  Scenes: [Scenes, "A scene changes the look while a condition is true."],
  Apps: [Apps, "The apps that use the palette. An app that you switch off keeps its last colours."],
  States: [SimulationPanel, ""],
  Problems: [Problems, "Mistakes in the theme's files, and anything that stops the theme from reaching your desktop."],
} satisfies Record<string, [ComponentType, description: string]>;

type Tab = keyof typeof VIEWS;

/** The views that have nothing to choose while a shell is in charge of their subject. */
const SHELL_SUBJECTS: Partial<Record<Tab, "colours" | "wallpaper">> = { Schemes: "colours", Wallpapers: "wallpaper" };

const STEPS: Record<string, number> = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 };

function TabList({ tabs, open }: { tabs: readonly Tab[]; open: Tab }): JSX.Element {
  const { theme = [], desktop = [] } = serverState.problems.value ?? {};
  const problems = [...theme, ...desktop];
  function move(event: TargetedKeyboardEvent<HTMLElement>): void {
    const ends: Record<string, number> = { Home: 0, End: -1 };
    const step = STEPS[event.key];
    const at = step ? (tabs.indexOf(open) + step) % tabs.length : ends[event.key];
    if (at === undefined) return;
    event.preventDefault();
    activeTab.value = tabs.at(at) ?? open;
    document.getElementById(`tab-${activeTab.value}`)?.focus();
  }
  return (
    <div
      class="tab-list"
      role="tablist"
      aria-label="Views"
      aria-orientation={isNarrowWindow.value ? "horizontal" : "vertical"}
      onKeyDown={move}
    >
      {tabs.map((name) => (
        <button
          key={name}
          type="button"
          role="tab"
          id={`tab-${name}`}
          aria-selected={name === open}
          aria-controls="panel"
          tabIndex={name === open ? 0 : -1}
          onClick={() => {
            activeTab.value = name;
          }}
        >
          <Icon name={name} />
          <span>{name}</span>
          {name === "Problems" && problems.length > 0 && (
            <b class={`count ${problems.some(({ severity }) => severity === "error") ? "error" : "warning"}`}>
              {problems.length}
            </b>
          )}
        </button>
      ))}
    </div>
  );
}

function shellSummary({ title, running, leader }: ShellView): string {
  const summary = {
    shell: `${title} leads`,
    hypricer: `hypricer leads ${title}`,
    none: `${title} has its own colours`,
  };
  return `${summary[leader ?? "none"]}${running ? "" : " (not running)"}`;
}

function Header(): JSX.Element {
  const { profile, running } = serverState.draft.value ?? {};
  const scheme = isShellInCharge("colours") ? undefined : serverState.frame.value?.scheme;
  return (
    <header>
      <Icon name="logo" />
      <h1>
        hypricer <span>studio</span>
      </h1>
      <p class="subject">
        {profile}
        {scheme && <span> with {scheme}</span>}
      </p>
      <p class={`daemon ${running ? "runs" : ""}`}>{running ? `${running} is running` : "No theme is running"}</p>
      {serverState.shells.value?.states.map((shell) => (
        <p key={shell.name} class={`shell ${shell.running ? "runs" : ""}`} title={shell.description}>
          {shellSummary(shell)}
        </p>
      ))}
    </header>
  );
}

export function App(): JSX.Element {
  const tabs = (Object.keys(VIEWS) as Tab[]).filter((name) => isNarrowWindow.value || name !== "States");
  const open = tabs.find((name) => name === activeTab.value) ?? "Themes";
  const [View, description] = VIEWS[open];
  const subject = SHELL_SUBJECTS[open];
  const shellNote = subject && isShellInCharge(subject) && <ShellInCharge of={subject} />;
  const isLeftToShell = shellNote || (open === "Palette" && isShellInCharge("colours"));
  const ended = isDisconnected.value && (
    <p class="ended" role="alert">
      The studio has stopped. Run <code>hypricer studio</code> again.
    </p>
  );
  if (!serverState.draft.value) return ended || <p class="opening">Opening the studio…</p>;
  return (
    <div class="studio">
      {ended}
      <Header />
      <main>
        <TabList tabs={tabs} open={open} />
        <div class="panel" id="panel" role="tabpanel" aria-labelledby={`tab-${open}`} key={open}>
          {description && (
            <hgroup>
              <h2>{open}</h2>
              {!isLeftToShell && <p>{description}</p>}
            </hgroup>
          )}
          {shellNote || <View />}
        </div>
        <div class="preview-column">
          <PreviewPane />
          {!isNarrowWindow.value && <SimulationPanel />}
        </div>
      </main>
      <PendingChangesBar />
      <Notices />
    </div>
  );
}
