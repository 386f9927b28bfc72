// How soon a followed shell's change reaches Hyprland, beside a change of our own.

import { join } from "node:path";
import { compileBinary } from "../../packaging/standalone-binary.ts";
import { desktopWith, SHELLS } from "../support/desktop-shells/all.ts";
import { cleanUp, Sandbox } from "../support/sandbox.ts";
import { inTurns, row } from "./measure.ts";

const REST_MS = 300;
const ACCENTS = ["#c0a0f0", "#80d0a0"];

async function untilBorderChanges(hyprland, change) {
  await Bun.sleep(REST_MS);
  const { promise, resolve } = Promise.withResolvers<number>();
  const usual = hyprland.intercept;
  hyprland.intercept = (request) => (request.includes("active_border") ? resolve(performance.now()) : usual(request));
  const start = performance.now();
  const [end] = await Promise.all([promise, change()]);
  hyprland.intercept = usual;
  return end - start;
}

export async function shells() {
  const binary = join(new Sandbox().folder, "hypricer");
  await compileBinary(binary);
  const start = async (Kind, follows: boolean) => {
    const { box, hyprland, shell } = desktopWith(Kind);
    box.command = [binary];
    await shell.start();
    await box.ok("use", "seiki");
    if (follows) await box.ok("follow", shell.app);
    const change = (round: number) =>
      follows
        ? shell.chooseColors({ background: "#14121c", text: "#eee8f4", accent: ACCENTS[(round + 1) % 2] })
        : box.ok("scheme", round % 2 ? "nord" : "dracula");
    return (round: number) => untilBorderChanges(hyprland, () => change(round));
  };
  const jobs = { ours: await start(SHELLS[0][1], false) };
  for (const [name, Kind] of SHELLS) jobs[name] = await start(Kind, true);
  const { ours, ...theirs } = await inTurns(21, jobs);
  const [slowest] = Object.keys(theirs).sort((a, b) => theirs[b] - theirs[a]);
  row("A followed shell's change until Hyprland has it", theirs[slowest], "`scheme NAME`", ours, "ms", 2);
  await cleanUp();
  return `The slowest of the shells was ${slowest}.`;
}
