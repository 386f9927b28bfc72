// Seeded series of changes from both sides, restarts and torn writes. Each burst must settle, with at most one write of
// ours to each place for each change.

import { expect, test } from "bun:test";
import fc from "fast-check";
import { swaybgs } from "../../support/apps.ts";
import { desktopWith, SCENE_ACCENT, SHELLS } from "../../support/desktop-shells/all.ts";
import { OWN_COLORS } from "../../support/desktop-shells/stand-in.ts";
import { fuzzRuns } from "../../support/fuzz.ts";
import { eventually } from "../../support/sandbox.ts";

const ACTIONS = ["scheme", "wallpaper", "alarm", "holiday", "colors", "picture", "torn", "restart", "stop"] as const;
const PICTURES = ["own", "sea", "holiday"];
const COLORS = [OWN_COLORS, { background: "#fbf4e6", text: "#221c10", accent: "#8a5a00" }];
/** This is longer than the daemon's pause between two updates of an app. */
const QUIET_MS = 450;

const CASES = SHELLS.flatMap(([title, Kind]) =>
  ["hypricer", "the shell"].map((leader) => [title, leader, Kind] as const),
);

test.each(CASES)("%s, while %s leads", async (title, leader, Kind) => {
  const { box, shell } = desktopWith(Kind);
  const follows = leader === "the shell";
  await shell.start();
  await box.build();
  // With colours from the wallpaper, each side's change gives the other side a reason to write.
  await box.ok("config", "set", "palette.image", "current_wallpaper");
  await box.ok(...(follows ? ["follow", shell.app] : ["setup", "--yes"]));

  const scenes = { alarm: false, holiday: false };
  let lastWhole = OWN_COLORS;
  const toggle = (name) => {
    scenes[name] = !scenes[name];
    return box.ok("scene", name, scenes[name] ? "on" : "off");
  };
  const chooseColors = async (colors) => {
    lastWhole = colors;
    await shell.chooseColors(colors);
  };
  const act = {
    scheme: (n) => follows || box.ok("config", "set", "palette.mode", n % 2 ? "light" : "dark"),
    wallpaper: (n) => box.run("wallpaper", `${PICTURES[n % 3]}.png`),
    alarm: () => toggle("alarm"),
    holiday: () => toggle("holiday"),
    colors: (n) => shell.isRunning && chooseColors(COLORS[n % 2]),
    picture: (n) => shell.isRunning && shell.chooseWallpaper(box.path(`~/${PICTURES[n % 3]}.png`)),
    torn: async (n) => {
      if (!shell.isRunning) return;
      shell.spoilColors("torn");
      await Bun.sleep(n * 10);
      await chooseColors(COLORS[n % 2]);
    },
    restart: () => shell.stop().then(() => shell.start()),
    stop: () => shell.stop(),
  };

  /** Returns the writes since the last call, once neither they nor the daemon's cycles go on. */
  const settle = async () => {
    const activity = async () => `${shell.writes.length} ${(await box.status()).counts.cycles}`;
    await eventually(async () => {
      const before = await activity();
      await Bun.sleep(QUIET_MS);
      expect(await activity()).toBe(before);
    });
    return shell.writes.splice(0);
  };
  await settle();

  const burst = fc.array(fc.tuple(fc.constantFrom(...ACTIONS), fc.nat(5)), { minLength: 1, maxLength: 4 });
  const seed = Number(process.env.FUZZ_SEED ?? Bun.hash.crc32(title + leader) % 1000);
  const log = [];
  for (const actions of fc.sample(burst, { seed, numRuns: fuzzRuns(4) })) {
    for (const [action, n] of actions) await act[action](n);
    const writes = await settle();
    log.push(JSON.stringify({ actions, writes }));
    // A command for one monitor has its name, and a file has only its own.
    const places = Map.groupBy(writes, (write) =>
      write.replace(/ (?:\/\S+|dark|light|[\w+/]{40,}=*)|(?<=set)(?:Dark|Light)/g, ""),
    );
    for (const same of places.values()) expect(same.length, log.join("\n")).toBeLessThanOrEqual(actions.length);
    if (follows) {
      const accent = scenes.alarm ? SCENE_ACCENT : lastWhole.accent;
      const palette = async () =>
        expect(await box.ask({ command: "palette" }), log.join("\n")).toMatchObject({ ...lastWhole, accent });
      await eventually(palette);
    }
  }

  if (!shell.isRunning) await shell.start();
  if (!follows) await box.ok("setup", "--yes");
  const { background } = await box.ask({ command: "palette" });
  await eventually(() => expect(shell.shown.background, log.join("\n")).toBe(background));
  expect(swaybgs(box)).toEqual([]);
});
