// Shows where a value comes from.

import type { JSX } from "preact";
import type { SettingOrigin } from "../../protocol.ts";
import { showNoticeOnError } from "../notices.tsx";
import { editSetting } from "../server-connection.ts";
import { IconButton } from "./icon.tsx";

const NAMES: Record<SettingOrigin["from"], string> = {
  stored: "yours",
  "stored-all": "yours, every theme",
  profile: "profile",
  config: "config.toml",
  theme: "theme",
  default: "default",
};

export const NOT_SET: SettingOrigin = { from: "default", canReset: false, pending: false };

interface Props {
  origin: SettingOrigin;
  /** The setting that the reset button removes. */
  reset?: { label: string; path: string[] };
  /** The badge's text if no file sets the value. */
  otherwise?: string;
}

export function OriginBadge({ origin: { from, pending, place, canReset }, reset, otherwise }: Props): JSX.Element {
  const name = (from === "default" && otherwise) || NAMES[from];
  return (
    <span class="origin">
      <span class={`badge ${pending ? "pending" : from}`} title={place}>
        {pending ? "pending" : name}
      </span>
      {canReset && reset && (
        <IconButton
          icon="reset"
          label={`Reset ${reset.label}`}
          onClick={() => showNoticeOnError(editSetting(reset.path))}
        />
      )}
    </span>
  );
}

/** A line with the badge, and with the file and line if the value is not stored. */
export function OriginNote({ subject, ...badge }: Props & { subject: string }): JSX.Element {
  const { from, place, pending } = badge.origin;
  return (
    <p class="inline aside origin-note">
      {subject} <OriginBadge {...badge} />
      {!from.startsWith("stored") && !pending && place && <span>in {place}</span>}
    </p>
  );
}
