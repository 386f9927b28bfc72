// What a change of palette costs the daemon, with every app.

import { cpSync } from "node:fs";
import { join } from "node:path";
import { builtInApps } from "../../codegen/load/apps.ts";
import { install, LAST_RELEASE } from "../released/releases.ts";
import { CHECKOUT, cleanUp, manual, type Sandbox } from "../support/sandbox.ts";
import { desktop } from "./desktop.ts";
import { childFaults, inTurns, memory, row, timed } from "./measure.ts";

const PARTS = ["Night", "Dawn", "Sunset", "Day"];
/** Over the least time between two reloads of an app. */
const REST_MS = 400;

function seiki(box: Sandbox) {
  box.write({ "profiles/t.toml": `base_theme = "seiki"\n[params]\nhot_cpu = 100\n${manual("time_part", "Day")}` });
  return box.build();
}

/** The desktop has its settings too, and waybar a sheet of the user's. */
export function installAllApps(box: Sandbox) {
  const programs = Object.values(builtInApps()).flatMap(({ program }) =>
    program === "gsettings" ? [] : (program ?? []),
  );
  const configs = [".bashrc", ".config/hypr/hyprland.conf", ".config/gtk-3.0/gtk.css", ".config/gtk-4.0/gtk.css"];
  box.write(
    Object.fromEntries([
      ...programs.map((name) => [`~/bin/${name}`, "#!/bin/sh"]),
      ...configs.map((path) => [`~/${path}`, ""]),
    ]),
  );
  cpSync(join(CHECKOUT, "test/lab/waybar"), box.path("~/.config/waybar"), { recursive: true });
  box.write({ "~/.config/waybar/style.css": '@import "pills.css";\n' });
  Object.assign(box.env, {
    PATH: `${box.env.PATH}:${box.path("~/bin")}`,
    GSETTINGS_BACKEND: "keyfile",
    XDG_DATA_DIRS: "/usr/share",
  });
}

async function withAllApps(box: Sandbox) {
  installAllApps(box);
  await seiki(box);
  await box.ok("setup", "--yes");
}

export async function apps() {
  const { box: all } = await desktop(withAllApps);
  const { box: released } = await desktop(async (user) => {
    user.command = await install(user, LAST_RELEASE);
    await withAllApps(user);
  });
  const change = (box: Sandbox) => async (round: number) => {
    await Bun.sleep(REST_MS);
    return timed(() => box.send("time_part", PARTS[round % PARTS.length]));
  };
  const times = await inTurns(25, { all: change(all), released: change(released) });
  row("A palette change, until all 33 apps' files are written", times.all, "the last release", times.released, "ms");
  const { pid } = await all.status();
  await Bun.sleep(2000);
  const faults = childFaults(pid);
  await Bun.sleep(60_000);
  const note = `With every app set up, the idle daemon started ${childFaults(pid) === faults ? "no process" : "A PROCESS"}, and had ${memory(pid).private.toFixed(1)} MB of its own.`;
  await cleanUp();
  return note;
}
