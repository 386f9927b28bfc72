import type { ComponentType, JSX, TargetedKeyboardEvent } from "preact";
import { Bench } from "./bench.tsx";
import { isCutOff, topics } from "./connection.ts";
import { Icon } from "./controls/icon.tsx";
import { Stage } from "./desktop/stage.tsx";
import { Notices } from "./notices.tsx";
import { PendingBar } from "./pending.tsx";
import { isNarrow, TABS, type Tab, tab } from "./tabs.ts";
import { Apps } from "./views/apps.tsx";
import { Palette } from "./views/palette.tsx";
import { Problems } from "./views/problems.tsx";
import { Scenes } from "./views/scenes/scenes.tsx";
import { Schemes } from "./views/schemes.tsx";
import { Settings } from "./views/settings.tsx";
import { Themes } from "./views/themes.tsx";
import { Wallpapers } from "./views/wallpapers.tsx";

const VIEWS: Record<Tab, [ComponentType, about: string]> = {
  Themes: [Themes, "Click one to preview it, and again to apply it."],
  Schemes: [Schemes, "Colours for any theme. Click to preview, again to apply."],
  Wallpapers: [Wallpapers, "Click one to preview it, and again to apply it."],
  Palette: [Palette, "Each colour by its role. Those that you choose stay exact, and the rest follow."],
  Settings: [Settings, "What this theme lets you tune."],
  Scenes: [Scenes, "A scene changes the look for as long as something is true."],
  Apps: [Apps, "The apps that take the palette. One that is switched off keeps its last colours."],
  States: [Bench, ""],
  Problems: [Problems, "What is wrong with the theme's files, or keeps it from your desktop."],
};

const STEPS: Record<string, number> = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 };

function Rail({ tabs, open }: { tabs: readonly Tab[]; open: Tab }): JSX.Element {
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
      class="rail"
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
        {scheme && <span> in {scheme}</span>}
      </p>
      <p class={`daemon ${running ? "runs" : ""}`}>{running ? `${running} is running` : "No theme is running"}</p>
    </header>
  );
}

export function App(): JSX.Element {
  const tabs = TABS.filter((name) => isNarrow.value || name !== "States");
  const open = tabs.includes(tab.value) ? tab.value : "Themes";
  const [View, about] = VIEWS[open];
  const ended = isCutOff.value && (
    <p class="ended" role="alert">
      The studio has ended. Run <code>hypricer studio</code> again.
    </p>
  );
  if (!topics.draft.value) return ended || <p class="opening">Opening the studio…</p>;
  return (
    <div class="studio">
      {ended}
      <Header />
      <main>
        <Rail tabs={tabs} open={open} />
        <div class="panel" id="panel" role="tabpanel" aria-labelledby={`tab-${open}`} key={open}>
          {about && (
            <hgroup>
              <h2>{open}</h2>
              <p>{about}</p>
            </hgroup>
          )}
          <View />
        </div>
        <div class="showroom">
          <Stage />
          {!isNarrow.value && <Bench />}
        </div>
      </main>
      <PendingBar />
      <Notices />
    </div>
  );
}
