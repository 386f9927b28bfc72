// `bun run soak [FAULTS] [SEED]`: injects faults into a daemon under a storm of events, and after each checks what
// must always hold. It mounts a small tmpfs for the root, in a mount namespace of its own.

import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, rmSync, statfsSync } from "node:fs";
import { MAX_CACHED_DAEMONS } from "../../codegen/compile/daemon-cache.ts";
import { Hyprland } from "../../runtime/languages/hyprlang/public.ts";
import { luaSessionText } from "../../runtime/outputs/render/session-file-headers.ts";
import { memory } from "../bench/measure.ts";
import { StandIn } from "../support/hyprland.ts";
import { cleanUp, eventually, Sandbox, theme } from "../support/sandbox.ts";

if (!process.env.HYPRICER_SOAK_MOUNTS) {
  const unshare = ["unshare", "--mount", ...(process.getuid() === 0 ? [] : ["--map-root-user"])];
  const env = { ...process.env, HYPRICER_SOAK_MOUNTS: "1" };
  process.exit(
    await Bun.spawn([...unshare, process.execPath, ...process.argv.slice(1)], {
      env,
      stdio: ["ignore", "inherit", "inherit"],
    }).exited,
  );
}

const total = Number(process.argv[2] ?? 1000);
let seed = Number(process.argv[3] ?? 1);
function random(below: number) {
  seed = (seed * 48271) % 2147483647;
  return Math.floor((seed / 2147483647) * below);
}

const box = new Sandbox();
const mount = (...args: string[]) => assert(Bun.spawnSync(args).success, args.join(" "));
mkdirSync(box.root, { recursive: true });
mount("mount", "-t", "tmpfs", "-o", "size=900m", "tmpfs", box.root);

const LAST_LINE = "misc:splash_font_family = the end";
const LUA_ENDING = luaSessionText("", "", []).slice(-200);
const logic = (edition: number) =>
  `return [{ general: { border_size: ctx.data.active_window.length % 9 } }, conf\`bind = , F${1 + (edition % 9)}, exec, echo \${ctx.data.word}\`];`;
const files = (edition: number) =>
  theme({
    toml: 'inputs = ["active_window", "ticks", "polled", "word"]\napps = ["rofi"]\n[static]\nlook = "win_soft"\n[output.note]\ntemplate = "note.txt"\npath = "~/note.txt"',
    registry: `[watcher.ticks]\nprovider = "stream_cmd"\ncmd = "while sleep 0.2; do date +%N; done | cat"
[watcher.polled]\nprovider = "poll_cmd"\ncmd = "date +%N"\ninterval = 200\n[watcher.word]\nprovider = "hyprland"\nevent = "word"`,
    template: `{{ look }}\n{{ mode }}\nmisc:font_family = {{ mark }}\n${LAST_LINE}`,
    profile: '[watcher.mark]\nprovider = "hyprland"\nevent = "never"',
    logic: { mode: logic(edition) },
    files: {
      "themes/t/note.txt": "{{ active_window }}",
      "profiles/u.toml": 'imports = ["t"]\n[overrides]\nlook = "win_minimal"',
    },
  });
let users = { ...files(0), "~/.config/hypr/hyprland.conf": "source = hypricer/live/active_session.conf\n" };
box.write({ ...users, "~/note.txt": "the user's own" });

let hyprland = new StandIn(box.env.XDG_RUNTIME_DIR, "hyprlang");
await box.build();
let events = 0;
const storm = setInterval(() => {
  for (let burst = 0; burst < 5; burst++) hyprland.focus("x".repeat(1 + (events++ % 23)), `title ${events}`);
  if (events % 2000 === 0) hyprland.emit(`word>>w${events}`);
}, 5);

/** Set while a fault has itself removed the files. */
let deleted = false;
let torn: unknown;
function checkWhole() {
  if (deleted) return;
  assert(box.conf.endsWith(`${LAST_LINE}\n`), "active_session.conf is torn");
  assert(box.lua.endsWith(LUA_ENDING), "active_session.lua is torn");
}
const reader = setInterval(() => {
  try {
    checkWhole();
  } catch (thrown) {
    torn ??= thrown;
  }
}, 3);

const pause = (most: number) => Bun.sleep(random(most));
const profile = () => ["t", "u"][random(2)];
function edit() {
  users = { ...users, ...files(random(1000)) };
  box.write(users);
}

async function killed(args: string[], within: number) {
  const child = box.spawn([...box.command, ...args], { stdout: "ignore", stderr: "ignore" });
  await Promise.race([pause(within), child.exited]);
  child.kill("SIGKILL");
  await child.exited;
}

/** Under a fault a build may fail, but only plainly. */
async function tryBuild() {
  const { code, err } = await box.run("build", "-p", profile());
  assert(code === 0 || (code === 1 && !/^\s+at |fault in hypricer/m.test(err)), err);
}

async function misbehave(reply: () => string | null) {
  hyprland.intercept = reply;
  await pause(400);
  hyprland.intercept = () => undefined;
}

/** Each with how often it comes. */
const FAULTS = {
  "SIGKILL to the daemon": [
    6,
    async () => {
      await pause(100);
      for (const { pid } of box.daemons()) process.kill(pid, "SIGKILL");
    },
  ],
  "SIGKILL to a build": [
    2,
    () => {
      edit();
      return killed(["build", "-p", profile()], 3000);
    },
  ],
  "SIGKILL to a switch": [3, () => killed(["build", "-p", profile()], 700)],
  "SIGKILL to a restart": [2, () => killed(["restart"], 400)],
  "two builds at once": [1, () => Promise.all([box.ok("build", "-p", "t"), box.ok("build", "-p", "u")])],
  "a full disk": [
    1,
    async () => {
      const { bavail, bsize } = statfsSync(box.root);
      Bun.spawnSync(["fallocate", "-l", `${bavail * bsize}`, box.path("filler")]);
      await (random(2) ? tryBuild() : pause(300));
      rmSync(box.path("filler"));
    },
  ],
  "a read-only live/": [
    2,
    async () => {
      mount("mount", "--bind", "-o", "ro", box.path("live"), box.path("live"));
      await (random(3) ? pause(300) : tryBuild());
      mount("umount", "--lazy", box.path("live"));
    },
  ],
  "a deleted live/": [
    1,
    async () => {
      deleted = true;
      await eventually(() => rmSync(box.path("live"), { recursive: true, force: true }));
      await eventually(() => assert(box.has("live/active_session.conf") && box.has("live/active_session.lua")));
      deleted = false;
      // The daemon cannot write its own binary again.
      await box.ok("build", "-p", profile());
    },
  ],
  "a Hyprland that hangs": [2, () => misbehave(() => null)],
  "a Hyprland that answers rubbish": [
    3,
    () => misbehave(() => Buffer.from(Array.from({ length: 1 + random(300) }, () => random(256))).toString("latin1")),
  ],
  "rubbish events": [2, () => hyprland.emit(`${"\xff>>,".repeat(random(5000))}\n>>\nconfigreloaded>>\nactivewindow>>`)],
  "a Hyprland that restarts": [
    3,
    async () => {
      hyprland.stop();
      await pause(100);
      hyprland = new StandIn(box.env.XDG_RUNTIME_DIR, random(2) ? "lua" : "hyprlang");
    },
  ],
};

const sizeOf = (path: string) => Number(Bun.spawnSync(["du", "-sm", path]).stdout.toString().split("\t")[0]);
const peaks = { "private memory (MB)": 0, "open files": 0, "log (KB)": 0, "disk (MB)": 0 };
const BOUNDS = {
  "private memory (MB)": 100,
  "open files": 60,
  "log (KB)": 600,
  "disk (MB)": (MAX_CACHED_DAEMONS + 3) * 115,
};

async function checkAll(round: number) {
  if (torn) throw torn;
  await eventually(async () => {
    if (box.daemons().length === 0) await box.ok("start");
    await box.send("mark", `round ${round}`);
    assert.equal(new Hyprland({ env: {} }).parse(box.conf).get("misc:font_family"), `round ${round}`);
  }, 60_000);
  for (const [path, text] of Object.entries(users)) assert.equal(box.read(path), text, path);
  assert.deepEqual(box.backups("note.txt"), ["the user's own"]);

  await eventually(() => {
    const [daemon, ...others] = box.daemons();
    assert(daemon && others.length === 0, "there is not exactly one daemon");
    const stat = (pid) => readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ");
    const descends = (pid) => pid === daemon.pid || (pid > 1 && descends(Number(stat(pid)[1])));
    assert.deepEqual(
      box.processes().filter(({ pid }) => !descends(pid)),
      [],
      "there is an orphan",
    );
    const children = readFileSync(`/proc/${daemon.pid}/task/${daemon.pid}/children`, "utf8").split(" ").filter(Boolean);
    assert(!children.some((pid) => stat(pid)[0] === "Z"), "there is a zombie");
    const log = ["live/daemon.log", "live/daemon.log.1"].reduce(
      (sum, path) => sum + (box.has(path) ? box.read(path).length : 0),
      0,
    );
    const now = [
      memory(daemon.pid).private,
      readdirSync(`/proc/${daemon.pid}/fd`).length,
      log / 1024,
      sizeOf(box.root) + sizeOf(box.path("~/.cache")),
    ];
    for (const [at, name] of Object.keys(peaks).entries()) {
      assert(now[at] <= BOUNDS[name], `${name} is ${now[at]}`);
      peaks[name] = Math.max(peaks[name], Math.round(now[at]));
    }
  });
}

const counts = Object.fromEntries(Object.keys(FAULTS).map((name) => [name, 0]));
const lots = Object.entries(FAULTS).flatMap(([name, [weight]]) => Array(weight).fill(name));
let fault = "";
try {
  for (let round = 0; round < total; round++) {
    // Each kind once, and then by lot.
    fault = Object.keys(FAULTS)[round] ?? lots[random(lots.length)];
    await FAULTS[fault][1]();
    await checkAll(round);
    counts[fault]++;
    hyprland.requests.length = 0;
    if (round % 100 === 99) console.log(`${round + 1} faults`);
  }
  console.table(counts);
  console.table(peaks);
  console.log(`${total} faults and ${events} events, and everything held.`);
} catch (thrown) {
  console.error(`After ${fault}:`, thrown, box.has("live/daemon.log") ? box.read("live/daemon.log").slice(-2000) : "");
  process.exitCode = 1;
} finally {
  clearInterval(storm);
  clearInterval(reader);
  await box.run("stop");
  mount("umount", "--lazy", box.root);
  await cleanUp();
}
