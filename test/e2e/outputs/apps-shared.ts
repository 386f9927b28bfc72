// What apps.test.ts shares with test/slow/outputs.test.ts.

import { expect } from "bun:test";
import { rmSync } from "node:fs";
import { eventually, manual, Sandbox } from "../../support/sandbox.ts";

const SCHEMA = "org.gnome.desktop.interface";
const KEYFILE = { GSETTINGS_BACKEND: "keyfile", XDG_DATA_DIRS: "/usr/local/share:/usr/share" };
export const HAS_SETTINGS =
  Bun.which("gsettings") !== null && Bun.spawnSync(["gsettings", "list-keys", SCHEMA]).success;
if (!HAS_SETTINGS) console.warn("Skipping the tests of the desktop's settings: they need gsettings and its schemas.");

/** A sandbox with the theme seiki, and an empty program for each of the names in `programs`. */
export function home(files = {}, profile = "", programs = "") {
  const box = new Sandbox({
    "profiles/t.toml": `base_theme = "seiki"\n${profile}\n${manual("time_part", "Day")}`,
    "~/.config/hypr/hyprland.lua": "",
    ...Object.fromEntries(
      programs
        .split(" ")
        .filter(Boolean)
        .map((name) => [`../../../../bin/${name}`, "#!/bin/sh"]),
    ),
    ...files,
  });
  box.env.PATH += `:${box.folder}/bin`;
  return box;
}

/** A sandbox whose gsettings stores its values in a file. */
export function desktop(profile = "") {
  const box = home({ "~/.config/gtk-3.0/gtk.css": "" }, `apps = ["gtk3", "desktop"]\n${profile}`);
  Object.assign(box.allow("gsettings").env, KEYFILE);
  const gsettings = async (verb: string, ...args: string[]) =>
    (await box.exec(["gsettings", verb, SCHEMA, ...args])).out.trim();
  const has = (key: string, value: string) =>
    eventually(async () => expect(await gsettings("get", key)).toBe(`'${value}'`));
  return { box, gsettings, has };
}

/**
 * Kills an undo at each of these calls of gsettings in turn, until one finishes, and then runs a complete undo. With
 * `onlyWhileRestoring`, only the calls made after the undo has begun to restore the settings are counted.
 */
export async function checkKilledUndo(killAtCalls: number[], onlyWhileRestoring = false) {
  const marker = onlyWhileRestoring ? "~/.local/state/hypricer/gtk3.undoing.json" : "~/calls";
  const { box, gsettings } = desktop();
  box.write({
    "~/bin/gsettings": `#!/bin/sh
[ ! -e ~/calls ] || [ ! -e ${marker} ] || { echo >> ~/calls; [ "$(wc -l < ~/calls)" != "$(cat ~/last)" ] || { kill -s KILL "$(cat ~/pid)"; exit 1; }; }
exec ${Bun.which("gsettings")} "$@"`,
  });
  box.putHomeBinOnPath();
  await gsettings("set", "gtk-theme", "Mine");
  const before = await gsettings("list-recursively");
  await box.build();
  await box.ok("setup", "--yes", "--only", "gtk3");
  const doctors = [];
  let code: number;
  for (const last of [...killAtCalls, 0]) {
    box.write({ "~/calls": "", "~/last": String(last) });
    code = await box.spawn(["sh", "-c", 'echo $$ > ~/pid; exec "$@"', "-", ...box.command, "setup", "--undo"]).exited;
    rmSync(box.path("~/calls"));
    if (code === 0) break;
    const isUnfinished = ["desktop", "gtk3"].some((app) => box.has(`~/.local/state/hypricer/${app}.undoing.json`));
    if (isUnfinished) doctors.push((await box.run("doctor")).out);
  }
  expect(doctors[0]).toContain("An undo did not finish");
  expect([code, await gsettings("list-recursively"), box.has("~/.local")]).toEqual([0, before, false]);
}
