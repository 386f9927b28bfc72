-- Reads colours from a hyprlang file that another tool writes. Stores its variables in `vars`, and sets its options.
function read_colors(path)
    local file = io.open(path)
    if not file then return end
    local found, categories = {}, {}
    local function expand(word)
        for length = #word, 1, -1 do
            local value = found[word:sub(1, length)] or vars[word:sub(1, length)]
            if value then return tostring(value) .. word:sub(length + 1) end
        end
    end
    for line in file:lines() do
        local code = line:gsub("##", "\1"):gsub("#.*", ""):gsub("\1", "#")
        local key, written = code:match("^%s*(.-)%s*=%s*(.-)%s*$")
        local value = key and written:gsub("%$([%w_.-]+)", expand)
        local color = key and (value:find("^rgba?%b()") or value:find("^0x%x+"))
        if color then value = value:gsub(",%s+", ",") end
        if not key then
            if code:find("}") then table.remove(categories) else categories[#categories + 1] = code:match("(%S+)%s*{") end
        elseif key:find("^%$") then
            found[key:sub(2)] = value
            if color or value:find("^#?%x%x%x%x%x%x%x?%x?$") or value:find("^[/~]") then vars[key:sub(2)] = value end
        elseif color then
            local name = (table.concat(categories, ".") .. "." .. key):gsub("^%.", ""):gsub(":", "."):gsub("%-", "_")
            if hl.get_config(name) ~= nil then hl.config({ [name] = gradient(value) }) end
        end
    end
    file:close()
end
