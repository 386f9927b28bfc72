// What a change of palette costs the daemon, with every app.

import { cpSync } from "node:fs";
import { join } from "node:path";
import { builtInApps } from "../../codegen/load/apps.ts";
import { install, LAST_RELEASE } from "../released/releases.ts";
import { installApp } from "../support/app-homes.ts";
import { CHECKOUT, cleanUp, manual, type Sandbox } from "../support/sandbox.ts";
import { desktop } from "./desktop.ts";
import { childFaults, inTurns, memory, row, timed } from "./measure.ts";

const PARTS = ["Night", "Dawn", "Sunset", "Day"];
/** Over the least time between two reloads of an app. */
const REST_MS = 400;

function seiki(box: Sandbox, more = "") {
  box.write({
    "profiles/t.toml": `base_theme = "seiki"\n${more}\n[params]\nhot_cpu = 100\n${manual("time_part", "Day")}`,
  });
  return box.build();
}

/** The desktop has its settings too, and waybar a sheet of the user's. */
export function installAllApps(box: Sandbox) {
  for (const app of Object.values(builtInApps())) installApp(box, app);
  box.write({ "~/.config/hypr/hyprland.conf": "" });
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
  const { box: bare } = await desktop(seiki);
  const { box: listed } = await desktop(async (user) => {
    const always = Object.values(builtInApps()).flatMap((app) => (app.always ? app.name : []));
    await seiki(user, `apps = ${JSON.stringify(always)}`);
  });
  const change = (box: Sandbox) => async (round: number) => {
    await Bun.sleep(REST_MS);
    return timed(() => box.send("time_part", PARTS[round % PARTS.length]));
  };
  const times = await inTurns(61, {
    all: change(all),
    released: change(released),
    bare: change(bare),
    listed: change(listed),
  });
  row("A palette change with all 50 apps set up", times.all, "the last release, with its 33", times.released, "ms", 1);
  row("The same with no app installed", times.bare, "a theme without the 17 newer apps", times.listed, "ms");
  const { pid } = await all.status();
  await Bun.sleep(2000);
  const faults = childFaults(pid);
  await Bun.sleep(60_000);
  const note = `With every app set up, the idle daemon started ${childFaults(pid) === faults ? "no process" : "A PROCESS"}, and had ${memory(pid).private.toFixed(1)} MB of its own.`;
  await cleanUp();
  return note;
}
