import type { Option, OptionType } from "../../hyprland/release-features.ts";
import type { LuaTable } from "../../lua/printer.ts";
import { clampToRange } from "../fit-value-to-limits.ts";
import { failAsUnknown, failUnderLua, type LineReporter } from "../line-result.ts";
import { requireFeature } from "../lua-version-guards.ts";
import { parseValue } from "../option-values.ts";

function all(type: OptionType, names: string): Array<[string, Option]> {
  return names.split(/\s+/).map((name) => [name, { type }]);
}

/** A device's settings, with the ranges that `hl.device` enforces. */
const FIELDS = new Map<string, Option>([
  ...all(
    "string",
    `accel_profile kb_file kb_layout kb_variant kb_options kb_rules kb_model tap_button_map scroll_method
    scroll_points output tags`,
  ),
  ...all(
    "bool",
    `natural_scroll numlock_by_default resolve_binds_by_sym disable_while_typing clickfinger_behavior
    middle_button_emulation tap-to-click tap-and-drag left_handed scroll_button_lock enabled absolute_region_position
    relative_input flip_x flip_y keybinds release_pressed_on_close`,
  ),
  ...all("vec2", "region_position region_size active_area_position active_area_size"),
  ["transform", { type: "int" }],
  ["sensitivity", { type: "float", min: -1, max: 1 }],
  ["scroll_factor", { type: "float", min: 0, max: 100 }],
  ["rotation", { type: "int", min: 0, max: 359 }],
  ["repeat_rate", { type: "int", min: 0, max: 200 }],
  ["repeat_delay", { type: "int", min: 0, max: 2000 }],
  ["scroll_button", { type: "int", min: 0, max: 300 }],
  ["drag_lock", { type: "int", min: 0, max: 2 }],
  ["drag_3fg", { type: "int", min: 0, max: 2 }],
  ["share_states", { type: "int", min: 0, max: 2 }],
]);

export function deviceField(name: string, text: string, translator: LineReporter): LuaTable {
  if (/^(?:eraser_button_(?:mode|override)|pressure_range_(?:min|max))$/.test(name)) {
    requireFeature("options", `input:tablettool:${name}`, `a device's ${name}`, translator);
    failUnderLua(`Under Lua, ${name} cannot be set for one device.`, `Set input:tablettool:${name} for all devices.`);
  }
  const field = FIELDS.get(name) ?? failAsUnknown("device setting", name, FIELDS.keys());
  const { value } = parseValue(name, field.type, text, translator);
  const clamped = clampToRange(value, field);
  const message = `Under Lua, a device's ${name} must be from ${field.min} to ${field.max}, so it becomes ${clamped}.`;
  if (clamped !== value) translator.note("lua", message);
  return { [name.replaceAll("-", "_")]: clamped };
}
