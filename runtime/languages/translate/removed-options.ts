// Options that Hyprland has removed since 0.30, and their replacements.

import { getOwn } from "../../base/object-helpers.ts";
import { parseInteger } from "../hyprlang/value-parsers.ts";
import type { ModernLine, OptionLookup } from "./line-result.ts";

const RENAMED: Record<string, string> = {
  "decoration:drop_shadow": "decoration:shadow:enabled",
  "decoration:shadow_range": "decoration:shadow:range",
  "decoration:shadow_render_power": "decoration:shadow:render_power",
  "decoration:shadow_offset": "decoration:shadow:offset",
  "decoration:shadow_scale": "decoration:shadow:scale",
  "decoration:col.shadow": "decoration:shadow:color",
  "decoration:col.shadow_inactive": "decoration:shadow:color_inactive",
  "decoration:blur": "decoration:blur:enabled",
  "decoration:blur_size": "decoration:blur:size",
  "decoration:blur_passes": "decoration:blur:passes",
  "decoration:blur_ignore_opacity": "decoration:blur:ignore_opacity",
  "decoration:blur_new_optimizations": "decoration:blur:new_optimizations",
  "decoration:blur_xray": "decoration:blur:xray",
  "dwindle:single_window_aspect_ratio": "layout:single_window_aspect_ratio",
  "dwindle:single_window_aspect_ratio_tolerance": "layout:single_window_aspect_ratio_tolerance",
  "general:border_part_of_window": "decoration:border_part_of_window",
  "general:col.group_border": "group:col.border_inactive",
  "general:col.group_border_active": "group:col.border_active",
  "general:col.group_border_locked": "group:col.border_locked_inactive",
  "general:col.group_border_locked_active": "group:col.border_locked_active",
  "general:cursor_inactive_timeout": "cursor:inactive_timeout",
  "general:default_cursor_monitor": "cursor:default_monitor",
  "general:no_cursor_warps": "cursor:no_warps",
  "cursor:allow_dumb_copy": "cursor:use_cpu_buffer",
  "misc:cursor_zoom_factor": "cursor:zoom_factor",
  "misc:cursor_zoom_rigid": "cursor:zoom_rigid",
  "misc:disable_hyprland_qtutils_check": "misc:disable_hyprland_guiutils_check",
  "misc:enable_hyprcursor": "cursor:enable_hyprcursor",
  "misc:group_focus_removed_window": "group:focus_removed_window",
  "misc:group_insert_after_current": "group:insert_after_current",
  "misc:groupbar_gradients": "group:groupbar:gradients",
  "misc:groupbar_scrolling": "group:groupbar:scrolling",
  "misc:groupbar_text_color": "group:groupbar:text_color",
  "misc:groupbar_titles_font_size": "group:groupbar:font_size",
  "misc:render_titles_in_groupbar": "group:groupbar:render_titles",
  "misc:hide_cursor_on_key_press": "cursor:hide_on_key_press",
  "misc:hide_cursor_on_touch": "cursor:hide_on_touch",
  "misc:new_window_takes_over_fullscreen": "misc:on_focus_under_fullscreen",
  "misc:vfr": "debug:vfr",
};

const noGapsWhenOnly = (on: boolean): ModernLine[] =>
  (on ? ["w[tv1]", "f[1]"] : []).map((selector) => ["workspace", `${selector}, gapsout:0, gapsin:0`]);

const REPLACED: Record<string, (on: boolean, neighbour?: OptionLookup) => ModernLine[]> = {
  "master:new_is_master": (on) => [["master:new_status", on ? "master" : "slave"]],
  "master:always_center_master": (on) => [["master:slave_count_for_center_master", on ? "0" : "2"]],
  "master:center_master_slaves_on_right": (on) => [["master:center_master_fallback", on ? "right" : "left"]],
  "misc:no_direct_scanout": (on) => [["render:direct_scanout", on ? "0" : "1"]],
  "animations:first_launch_animation": (on) => (on ? [] : [["animation", "monitorAdded, 0"]]),
  "general:no_border_on_floating": (on) => (on ? [["windowrule", "border_size 0, match:float 1"]] : []),
  "dwindle:no_gaps_when_only": noGapsWhenOnly,
  "master:no_gaps_when_only": noGapsWhenOnly,
  "gestures:workspace_swipe": (on, neighbour) =>
    on ? [["gesture", `${neighbour?.("gestures:workspace_swipe_fingers") ?? 3}, horizontal, workspace`]] : [],
};

const REMOVED: Record<string, string> = {
  "dwindle:pseudotile": "Pseudotiling is always available now. Remove the line.",
  "general:sensitivity": "Use input:sensitivity, which is from -1 to 1.",
  "gestures:workspace_swipe_fingers": "The number is part of the gesture now: gesture = 3, horizontal, workspace.",
  "gestures:workspace_swipe_min_fingers": "Write one gesture line for each number of fingers.",
  "master:inherit_fullscreen": "Use misc:on_focus_under_fullscreen.",
  "misc:disable_hypr_chan": "Use misc:force_default_wallpaper.",
  "misc:force_hypr_chan": "Use misc:force_default_wallpaper.",
  "render:cm_fs_passthrough": "Use render:cm_auto_hdr.",
  "experimental:hdr": "Use the monitor's cm setting.",
  "experimental:wide_color_gamut": "Use the monitor's cm setting.",
  ...Object.fromEntries(
    `debug:int debug:watchdog_timeout decoration:multisample_edges decoration:no_blur_on_oversized
    decoration:shadow:ignore_window decoration:shadow_ignore_window experimental:xx_color_management_v4
    general:apply_sens_to_raw general:max_fps gestures:workspace_swipe_numbered misc:render_ahead_of_time
    misc:render_ahead_safezone opengl:force_introspection render:allow_early_buffer_release render:explicit_sync
    render:explicit_sync_kms`
      .split(/\s+/)
      .map((name) => [name, "It has no replacement. Remove the line."]),
  ),
};

export const REMOVED_OPTIONS: readonly string[] = Object.keys({ ...RENAMED, ...REPLACED, ...REMOVED });

type Replacement = { hint: string; lines?: ModernLine[] };

/** Returns undefined if the option was not removed. `lines` is undefined if there is no automatic replacement. */
export function replacementFor(name: string, value = "", neighbour?: OptionLookup): Replacement | undefined {
  const renamed = getOwn(RENAMED, name);
  if (renamed) return { hint: `Use ${renamed}.`, lines: [[renamed, value]] };
  const lines = getOwn(REPLACED, name)?.(Boolean(parseInteger(value)), neighbour);
  if (lines?.length) return { hint: `Write: ${lines.map((line) => line.join(" = ")).join(" and ")}`, lines };
  if (lines) return { hint: "This value is what Hyprland now does by default. Remove the line." };
  const hint = getOwn(REMOVED, name);
  return hint === undefined ? undefined : { hint };
}
