// What a daemon costs while nothing happens, and after much has.

import { cpSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { install, LAST_RELEASE } from "../released/releases.ts";
import { CHECKOUT, cleanUp } from "../support/sandbox.ts";
import { desktop, HYPRCTL, runCompiled, seiki } from "./desktop.ts";
import { childFaults, cpuTime, memory, row } from "./measure.ts";

const MINUTES = 2;

const SHELL_POLLS = `while :; do
  top -bn1 | grep 'Cpu(s)' | awk '{print $2}'
  date +%H
  ${HYPRCTL} -j activewindow | jq -r .class
  sleep 2
done >/dev/null`;

const BUN_POLLER = `setInterval(() => require("node:fs").readFileSync("/proc/stat"), 2000);`;

export async function idle() {
  const { box, started } = await desktop(seiki);
  const released = await desktop(async (user) => {
    user.command = await install(user, LAST_RELEASE);
    return seiki(user);
  });
  const polls = (await desktop((other) => other.spawn(["bash", "-c", SHELL_POLLS]))).started.pid;
  const empty = (await runCompiled("setInterval(() => {}, 1e9);")).pid;
  const poller = (await runCompiled(BUN_POLLER)).pid;
  const { pid } = started;
  const files = () =>
    readdirSync(box.path("live"), { recursive: true })
      .map((path) => statSync(box.path(`live/${path}`)).mtimeMs)
      .join();
  // For its first 40 s, Bun collects garbage every second.
  await Bun.sleep(45_000);
  const spent = async () => [
    ...[pid, released.started.pid, polls, poller].map(cpuTime),
    (await box.status()).counts.cycles,
  ];
  const before = { spent: await spent(), files: files(), faults: childFaults(pid) };
  await Bun.sleep(MINUTES * 60_000);
  const [daemon, last, shell, bare, cycles] = (await spent()).map((now, at) => (now - before.spent[at]) / MINUTES);
  row("Idle CPU a minute, seiki", daemon, "shell polls", shell, "ms", 1 / 50);
  row("The same", daemon, "the last release", last, "ms");
  row("Resident memory, seiki", memory(pid).resident, "empty program", memory(empty).resident, "MB");
  row("Private memory, seiki", memory(pid).private, "the last release", memory(released.started.pid).private, "MB");
  const quiet = `Idle, it ran ${cycles} cycles a minute, started ${childFaults(pid) === before.faults ? "no process" : "A PROCESS"} and wrote ${files() === before.files ? "no file" : "A FILE"}. A Bun program that only reads /proc/stat took ${bare.toFixed(0)} ms.`;
  await cleanUp();
  return quiet;
}

export async function growth() {
  const { hyprland, started } = await desktop((box) => {
    // Garbage that waits for the collector swings by 5 MB, which would hide a leak or feign one.
    cpSync(join(CHECKOUT, "examples/themes/seiki"), box.path("themes/seiki"), { recursive: true });
    const model = "themes/seiki/logic/model.ts";
    box.write({ [model]: `${box.read(model)}\nprocess.on("SIGUSR2", () => Bun.gc(true));\n` });
    return seiki(box);
  });
  const storm = async () => {
    for (let event = 0; event < 100_000; event++) {
      hyprland.focus(event % 3 ? "kitty" : `app${event}`, `title ${event}`);
      if (event % 10 === 0) await Bun.sleep(1);
    }
    let lowest = Number.POSITIVE_INFINITY;
    for (let second = 0; second < 10; second++) {
      process.kill(started.pid, "SIGUSR2");
      await Bun.sleep(1000);
      lowest = Math.min(lowest, memory(started.pid).private);
    }
    return lowest;
  };
  // The first two lots also pay for the code that is compiled once it is hot.
  const [, warm, after] = [await storm(), await storm(), await storm()];
  row("Private memory after 300,000 events", after, "after 200,000", warm, "MB", 1.1);
  await cleanUp();
}
