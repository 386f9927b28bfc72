// The real waybar in a design.

import { expect, test } from "bun:test";
import { decode } from "fast-png";
import { theme } from "../support/sandbox.ts";
import { EVERY_BAR, waybarHome } from "../support/waybar-design.ts";
import { outputInRoot } from "./in-root.ts";
import {
  build,
  clients,
  coverage,
  freshHome,
  launch,
  putFiles,
  query,
  ROOT,
  recordEvents,
  run,
  screenshot,
  soon,
  status,
  themedSession,
} from "./lab.ts";

const LOAD_SHEETS = `import glob, gi
gi.require_version("Gtk", "3.0")
from gi.repository import GLib, Gtk
for path in sorted(glob.glob("sheets/*")):
    try: Gtk.CssProvider().load_from_path(path)
    except GLib.Error as error: print(path, error.message)`;

test("GTK accepts the sheet of every design and position, also at the limits of the settings", async () => {
  const { box, render } = waybarHome({
    "~/.config/waybar/style.css": '* { font: 13px "Font Awesome 6 Free", serif; } #clock:hover { font-size: 90%; }',
    "~/load.py": LOAD_SHEETS,
    "~/sheets/wrong": "a { margin: 1px 2px 3px 4px 5px; }",
  });
  const font = 'A"; } \\ b';
  const sheets = EVERY_BAR.flatMap((bar) => [
    render(bar),
    render({ ...bar, gap: 0, border: 0, padding: 0 }, { font_size: 4, radius: 0, opacity: 0 }),
    render({ ...bar, gap: 199, border: 20, padding: 199 }, { font, font_mono: font, font_size: 63.5, radius: 99 }),
  ]);
  sheets.push(render(undefined, { font, font_size: 9 }));
  box.write(Object.fromEntries(sheets.map(({ sheet }, at) => [`~/sheets/${at}`, sheet])));
  expect(await outputInRoot(box, "xvfb-run -a python3 load.py")).toMatch(/^sheets\/wrong .*\n$/);
});

const [BACKGROUND, ACCENT] = ["#102030", "#ffcc00"];
const THEME = theme({
  toml: `apps = ["waybar", "kitty"]
[palette]
background = "${BACKGROUND}"
text = "#ffffff"
accent = "${ACCENT}"
[design]
bar_left = ["workspaces"]
bar_center = ["clock#time"]
bar_right = ["scenes", "tray", "sound", "battery"]
[scene.deep_work]`,
});

async function barLayer() {
  const layers = Object.values(await query("layers")).flatMap(({ levels }) => Object.values(levels).flat());
  return layers.find(({ namespace }) => namespace === "waybar");
}

/** A digest of the bar's rows of the screen, and one of the rows that have kitty's text. */
async function drawn() {
  const { data, width, channels } = decode(await screenshot());
  const rows = (top, bottom) => Bun.hash(data.subarray(top * width * channels, bottom * width * channels));
  return { bar: rows(20, 50), kitty: rows(85, 200) };
}

/** Waits until kitty has drawn its text, and two pictures in a row are the same. */
const settled = () =>
  soon(async () => {
    expect(await coverage("#ffffff", 85, 200, { slack: 60 })).toBeGreaterThan(0.02);
    const first = await drawn();
    expect(await drawn()).toEqual(first);
    return first;
  });

test("in a bare home, waybar shows the design and follows the font, the scenes and the position", async () => {
  await freshHome();
  await putFiles(ROOT, THEME);
  await themedSession("lua", "hl.config({ cursor = { invisible = true } })");
  await build("t");
  await run("hypricer setup --yes --only waybar,kitty");
  // A key of the user's wins, and this one keeps the time from changing the picture.
  await run(`sed -i 's/"include"/"clock#time": { "format": "12:34" }, &/' .config/waybar/config.jsonc`);
  await launch("waybar");
  await soon(async () => expect(await coverage(BACKGROUND, 20, 50)).toBeGreaterThan(0.8));
  await launch(`kitty -T kitty sh -c 'printf "\\033[?25l"; seq -s " " 300; sleep 3600'`);
  await soon(async () => expect(await clients()).toHaveLength(1));
  // The active workspace is a pill in the accent.
  await soon(async () => expect(await coverage(ACCENT, 20, 50)).toBeGreaterThan(0.004));
  const [before, events] = [await settled(), await recordEvents()];

  await run("hypricer config set --all style.font_mono 'DejaVu Sans Mono'");
  await soon(async () => {
    const { bar, kitty } = await drawn();
    expect([bar === before.bar, kitty === before.kitty]).toEqual([false, false]);
  });
  await run("hypricer config reset --all style.font_mono");
  await soon(async () => expect(await drawn()).toEqual(before));

  const accent = () => coverage(ACCENT, 20, 50, { slack: 60 });
  const withoutScene = await accent();
  await run("hypricer scene deep_work on");
  await soon(async () => expect(await accent()).toBeGreaterThan(withoutScene + 0.002));
  expect((await events()).filter((line) => line.includes("layer>>waybar"))).toEqual([]);

  // A child that has ended adds its page faults to its parent's count. `tail` counts each time that it wakes.
  const { pid } = await status();
  const sample = `cut -d ' ' -f 11 /proc/${pid}/stat /proc/$(pgrep -x waybar)/stat; pgrep -P ${pid}
    grep ^voluntary /proc/$(pgrep -x tail)/status`;
  await soon(async () => {
    const [first, second] = (await run(`${sample}; echo; sleep 4; ${sample}`)).split("\n\n");
    expect(second).toBe(first);
  });

  await run("hypricer config set design.name paper && hypricer config set design.name neon");
  await soon(async () => expect(await barLayer()).toMatchObject({ x: 0, y: 0, h: 540 }));
  await run(`kill -9 ${(await barLayer()).pid}`);
  await soon(() => run("! pgrep -x tail"));
});
