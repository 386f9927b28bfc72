// Latency, idle cost and memory, against a stand-in for Hyprland's sockets.

import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { HYPRLAB } from "../lab/lab.ts";
import { startBus } from "../support/bus.ts";
import { StandIn } from "../support/hyprland.ts";
import { cleanUp, eventually, Sandbox } from "../support/sandbox.ts";
import { childFaults, cpuTime, inTurns, memory, row } from "./measure.ts";
import { largeConfig } from "./samples.ts";

const LAB_ROOT = join(process.env.HYPRLAB_DIR ?? "/var/cache/hyprlab", "root/usr");
/** The real hyprctl, straight through the lab's loader: no script in between to slow the baseline. */
const HYPRCTL = `${LAB_ROOT}/lib/x86_64-linux-gnu/ld-linux-x86-64.so.2 --library-path ${LAB_ROOT}/lib/x86_64-linux-gnu ${LAB_ROOT}/bin/hyprctl`;
const SOCKETS = "$XDG_RUNTIME_DIR/hypr/$HYPRLAND_INSTANCE_SIGNATURE";

const SHELL_RELAY = `socat -U - UNIX-CONNECT:${SOCKETS}/.socket2.sock | while read -r line; do
  case $line in
    "activewindow>>kitty,"*) ${HYPRCTL} keyword decoration:dim_inactive true ;;
    "activewindow>>"*) ${HYPRCTL} keyword decoration:dim_inactive false ;;
  esac >/dev/null
done`;

const SHELL_POLLS = `while :; do
  top -bn1 | grep 'Cpu(s)' | awk '{print $2}'
  date +%H
  ${HYPRCTL} -j activewindow | jq -r .class
  sleep 2
done >/dev/null`;

const BUN_RELAY = `const folder = \`\${process.env.XDG_RUNTIME_DIR}/hypr/\${process.env.HYPRLAND_INSTANCE_SIGNATURE}\`;
const relay = (_, bytes) => Bun.connect({ unix: \`\${folder}/.socket.sock\`, socket: { open: (socket) => socket.write(\`keyword decoration:dim_inactive \${bytes.includes(">>kitty,")}\`), data() {} } });
Bun.connect({ unix: \`\${folder}/.socket2.sock\`, socket: { data: relay } });`;

const BUN_POLLER = `setInterval(() => require("node:fs").readFileSync("/proc/stat"), 2000);`;

const FOCUS_LOGIC = `import type { Context, Output } from "hypricer";
export const resolve = (ctx: Context): Output => ({ decoration: { dim_inactive: ctx.data.active_window === "kitty" } });`;

async function desktop(start: (box: Sandbox) => unknown) {
  const box = new Sandbox();
  // The machine's own /proc and /sys.
  delete box.env.HYPRICER_KERNEL_ROOT;
  const hyprland = new StandIn(box.env.XDG_RUNTIME_DIR);
  box.env.HYPRLAND_INSTANCE_SIGNATURE = hyprland.signature;
  return { box, hyprland, started: await start(box) };
}

async function compiled(code: string, box = new Sandbox()) {
  box.write({ "~/program.ts": code });
  await box.exec([process.execPath, "build", "--compile", "program.ts", "--outfile", "program"]);
  return box.spawn([box.path("~/program")]);
}

async function seiki(box: Sandbox) {
  for (const kind of ["session", "system"]) await startBus(box, kind);
  // So that the benchmark's own load does not change its mode.
  box.write({ "profiles/t.toml": 'base_theme = "seiki"\n[params]\nhot_cpu = 100' });
  return (await box.build()).status();
}

async function imported(box: Sandbox) {
  box.write({ "~/large.conf": largeConfig(1500) });
  await box.ok("import", "large.conf", "--name", "t");
  box.write({
    "themes/t/theme.toml": 'inputs = ["active_window"]\n[dynamic]\nfocus = "focus.ts"',
    "themes/t/focus.ts": FOCUS_LOGIC,
    "themes/t/template.conf": `${box.read("themes/t/template.conf")}{{ focus }}\n`,
  });
  await box.build();
}

export async function latency() {
  await Bun.spawn([HYPRLAB, "setup"]).exited;
  const desktops = {
    seiki: await desktop(seiki),
    large: await desktop(imported),
    shell: await desktop((box) => box.spawn(["bash", "-c", SHELL_RELAY])),
    relay: await desktop((box) => compiled(BUN_RELAY, box)),
  };
  const job =
    ({ hyprland }) =>
    async (round: number) => {
      await eventually(() => hyprland.listening || Promise.reject(new Error("nothing listens")));
      // Past the 50 ms in which events share a cycle, and past the last one's file writes.
      await Bun.sleep(60);
      const { promise, resolve } = Promise.withResolvers();
      hyprland.intercept = (request) => void (request.includes("dim_inactive") && resolve(performance.now()));
      const start = performance.now();
      hyprland.focus(round % 2 ? "firefox" : "kitty");
      return (await promise) - start;
    };
  const times = await inTurns(
    201,
    Object.fromEntries(Object.entries(desktops).map(([name, each]) => [name, job(each)])),
  );
  row("Focus event to request, seiki", times.seiki, "shell", times.shell, "ms", 1 / 5);
  row("The same", times.seiki, "bare Bun relay", times.relay, "ms", 3);
  row("The same, a 1,500-line config imported", times.large, "seiki", times.seiki, "ms", 2);
  await cleanUp();
}

export async function idle() {
  const { box, hyprland, started } = await desktop(seiki);
  const polls = (await desktop((other) => other.spawn(["bash", "-c", SHELL_POLLS]))).started.pid;
  const empty = (await compiled("setInterval(() => {}, 1e9);")).pid;
  const poller = (await compiled(BUN_POLLER)).pid;
  const { pid } = started;
  const files = () =>
    readdirSync(box.path("live"), { recursive: true })
      .map((path) => statSync(box.path(`live/${path}`)).mtimeMs)
      .join();
  // For its first 40 s, Bun collects garbage every second.
  await Bun.sleep(45_000);
  const spent = async () => [...[pid, polls, poller].map(cpuTime), (await box.status()).counts.cycles];
  const before = { spent: await spent(), files: files(), faults: childFaults(pid) };
  await Bun.sleep(60_000);
  const [daemon, shell, bare, cycles] = (await spent()).map((now, at) => now - before.spent[at]);
  row("Idle CPU a minute, seiki", daemon, "shell polls", shell, "ms", 1 / 50);
  row("Resident memory, seiki", memory(pid).resident, "empty program", memory(empty).resident, "MB", 1.6);
  const quiet = `Idle, it ran ${cycles} cycles, started ${childFaults(pid) === before.faults ? "no process" : "A PROCESS"} and wrote ${files() === before.files ? "no file" : "A FILE"}. A Bun program that only reads /proc/stat took ${bare.toFixed(0)} ms.`;

  const storm = async () => {
    for (let event = 0; event < 100_000; event++) {
      hyprland.focus(event % 3 ? "kitty" : `app${event}`, `title ${event}`);
      if (event % 10 === 0) await Bun.sleep(1);
    }
    // It saws with each collection, so the lowest point counts.
    let lowest = Number.POSITIVE_INFINITY;
    for (let second = 0; second < 20; second++, await Bun.sleep(1000)) lowest = Math.min(lowest, memory(pid).private);
    return lowest;
  };
  // The first two lots also pay for the code that is compiled once it is hot.
  const [, warm, after] = [await storm(), await storm(), await storm()];
  row("Private memory after 300,000 events", after, "after 200,000", warm, "MB", 1.1);
  await cleanUp();
  return quiet;
}
