// What scenes cost: on each event, in a fade, and while nothing is pending.

import { readdirSync, readFileSync } from "node:fs";
import { cleanUp, eventually, type Sandbox, theme } from "../support/sandbox.ts";
import { desktop, seiki } from "./desktop.ts";
import { inTurns, row } from "./measure.ts";
import { focusToRequest } from "./reaction.ts";

/** Each names the focused window, so each is looked at on every event. A fifth of them are on. */
export function manyScenes(count: number) {
  const whens = [
    (n: number) => `{ active_window = ["app${n}", "game_${n}_*"], fullscreen = true }`,
    (n: number) => `{ cpu_usage = { below = 101 }, active_window = "*${n}" }`,
    (n: number) =>
      `[{ time = { from = "3:00", to = "3:01" }, active_window = "a${n}" }, { battery_level = { below = 9 } }]`,
    (n: number) => `{ mode = "focus", params.gaps = { above = 40 }, active_window = "b${n}" }`,
    (n: number) => `{ active_window = { not = "c${n}" } }`,
  ];
  const scene = (n: number) =>
    `[scene.s${n}]\nwhen = ${whens[n % 5](n)}\nlinger = "5s"\noptions.general.gaps_workspaces = ${n % 90}\n`;
  return Array.from({ length: count }, (_, n) => scene(n)).join("");
}

/** How often any of its threads has gone to sleep, and so woken. */
function wakeUps(pid: number) {
  const count = (task: string) =>
    /\nvoluntary_ctxt_switches:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/task/${task}/status`, "utf8"))[1];
  return readdirSync(`/proc/${pid}/task`).reduce((sum, task) => sum + Number(count(task)), 0);
}

async function events() {
  const [none, fifty, many] = [
    await desktop(seiki),
    await desktop((box) => seiki(box, manyScenes(50))),
    await desktop((box) => seiki(box, manyScenes(500))),
  ];
  const times = await inTurns(201, {
    none: focusToRequest(none),
    fifty: focusToRequest(fifty),
    many: focusToRequest(many),
  });
  row("Focus event to request, 50 scenes", times.fifty, "seiki", times.none, "ms", 1.2);
  row("The same, 500 scenes", times.many, "50", times.fifty, "ms", 10);
  await cleanUp();
}

async function quiet() {
  const still = (profile: string) => async (box: Sandbox) => {
    box.write(theme({ template: "general:gaps_in = 1", toml: 'inputs = ["active_window"]', profile }));
    return (await box.build()).status();
  };
  const fading = `[scene.fading]\nwhen.active_window = "kitty"\nafter = 100\nfade = "2s"\noptions.general.col.active_border = "#ff0000"
[scene.late]\nwhen.time = { from = "3:00", to = "3:01" }`;
  const [plain, scenic] = [await desktop(still("")), await desktop(still(fading))];
  const times = [];
  scenic.hyprland.intercept = (request) => void (request.includes("active_border") && times.push(performance.now()));
  for (const { hyprland } of [plain, scenic]) hyprland.focus("kitty");
  await eventually(() => scenic.hyprland.requests.at(-1).includes("ff0000") || Promise.reject(new Error("no fade")));
  // For its first 40 s, Bun collects garbage every second.
  await Bun.sleep(50_000);
  const pids = [plain, scenic].map(({ started }) => started.pid);
  const before = pids.map(wakeUps);
  await Bun.sleep(60_000);
  const [without, within] = pids.map((pid, at) => wakeUps(pid) - before[at]);
  const busiest = Math.max(
    ...times.map((start) => times.filter((time) => time >= start && time < start + 1000).length),
  );
  row("Requests in a fade's busiest second", busiest, "limit", 60, "requests", 1);
  await cleanUp();
  const late = times.filter((time) => time > times[0] + 2100).length;
  return `After a fade of 2 s came ${late} requests. In a quiet minute, a daemon with scenes woke ${within} times, and one without ${without}.`;
}

export async function scenes() {
  await events();
  return quiet();
}
