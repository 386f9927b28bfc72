// What a change of palette costs the daemon, with every app.

import { cpSync } from "node:fs";
import { join } from "node:path";
import { isShell } from "../../cli/actions/setup/desktop-shells/plan-shells.ts";
import { builtInApps } from "../../codegen/load/apps.ts";
import { listIfThere } from "../../runtime/base/files.ts";
import { install, LAST_RELEASE } from "../released/releases.ts";
import { installApp } from "../support/app-homes.ts";
import { linkPrograms } from "../support/programs.ts";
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
  for (const app of Object.values(builtInApps()).filter((each) => !isShell(each))) installApp(box, app);
  box.write({ "~/.config/hypr/hyprland.conf": "" });
  cpSync(join(CHECKOUT, "test/lab/waybar"), box.path("~/.config/waybar"), { recursive: true });
  box.write({ "~/.config/waybar/style.css": '@import "pills.css";\n' });
  Object.assign(box.env, {
    PATH: `${box.env.PATH}:${box.path("~/bin")}`,
    GSETTINGS_BACKEND: "keyfile",
    XDG_DATA_DIRS: "/usr/share",
  });
}

async function withAllApps(box: Sandbox, ...flags: string[]) {
  installAllApps(box);
  await seiki(box);
  await box.ok("setup", "--yes", ...flags);
}

/** This machine's own programs, such as chromium and gsettings, would count as installed apps. */
function withNoApps(box: Sandbox, more = "") {
  box.env.PATH = join(box.folder, "tools");
  linkPrograms(box.env.PATH);
  return seiki(box, more);
}

/** Returns each one's median. They take turns, so each change follows one of the other's, and its reloads. */
async function compareChanges(first: Sandbox, second: Sandbox) {
  const change = (box: Sandbox) => async (round: number) => {
    await Bun.sleep(REST_MS);
    return timed(() => box.send("time_part", PARTS[round % PARTS.length]));
  };
  return Object.values(await inTurns(61, { first: change(first), second: change(second) }));
}

export async function apps() {
  // The last release has no designs, so they are timed in a row of their own.
  const designs = Object.values(builtInApps()).flatMap((app) => (app.design ? app.name : []));
  const { box: all } = await desktop((user) => withAllApps(user, "--no-design", designs.join()));
  const { box: designed } = await desktop((user) => withAllApps(user));
  const { box: released } = await desktop(async (user) => {
    user.command = await install(user, LAST_RELEASE);
    await withAllApps(user);
  });
  const always = Object.values(builtInApps()).flatMap((app) => (app.always ? app.name : []));
  const { box: bare } = await desktop((user) => withNoApps(user));
  const { box: listed } = await desktop((user) => withNoApps(user, `apps = ${JSON.stringify(always)}`));
  const filesOf = (box: Sandbox) => listIfThere(box.path("live/apps")).join();
  if (filesOf(bare) !== filesOf(listed)) throw new Error(`An app that is not installed has a file: ${filesOf(bare)}`);
  const [fifty, before] = await compareChanges(all, released);
  row("A palette change with all 50 apps set up", fifty, "the last release, with its 33", before, "ms", 1);
  const [withDesigns, without] = await compareChanges(designed, all);
  row("The same with their designs", withDesigns, "without", without, "ms");
  const [absent, unlisted] = await compareChanges(bare, listed);
  row("The same with no app installed", absent, "a theme without the 17 newer apps", unlisted, "ms");
  const { pid } = await designed.status();
  await Bun.sleep(2000);
  const faults = childFaults(pid);
  await Bun.sleep(60_000);
  const note = `With every app set up, the idle daemon started ${childFaults(pid) === faults ? "no process" : "A PROCESS"}, and had ${memory(pid).private.toFixed(1)} MB of its own.`;
  await cleanUp();
  return note;
}
