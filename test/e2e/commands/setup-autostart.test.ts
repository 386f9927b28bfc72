import { expect, test } from "bun:test";
import { mkdirSync, symlinkSync } from "node:fs";
import { dirname } from "node:path";
import { parse } from "smol-toml";
import { StandIn } from "../../support/hyprland.ts";
import { eventually, Sandbox, theme } from "../../support/sandbox.ts";
import { fcList } from "../../support/style.ts";

const [CONF, LUA] = ["conf", "lua"].map((extension) => `~/.config/hypr/hyprland.${extension}`);
const UNIT = "systemd/user/graphical-session.target.wants/panel.service";

function home(files = {}, programs = ["waybar", "mako", "swaybg"]) {
  const box = new Sandbox({
    ...theme({ toml: 'apps = ["waybar", "mako"]\n[palette]\nscheme = "nord"' }),
    ...Object.fromEntries(programs.map((name) => [`~/bin/${name}`, "#!/bin/sh"])),
    ...(LUA in files ? {} : { [CONF]: "# exec-once = waybar & hyprpaper\n" }),
    ...files,
  });
  box.putHomeBinOnPath();
  return box;
}

const lists = (box) => ({
  start: [],
  design: [],
  ...(box.has("runtime.toml") && parse(box.read("runtime.toml")).setup),
});

/** A new login. `started` has the commands that Hyprland is asked to run. */
function login(box, language = "hyprlang") {
  const [hyprland, started] = [new StandIn(box.env.XDG_RUNTIME_DIR, language), []];
  hyprland.intercept = (request) => {
    if (!request.startsWith("/dispatch ")) return undefined;
    started.push(request.slice("/dispatch ".length).replace(box.home, "~"));
    return "ok";
  };
  return { hyprland, started };
}

test.each([
  ["nothing", {}, ["waybar", "mako"], true],
  ["a command that only stops them", { [CONF]: "bind = , A, exec, pkill waybar; vi ~/mako" }, ["waybar", "mako"], true],
  ["exec lines", { [CONF]: "exec-once = uwsm app -s b -- ironbar & hyprpaper" }, ["mako"], false],
  ["scripts that cannot be read", { [CONF]: "exec-once = ~/my-bar.py\nexec = run swaybg" }, ["mako"], false],
  ["a script", { [CONF]: "exec-once = ~/go.sh", "~/go.sh": "if true; then\n  dunst &\nfi" }, ["waybar"], true],
  ["a shell, in Lua", { [LUA]: 'hl.on("hyprland.start", function() hl.exec_cmd("qs -c ii") end)' }, [], false],
  ["a user's unit", { [`~/.config/${UNIT}`]: "[Service]\nExecStart=/usr/bin/waybar" }, ["mako"], true],
  ["XDG autostart", { "~/.config/autostart/a.desktop": "[Desktop Entry]\nExec=swaync" }, ["waybar"], true],
  [
    "a hidden entry",
    { "~/.config/autostart/a.desktop": "[Desktop Entry]\nExec=eww\nHidden=true" },
    ["waybar", "mako"],
    true,
  ],
])("what setup starts when the session has %s", async (_, files, start, wallpaper) => {
  const box = home(files);
  await box.ok("setup", "--yes");
  expect([lists(box).start, lists(box).design.includes("wallpaper")]).toEqual([start, wallpaper]);
});

test("a package's unit counts only in a session that systemd runs, and not if it is masked", async () => {
  const box = home({
    [`../../../../kernel/etc/${UNIT}`]: "[Service]\nExecStart=waybar",
    "~/bin/systemctl": "#!/bin/sh",
  });
  const offer = async () => /at each login: (.*?)\./.exec(await box.ok("setup", "--dry-run"))?.[1];
  expect(await offer()).toBe("waybar, mako");
  box.write({ "~/bin/systemctl": "#!/bin/sh\necho graphical-session.target" });
  expect(await offer()).toBe("mako");
  const mask = box.path("~/.config/systemd/user/panel.service");
  mkdirSync(dirname(mask), { recursive: true });
  symlinkSync("/dev/null", mask);
  expect(await offer()).toBe("waybar, mako");
});

test("a bar and a wallpaper on the screen count, whatever draws them", async () => {
  const box = home();
  const levels = { 0: [{ w: 1920, h: 1080 }], 2: [{ w: 40, h: 1080 }] };
  login(box).hyprland.intercept = (request) => (request === "j/layers" ? JSON.stringify({ A: { levels } }) : undefined);
  await box.ok("setup", "--yes");
  expect([lists(box).start, lists(box).design.includes("wallpaper")]).toEqual([["mako"], false]);
});

test("it can be declined, taken up again and undone", async () => {
  const box = home();
  const steps = [
    [["--yes", "--skip", "autostart"], []],
    [["--yes"], []],
    [
      ["--yes", "--only", "autostart"],
      ["waybar", "mako"],
    ],
    [["--undo", "--only", "mako"], ["waybar"]],
    [["--undo"], []],
  ];
  for (const [flags, start] of steps) {
    await box.ok("setup", ...flags);
    expect(lists(box).start).toEqual(start);
  }
  expect(box.has("runtime.toml")).toBe(false);
});

test("the first daemon of a session starts them, unless the user's own command is about to", async () => {
  const box = home({}, ["waybar", "mako"]);
  const first = login(box);
  await box.ok("setup", "--yes");
  expect(first.started).toEqual([]);
  await box.build();
  await eventually(() => expect(first.started).toEqual(["exec ~/bin/waybar", "exec ~/bin/mako"]));
  await box.ok("stop");
  await box.ok("start");
  await box.ok("stop");
  first.hyprland.stop();
  expect(first.started).toHaveLength(2);

  box.spawn(["sh", "-c", "sleep 60 && waybar"]);
  const second = login(box, "lua");
  await box.ok("start");
  await eventually(() => expect(second.started).toEqual(['hl.dsp.exec_cmd("~/bin/mako")']));
});

test("with a daemon running, setup starts them at once", async () => {
  const box = home({}, ["waybar"]);
  const { started } = login(box);
  await box.build();
  expect(await box.ok("setup", "--yes")).toContain("Started: waybar.");
  expect(started).toEqual(["exec ~/bin/waybar"]);
  expect(box.read("live/apps/waybar.jsonc")).toContain("hyprland/workspaces");
});

test("it names only the packages that nothing replaces", async () => {
  const box = home({ "~/bin/fc-list": fcList(["Inter\t"], []) }, ["waybar", "fuzzel", "swaylock", "playerctl"]);
  expect(await box.ok("setup", "--yes")).toContain(
    ": mako (notifications), swaybg (wallpaper), JetBrains Mono (font), Font Awesome or a Nerd Font (icons).",
  );
});
