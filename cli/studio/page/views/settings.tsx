import type { JSX } from "preact";
import { topics } from "../connection.ts";
import { Group } from "../controls/group.tsx";
import { SettingRow } from "../controls/setting.tsx";

export function Settings(): JSX.Element {
  return (
    <>
      {topics.settings.value?.map(({ title, settings }) => (
        <Group key={title} title={title}>
          {settings.map((setting) => (
            <SettingRow key={setting.path.join(".")} setting={setting} />
          ))}
        </Group>
      ))}
    </>
  );
}
