// One setting: its control, where its value comes from, and a reset button.

import type { JSX } from "preact";
import type { Setting } from "../../protocol.ts";
import { editSetting } from "../server-connection.ts";
import { FormField } from "./form-field.tsx";
import { OriginBadge } from "./origin-badge.tsx";

export function SettingRow({ setting }: { setting: Setting }): JSX.Element {
  const { path, label, description, control, value, origin } = setting;
  // An empty field resets the setting. A param is the exception, because an empty text may be its value.
  const submit = (next: unknown): Promise<unknown> =>
    editSetting(path, next === "" && control.kind === "text" && path[0] !== "params" ? undefined : next);
  return (
    <div class="setting" id={`setting-${path.join("-")}`}>
      <div class="about">
        <span>{label}</span>
        <OriginBadge origin={origin} reset={{ label, path }} />
        {description && <small>{description}</small>}
      </div>
      <FormField label={label} control={control} value={value} onChange={submit} />
    </div>
  );
}
