// One setting: its control, where its value comes from, and a reset button.

import type { JSX } from "preact";
import type { Setting, SettingOrigin } from "../../protocol.ts";
import { showNoticeOnError } from "../notices.tsx";
import { editSetting } from "../server-connection.ts";
import { FormField } from "./form-field.tsx";
import { IconButton } from "./icon.tsx";

/** `otherwise` is the badge's text if no file sets the value. */
export function OriginBadge(props: {
  origin: SettingOrigin;
  label: string;
  path: string[];
  otherwise?: string;
}): JSX.Element {
  const { from, pending, place } = props.origin;
  const name = from === "stored" ? "yours" : (from === "default" && props.otherwise) || from;
  return (
    <span class="origin">
      <span
        class={`badge ${pending ? "pending" : from}`}
        title={from === "stored" && !pending ? "runtime.toml" : place}
      >
        {pending ? "pending" : name}
      </span>
      {from === "stored" && (
        <IconButton
          icon="reset"
          label={`Reset ${props.label}`}
          onClick={() => showNoticeOnError(editSetting(props.path))}
        />
      )}
    </span>
  );
}

export function SettingRow({ setting }: { setting: Setting }): JSX.Element {
  const { path, label, description, control, value, origin } = setting;
  // An empty field resets the setting. A param is the exception, because an empty text may be its value.
  const submit = (next: unknown): Promise<unknown> =>
    editSetting(path, next === "" && control.kind === "text" && path[0] !== "params" ? undefined : next);
  return (
    <div class="setting" id={`setting-${path.join("-")}`}>
      <div class="about">
        <span>{label}</span>
        <OriginBadge origin={origin} label={label} path={path} />
        {description && <small>{description}</small>}
      </div>
      <FormField label={label} control={control} value={value} onChange={submit} />
    </div>
  );
}
