// The real hyprlock shows the user's config in the palette's colours, and still locks if our file is wrong or missing.

import { beforeAll, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { analyzeSheet } from "../../runtime/outputs/apps/recolor/analysis/analyze-sheet.ts";
import { renderOverlay } from "../../runtime/outputs/apps/recolor/render-overlay.ts";
import { completePalette } from "../../runtime/theme/palette/derive-missing-roles.ts";
import { appFileRenderer } from "../support/designed-files.ts";
import { png } from "../support/images.ts";
import { CHECKOUT, Sandbox } from "../support/sandbox.ts";
import { boot, coverage, GUEST_HOME, put, putFiles, run, session, soon } from "./lab.ts";

const DAY = completePalette({ background: "#f6f4ec", text: "#2f3d3a", accent: "#22756b" });
const render = appFileRenderer(["hyprlock"]);
const OURS = "source = ./live/apps/hyprlock.conf\n";
const block = (type: string, ...lines: string[]) => `${type} {\n${lines.join("\n")}\n}\n`;
const START = block("animations", "enabled = false") + block("background", "color = rgb(101010)");
const FIELD = block(
  "input-field",
  "size = 50%, 20%",
  "rounding = 0",
  "fade_on_empty = false",
  "valign = bottom",
  "inner_color = rgb(cba6f7)",
  "outer_color = rgb(cba6f7)",
);
/** The label is drawn on the shape, and there are enough widgets for hyprlock's sort to change that. */
const WIDGETS =
  block("label", "text = <span foreground='##eeeeee'>████</span>", "color = rgb(ff0000)", "font_size = 80") +
  block("shape", "size = 50%, 40%", "color = rgb(101010)").repeat(12) +
  FIELD;

function overlayFor(config: string) {
  const box = new Sandbox({ "~/hyprlock.conf": config + OURS });
  const analysis = analyzeSheet({ app: "hyprlock", main: box.path("~/hyprlock.conf") });
  return renderOverlay(
    analysis,
    DAY,
    [],
    new Map(analysis.pictures.map((each) => [each, `${GUEST_HOME}/lock/a #1.png`])),
  );
}

async function whileLocked(config: string, overlay: string | undefined, check: () => Promise<void>) {
  await run("rm -rf lock/live");
  await putFiles("lock", {
    "hyprlock.conf": config,
    ...(overlay === undefined ? {} : { "live/apps/hyprlock.conf": overlay }),
  });
  await run("setsid hyprlock -c $PWD/lock/hyprlock.conf >/dev/null 2>&1 </dev/null & echo $! > locker");
  try {
    await soon(check);
  } finally {
    // On a busy machine, hyprlock can hang after it has unlocked.
    await run("p=$(cat locker); for i in $(seq 20); do kill -USR1 $p || exit 0; sleep 0.5; done; kill -9 $p");
  }
}

beforeAll(async () => {
  await boot();
  await put("lock/hyprland.lua", "");
  await putFiles("lock", { "a #1.png": png(() => [0, 0, 255]) });
  await session("lock/hyprland.lua");
});

test.each([
  ["once", OURS],
  ["twice", OURS + OURS],
])("with our file sourced %s, the widgets stay in place and get the palette's colours", (_, lines) =>
  whileLocked(START + WIDGETS + lines, overlayFor(START + WIDGETS), async () => {
    expect(await coverage(DAY.background)).toBeGreaterThan(0.75);
    expect(await coverage(DAY.accent, 440)).toBeCloseTo(0.5, 1);
    expect(await coverage(DAY.text)).toBeGreaterThan(0.03);
  }),
);

test("the background shows another picture", () => {
  const config = START.replace("color", "path = /old.png\ncolor");
  return whileLocked(config + OURS, overlayFor(config), async () =>
    expect(await coverage("#0000ff")).toBeGreaterThan(0.999),
  );
});

test("the style's radius reaches the user's own field", () => {
  const names = render("hyprlock", DAY, undefined, { style: { radius: 100 } });
  return whileLocked(START + FIELD + OURS, names + overlayFor(START + FIELD), async () =>
    // The square field covers half of these rows.
    expect(await coverage(DAY.accent, 530)).toBeWithin(0.3, 0.46),
  );
});

test("a design covers its starter, and shows the wallpaper and the field", () => {
  const starter = readFileSync(join(CHECKOUT, "templates/apps/hyprlock/design-starter.conf"), "utf8");
  const design = render("hyprlock", DAY, "neon", { design: { wallpaper: `${GUEST_HOME}/lock/a #1.png` } });
  return whileLocked(starter + OURS, design, async () => {
    expect(await coverage("#0000ff", 0, 200)).toBeGreaterThan(0.99);
    expect(await coverage(DAY.background, 480, 490)).toBeGreaterThan(0.2);
    expect(await coverage(DAY.secondary, 440, 485)).toBeGreaterThan(0.005);
  });
});

test("an out-of-date file adds no widget", () =>
  whileLocked(START + OURS, overlayFor(START + WIDGETS), async () =>
    expect(await coverage(DAY.background)).toBeGreaterThan(0.999),
  ));

test.each([
  ["is missing", START + FIELD + OURS, () => undefined],
  ["is empty", START + FIELD + OURS, () => ""],
  ["was written for a line at the end", OURS + START + FIELD, () => overlayFor(START + FIELD)],
])("if our file %s, the user's own lock screen is shown", (_, config, overlay) =>
  whileLocked(config, overlay(), async () => {
    expect(await coverage("#101010", 0, 400)).toBeGreaterThan(0.999);
    expect(await coverage("#cba6f7", 440)).toBeCloseTo(0.5, 1);
  }),
);
