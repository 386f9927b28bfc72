-- Like require, but takes a path relative to this file's folder. The path can contain dots, and can be loaded again.
function include(path)
    local search = package.path
    package.path = (debug.getinfo(1, "S").source:match("^@(.*/)") or "") .. path
    local found, chunk = pcall(package.searchers[2], "include")
    package.path = search
    package.loaded[path] = nil
    package.preload[path] = found and type(chunk) == "function" and chunk or function() error(chunk, 0) end
    require(path)
end
