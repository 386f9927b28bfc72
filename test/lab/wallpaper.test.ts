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
