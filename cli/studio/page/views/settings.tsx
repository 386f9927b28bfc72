import type { JSX } from "preact";
import { topics } from "../connection.ts";
import { SettingRow } from "../controls/setting.tsx";

export function Settings(): JSX.Element {
  return (
    <>
      {topics.settings.value?.map(({ title, settings }) => (
        <section key={title}>
          <h3>{title}</h3>
          <div class="group">
            {settings.map((setting) => (
              <SettingRow key={setting.path.join(".")} setting={setting} />
            ))}
          </div>
        </section>
      ))}
    </>
  );
}
