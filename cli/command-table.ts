// Every command. Each is loaded only when it is run.

import type { Command } from "./define.ts";

interface Entry {
  about: string;
  load(): Promise<Command>;
}

const rendering = () => import("./commands/render.ts");
const daemon = () => import("./commands/daemon.ts");
const messages = () => import("./commands/messages.ts");
const authoring = () => import("./commands/authoring.ts");
const installing = () => import("./commands/install.ts");
const converting = () => import("./commands/convert.ts");

function entry<Module>(about: string, module: () => Promise<Module>, name: keyof Module): Entry {
  return { about, load: async () => (await module())[name] as Command };
}

export const COMMANDS: Readonly<Record<string, Entry>> = {
  studio: entry("See, try and tune themes in the browser", () => import("./commands/studio.ts"), "studio"),
  use: entry("Switch to a profile or a theme", () => import("./commands/use.ts"), "use"),
  scheme: entry("Recolour whichever theme runs", () => import("./commands/scheme.ts"), "scheme"),
  wallpaper: entry("Show a picture, or a folder of them", () => import("./commands/wallpaper.ts"), "wallpaper"),
  scene: entry("Hold a scene on or off, or see what each waits for", () => import("./commands/scene.ts"), "scene"),
  install: entry("Take a hypricer or an Omarchy theme from git or a folder", installing, "install"),
  update: entry("Bring installed themes up to date", installing, "update"),
  remove: entry("Take an installed theme out", installing, "remove"),
  build: entry("Compile a profile into the daemon, and start it", () => import("./commands/build.ts"), "build"),
  check: entry("Report every error and warning, and change nothing", () => import("./commands/check.ts"), "check"),
  render: entry("Print the config that given inputs would make", rendering, "render"),
  palette: entry("Show a profile's colours", rendering, "palette"),
  setup: entry(
    "Add the include lines to Hyprland's and the apps' configs",
    () => import("./commands/setup.ts"),
    "setup",
  ),
  doctor: entry("Find why nothing happens", () => import("./commands/doctor.ts"), "doctor"),
  start: entry("Start the daemon that was last built", daemon, "start"),
  stop: entry("Stop the daemon; the desktop stays as it is", daemon, "stop"),
  restart: entry("Stop the daemon and start it again", daemon, "restart"),
  status: entry("Show the daemon's inputs and problems", daemon, "status"),
  logs: entry("Print the daemon's log", daemon, "logs"),
  list: entry(
    "List schemes, wallpapers, themes, profiles, inputs and more",
    () => import("./commands/list.ts"),
    "list",
  ),
  config: entry("Get, set, toggle or reset a setting", () => import("./commands/config.ts"), "config"),
  send: entry("Send the theme a message", messages, "send"),
  refresh: entry("Read the inputs now", messages, "refresh"),
  watch: entry("Print values as JSON lines as they change", messages, "watch"),
  explain: entry("Say why an option has its value", messages, "explain"),
  new: entry("Make a theme and its profile", authoring, "create"),
  dev: entry("Build again on every save", authoring, "dev"),
  test: entry("Run a theme's own tests", authoring, "test"),
  convert: entry("Translate a hyprlang config to Lua", converting, "convert"),
  import: entry(
    "Make a theme of a config, or of a set-up of matugen or wallust",
    () => import("./commands/import.ts"),
    "importCommand",
  ),
  completions: entry(
    "Print the completion script for a shell",
    () => import("./commands/completions.ts"),
    "completions",
  ),
};
