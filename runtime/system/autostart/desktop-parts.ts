// The parts of a desktop, and the programs that are known to provide them.

export type DesktopPart = "bar" | "notifications" | "launcher" | "lock screen" | "wallpaper";

/** Each of these provides every part. */
const SHELLS = `ags agsv1 astal eww quickshell qs hyprpanel wayle noctalia noctalia-shell dms caelestia caelestia-shell
  ignis fabric ax-shell ambxst mshell omarchy-shell omarchy-launch-shell hyde-shell`;

/** `setup` suggests the first of each. */
const PROGRAMS: Record<DesktopPart, string> = {
  bar: `waybar ironbar yambar sfwbar nwg-panel gBar ashell hybrid-bar bar-rs riftbar vibepanel somebar dwlb swaybar polybar
    lxqt-panel xfce4-panel wf-panel plasmashell omarchy-restart-waybar`,
  notifications: "mako dunst swaync fnott wired noti xfce4-notifyd lxqt-notificationd mate-notification-daemon",
  launcher:
    "rofi fuzzel wofi tofi walker anyrun vicinae hyprlauncher bemenu wmenu ulauncher albert nwg-drawer sherlock",
  "lock screen": "hyprlock swaylock gtklock waylock",
  wallpaper: `swaybg hyprpaper awww awww-daemon swww swww-daemon wpaperd wbg mpvpaper gslapper waypaper waytrogen azotebg
    hyprlax linux-wallpaperengine`,
};

export const DESKTOP_PARTS = Object.keys(PROGRAMS) as DesktopPart[];

/** The parts that hypricer may start at login. */
export const STARTED_PARTS: readonly DesktopPart[] = ["bar", "notifications"];

export function programsFor(part: DesktopPart): string[] {
  return PROGRAMS[part].split(/\s+/);
}

export function providersOf(part: DesktopPart): string[] {
  return [...programsFor(part), ...SHELLS.split(/\s+/)];
}

export function partsProvidedBy(programs: readonly string[]): DesktopPart[] {
  return DESKTOP_PARTS.filter((part) => providersOf(part).some((name) => programs.includes(name)));
}

export function startedPartOf(program: string): DesktopPart | undefined {
  return STARTED_PARTS.find((part) => programsFor(part).includes(program));
}

/** These words come before the program that a command starts. */
const WRAPPER =
  /^(?:then|do|else|[{(!]|exec|nohup|setsid|env|nice|(?:ba|da|z|fi)?sh|python[\d.]*|uwsm|uwsm-app|app|app2unit|runapp|systemd-run|systemd-cat|systemctl|(?:re)?start|enable|hyprctl|dispatch)$/;

/** Returns the name of the program, script or unit that a command starts, without its folder and extension. */
export function startedProgram(words: readonly string[]): string {
  const nameOf = (word = ""): string => word.replace(/^.*\//, "");
  // Hyprland's exec may begin with window rules in brackets.
  const command = words[0]?.startsWith("[") ? words.slice(words.findIndex((word) => word.endsWith("]")) + 1) : words;
  const own = WRAPPER.test(nameOf(command[0])) ? command.slice(command.indexOf("--") + 1) : command;
  const program = own.find((word) => !/^-|^\w+=/.test(word) && !WRAPPER.test(nameOf(word)));
  return nameOf(program).replace(/\.(?:service|desktop|sh|py)$/, "");
}
