// Runs generated Lua in a real interpreter, with an `hl` that only notes what it is asked to do.

import { LuaFactory } from "wasmoon";

const RECORDER = String.raw`
local function json(value)
  if type(value) == "string" then
    return '"' .. value:gsub('[%c"\\]', function(c) return ("\\u%04x"):format(c:byte()) end) .. '"'
  elseif type(value) == "function" then
    local outer = calls
    calls = {}
    value()
    local inner = calls
    calls = outer
    return '{"does":[' .. table.concat(inner, ",") .. "]}"
  elseif type(value) ~= "table" then
    return tostring(value)
  end
  local parts = {}
  for key, item in pairs(value) do
    parts[#parts + 1] = (#value > 0 and "" or json(tostring(key)) .. ":") .. json(item)
  end
  return (#value > 0 and "[%s]" or "{%s}"):format(table.concat(parts, ","))
end

local function named(name)
  return setmetatable({}, {
    __index = function(_, key) return named(name .. "." .. key) end,
    __call = function(_, ...)
      local call = { name = name, args = select("#", ...) > 0 and { ... } or nil }
      if name:find("^hl%.dsp%.") then return call end
      if name == "hl.on" or name == "hl.define_submap" then
        local body = table.remove(call.args)
        calls[#calls + 1] = json(call)
        return body()
      end
      local text = json(call)
      calls[#calls + 1] = text
    end,
  })
end

calls, hl = {}, named("hl")
function recorded() return "[" .. table.concat(calls, ",") .. "]" end
`;

const factory = new LuaFactory();

/**
 * The calls to `hl`, as `{ name, args }`. A dispatcher is such a value within its caller's arguments, and a function is
 * `{ does: calls }`. The bodies of `hl.on` and `hl.define_submap` are run in place.
 */
export async function runLua(code: string, env = {}) {
  const lua = await factory.createEngine();
  try {
    lua.global.set("getenv", (name) => env[name]);
    lua.doStringSync(`${RECORDER}\nos.getenv = function(name) return (getenv(name)) end`);
    lua.doStringSync(code);
    return JSON.parse(lua.doStringSync("return recorded()"));
  } finally {
    lua.global.close();
  }
}
