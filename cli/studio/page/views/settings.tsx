import type { JSX } from "preact";
import { serverState } from "../connection.ts";
import { TitledGroup } from "../controls/group.tsx";
import { SettingRow } from "../controls/setting.tsx";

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
