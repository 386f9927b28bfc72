-- Converts hyprlang's "colour colour 45deg" to a Lua gradient.
function gradient(text)
    local colors, angle = {}, nil
    for word in text:gsub(",%s+", ","):gmatch("%S+") do
        if word:find("deg$") then angle = tonumber(word:sub(1, -4)) else colors[#colors + 1] = word end
    end
    return #colors == 1 and colors[1] or { colors = colors, angle = angle }
end
