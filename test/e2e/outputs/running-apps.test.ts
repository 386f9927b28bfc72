// Which running apps are reloaded. A daemon never reloads the apps of another home, such as the developer's.

import { expect, test } from "bun:test";
import { readdirSync, statSync, symlinkSync } from "node:fs";
import { app, buildWithoutReloadDelay, STAY_UP } from "../../support/apps.ts";
import { StandIn } from "../../support/hyprland.ts";
import { eventually, manual, Sandbox } from "../../support/sandbox.ts";

/** `time_part` is manual, because the clock would soon overwrite a value that the test has sent. */
function seiki(box: Sandbox, ...apps: string[]) {
  const profile = `base_theme = "seiki"\napps = ${JSON.stringify(apps)}\n${manual("time_part", "Day")}`;
  box.write({ "profiles/t.toml": profile });
  return apps.includes("waybar") ? buildWithoutReloadDelay(box) : box.build();
}

const WAYBAR_SHEET = { "~/.config/waybar/style.css": '@import url("../hypr/hypricer/live/apps/waybar.css");\n' };

test("a change of palette reloads the apps that can take it, and a change of focus none", async () => {
  const box = new Sandbox({
    "~/.config/kitty/kitty.conf": "",
    ...WAYBAR_SHEET,
    "~/.config/ghostty/config": "",
    "~/.config/btop/btop.conf": "",
  });
  const hyprland = new StandIn(box.env.XDG_RUNTIME_DIR);
  await seiki(box, "kitty", "waybar", "ghostty", "hyprlock", "btop");
  await box.ok("setup", "--yes", "--only", "kitty,ghostty,btop");
  await app(box, "btop", ":");
  await app(box, "kitty", "trap 'echo >> ~/kitty' USR1");
  await app(box, "waybar", "trap 'date +%s%N >> ~/waybar' USR2");
  const bystanders = [
    await app(box, "ghostty", ":"),
    await app(box, "kitty-clone", ":"),
    await app(box, "hyprlock", ":"),
  ];
  const files = () => readdirSync(box.path("live/apps")).map((name) => statSync(box.path(`live/apps/${name}`)).ino);
  const before = files();

  hyprland.requests.length = 0;
  hyprland.focus("kitty");
  await eventually(() => expect(hyprland.requests.join()).toContain("dim_inactive = true"));
  await box.send("hold", "auto");
  expect([files(), box.has("~/kitty"), box.has("~/waybar")]).toEqual([before, false, false]);

  await box.send("time_part", "Sunset");
  await eventually(() => expect(box.has("~/kitty") && box.has("~/waybar")).toBe(true));
  for (const part of ["Dawn", "Day", "Night"]) await box.send("time_part", part);
  expect(box.read("live/apps/kitty.conf")).toContain("background #151827");
  await eventually(() => expect(box.read("~/waybar").trim().split("\n").length).toBeGreaterThan(1));
  const [first, second] = box.read("~/waybar").trim().split("\n").map(Number);
  expect((second - first) / 1e9).toBeGreaterThan(1);
  expect(bystanders.map((child) => [child.exitCode, child.signalCode])).toEqual([
    [null, null],
    [null, null],
    [null, null],
  ]);
  expect(await box.ok("status")).toContain("ghostty does not handle SIGUSR2");
  expect(await box.ok("status")).not.toContain("btop");
  expect(hyprland.reloads).toBe(0);
});

test("setup and its undo reload the running apps, or name them; a skipped one is left alone", async () => {
  const configs = ["hypr/hyprland.lua", "kitty/kitty.conf", "waybar/style.css", "rofi/config.rasi"];
  const box = new Sandbox(Object.fromEntries(configs.map((path) => [`~/.config/${path}`, ""])));
  await seiki(box, "kitty", "waybar", "rofi");
  await app(box, "kitty", "trap 'echo >> ~/kitty' USR1");
  await app(box, "waybar", "trap 'echo >> ~/waybar' USR2");
  await app(box, "rofi", ":");
  const reloads = (count: number) => eventually(() => expect(box.read("~/kitty")).toHaveLength(count));
  const report = /Reloaded: kitty\.\n.*to see the change: rofi\./;
  expect(await box.ok("setup", "--yes", "--skip", "waybar")).toMatch(report);
  await reloads(1);
  await box.send("time_part", "Night");
  await reloads(2);
  expect(await box.ok("setup", "--undo")).toMatch(report);
  await reloads(3);
  expect(box.has("~/waybar")).toBe(false);
});

test.each([
  ["our file", "live/apps", "waybar.css"],
  ["only the user's sheet, which is then touched", "~/.config/waybar", "style.css"],
])("a waybar that watches %s is not signalled", async (_, folder, heard) => {
  const box = new Sandbox(WAYBAR_SHEET);
  await seiki(box, "waybar");
  symlinkSync(process.execPath, box.path("~/waybar"));
  const script = `const note = (what) => require("fs").appendFileSync("heard", what + "\\n");
    process.on("SIGUSR2", () => note("signal"));
    require("fs").watch(process.argv[1], (_, name) => note(name));
    console.log("up");`;
  await box
    .spawn([box.path("~/waybar"), "-e", script, box.path(folder)])
    .stdout.getReader()
    .read();
  await box.send("time_part", "Night");
  await box.ask({ command: "apps" });
  await eventually(() => expect(box.read("~/heard").split("\n")).toContain(heard));
  expect(box.read("~/heard")).not.toContain("signal");
});

test("only a process that reads this root is signalled", async () => {
  const include = "include ~/.config/hypr/hypricer/live/apps/kitty.conf\n";
  const box = new Sandbox({
    "~/.config/kitty/kitty.conf": "",
    "~/themed.conf": include,
    "~/plain.conf": "",
    "~/other/x": "",
  });
  box.write({
    "~/kitty.sh": `trap "echo $NAME >> $LOG" USR1; trap "echo >> $LOG.synced" TERM; ${STAY_UP}`,
  });
  await seiki(box, "kitty");
  symlinkSync("/bin/sh", box.path("~/kitty"));
  const children = [];
  const kitty = async (NAME: string, flags = [], env = {}) => {
    const child = box.spawn([box.path("~/kitty"), "-s", "-", ...flags], {
      stdin: Bun.file(box.path("~/kitty.sh")),
      env: { ...box.env, NAME, LOG: box.path("~/heard"), ...env },
    });
    children.push(child);
    await child.stdout.getReader().read();
  };
  await kitty("usual");
  await kitty("themed", ["--config", "themed.conf"]);
  await kitty("plain", [`--config=${box.path("~/plain.conf")}`]);
  await kitty("other-home", [], { HOME: box.path("~/other") });
  await kitty("other-configs", [], { XDG_CONFIG_HOME: box.path("~/other") });
  // A shell runs pending traps in the order of their signals, so the trap for SIGTERM comes after any for SIGUSR1.
  const waitForTraps = async () => {
    await box.ask({ command: "apps" });
    box.write({ "~/heard.synced": "" });
    for (const child of children) child.kill("SIGTERM");
    await eventually(() => expect(box.read("~/heard.synced")).toHaveLength(children.length));
  };
  const signalled = async (part: string, ...names: string[]) => {
    await waitForTraps();
    box.write({ "~/heard": "" });
    await box.send("time_part", part);
    await waitForTraps();
    expect(box.read("~/heard").trim().split("\n").sort()).toEqual(names);
  };
  await signalled("Night", "themed");
  await box.ok("setup", "--yes", "--only", "kitty");
  await signalled("Day", "themed", "usual");
  await box.ok("setup", "--undo");
  await signalled("Night", "themed");
  // As in dotfiles that were set up on another machine.
  box.write({ "~/.config/kitty/kitty.conf": include });
  await signalled("Day", "themed", "usual");
  box.write({ "~/.config/kitty/kitty.conf": include.replace("hypricer", "another-root") });
  await signalled("Night", "themed");
});
