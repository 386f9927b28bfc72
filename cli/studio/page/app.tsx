import type { ComponentType, JSX, TargetedKeyboardEvent } from "preact";
import { Bench } from "./bench.tsx";
import { isCutOff, topics } from "./connection.ts";
import { Icon } from "./controls/icon.tsx";
import { Stage } from "./desktop/stage.tsx";
import { Notices } from "./notices.tsx";
import { PendingBar } from "./pending.tsx";
import { isNarrow, tab } from "./tabs.ts";
import { Apps } from "./views/apps.tsx";
import { Palette } from "./views/palette.tsx";
import { Problems } from "./views/problems.tsx";
import { Scenes } from "./views/scenes/scenes.tsx";
import { Schemes } from "./views/schemes.tsx";
import { Settings } from "./views/settings.tsx";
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
  States: [Bench, ""],
  Problems: [Problems, "Mistakes in the theme's files, and anything that stops the theme from reaching your desktop."],
} satisfies Record<string, [ComponentType, description: string]>;

type Tab = keyof typeof VIEWS;

const STEPS: Record<string, number> = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 };

function TabList({ tabs, open }: { tabs: readonly Tab[]; open: Tab }): JSX.Element {
  const { theme = [], desktop = [] } = topics.problems.value ?? {};
  const problems = [...theme, ...desktop];
  function move(event: TargetedKeyboardEvent<HTMLElement>): void {
    const ends: Record<string, number> = { Home: 0, End: -1 };
    const step = STEPS[event.key];
    const at = step ? (tabs.indexOf(open) + step) % tabs.length : ends[event.key];
    if (at === undefined) return;
    event.preventDefault();
    tab.value = tabs.at(at) ?? open;
    document.getElementById(`tab-${tab.value}`)?.focus();
  }
  return (
    <div
      class="tab-list"
      role="tablist"
      aria-label="Views"
      aria-orientation={isNarrow.value ? "horizontal" : "vertical"}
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
            tab.value = name;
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

function Header(): JSX.Element {
  const { profile, running } = topics.draft.value ?? {};
  const scheme = topics.frame.value?.scheme;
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
    </header>
  );
}

export function App(): JSX.Element {
  const tabs = (Object.keys(VIEWS) as Tab[]).filter((name) => isNarrow.value || name !== "States");
  const open = tabs.find((name) => name === tab.value) ?? "Themes";
  const [View, description] = VIEWS[open];
  const ended = isCutOff.value && (
    <p class="ended" role="alert">
      The studio has stopped. Run <code>hypricer studio</code> again.
    </p>
  );
  if (!topics.draft.value) return ended || <p class="opening">Opening the studio…</p>;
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
              <p>{description}</p>
            </hgroup>
          )}
          <View />
        </div>
        <div class="preview-column">
          <Stage />
          {!isNarrow.value && <Bench />}
        </div>
      </main>
      <PendingBar />
      <Notices />
    </div>
  );
}
