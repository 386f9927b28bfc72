import type { Mode } from "../../../base/palette-roles.ts";
import { readSettingsRecord } from "../../../system/changes/original-gsettings.ts";

/** Returns whether GTK apps were light or dark before `setup`, or undefined if that is not known. */
export function gtkModeBeforeSetup(): Mode | undefined {
  const [desktop, gtk3] = [readSettingsRecord("desktop"), readSettingsRecord("gtk3")];
  const theme = (gtk3 ?? desktop)?.was["gtk-theme"] ?? "";
  const scheme = (desktop ?? gtk3)?.was["color-scheme"] ?? "";
  if (/dark|night|black|mocha|macchiato|frappe|nordic|dracula/i.test(theme + scheme)) return "dark";
  return /^'(?:Adwaita|adw-gtk3|Breeze)'$|light|latte/i.test(theme) ? "light" : undefined;
}
