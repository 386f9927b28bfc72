// Compares the studio's preview with the real Hyprland, by taking the same measurements on a screenshot of each.

import { expect, test } from "bun:test";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { decode } from "fast-png";
import { png } from "../support/images.ts";
import { GENERATIONS, placed } from "../support/omarchy.ts";
import { eventually, Sandbox } from "../support/sandbox.ts";
import { connectTo, openPage, startStudio } from "../support/studio.ts";
import {
  build,
  clients,
  freshHome,
  lab,
  launch,
  precompile,
  putFiles,
  ROOT,
  run,
  screenshot,
  send,
  soon,
  themedSession,
} from "./lab.ts";

const { HYPRICER_THEMES: THEMES, HYPRICER_SHOTS: SHOTS } = process.env;
const WALL = [0, 110, 255];
const held = (id: string, value: string) =>
  `[watcher.${id}]\nprovider = "hyprland"\nevent = "never"\ndefault = "${value}"\n`;
const HELD = {
  time_part: "Night",
  music_status: "Stopped",
  cpu_usage: "0",
  battery_level: "80",
  active_window: "firefox",
};

const FILES = {
  "wall.png": png(() => WALL, 960, 540),
  ".config/foot/foot.ini": "gamma-correct-blending=no\n",
  "blank.sh": String.raw`printf '\033[?25l'; sleep 9000`,
  [`${ROOT}/profiles/t.toml`]: `base_theme = "seiki"\nwallpaper.image = "~/wall.png"\nparams.border = 3\n${Object.entries(
    HELD,
  )
    .map(([id, value]) => held(id, value))
    .join("")}`,
};

const near = (a: number[], b: number[], slack: number) => a.every((value, at) => Math.abs(value - b[at]) <= slack);

/** Measures a screenshot that has a blank window at its top left, and another one below it. */
function measure(bytes: Uint8Array) {
  const { data, width, height, channels } = decode(bytes);
  const pixel = (x: number, y: number) => [...data.subarray((y * width + x) * channels).subarray(0, 3)];
  /** The distance from a pixel to the next edge. A shadow changes too gradually to count as an edge. */
  const run = (x: number, y: number, dx: number, dy: number, slack = 12) => {
    const inside = (step: number) =>
      x + step * dx >= 0 && x + step * dx < width && y + step * dy >= 0 && y + step * dy < height;
    const at = (step: number) => pixel(x + step * dx, y + step * dy);
    let steps = 1;
    while (inside(steps) && near(at(steps), at(steps - 1), slack)) steps++;
    return steps;
  };
  const [x, y, lowY] = [120, 110, height - 100];
  const [left, right, top, bottom] = [
    x - run(x, y, -1, 0),
    x + run(x, y, 1, 0),
    y - run(x, y, 0, -1),
    y + run(x, y, 0, 1),
  ];
  const [middleX, middleY] = [(left + right) >> 1, (top + bottom) >> 1];
  // A glow may start in nearly the border's own colour.
  const border = run(left, middleY, -1, 0, 2);
  const lowTop = lowY - run(x, lowY, 0, -1);
  // A rounded corner cuts (1 - π/4) r² from its square. A blended pixel counts only in part.
  let cut = 0;
  for (let dy = 1; dy < 40; dy++)
    for (let dx = 1; dx < 40; dx++) {
      const isOut = (at: number) => !near(pixel(left + dx + at, top + dy + at), pixel(x, y), 2);
      if (isOut(0)) cut += isOut(1) ? 1 : 0.75;
    }
  return {
    lengths: {
      border,
      outerLeft: left + 1 - border,
      outerTop: top + 1 - border,
      between: lowTop + 1 - bottom - 2 * border,
    },
    radius: Math.sqrt(cut / (1 - Math.PI / 4)),
    colors: {
      window: pixel(x, y),
      otherWindow: pixel(x, lowY),
      borderLeft: pixel(left, middleY),
      borderTop: pixel(middleX, top),
      borderRight: pixel(right, middleY),
      borderBottom: pixel(middleX, bottom),
      otherBorder: pixel(x, lowTop),
      shadow: pixel(Math.max(left - border - 2, 0), middleY),
    },
  };
}

/** Colours may differ a little, most of all near black, because Hyprland does not draw borders with sRGB's gamma. */
function agree(preview, real) {
  expect(preview.lengths).toEqual(real.lengths);
  expect(Math.abs(preview.radius - real.radius)).toBeLessThan(1);
  const apart = Object.keys(real.colors).filter(
    (name) => !near(preview.colors[name], real.colors[name], name === "shadow" ? 12 : 8),
  );
  expect(
    apart.map((name) => `${name}: ${preview.colors[name]} in the preview, ${real.colors[name]} in Hyprland`),
  ).toEqual([]);
}

/** The lab's terminals are blank and opaque. */
async function previewShot(page) {
  await page.evaluate(() => {
    for (const element of document.querySelectorAll(".pane > * > *, .layer")) element.style.visibility = "hidden";
    for (const element of document.querySelectorAll(".pane")) element.style.setProperty("--solid", "100%");
    // Align the windows to whole pixels.
    document.querySelector(".desktop .bar").style.cssText = "height: 30px; visibility: hidden";
    document.querySelector(".desktop .tiles").style.gridTemplate = "240px 1fr / 300px 200px 1fr";
    document.querySelector(".screen").style.cssText = "position: fixed; z-index: 9; inset: 0; border-radius: 0";
  });
  return page.locator(".desktop .tiles").screenshot();
}

test("for seiki's modes and an installed theme, the preview has Hyprland's gaps, border, radius and colours", async () => {
  const theirs = placed("tokyo", GENERATIONS.alacritty);
  const box = new Sandbox(placed("~", { ...FILES, ...theirs }));
  await freshHome();
  await putFiles(".", { ...FILES, ...theirs });
  await themedSession(
    "lua",
    "hl.config({ cursor = { invisible = true }, input = { follow_mouse = 0 }, dwindle = { force_split = 1, split_width_multiplier = 3 } })",
  );
  await build("t");
  await run("hypricer setup --yes --skip autostart,wallpaper");
  const terminals = async () => {
    await run("pkill -x foot; true");
    await soon(async () => expect(await clients()).toEqual([]));
    for (const count of [1, 2]) {
      await launch("foot sh blank.sh");
      await soon(async () => expect(await clients()).toHaveLength(count));
    }
  };

  const { address } = await startStudio(box, "-p", "t");
  const { call, topics } = await connectTo(address);
  const { page } = await openPage(box, address, 1100, 570);
  const seen = new Set();
  async function compare(name: string) {
    await soon(async () => {
      const shots = [await previewShot(page), await screenshot()];
      if (SHOTS)
        for (const [at, bytes] of shots.entries())
          await Bun.write(join(SHOTS, `${name}-${["preview", "lab"][at]}.png`), bytes);
      const [preview, real] = shots.map(measure);
      if (SHOTS) await Bun.write(join(SHOTS, `${name}.json`), JSON.stringify({ preview, real }));
      // Otherwise both screenshots could still show the previous state.
      expect([...seen]).not.toContain(JSON.stringify(real));
      agree(preview, real);
      seen.add(JSON.stringify(real));
    });
  }

  await page.locator(".desktop").waitFor();
  await terminals();
  const MODES = {
    calm: {},
    focus: { active_window: "kitty" },
    hot: { cpu_usage: "95" },
    frugal: { battery_level: "5" },
    music: { battery_level: "80", cpu_usage: "0", active_window: "firefox", music_status: "Playing" },
  };
  for (const [name, readings] of Object.entries(MODES)) {
    for (const [id, value] of Object.entries(readings))
      await Promise.all([send(id, value), call("setInput", { id, value })]);
    await eventually(() => expect(topics.frame.data.mode).toBe(name === "music" ? "calm" : name));
    await compare(name);
  }

  const folders = [box.path("~/tokyo"), ...(THEMES ? readdirSync(THEMES).map((name) => join(THEMES, name)) : [])];
  for (const [at, folder] of folders.entries()) {
    const name = `theirs${at}`;
    // A translucent window would show its neighbour's shadow, which `measure` cannot tell from a border.
    const profile = `base_theme = "${name}"\nwallpaper.image = "~/wall.png"\n[scene.solid]\nwhen = {}\noptions.decoration = { active_opacity = 1, inactive_opacity = 1 }\n`;
    await box.ok("install", folder, "--name", name);
    box.write({ [`profiles/${name}.toml`]: profile });
    await lab("push", box.path(`themes/${name}`), `/home/rice/${ROOT}/themes`);
    await putFiles(ROOT, { [`profiles/${name}.toml`]: profile });
    await precompile(name);
    await Promise.all([run(`hypricer use ${name}`), call("chooseTheme", { name })]);
    await terminals();
    await compare(name);
  }
});
