// A theme that asks for all that some Hyprland lacks, in each language.

import { rendererOf } from "./renderer.ts";
import { Sandbox, theme } from "./sandbox.ts";

const TEMPLATES = {
  hyprlang: `decoration {
    rounding = 24
    drop_shadow = yes
    blur:variant = frost
    motion_blur:enabled = false
    shadow {
        color = rgb(ff0000) rgb(0000ff) 90deg
        color_inactive = rgba(10, 20, 30, 0.5)
        render_power = 10
        offset = 300 0
    }
}
misc:vrr = fullscreen
misc:exit_window_retains_fullscreen = only_when_grouped
input:accel_profile = dynamic
input:scroll_factor = 3
debug:fifo_pending_workaround = true
dwindle:pseudotile = yes
animation = glowangle, 1, 3, default
permission = /bin/x, input-capture, deny
bind = SUPER, F1, releaseinputcapture
bindx = SUPER, F2, exit
scrolling:column_width = 0.1
device {
    name = pen
    eraser_button_mode = 1
}
windowrule = match:class a, no_glow on, tonemap clamp, rounding 30
windowrule {
    name = b
    match:class = b
    no_wobble = on
}`,
  lua: `local on = true
hl.config({ decoration = { rounding = 24, blur = { variant = "frost" }, motion_blur = { enabled = not on }, shadow = {
    color = { colors = { "rgb(ff0000)", "rgb(0000ff)" },
        angle = 90 },
    render_power = 10, offset = { 300, 0 } } } })
if on then hl.config { ["misc.vrr"] = "fullscreen", misc = { exit_window_retains_fullscreen = "only_when_grouped" } } end
hl.config({ input = { accel_profile = "dynamic", scroll_factor = 3 }, debug = { fifo_pending_workaround = true }, dwindle = { pseudotile = true } })
hl.animation({ leaf = "glowangle", enabled = true, speed = 3, bezier = "default" })
hl.permission({ binary = "/bin/x", type = "input-capture", mode = "deny" })
hl.bind("SUPER + F1", hl.dsp.reload_config())
hl.window_rule({ match = { class = "a" }, no_glow = on, tonemap = "clamp", rounding = 30 })
hl.workspace_rule({ workspace = "2", no_wobble = true })
local red, blur = "rgb(ff0000)", { size = 3 }
hl.config({ decoration = { blur = blur, glow = { color = { colors = { red, red } } } }, scrolling = { column_width = 0.1 } })
hl.on("window.bell", function() end)
for _ in ipairs(hl.get_loaded_plugins and {} or hl.get_loaded_plugins()) do end
local later = function() hl.is_key_down("a") end`,
};

/** With no `release`, no Hyprland is running. */
export function renderedUnder(release: string | undefined, language: "lua" | "hyprlang") {
  return rendererOf(new Sandbox(theme({ template: TEMPLATES[language], lua: language === "lua" })), {}, release)();
}
