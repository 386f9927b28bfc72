// A desktop with each shell that hypricer knows.

import { readdirSync } from "node:fs";
import { SWAYBG } from "../apps.ts";
import { StandIn } from "../hyprland.ts";
import { PICTURES, png } from "../images.ts";
import { Sandbox, theme } from "../sandbox.ts";
import type { ShellStandIn } from "./stand-in.ts";

export type ShellKind = new (box: Sandbox, hyprland: StandIn) => ShellStandIn;

/** Each class that a file in shells/ exports, by its name. */
export const SHELLS: Array<[string, ShellKind]> = readdirSync(`${import.meta.dir}/shells`).flatMap((file) =>
  Object.entries<ShellKind>(require(`./shells/${file}`)),
);

export const SCENE_ACCENT = "#ff5500";

const THEME = theme({
  template: "general:col.active_border = {{ palette.accent }}",
  toml: `apps = ["*"]
inputs = ["current_wallpaper"]
[palette]
scheme = "nord"
[scene.alarm]
palette.accent = "${SCENE_ACCENT}"
[scene.holiday]
wallpaper.image = "~/holiday.png"`,
});

/** The shell is installed, and is not running yet. kitty, tmux, waybar and swaybg are installed too. */
export function desktopWith(Kind: ShellKind, files = {}) {
  const [first, second] = Object.values(PICTURES);
  const box = new Sandbox({
    ...THEME,
    "~/.config/hypr/hyprland.lua": "",
    "~/.config/kitty/kitty.conf": "font_size 11\n",
    "~/.config/tmux/tmux.conf": "set -g mouse on\n",
    "~/bin/swaybg": SWAYBG,
    "~/bin/waybar": "#!/bin/sh\n",
    ...Object.fromEntries(["own", "holiday"].map((name) => [`~/${name}.png`, png(first)])),
    ...Object.fromEntries(["sea", "it's a #1"].map((name) => [`~/${name}.png`, png(second)])),
    ...files,
  });
  box.putHomeBinOnPath();
  const hyprland = new StandIn(box.env.XDG_RUNTIME_DIR);
  const monitors = ["DP-1", "DP-2"].map((name) => ({ name, description: `Screen ${name}`, width: 320, height: 180 }));
  const shell = new Kind(box, hyprland);
  hyprland.intercept = (request) => {
    const layers = shell.isRunning ? [{ namespace: shell.layer, pid: shell.pid, w: 320, h: 180 }] : [];
    if (request === "j/layers") return JSON.stringify({ "DP-1": { levels: { 0: layers } } });
    return request.startsWith("j/monitors") ? JSON.stringify(monitors) : undefined;
  };
  shell.install();
  return { box, hyprland, shell };
}
