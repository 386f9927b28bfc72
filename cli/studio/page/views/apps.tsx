import type { JSX } from "preact";
import type { AppView } from "../../protocol.ts";
import { AllThemesSwitch } from "../controls/all-themes-switch.tsx";
import { Switch } from "../controls/form-inputs.tsx";
import { useListSearch } from "../controls/list-search.tsx";
import { OriginNote } from "../controls/origin-badge.tsx";
import { ProblemList, TextWithInlineCode } from "../controls/problem-list.tsx";
import { TitledGroup } from "../controls/titled-group.tsx";
import { useOptimisticValue } from "../controls/use-optimistic-value.ts";
import { callServer, serverState } from "../server-connection.ts";

function describeState({ name, on, installed, setUp, broughtBy }: AppView): string | undefined {
  if (broughtBy.length > 0) return `Switched on by ${broughtBy.join(" and ")}.`;
  if (!on || !installed) return undefined;
  const { followed, states = [] } = serverState.shells.value ?? {};
  if (states.some((shell) => shell.name === name && shell.leader === "shell")) return "hypricer follows this shell.";
  if (!setUp && followed?.apps.includes(name)) return `Left to ${followed.title} until \`hypricer follow off\`.`;
  return setUp ? "Set up to use the theme." : `Needs \`hypricer setup --only ${name}\``;
}

function AppRow({ app }: { app: AppView }): JSX.Element {
  const [on, change, problems] = useOptimisticValue(app.on, (next) =>
    callServer("switchApp", { name: app.name, on: next }),
  );
  const note = describeState(app);
  return (
    <div class="setting">
      <div class="about">
        <span>{app.name}</span>
        {note && (
          <small>
            <TextWithInlineCode text={note} />
          </small>
        )}
      </div>
      <Switch label={app.name} value={on} disabled={app.broughtBy.length > 0} onChange={change} />
      <ProblemList problems={problems} alert />
    </div>
  );
}

export function Apps(): JSX.Element | null {
  const view = serverState.apps.value;
  const [found, searchField] = useListSearch("Search apps", view?.apps ?? [], ({ name }) => name);
  if (!view) return null;
  const groups = [
    ["On this machine", found.filter(({ installed }) => installed)],
    ["Not installed", found.filter(({ installed }) => !installed)],
  ] as const;
  return (
    <>
      <AllThemesSwitch />
      <OriginNote subject="Selected apps" origin={view.origin} reset={{ label: "the apps", path: ["apps"] }} />
      {searchField}
      {groups.map(([title, apps]) => (
        <TitledGroup key={title} title={title}>
          {apps.map((app) => (
            <AppRow key={app.name} app={app} />
          ))}
        </TitledGroup>
      ))}
    </>
  );
}
