import type { JSX } from "preact";
import { SettingRow } from "../controls/setting-row.tsx";
import { TitledGroup } from "../controls/titled-group.tsx";
import { serverState } from "../server-connection.ts";

export function Settings(): JSX.Element {
  return (
    <>
      {serverState.settings.value?.map(({ title, settings }) => (
        <TitledGroup key={title} title={title}>
          {settings.map((setting) => (
            <SettingRow key={setting.path.join(".")} setting={setting} />
          ))}
        </TitledGroup>
      ))}
    </>
  );
}
