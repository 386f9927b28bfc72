// Omarchy's themes, once installed, on the real Hyprland.

import { expect, test } from "bun:test";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { GENERATIONS, placed } from "../support/omarchy.ts";
import { Sandbox } from "../support/sandbox.ts";
import {
  configErrors,
  freshHome,
  LANGUAGES,
  lab,
  launch,
  option,
  putFiles,
  ROOT,
  reload,
  run,
  screenshot,
  soon,
  status,
  themedSession,
  tryLab,
} from "./lab.ts";

test.each(Object.keys(GENERATIONS))("Hyprland loads a theme of the generation %s", async (name) => {
  const box = new Sandbox(placed(`~/${name}`, GENERATIONS[name]));
  await box.ok("install", name);
  for (const language of LANGUAGES) {
    const [file, flags] = language === "lua" ? ["a.lua", ["--lua"]] : ["a.conf", []];
    box.write({ [file]: await box.ok("render", "-p", name, ...flags) });
    expect((await tryLab(["verify", box.path(file)])).out.trim()).toBe("config ok");
  }
});

const { HYPRICER_THEMES: THEMES, HYPRICER_SHOTS: SHOTS } = process.env;
const BAR = {
  height: 26,
  "modules-left": ["hyprland/workspaces"],
  "modules-right": ["memory"],
  memory: { interval: 600 },
};
const SWATCHES = String.raw`printf '\033[?25l\n'; for i in 1 2 3 4 5 6 7; do printf '  \033[4%sm    \033[10%sm    \033[0m \033[3%sm text\033[0m\n\n' $i $i $i; done; sleep 9000`;
const COMPARED = [
  "decoration:rounding",
  "general:border_size",
  "general:gaps_in",
  "general:col.active_border",
  "general:col.inactive_border",
];

/** Drops the angle of a single colour: it is invisible, and Hyprland keeps the previous angle if none is given. */
const shown = async (name: string) => String(await option(name)).replace(/^(\w+) \d+deg$/, "$1");

/** The values that Hyprland reads from each theme's own config, for the options that the config sets. */
async function ownLooks(names: string[]) {
  const looks = {};
  await putFiles(".", { "theirs.conf": "" });
  // Many themes have outdated rules, and drawing the error bar can hang Hyprland here.
  await themedSession(
    "hyprlang",
    "source = ~/theirs.conf",
    "decoration:blur:enabled = false\ndebug:suppress_errors = true",
  );
  for (const name of names.filter((each) => existsSync(join(THEMES, each, "hyprland.conf")))) {
    const text = readFileSync(join(THEMES, name, "hyprland.conf"), "utf8").replace(
      /^\s*(?:exec|source|plugin).*/gm,
      "",
    );
    await putFiles(".", { "theirs.conf": text });
    await reload();
    const set = COMPARED.filter((each) => new RegExp(`^\\s*${each.split(":")[1]}\\s*=`, "m").test(text));
    looks[name] = {};
    for (const each of set) looks[name][each] = await shown(each);
  }
  return looks;
}

test.skipIf(!THEMES)("other people's themes: set HYPRICER_THEMES to a folder of them", async () => {
  const [box, names] = [new Sandbox(), readdirSync(THEMES)];
  await freshHome();
  await putFiles(".", { [`${ROOT}/live/active_session.conf`]: "", "swatches.sh": SWATCHES });
  const looks = LANGUAGES.includes("hyprlang") ? await ownLooks(names) : {};
  await putFiles(".config", {
    "waybar/config": JSON.stringify(BAR),
    "foot/foot.ini": "font=monospace:size=9\npad=10x10\n",
  });
  for (const language of LANGUAGES) {
    // Blur and animations are not compared, and they make frames slower.
    const unblurred =
      language === "lua"
        ? "hl.config({ decoration = { blur = { enabled = false } }, animations = { enabled = false } })"
        : "decoration:blur:enabled = false\nanimations:enabled = false";
    await themedSession(language, "", unblurred);
    for (const [at, folder] of names.entries()) {
      const name = `t${at}`;
      await box.ok("install", join(THEMES, folder), "--name", name);
      // It is built on the host, because compiling is slow in the guest.
      await box.ok("build", "-p", name, "--no-start");
      await run(`hypricer stop; rm -f ${ROOT}/live/daemon`);
      await lab("push", box.path(`themes/${name}`), `${ROOT}/themes`);
      await lab("push", box.path("live/daemon"), `${ROOT}/live`);
      await run("hypricer start");
      if (at === 0) await reload();
      await soon(async () =>
        expect(await status()).toMatchObject({ profile: name, hyprland: { language, included: true } }),
      );
      for (const [each, value] of Object.entries(looks[folder] ?? {}))
        await soon(async () => expect([folder, each, await shown(each)]).toEqual([folder, each, value]));
      expect([
        folder,
        await configErrors(),
        (await status()).problems.filter(({ severity }) => severity === "error"),
      ]).toEqual([folder, "", []]);
      if (!SHOTS || language !== "lua") continue;
      if (at === 0) await run(`hypricer setup --yes -p ${name} --only waybar,foot`);
      if (at === 0) for (const app of ["waybar", "foot sh swatches.sh", "foot sh swatches.sh"]) await launch(app);
      await Bun.sleep(at === 0 ? 40_000 : 10_000);
      await Bun.write(join(SHOTS, `${folder}.png`), await screenshot());
    }
  }
  await run("hypricer stop");
});
