// Logins, sessions, a root that is moved or deleted, the lock, and systemd.

import { expect, test } from "bun:test";
import { cpSync, mkdirSync, readdirSync, renameSync, rmSync, statSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { RECREATE_FILES_DELAY_MS } from "../../../runtime/daemon/hold-lock.ts";
import { HAS_BUS, startBus } from "../../support/bus.ts";
import { StandIn } from "../../support/hyprland.ts";
import { PICTURES, png } from "../../support/images.ts";
import { eventually, manual, Sandbox, theme } from "../../support/sandbox.ts";

const PLAIN = theme({ template: "$mood = {{ mood }}", registry: manual("mood") });
const plain = () => new Sandbox(PLAIN).build();
/** As the session file does. */
const login = (box: Sandbox) => box.spawn([box.path("live/daemon")], { stdout: "ignore", stderr: "ignore" });
const pids = (box: Sandbox) => box.daemons().map(({ pid }) => pid);

test.skipIf(!HAS_BUS)("a login with a bus of its own takes over from the one before", async () => {
  const box = new Sandbox(theme({ toml: 'inputs = ["music_status"]' }));
  const bus = await startBus(box, "session");
  await box.build();
  expect(await login(box).exited).toBe(1);
  await bus.stop();
  box.env.DBUS_SESSION_BUS_ADDRESS += "2";
  await startBus(box, "session");
  const { pid } = login(box);
  await eventually(async () =>
    expect(await box.status()).toMatchObject({ pid, inputs: { music_status: { state: "ok" } } }),
  );
  expect(pids(box)).toEqual([pid]);
});

test("of two sessions the newer is styled, the other is told so, and gets its turn back", async () => {
  const box = new Sandbox(theme({ template: "misc:font_family = {{ active_window }}" }));
  const enter = (hyprland: StandIn) => Object.assign(box.env, { HYPRLAND_INSTANCE_SIGNATURE: hyprland.signature });
  const [first, second] = ["first", "second"].map((name) => {
    const hyprland = new StandIn(box.env.XDG_RUNTIME_DIR);
    hyprland.window.class = name;
    return hyprland;
  });
  enter(first);
  await box.build();
  enter(second);
  for (const command of ["doctor", "status"])
    expect((await box.run(command)).out).toContain("connected to another Hyprland session");
  login(box);
  await box.reaches({ active_window: "second" });
  expect((await box.run("doctor")).out).not.toContain("another Hyprland");
  second.stop();
  await box.reaches({ active_window: "first" });
  enter(first);
  const running = pids(box);
  await box.ok("start");
  expect(pids(box)).toEqual(running);
  // After a crash, on the same bus, it carries on.
  first.stop();
  enter(new StandIn(box.env.XDG_RUNTIME_DIR));
  expect(await login(box).exited).toBe(1);
});

test("a tool that was on the build's PATH is found at a login with a shorter one, or PATH is named", async () => {
  const registry = '[watcher.mood]\nprovider = "poll_cmd"\ncmd = "mytool"\ninterval = 0\ncheck = "command -v mytool"';
  const box = new Sandbox(theme({ registry, files: { "~/.local/bin/mytool": "#!/bin/sh\necho calm" } }));
  const { PATH } = box.env;
  box.env.PATH = `${box.path("~/.local/bin")}:${PATH}`;
  await box.ok("build", "-p", "t", "--no-start");
  box.env.PATH = PATH;
  login(box);
  await box.reaches({ mood: "calm" });
  rmSync(box.path("~/.local/bin/mytool"));
  await box.ok("refresh");
  expect((await box.run("doctor")).out).toMatch(/exited with 127.*PATH is .*\.local\/bin[\s\S]*where it is on PATH/);
});

test("a deleted live/ comes back with its daemon, and restart works even before that", async () => {
  const box = await new Sandbox(PLAIN).compiled().build();
  const { size } = statSync(box.path("live/daemon"));
  rmSync(box.path("live"), { recursive: true });
  await eventually(() => box.status());
  expect([statSync(box.path("live/daemon")).size, box.has("live/.gitignore")]).toEqual([size, true]);
  expect(await box.ok("check")).toContain("t: 0 errors");
  rmSync(box.path("live"), { recursive: true });
  await box.ok("restart");
  expect(box.conf).toContain("$mood");
});

test.each(["the new path", "the old path"])("after a move of the root, stop is right at %s", async (which) => {
  const box = await plain();
  const [pid] = pids(box);
  // So that it cannot end by itself first.
  process.kill(pid, "SIGSTOP");
  renameSync(box.path("~/.config"), box.path("~/moved"));
  const root = which === "the new path" ? box.path("~/moved/hypr/hypricer") : box.root;
  expect(await box.ok("stop", "--root", root)).toContain("has stopped");
  expect(pids(box)).toEqual([]);
});

test("a daemon whose root has moved ends, and does not make it again", async () => {
  const box = await plain();
  renameSync(box.path("~/.config"), box.path("~/moved"));
  await box.run("send", "mood", "stormy");
  await eventually(() => expect(pids(box)).toEqual([]));
  expect(box.has("~/.config")).toBe(false);
});

test("a copy of the root is not the daemon's, and one that is moved behind a link still is", async () => {
  const box = await plain();
  cpSync(box.path("live/.state"), box.path("~/copy/live/.state"), { recursive: true });
  expect(await box.ok("stop", "--root", box.path("~/copy"))).toContain("No daemon");
  // Between the two steps the root is gone, which a daemon would notice if this process had to wait.
  const [pid] = pids(box);
  process.kill(pid, "SIGSTOP");
  renameSync(box.path("~/.config"), box.path("~/dotfiles"));
  symlinkSync("dotfiles", box.path("~/.config"));
  process.kill(pid, "SIGCONT");
  await box.ok("send", "mood", "stormy");
  expect([box.conf.includes("stormy"), await login(box).exited]).toEqual([true, 1]);
});

const CAN_UNSHARE = Bun.spawnSync(["sh", "-c", "unshare -rn true"]).success;
if (!CAN_UNSHARE) console.warn("Skipping the test of the lock across namespaces: `unshare -rn` is refused here.");

test.skipIf(!CAN_UNSHARE)("the lock holds in another network namespace", async () => {
  const box = await plain();
  const { code, err } = await box.exec(["unshare", "-cn", box.path("live/daemon")]);
  expect([code, err]).toEqual([1, expect.stringContaining("already")]);
});

test("the lock is a file of the user's own, which no name that another can take stands in for", async () => {
  const box = await plain();
  const { root, socket } = JSON.parse(box.read("live/.state/daemon.json"));
  await box.ok("stop");
  const squatter = Bun.listen({ unix: `\0${root}`, socket: { data() {} } });
  await box.ok("start").finally(() => squatter.stop(true));
  const lock = () =>
    join(
      dirname(socket),
      readdirSync(dirname(socket)).find((name) => name.endsWith("daemon.lock")),
    );
  expect(statSync(lock()).mode & 0o777).toBe(0o600);
  // As at the last logout.
  rmSync(dirname(socket), { recursive: true });
  await eventually(async () => expect((await box.exec(["flock", "-n", lock(), "true"])).code).toBe(1));
  await eventually(() => box.status());
});

test("with a unit, a login leaves the daemon to systemd, or runs it itself if systemd will not", async () => {
  const systemctl = '#!/bin/sh\necho "$*" >> ~/calls\n[ "$2" != is-active ] || test -e ~/active';
  const box = new Sandbox(theme({ files: { "~/bin/systemctl": systemctl, "~/active": "" } }));
  box.putHomeBinOnPath();
  await box.ok("build", "-p", "t", "--no-start");
  await box.ok("setup", "--yes", "--only", "systemd");
  expect(box.read("~/.config/systemd/user/hypricer.service")).toContain(
    "ConditionEnvironment=XDG_CURRENT_DESKTOP=Hyprland",
  );
  expect(await box.ok("setup", "--undo", "--root", box.path("~/another"))).toContain("nothing to undo");
  box.env.HYPRLAND_INSTANCE_SIGNATURE = new StandIn(box.env.XDG_RUNTIME_DIR).signature;
  expect(await login(box).exited).toBe(0);
  expect(box.read("~/calls")).toMatch(
    /import-environment HYPRLAND_INSTANCE_SIGNATURE\n--user restart hypricer.service/,
  );
  rmSync(box.path("~/active"));
  const { pid } = login(box);
  await eventually(async () => expect((await box.status()).pid).toBe(pid));
});

test("the wallpaper's colours stay while its tool has yet to start, and after it has ended", async () => {
  const box = new Sandbox({ "~/forest.png": png(PICTURES.forest) });
  mkdirSync(box.path("~/bin"));
  cpSync("/bin/sh", box.path("~/bin/swaybg"), { dereference: true });
  const swaybg = box.spawn([
    box.path("~/bin/swaybg"),
    "-c",
    "while :; do sleep 0.1; done",
    "-i",
    box.path("~/forest.png"),
  ]);
  await box.ok("build", "-p", "chameleon");
  const { accent } = JSON.parse(
    await box.ok("palette", "--json", "--set", `current_wallpaper=${box.path("~/forest.png")}`),
  );
  await eventually(() => expect(box.read("live/apps/kitty.conf")).toContain(accent));
  const { ino } = statSync(box.path("live/apps/kitty.conf"));
  swaybg.kill("SIGKILL");
  await swaybg.exited;
  await box.ok("refresh", "current_wallpaper");
  await box.ok("restart");
  expect((await box.status()).inputs.current_wallpaper.state).toBe("unavailable");
  expect([statSync(box.path("live/apps/kitty.conf")).ino, box.read("live/apps/kitty.conf")]).toEqual([
    ino,
    expect.stringContaining(accent),
  ]);
});

test("while its files are being deleted, the daemon writes none", async () => {
  const box = await new Sandbox(theme({ toml: '[static]\nlook = "win_soft"', template: "{{ look }}" })).build();
  const deleted = performance.now();
  rmSync(box.path("live/components"), { recursive: true });
  await box.status();
  await eventually(() => expect(box.has("live/components")).toBe(true));
  expect(performance.now() - deleted).toBeGreaterThan(RECREATE_FILES_DELAY_MS / 2);
});
