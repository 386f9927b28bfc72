// `hypricer setup` on realistic dotfiles, checked by the real apps.

import { expect, test } from "bun:test";
import { copyFileSync, mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { runSeries, SERIES } from "../support/dotfiles.ts";
import { Sandbox } from "../support/sandbox.ts";
import {
  build,
  clients,
  configErrors,
  coverage,
  freshHome,
  lab,
  launch,
  option,
  ROOT,
  run,
  session,
  soon,
  status,
  tryLab,
} from "./lab.ts";

const { PATH } = process.env;

async function realApps(home: string, live: string, names: string[]) {
  const judge = join(dirname(home), "judge.py");
  copyFileSync(join(import.meta.dir, "guest/judge.py"), judge);
  const env = ["env", "-i", "PATH=/usr/bin", "LANG=C.UTF-8", `HOME=${home}`, `XDG_RUNTIME_DIR=${dirname(home)}/run`];
  const { out, err, code } = await tryLab(["inside", ...env, "python3", judge, live, ...names], { PATH });
  if (code !== 0) throw new Error(err);
  return JSON.parse(out);
}

test("through random set-ups, edits, moves and undos, the apps' own parsers agree with setup and doctor", () =>
  fc.assert(
    fc.asyncProperty(SERIES, (series) => runSeries(series, realApps)),
    {
      numRuns: Number(process.env.FUZZ_RUNS ?? 10),
      seed: Number(process.env.FUZZ_SEED ?? 1),
      endOnFailure: true,
      includeErrorInReport: true,
    },
  ));

test("dotfiles that were set up under one name are cloned under another, and a build is all that they need", async () => {
  const first = new Sandbox({
    "~/dotfiles/hypr/hyprland.lua":
      "hl.config({ misc = { disable_hyprland_logo = true, disable_splash_rendering = true, disable_watchdog_warning = true, disable_hyprland_guiutils_check = true } })\n",
    "~/dotfiles/hypr/hypricer/profiles/t.toml":
      'base_theme = "seiki"\n[params]\nhot_cpu = 100\nfocus_apps = []\n[palette]\nmode = "dark"\n[watcher.time_part]\nprovider = "hyprland"\nevent = "never"\ndefault = "Day"',
    "~/dotfiles/waybar/config": '{"modules-left": ["hyprland/workspaces"]}',
    "~/dotfiles/waybar/style.css": "* { font-size: 12px; }\n",
    "~/dotfiles/foot/foot.ini": "gamma-correct-blending=no\n[cursor]\nstyle=beam\n",
    "~/dotfiles/mako/config": "padding=20\n[urgency=low]\ninvisible=1\n",
  });
  const folders = ["hypr", "waybar", "foot", "mako"];
  mkdirSync(first.path("~/.config"));
  for (const name of folders) symlinkSync(`../dotfiles/${name}`, first.path(`~/.config/${name}`));
  await first.ok("build", "-p", "t", "--no-start");
  await first.ok("setup", "--yes", "--only", "hyprland,waybar,foot,mako");
  const git =
    "cd dotfiles && git init -q && git add -A && git -c user.name=a -c user.email=a commit -qm a && git clone -q . ../clone/dotfiles";
  expect(await first.exec(["sh", "-c", git])).toMatchObject({ code: 0 });

  await freshHome();
  await run("rm -rf .config dotfiles; mkdir .config");
  await lab("push", first.path("~/clone/dotfiles"), "~");
  await run(`${folders.map((name) => `ln -s ../dotfiles/${name} .config/`).join("; ")}; test ! -e ${ROOT}/live`);
  await session();
  await build("t");
  const { accent, background, surface } = JSON.parse(await run("hypricer palette --json"));
  await soon(async () => expect(await option("general:col.active_border")).toStartWith(`ff${accent.slice(1)}`));
  expect(await configErrors()).toBe("");
  for (const app of ["waybar", "mako", "foot"]) await launch(app);
  await soon(async () => expect(await clients()).toHaveLength(1));
  await soon(() => run("notify-send -t 0 Hello"));
  await soon(async () => {
    expect(await coverage(background, 2, 12)).toBeGreaterThan(0.8);
    expect(await coverage(background, 300, 400)).toBeGreaterThan(0.8);
    expect(await coverage(surface, 30, 120)).toBeGreaterThan(0.03);
  });
  expect(await status()).toMatchObject({ problems: [], hyprland: { included: true } });
});
