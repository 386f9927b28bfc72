import { daemonBinary } from "../../base/paths.ts";
import { luaName } from "../../languages/hyprland/release-features.ts";
import { formatAssignment, formatComment } from "../../languages/hyprlang/lines.ts";
import { comment, quote } from "../../languages/lua/printer.ts";
import { shellQuote } from "../../languages/shell/quote.ts";
import { type PaletteVariables, paletteAsLua } from "./palette-names.ts";

const NOTICE = "Written by hypricer, and rewritten as things change. Edit the theme, not this file.";

export function hyprlangHeader(root: string): string {
  const command = shellQuote(daemonBinary(root)).replaceAll("$", "$$''");
  return `${formatComment(NOTICE)}\n${formatAssignment("exec-once", command)}\n`;
}

const BODY_STARTS = "-- The theme:\n";
const BODY_ENDS = "-- The theme ends.\n";

/**
 * A Lua config cannot be analysed by reading it, so the file itself records what the daemon needs to know
 * (hyprland/inspect-user-config.ts). `listen` wraps a function of `hl` until the config has loaded.
 */
const LISTEN = `-- Your config may have globals of these names.
local getinfo, load = type(debug) == "table" and debug.getinfo or package.loaded.debug.getinfo, load
local function listen(name, hear)
    local own = hl[name]
    local function relay(...)
        local caller = getinfo(2, "Sl") or { source = "=?", currentline = 1 }
        local source = caller.source:match("^[@=].*") or "=?"
        -- Called as if from the caller's own line, which Hyprland names in its errors.
        local code = ("\\n"):rep(math.max(caller.currentline - 1, 0)) .. "return (function(f, ...) local result = f(...) return result end)(...)"
        local call = type(load) == "function" and getinfo(load, "S").what == "C" and load(code, source) or function(f, ...) return f(...) end
        return hear(function(...) return call(own, ...) end, source:sub(2) .. ":" .. caller.currentline, ...)
    end
    hl[name] = relay
    hl.on("config.reloaded", function() if hl[name] == relay then hl[name] = own end end)
end
`;

/** How many rules of each kind the daemon can add before it needs a reload. */
export const MAX_ADDED_RULES = 64;

/**
 * Records the theme's rules, for hyprland/restyle/lua-to-replace-rules.ts. A rule that is added while Hyprland runs must
 * come before the rules that the user declares after the theme, so empty rules are reserved before the user's first.
 */
const KEEP_RULES = `for _, kind in ipairs({ "window_rule", "layer_rule" }) do
    local rules = { calls = {}, added = 0, theirs = {} }
    hypricer.rules[kind] = rules
    listen(kind, function(call, _, fields, ...)
        if not hypricer.loaded then
            rules.calls[#rules.calls + 1] = { fields = fields, handle = call(fields, ...) }
            return rules.calls[#rules.calls].handle
        end
        if type(fields) == "table" and fields.name then rules.theirs[fields.name] = true end
        for at = 1, rules.reserved and 0 or ${MAX_ADDED_RULES} do call({ name = "hypricer-spare-" .. at, enabled = false }) end
        rules.reserved = true
        return call(fields, ...)
    end)
end
`;

/** The keys of `after` are those of `settingKey` in hyprland/restyle/style-types.ts. */
const WATCH_LATER = `hypricer.loaded = true
local function note(prefix, options, where)
    for key, value in pairs(options) do
        local name = prefix .. tostring(key)
        if type(value) == "table" and hl.get_config(name) == nil then note(name .. ".", value, where) else hypricer.after[name] = where end
    end
end
listen("config", function(call, where, options)
    if type(options) == "table" then note("", options, where) end
    return call(options)
end)
for name, field in pairs({ curve = 1, animation = "leaf", workspace_rule = "workspace" }) do
    listen(name, function(call, where, first, ...)
        local id = type(first) == "table" and first[field] or first
        hypricer.after[name], hypricer.after[name .. ":" .. tostring(id):gsub("[^%w]+", "_")] = where, where
        return call(first, ...)
    end)
end
`;

/**
 * Setting an option makes Hyprland refresh what depends on it, so this sets options to their current values. The first
 * refreshes the windows, the second the layout and the screen, and the third the groupbar's textures.
 */
const REDRAW = `function hypricer.redraw(groupbar)
    local get = hl.get_config
    hl.config({ general = { border_size = get("general.border_size"), gaps_workspaces = get("general.gaps_workspaces") } })
    if groupbar then hl.config({ group = { col = { border_active = get("group.col.border_active") } } }) end
end
`;

/** A Hyprland that is newer than this file may have removed some options, and would show an error for each. */
const DROP_REMOVED = `local function drop(prefix, options)
    for key, value in pairs(options) do
        local name = prefix .. tostring(key)
        if lost[name] then options[key] = nil elseif type(value) == "table" then drop(name .. ".", value) end
    end
    return options
end
local hl = next(lost) and setmetatable({ config = function(t) hl.config(drop("", t)) end }, { __index = hl }) or hl
`;

export function luaSessionText(
  root: string,
  body: string,
  options: Iterable<string>,
  palette: PaletteVariables = new Map(),
): string {
  const names = [...options].map((name) => quote(luaName(name))).join(", ");
  return `${comment(` ${NOTICE}`)}
hl.on("hyprland.start", function() hl.exec_cmd(${quote(shellQuote(daemonBinary(root)))}) end)
hypricer = { before = {}, after = {}, rules = {} }
-- Your own config can use hypricer.palette.
${paletteAsLua(root, palette)}local lost = {}
for _, name in ipairs({ ${names} }) do
    hypricer.before[name] = hl.get_config(name)
    lost[name] = hypricer.before[name] == nil or nil
end
-- The daemon calls this after it has changed options.
${REDRAW}${LISTEN}-- Records the theme's rules, so that the daemon can turn them on and off.
${KEEP_RULES}
do
-- Leaves out the options that this Hyprland does not have.
${DROP_REMOVED}${BODY_STARTS}do
${body.replace(/(?<=[^\n])$/, "\n")}end
${BODY_ENDS}end

-- Records what your own config sets after this point, so that the daemon does not change it.
${WATCH_LATER}`;
}

/** Returns the theme's part of a file that `luaSessionFile` wrote. */
export function extractThemeLua(file: string): string {
  const start = file.indexOf(`${BODY_STARTS}do\n`);
  const end = file.lastIndexOf(`end\n${BODY_ENDS}`);
  return start < 0 || end < start ? file : file.slice(start + BODY_STARTS.length + "do\n".length, end);
}
