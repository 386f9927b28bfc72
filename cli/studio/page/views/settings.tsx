import type { JSX } from "preact";
import { useListSearch } from "../controls/list-search.tsx";
import { SettingRow } from "../controls/setting-row.tsx";
import { TitledGroup } from "../controls/titled-group.tsx";
import { serverState } from "../server-connection.ts";

export function Settings(): JSX.Element {
  const rows = (serverState.settings.value ?? []).flatMap(({ title, settings }) =>
    settings.map((setting) => ({ title, setting })),
  );
  const [found, searchField] = useListSearch("Search settings", rows, ({ title, setting }) =>
    [setting.label, setting.description, title, ...setting.path].join(" "),
  );
  return (
    <>
      {searchField}
      {[...Map.groupBy(found, ({ title }) => title)].map(([title, some]) => (
        <TitledGroup key={title} title={title}>
          {some.map(({ setting }) => (
            <SettingRow key={setting.path.join(".")} setting={setting} />
          ))}
        </TitledGroup>
      ))}
    </>
  );
}
