import type { JSX } from "preact";
import type { Setting } from "../../protocol.ts";
import { AllThemesSwitch } from "../controls/all-themes-switch.tsx";
import { useListSearch } from "../controls/list-search.tsx";
import { SettingRow } from "../controls/setting-row.tsx";
import { TitledGroup } from "../controls/titled-group.tsx";
import { serverState } from "../server-connection.ts";
import { isShellInCharge, ShellInCharge } from "./shell-in-charge.tsx";

function isLeftToShell({ path }: Setting): boolean {
  return path[0] === "wallpaper" && isShellInCharge("wallpaper");
}

export function Settings(): JSX.Element {
  const rows = (serverState.settings.value ?? []).flatMap((group) =>
    group.settings.map((setting) => ({ group, setting })),
  );
  const [found, searchField] = useListSearch("Search settings", rows, ({ group, setting }) =>
    [setting.label, setting.description, group.title, ...setting.path].join(" "),
  );
  return (
    <>
      {searchField}
      {[...Map.groupBy(found, ({ group }) => group)].map(([{ title, canBeForAllThemes }, some]) => (
        <TitledGroup key={title} title={title}>
          {[
            ...(canBeForAllThemes ? [<AllThemesSwitch key="switch" />] : []),
            ...(some.some(({ setting }) => isLeftToShell(setting))
              ? [<ShellInCharge key="shell" of="wallpaper" />]
              : []),
            ...some
              .filter(({ setting }) => !isLeftToShell(setting))
              .map(({ setting }) => <SettingRow key={setting.path.join(".")} setting={setting} />),
          ]}
        </TitledGroup>
      ))}
    </>
  );
}
