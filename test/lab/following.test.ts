// Running apps follow the palette, on the screen.

import { expect, test } from "bun:test";
import { join } from "node:path";
import { decode } from "fast-png";
import {
  ask,
  build,
  clients,
  countReloads,
  coverage,
  freshHome,
  lab,
  launch,
  option,
  putFiles,
  ROOT,
  recordEvents,
  request,
  run,
  screenshot,
  send,
  soon,
  status,
  themedSession,
} from "./lab.ts";

/** By window title: the command, a palette role that it must show, and the smallest share of the window in that colour. */
const WINDOWS = {
  // The terminal itself draws `background`, so these three must show a colour that only the program in it draws.
  nvim: ["foot -T nvim nvim -c 'set notitle'", "overlay", 0.02],
  hx: ["foot -T hx hx", "surface", 0.02],
  tmux: ["foot -T tmux tmux", "surface", 0.02],
  kitty: ["kitty -T kitty sleep 3600", "background", 0.6],
  "Application Class": ["gtk3-demo-application", "background", 0.2],
  "Qt6 Configuration Tool": ["env QT_QPA_PLATFORMTHEME=qt6ct qt6ct", "background", 0.05],
};

/**
 * The order in which the windows open, each with the window that it splits. This gives two rows, because in a window
 * of full height a status line is too small a share. The notification lies over kitty, which does not have its colour.
 */
const LAYOUT = [
  ["Application Class"],
  ["kitty", "Application Class"],
  ["nvim", "Application Class"],
  ["tmux", "kitty"],
  ["hx", "nvim"],
  ["Qt6 Configuration Tool", "tmux"],
];

function shareOf({ data, width, channels }, color: string, [left, top], [wide, high]) {
  const [r, g, b] = Buffer.from(color.slice(1, 7), "hex");
  let count = 0;
  for (let y = top; y < top + high; y++)
    for (let at = (y * width + left) * channels; at < (y * width + left + wide) * channels; at += channels)
      count += Number(data[at] === r && data[at + 1] === g && data[at + 2] === b);
  return count / (wide * high);
}

test("the night, and then a scheme, restyle each running app; no layer closes, no window moves, nothing reloads", async () => {
  await freshHome();
  await putFiles(".config", {
    "waybar/config": '{"height": 30, "modules-left": ["hyprland/workspaces"], "modules-center": ["clock"]}',
    "waybar/style.css": '@import "samples/pills.css";\n#clock { background: @base; min-width: 400px; }\n',
    // Otherwise foot rounds dark colours.
    "foot/foot.ini": "gamma-correct-blending=no\n",
    "mako/config": "width=200\nheight=50\nanchor=top-right\n",
  });
  await lab("push", join(import.meta.dir, "waybar"), "~/.config/waybar");
  await run("mv .config/waybar/waybar .config/waybar/samples");
  await putFiles(ROOT, {
    "profiles/t.toml":
      'base_theme = "seiki"\n[params]\nhot_cpu = 100\nfocus_apps = []\n[watcher.time_part]\nprovider = "hyprland"\nevent = "never"\ndefault = "Day"',
  });
  await themedSession(
    "lua",
    "hl.config({ dwindle = { force_split = 2, split_width_multiplier = 1.5 }, input = { follow_mouse = 0 } })",
    "hl.config({ decoration = { blur = { enabled = false }, shadow = { enabled = false } }, animations = { enabled = false } })",
  );
  const settings = () => run("gsettings list-recursively org.gnome.desktop.interface");
  const theirs = await settings();
  await build("t");
  await run("hypricer setup --yes --skip autostart,wallpaper");
  for (const app of ["waybar", "mako"]) await launch(app);
  await soon(async () => expect(await request("layers")).toContain("namespace: waybar"));
  for (const [title, splits] of LAYOUT) {
    if (splits) expect(await request(`dispatch hl.dsp.focus({ window = "title:${splits}" })`)).toBe("ok");
    await launch(WINDOWS[title][0]);
    await soon(async () => expect((await clients()).map((each) => each.title)).toContain(title));
  }
  expect((await clients()).map(({ title }) => title).sort()).toEqual(Object.keys(WINDOWS).sort());
  await run("notify-send -t 0 Hello");

  const places = async () => (await clients()).map(({ title, pid, at, size }) => ({ title, pid, at, size }));
  const shows = (palette) =>
    soon(async () => {
      const screen = decode(await screenshot());
      const lacking = (await places()).filter(({ title, at, size }) => {
        const [, role, least] = WINDOWS[title];
        return shareOf(screen, palette[role], at, size) < least;
      });
      expect(lacking).toEqual([]);
      // The clock has a background, the bar beside it has none, and the notification is shown.
      expect(shareOf(screen, palette.background, [300, 8], [100, 14])).toBeGreaterThan(0.9);
      expect(shareOf(screen, palette.background, [750, 8], [100, 14])).toBe(0);
      expect(shareOf(screen, palette.surface, [760, 40], [180, 50])).toBeGreaterThan(0.2);
    });
  const palette = () => ask({ command: "palette" });
  await shows(await palette());
  expect(await settings()).toContain("accent-color 'teal'");
  const [before, events, reloads] = [await places(), await recordEvents(), await countReloads()];
  const { pid } = await send("time_part", "Night");
  const night = await palette();
  expect(night.background).toBe("#151827");
  await shows(night);
  expect(await settings()).toContain("color-scheme 'prefer-dark'");

  await run("hypricer scheme catppuccin-mocha");
  await shows({ ...(await palette()), background: "#1e1e2e", surface: "#313244" });
  expect(await option("general:col.active_border")).toStartWith("ffcba6f7");
  expect([await places(), (await status()).pid, await reloads()]).toEqual([before, pid, 0]);
  expect((await events()).filter((line) => line.includes("layer>>waybar"))).toEqual([]);

  await run("hypricer setup --undo --only desktop,gtk3,icons");
  expect(await settings()).toBe(theirs);
});

test("only a foot that reads this root is recoloured, and a bar follows a relinked sheet", async () => {
  await freshHome();
  const foot = "gamma-correct-blending=no\n[colors]\nbackground=123456\n";
  const bar = (color: string) => `window#waybar { background: ${color}; color: #eeeeee; }\n`;
  await putFiles(".", {
    ".config/foot/foot.ini": foot,
    "elsewhere/.config/foot/foot.ini": foot,
    "own.ini": foot,
    ".config/waybar/config": '{"height": 30, "modules-center": ["clock"]}',
    ".config/waybar/styles/a.css": bar("#101010"),
    ".config/waybar/styles/b.css": `${bar("#181818")}#clock { background: transparent; }\n`,
  });
  await themedSession("lua");
  await run("ln -s styles/a.css .config/waybar/style.css");
  await build("modern_dark");
  await run("hypricer scheme nord");
  for (const command of ["foot -T usual", "env HOME=$HOME/elsewhere foot -T elsewhere", "foot -c own.ini -T own"])
    await launch(command);
  await soon(async () => expect(await clients()).toHaveLength(3));
  const showing = (color: string, ...titles: string[]) =>
    soon(async () => {
      const screen = decode(await screenshot());
      const found = (await clients()).filter(({ at, size }) => shareOf(screen, color, at, size) > 0.6);
      expect(found.map(({ title }) => title).sort()).toEqual(titles);
    });
  const changeScheme = (name: string) => run(`hypricer scheme ${name}`).then(() => ask({ command: "apps" }));

  await changeScheme("dracula");
  await showing("#123456", "elsewhere", "own", "usual");
  await run("hypricer setup --yes --only foot,waybar");
  await changeScheme("nord");
  await showing("#2e3440", "usual");
  await showing("#123456", "elsewhere", "own");

  await launch("waybar");
  await soon(async () => expect(await coverage("#2e3440", 2, 8)).toBeGreaterThan(0.9));
  // This is what a style switcher does.
  await run("ln -sf styles/b.css .config/waybar/style.css; pkill -USR2 -x waybar");
  await soon(() => run("grep -q live/apps .config/waybar/styles/b.css"));
  await changeScheme("dracula");
  await soon(async () => expect(await coverage("#282a36", 2, 8)).toBeGreaterThan(0.9));

  await run("hypricer setup --undo --only foot,waybar");
  await changeScheme("nord");
  await showing("#123456", "elsewhere", "own", "usual");
  expect(await run("cat .config/waybar/styles/*")).not.toContain("@import");
});
