// `getoption` shows a new value at once, but Hyprland may keep drawing from data that it cached for the old one.

import { describe, expect, test } from "bun:test";
import { decode } from "fast-png";
import {
  afterReload,
  build,
  clients,
  FULL,
  freshHome,
  LANGUAGES,
  launch,
  putFiles,
  ROOT,
  request,
  run,
  screenshot,
  send,
  soon,
  status,
  TEXT_THEME,
  themedSession,
} from "./lab.ts";

/** Each step is added to the steps before it. */
const STEPS = [
  "general:col.inactive_border = rgb(ff0000)",
  "group:col.border_active = rgb(00ff00) rgb(0000ff) 90deg",
  "decoration:inactive_opacity = 0.6\ndecoration:dim_inactive = true\ndecoration:rounding = 18",
  "decoration:shadow:range = 30\ndecoration:shadow:color = rgb(ffff00)",
  "decoration:blur:brightness = 0.3",
  "group:groupbar:height = 40",
  "group:groupbar:gradients = true",
  "group:groupbar:col.active = rgb(ff00ff)",
];

const DISPATCH = { hyprlang: "togglegroup", lua: "hl.dsp.group.toggle()" };
/** The screen is small, so that screenshots are quick. */
const BACKDROP = {
  hyprlang: "monitor = , 480x272, auto, 1\nmisc:background_color = rgb(808080)\ngeneral:border_size = 5",
  lua: 'hl.monitor({ output = "", mode = "480x272", position = "auto", scale = 1 })\nhl.config({ misc = { background_color = "rgb(808080)" }, general = { border_size = 5 } })',
};

/** The screen's pixels, once two screenshots in a row are the same. */
async function picture() {
  let last: number | bigint;
  return soon(async () => {
    const { data } = decode(await screenshot());
    const before = last;
    last = Bun.hash(data);
    expect(last).toBe(before);
    return data;
  });
}

const difference = (a, b) => a.reduce((count, byte, at) => count + Number(Math.abs(byte - b[at]) > 2), 0);

describe.each(LANGUAGES)("in a %s session", (language) => {
  test.skipIf(!FULL && language !== "lua")("a change of options looks as it does after a reload", async () => {
    await freshHome();
    await putFiles(ROOT, TEXT_THEME);
    await build("t", "--no-start");
    await themedSession(language, BACKDROP[language]);
    await soon(async () => expect((await status()).hyprland).toMatchObject({ included: true }));
    // A newer foot has another name for the colours section, and must ask for blur.
    const newer = "-o colors-dark.alpha=0.3 -o colors-dark.blur=yes";
    const translucent = await run(
      `foot -C -c /dev/null ${newer} 2>/dev/null && echo ${newer} || echo -o colors.alpha=0.3`,
    );
    for (const count of [1, 2]) {
      await launch(`foot ${translucent} sleep 3600`);
      await soon(async () => expect(await clients()).toHaveLength(count));
    }
    await request(`dispatch ${DISPATCH[language]}`);
    let before = await picture();
    const faults = [];
    for (const [at, step] of STEPS.entries()) {
      const { counts } = await send("text", STEPS.slice(0, at + 1).join("\n"));
      // Only a reload gives a hyprlang session's groupbar new gradients.
      if (language === "lua" || !step.startsWith("group:groupbar")) expect(counts.reloads).toBe(0);
      const patched = await picture();
      const reloaded = await afterReload(picture);
      if (difference(before, reloaded) === 0) faults.push(`shows nothing: ${step}`);
      if (difference(patched, reloaded) > 0) faults.push(`stale: ${step}`);
      before = reloaded;
    }
    expect(faults).toEqual([]);
  });
});
