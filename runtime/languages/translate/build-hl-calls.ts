import { nestUnderPath } from "../../base/object-helpers.ts";
import { inAllReleases, luaName } from "../hyprland/release-features.ts";
import { Block, Call, type Lua, type LuaTable, quote } from "../lua/printer.ts";
import { MONITOR_RESET_FIELDS } from "./keywords/monitors.ts";
import type { BlockName, LineEffect } from "./line-result.ts";

export const BLOCK_CALLS: Record<BlockName, { callee: string; id: string }> = {
  device: { callee: "hl.device", id: "name" },
  monitorv2: { callee: "hl.monitor", id: "output" },
  windowrule: { callee: "hl.window_rule", id: "name" },
  layerrule: { callee: "hl.layer_rule", id: "name" },
};

/** An unknown option is an error in Lua. A plugin's options exist only after it loads and Hyprland reloads. */
export function optionCall(name: string, value: Lua, known = inAllReleases("options", name)): Lua {
  const call = new Call("hl.config", nestUnderPath(luaName(name).split("."), value) as LuaTable);
  return known ? call : new Block(`if hl.get_config(${quote(luaName(name))}) ~= nil then`, [call]);
}

export function blockCall(block: BlockName, fields: LuaTable): Lua {
  const call = new Call(BLOCK_CALLS[block].callee, fields);
  const pluginField = Object.keys(fields).find((name) => name.includes(":"));
  const plugin = pluginField?.split(":")[0];
  return plugin ? new Block(`if hl.plugin[${quote(plugin)}] then`, [call]) : call;
}

/** Returns undefined for an effect that depends on the lines around it. */
export function standaloneCall(effect: LineEffect): Lua | undefined {
  if (effect.kind === "unset" || effect.kind === "submap") return undefined;
  if (effect.kind === "option") return optionCall(effect.name, effect.portable ?? effect.value);
  if (effect.kind === "rule") return blockCall(effect.of, effect.fields);
  if (effect.kind === "field") {
    const { block, id, fields } = effect;
    return id === undefined ? undefined : blockCall(block, { [BLOCK_CALLS[block].id]: id, ...fields });
  }
  if (effect.kind !== "monitor") return effect.call;
  const { output, fields, amends } = effect;
  // Lua adds to an output's earlier rule, while hyprlang replaces it, so reset the other fields.
  const resets = amends || fields.disabled ? {} : { ...MONITOR_RESET_FIELDS, ...fields };
  return blockCall("monitorv2", { output, ...fields, ...resets });
}
