import type { SetupTarget } from "../../../cli/actions/setup/setup-target.ts";
import { designedApps } from "../../../runtime/settings/runtime-toml.ts";
import { findHyprlandConfig } from "../../../runtime/system/hyprland/find-config.ts";
import { isProgramOlderThan } from "../../../runtime/system/program-version.ts";

/** Up to 0.15, a click sends `dispatch workspace N`, which is not Lua. */
export function advice({ root, name }: SetupTarget): string[] {
  if (!designedApps(root).includes(name) || findHyprlandConfig().language !== "lua") return [];
  if (!isProgramOlderThan("waybar", "0.15.1")) return [];
  const other = isProgramOlderThan("waybar", "0.14.0")
    ? ""
    : ' For clicks, replace "workspaces" with "ext/workspaces" in design.bar_left or design.bar_center.';
  return [
    `With a Lua config, waybar up to 0.15 changes the workspace when you scroll, but not when you click.${other}`,
  ];
}
