// Generates Lua that replaces the theme's window or layer rules while Hyprland runs.
//
// Hyprland can disable a rule, but cannot remove, change or move one. So every rule that the theme has had since the
// last reload stays, and is enabled again when it is needed. A rule is added only if no equal rule is in the right
// place: after the earlier rules of the list that share an effect with it. The session file stores the initial rules
// (render/session-file-headers.ts).

import { MAX_ADDED_RULES } from "../../render/session-file-headers.ts";
import type { RuleKind } from "./style-types.ts";

const SWITCH_RULES = `local function spell(value)
  if type(value) ~= "table" then return ("%q"):format(tostring(value)) end
  local parts = {}
  for key, item in pairs(value) do parts[#parts + 1] = spell(key) .. spell(item) end
  table.sort(parts)
  return "{" .. table.concat(parts) .. "}"
end
local same = { tile = "float", center = "move", maximize = "fullscreen", fullscreen_state = "fullscreen", match = "tag" }
local function gather(calls)
  local rules, named = {}, {}
  for _, call in ipairs(calls) do
    local fields = call.fields
    local rule = named[fields.name] or { key = "", effects = {}, parts = {}, handle = call.handle }
    if #rule.parts == 0 then rules[#rules + 1] = rule end
    if fields.name then named[fields.name] = rule end
    rule.parts[#rule.parts + 1], rule.on = fields, fields.enabled ~= false
    rule.matches = rule.matches or fields.match
    local content = {}
    for key, value in pairs(fields) do
      if key ~= "name" and key ~= "enabled" then content[key] = value end
      if content[key] ~= nil and (key ~= "match" or value.tag) then rule.effects[same[key] or key] = true end
    end
    if next(content) then rule.key = rule.key .. spell(content) end
  end
  for _, rule in pairs(named) do assert(rule.matches, "this rule adds to one of the user's") end
  return rules
end
local function switch(kind, declare)
  local kept, calls, chosen, reached = hypricer.rules[kind], {}, {}, {}
  declare({ [kind] = function(fields) calls[#calls + 1] = { fields = fields } end })
  for _, list in ipairs({ calls, kept.calls }) do
    for _, call in ipairs(list) do assert(not kept.theirs[call.fields.name], "the user's config adds to this rule") end
  end
  kept.known = kept.known or gather(kept.calls)
  for _, rule in ipairs(gather(calls)) do
    if rule.on then
      local at = 0
      for effect in pairs(rule.effects) do at = math.max(at, reached[effect] or 0) end
      repeat at = at + 1 until not kept.known[at] or (kept.known[at].key == rule.key and not chosen[at])
      if not kept.known[at] then
        if kept.added == ${MAX_ADDED_RULES} then error("no spare rule is left", 0) end
        kept.added, kept.known[at] = kept.added + 1, rule
        for _, fields in ipairs(rule.parts) do
          fields.name = "hypricer-spare-" .. kept.added
          rule.handle = hl[kind](fields)
        end
      end
      chosen[at] = true
      for effect in pairs(rule.effects) do reached[effect] = at end
    end
  end
  for at, rule in ipairs(kept.known) do
    if rule.on ~= (chosen[at] == true) then
      rule.on = not rule.on
      rule.handle:set_enabled(rule.on)
    end
  end
end`;

export function luaToSwitchRules(lists: ReadonlyArray<[RuleKind, readonly string[]]>): string[] {
  const calls = lists.map(([kind, rules]) => `switch("${kind}", function(hl) ${rules.join(" ")} end)`);
  return calls.length > 0 ? [SWITCH_RULES, ...calls] : [];
}
