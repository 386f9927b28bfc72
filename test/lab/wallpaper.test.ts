// Wallpapers through the real swaybg, when the user's own config also starts one.

import { expect, test } from "bun:test";
import { toOklch } from "../../runtime/base/color.ts";
import { png } from "../support/images.ts";
import {
  build,
  countReloads,
  coverage,
  freshHome,
  option,
  putFiles,
  ROOT,
  recordEvents,
  run,
  soon,
  status,
  themedSession,
  tryLab,
} from "./lab.ts";

const COLORS = { theirs: "#d0a020", "walls/a": "#208040", "walls/c": "#a03070", "walls/d": "#2050c0" };
const CONFIG = `hl.on("hyprland.start", function() hl.exec_cmd("swaybg --image=$HOME/theirs.png -m fill") end)
hl.config({ input = { resolve_binds_by_sym = true } })`;
const WITHOUT_EFFECTS = "hl.config({ decoration = { blur = { enabled = false } }, animations = { enabled = false } })";

/** The picture fills the screen, one swaybg runs, and the border has the picture's hue. */
const shows = (name: string) =>
  soon(async () => {
    expect(await coverage(COLORS[name])).toBeGreaterThan(0.95);
    expect(await run("pgrep -xcr S,R,D swaybg")).toBe("1");
    const border = `#${(await option("general:col.active_border")).slice(2, 8)}`;
    expect(Math.abs(toOklch(border).h - toOklch(COLORS[name]).h)).toBeLessThan(15);
  });

test("a bind steps through a folder; picture and colours agree, and do after the next login, with no flash", async () => {
  await freshHome();
  const pictures = Object.entries(COLORS).map(([name, color]) => [
    `${name}.png`,
    png(() => Buffer.from(color.slice(1), "hex")),
  ]);
  await putFiles(".", {
    ...Object.fromEntries(pictures),
    "walls/b.png": "not a picture",
    [`${ROOT}/profiles/t.toml`]:
      'base_theme = "chameleon"\n[overrides]\nprograms = "apps_minimal"\nkeybinds = "keybinds_basic"',
  });
  await build("t", "--no-start");
  await themedSession("lua", CONFIG, WITHOUT_EFFECTS);
  await shows("theirs");

  const [events, reloads] = [await recordEvents(), await countReloads()];
  await run("hypricer wallpaper walls");
  await shows("walls/a");
  await run("wtype -M logo -k F10 -m logo");
  await shows("walls/c");
  // Each new layer opens before the old one closes.
  const layers = (await events()).flatMap((line) => /^(\w+)layer>>wallpaper/.exec(line)?.[1] ?? []);
  expect([layers, await reloads()]).toEqual([["open", "close", "open", "close"], 0]);

  const files = () => run(`stat -c '%i %y' ${ROOT}/live/apps/kitty.conf ${ROOT}/live/active_session.lua`);
  const before = await files();
  await run("hypricer stop");
  await themedSession("lua", CONFIG, WITHOUT_EFFECTS);
  await shows("walls/c");
  // No other colours were written during the login.
  expect([await files(), (await status()).problems]).toEqual([before, []]);
  await run("hypricer wallpaper reset");
  await shows("theirs");
});

const FLAT =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 9"><rect width="16" height="9" fill="{{ palette.red }}"/></svg>';
const fills = (color: string, slack = 4) =>
  soon(async () => expect(await coverage(color, 0, 540, { slack })).toBeGreaterThan(0.9));

async function startChameleon(files) {
  await freshHome();
  await putFiles(".", {
    ...files,
    [`${ROOT}/profiles/t.toml`]: 'base_theme = "chameleon"\napps = []\nscenes = ["gaming"]',
  });
  await build("t", "--no-start");
  await themedSession("lua", "", WITHOUT_EFFECTS);
}

test("a scheme recolours a photo and a drawn wallpaper on the screen, and undo brings the earlier one back", async () => {
  await startChameleon({
    "white.png": png(() => [255, 255, 255]),
    "flat.svg": FLAT,
    [`${ROOT}/config.toml`]: "wallpaper.recolor = true",
  });
  for (const [file, inNord, inGruvbox] of [
    ["white.png", "#d8dee9", "#ebdbb2"],
    ["flat.svg", "#bf616a", "#cc241d"],
  ]) {
    await run(`hypricer scheme nord && hypricer wallpaper ${file}`);
    await fills(inNord);
    await run("hypricer scheme gruvbox-dark");
    await fills(inGruvbox);
    await run("hypricer undo");
    await fills(inNord);
  }
  expect((await status()).problems).toEqual([]);
});

// Debian has no mpvpaper, so this runs only in a lab to which it was added.
const hasMpvpaper = (await tryLab(["inside", "sh", "-c", "command -v mpvpaper"])).code === 0;

test.skipIf(!hasMpvpaper)("a video plays on top of its frame, a scene pauses it, and a picture ends it", async () => {
  await startChameleon({ "blue.png": png(() => [32, 80, 192]) });
  const colors = "color=0xd06020:s=64x36:d=3:r=2[a];color=0x208040:s=64x36:d=3:r=2[b];[a][b]concat";
  await run(`ffmpeg -loglevel error -filter_complex '${colors}' film.mp4 && hypricer wallpaper film.mp4`);
  const [orange, green] = ["#d06020", "#208040"];
  for (const color of [green, orange]) await fills(color, 24);
  expect(Math.abs(toOklch((await status()).look.accent).h - toOklch(orange).h)).toBeLessThan(15);
  await run("hypricer scene gaming on");
  const seen = new Set();
  for (let shot = 0; shot < 7; shot++)
    seen.add(await Bun.sleep(1000).then(async () => (await coverage(green, 0, 540, { slack: 24 })) > 0.9));
  expect(seen.size).toBe(1);
  await run("hypricer scene gaming off");
  for (const color of [green, orange]) await fills(color, 24);
  await run("hypricer wallpaper blue.png");
  await fills("#2050c0");
  expect([await run("pgrep -xcr S,R,D mpvpaper || true"), (await status()).problems]).toEqual(["0", []]);
});
