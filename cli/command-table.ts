// Every command, grouped by task as `--help` shows them. A command's code is loaded only when it runs.

import type { Command } from "./define-command.ts";

interface Entry {
  description: string;
  load(): Promise<Command>;
}

function entry<Module>(description: string, module: () => Promise<Module>, name: keyof Module): Entry {
  return { description, load: async () => (await module())[name] as Command };
}

const authoring = () => import("./commands/new-dev-test.ts");
const daemon = () => import("./commands/start-stop-logs.ts");
const history = () => import("./commands/undo-redo-history.ts");
const importing = () => import("./commands/import.ts");
const installing = () => import("./commands/install-update-remove.ts");
const messages = () => import("./commands/send-refresh-watch-explain.ts");
const rendering = () => import("./commands/render.ts");

export const COMMAND_GROUPS: Readonly<Record<string, Record<string, Entry>>> = {
  "Change the look": {
    studio: entry("See, try and adjust themes in the browser", () => import("./commands/studio.ts"), "studio"),
    use: entry("Switch to a theme or a profile", () => import("./commands/use.ts"), "use"),
    scheme: entry("Set the colour scheme", () => import("./commands/scheme.ts"), "scheme"),
    wallpaper: entry("Set the wallpaper", () => import("./commands/wallpaper.ts"), "wallpaper"),
    accent: entry("Choose the accent among the picture's colours", () => import("./commands/accent.ts"), "accent"),
    scene: entry("Show the scenes, or hold one on or off", () => import("./commands/scene.ts"), "scene"),
    config: entry("Get, set, toggle or reset a setting", () => import("./commands/config.ts"), "config"),
    undo: entry("Take back the last change of theme, scheme, wallpaper or setting", history, "undo"),
    redo: entry("Make an undone change again", history, "redo"),
    history: entry("List the last changes", history, "history"),
    list: entry("List schemes, wallpapers, themes and more", () => import("./commands/list.ts"), "list"),
  },
  "Set up": {
    setup: entry("Make Hyprland and your apps load the theme", () => import("./commands/setup.ts"), "setup"),
    follow: entry(
      "Let a desktop shell choose the colours and wallpaper",
      () => import("./commands/follow.ts"),
      "follow",
    ),
    install: entry("Install a hypricer or Omarchy theme from git or a folder", installing, "install"),
    update: entry("Update installed themes", installing, "update"),
    remove: entry("Remove an installed theme", installing, "remove"),
    import: entry("Make a theme from a Hyprland, matugen or wallust config", importing, "importCommand"),
    convert: entry("Translate a hyprlang config to Lua", () => import("./commands/convert.ts"), "convert"),
    completions: entry("Print a shell's completion script", () => import("./commands/completions.ts"), "completions"),
  },
  "Find a problem": {
    status: entry("Show the theme, colours, scenes and problems", () => import("./commands/status.ts"), "status"),
    doctor: entry("Check the whole set-up", () => import("./commands/doctor.ts"), "doctor"),
    explain: entry("Show why a Hyprland option has its value", messages, "explain"),
    logs: entry("Print the daemon's log", daemon, "logs"),
  },
  "Write a theme": {
    new: entry("Create a theme and its profile", authoring, "create"),
    dev: entry("Build again on every save", authoring, "dev"),
    build: entry("Compile a profile into the daemon, and start it", () => import("./commands/build.ts"), "build"),
    check: entry("Report every error and warning", () => import("./commands/check.ts"), "check"),
    render: entry("Print the config for given inputs", rendering, "render"),
    palette: entry("Show a profile's colours", rendering, "palette"),
    test: entry("Run a theme's own tests", authoring, "test"),
  },
  "Control the daemon": {
    start: entry("Start the daemon that was built last", daemon, "start"),
    stop: entry("Stop the daemon, and leave the desktop as it is", daemon, "stop"),
    restart: entry("Stop the daemon and start it again", daemon, "restart"),
    send: entry("Send the theme a message", messages, "send"),
    refresh: entry("Read the inputs now", messages, "refresh"),
    watch: entry("Print values as JSON lines as they change", messages, "watch"),
  },
};

export const COMMANDS: Readonly<Record<string, Entry>> = Object.assign({}, ...Object.values(COMMAND_GROUPS));
