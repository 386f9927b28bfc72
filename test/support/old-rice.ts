// A lived-in hyprlang set-up, by path from the home: scripts, an idle daemon, a bar, and colours that pywal writes.

export const walColors = (accent: string) => `$color0 = rgba(16,16,16,1.0)\n$color4 = rgba(${accent},1.0)\n`;

export const OLD_RICE = {
  ".config/hypr/hyprland.conf": `$mod = SUPER
$scripts = ~/.config/hypr/scripts
source = ~/.cache/wal/colors-hyprland.conf
source = conf.d/*.conf
source = keys.conf
`,
  ".config/hypr/conf.d/10-look.conf": `$gap = 6
general {
    gaps_in = $gap
    gaps_out = {{gap * 2}}
    border_size = 12
    col.active_border = $color4
    col.inactive_border = $color0
}
decoration:blur:enabled = false
decoration:shadow:enabled = false
decoration:shadow:render_power = 10
misc:disable_hyprland_logo = true
misc:disable_splash_rendering = true
`,
  ".config/hypr/keys.conf": "bind = $mod, G, exec, $scripts/gamemode.sh\nbind = $mod, R, exec, turn-screen 2\n",
  ".config/hypr/scripts/gamemode.sh": `#!/usr/bin/env sh
# Effects off for a game, and back.
state=$(hyprctl getoption animations:enabled | awk 'NR == 1 { print $2 }')
if [ "$state" = 1 ]; then
    hyprctl --batch "\\
        keyword animations:enabled 0;\\
        keyword decoration:drop_shadow 0;\\
        keyword general:gaps_in 0;\\
        keyword general:border_size 1"
else
    hyprctl reload
fi
`,
  ".local/bin/turn-screen": `#!/bin/sh
. "$(dirname "$0")/../lib/screen.sh"
if [ -n "$1" ]; then turn "$1"; else hyprctl keyword monitor Virtual-1,preferred,auto,1; fi
`,
  ".local/lib/screen.sh": 'turn() { hyprctl -i 0 keyword monitor "Virtual-1,preferred,auto,1,transform,$1"; }\n',
  ".config/hypr/hypridle.conf": `listener {
    timeout = 300
    on-timeout = hyprctl dispatch dpms off # the screen
    on-resume = hyprctl dispatch dpms on && true
}
`,
  ".config/waybar/config.jsonc": `// The bar
{ "hyprland/workspaces": { "on-scroll-up": "hyprctl dispatch workspace e+1" } }
`,
  ".config/wlogout/layout": '{\n    "label" : "logout",\n    "action" : "hyprctl dispatch exit 0"\n}',
  ".cache/wal/colors-hyprland.conf": walColors("255,0,0"),
};

export const inHome = (files) => Object.fromEntries(Object.entries(files).map(([path, text]) => [`~/${path}`, text]));
