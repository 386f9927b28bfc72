import { listIfThere } from "../../../base/files.ts";
import type { Mode } from "../../../base/palette-roles.ts";
import { recordFolder } from "../../../system/changes/changed-files-record.ts";
import { readSettingsRecord } from "../../../system/changes/original-gsettings.ts";

/** The app that changes a setting has the user's value. An app that was set up later may have recorded ours. */
function settingBeforeSetup(key: string): string | undefined {
  const apps = listIfThere(recordFolder()).flatMap((name) => /^([^.]+)\.json$/.exec(name)?.[1] ?? []);
  const records = apps.flatMap((app) => readSettingsRecord(app) ?? []).filter(({ was }) => key in was);
  return (records.find(({ ours }) => key in ours) ?? records[0])?.was[key];
}

/** Returns whether GTK apps were light or dark before `setup`, or undefined if that is not known. */
export function gtkModeBeforeSetup(): Mode | undefined {
  const [theme = "", scheme = ""] = ["gtk-theme", "color-scheme"].map(settingBeforeSetup);
  if (/dark|night|black|mocha|macchiato|frappe|nordic|dracula/i.test(theme + scheme)) return "dark";
  return /^'(?:Adwaita|adw-gtk3|Breeze)'$|light|latte/i.test(theme) ? "light" : undefined;
}
