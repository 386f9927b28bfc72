// Runs generated Lua in a real interpreter, with an `hl` that only notes what it is asked to do.

import { LuaFactory } from "wasmoon";
import { luaName, releaseNamed } from "../../runtime/languages/hyprland/release-features.ts";
import { leaves, objections, versionOf } from "./releases.ts";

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
function hl.version() return VERSION end
function hl.get_config(name) return has(name) and 0 or nil end
function recorded() return "[" .. table.concat(calls, ",") .. "]" end
`;

const factory = new LuaFactory();

/**
 * The calls to `hl`, as `{ name, args }`. A dispatcher is such a value within its caller's arguments, and a function is
 * `{ does: calls }`. The bodies of `hl.on` and `hl.define_submap` are run in place.
 */
export async function runLua(code: string, env = {}, release = "0.56") {
  const lua = await factory.createEngine();
  try {
    lua.global.set("VERSION", versionOf(release));
    lua.global.set("has", (name) => [...releaseNamed(release).options.keys()].some((each) => luaName(each) === name));
    lua.global.set("getenv", (name) => env[name]);
    lua.doStringSync(`${RECORDER}\nos.getenv = function(name) return (getenv(name)) end`);
    lua.doStringSync(code);
    return JSON.parse(lua.doStringSync("return recorded()"));
  } finally {
    lua.global.close();
  }
}

/** The errors that this Hyprland would show for the code. test/lab/versions.test.ts holds that against a real one. */
export async function errorsOn(release: string, code: string, env = {}) {
  const calls = await runLua(`hl.get_monitors = function() return {} end\n${code}`, env, release);
  return objections(calls, release);
}

/** Every option that the calls set, by its dotted name. */
export function optionsIn(calls) {
  return Object.fromEntries(calls.filter(({ name }) => name === "hl.config").flatMap(({ args }) => leaves(args[0])));
}
