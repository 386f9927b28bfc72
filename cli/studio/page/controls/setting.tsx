// One setting: its control, where its value comes from, and a reset.

import type { JSX } from "preact";
import type { Origin, Setting } from "../../protocol.ts";
import { set } from "../connection.ts";
import { attempt } from "../notices.tsx";
import { Field } from "./field.tsx";
import { IconButton } from "./icon.tsx";

const NAMES: Record<Origin["from"], string> = {
  stored: "yours",
  profile: "profile",
  theme: "theme",
  default: "default",
};

/** `otherwise` is its name where no file sets it. */
export function OriginBadge(props: { origin: Origin; label: string; path: string[]; otherwise?: string }): JSX.Element {
  const { from, pending, place } = props.origin;
  const name = (from === "default" && props.otherwise) || NAMES[from];
  return (
    <span class="origin">
      <span
        class={`badge ${pending ? "pending" : from}`}
        title={from === "stored" && !pending ? "runtime.toml" : place}
      >
        {pending ? "pending" : name}
      </span>
      {from === "stored" && (
        <IconButton icon="reset" label={`Reset ${props.label}`} onClick={() => attempt(set(props.path))} />
      )}
    </span>
  );
}

export function SettingRow({ setting }: { setting: Setting }): JSX.Element {
  const { path, label, description, control, value, origin } = setting;
  // An empty field is no value, but for a param, where it may be one.
  const give = (next: unknown): Promise<unknown> =>
    set(path, next === "" && control.kind === "text" && path[0] !== "params" ? undefined : next);
  return (
    <div class="setting" id={`setting-${path.join("-")}`}>
      <div class="about">
        <span>{label}</span>
        <OriginBadge origin={origin} label={label} path={path} />
        {description && <small>{description}</small>}
      </div>
      <Field label={label} control={control} value={value} onChange={give} />
    </div>
  );
}
