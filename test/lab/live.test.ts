// Changes reach the real Hyprland with no reload, and leave it in the same state as a reload would.

import { beforeAll, describe, expect, test } from "bun:test";
import fc from "fast-check";
import { parseOptionDescriptions } from "../../runtime/languages/hyprland/option-descriptions.ts";
import { ANSWERS } from "../support/hyprland.ts";
import { descriptions } from "../support/releases.ts";
import {
  afterReload,
  build,
  clients,
  configErrors,
  countReloads,
  FULL,
  freshHome,
  LANGUAGES,
  lab,
  launch,
  option,
  putFiles,
  RELEASE,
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

const OWN = {
  hyprlang: [
    "general:gaps_out = 7\ngeneral:col.active_border = rgb(112233) rgb(445566) 30deg",
    "decoration:rounding = 3\nanimation = fade, 1, 7, default\nwindowrule = match:class first, border_size 5",
  ],
  lua: [
    'hl.config({ general = { gaps_out = 7, col = { active_border = { colors = { "rgb(112233)", "rgb(445566)" }, angle = 30 } } } })',
    'hl.config({ decoration = { rounding = 3 } })\nhl.animation({ leaf = "fade", enabled = true, speed = 7, bezier = "default" })\nhl.window_rule({ match = { class = "first" }, border_size = 5 })',
  ],
};

const CHOICES = {
  "general:border_size": ["0", "4"],
  "general:gaps_out": ["12", "1,2,3,4"],
  "general:gaps_in": ["0", "3,9"],
  "general:col.active_border": ["rgba(ff4444ee)", "rgb(00ff00) rgb(0000ff) 90deg", "rgb(00ff00) rgb(ff00ff)"],
  "general:col.inactive_border": ["0xff101010"],
  "decoration:rounding": ["3", "9"],
  "decoration:active_opacity": ["0.85"],
  "decoration:blur:enabled": ["false"],
  "decoration:shadow:offset": ["2 -3"],
  "decoration:shadow:color": ["rgba(10, 20, 30, 0.5)"],
  "group:groupbar:text_color_inactive": ["rgb(abcdef)"],
  "input:touchpad:tap-to-click": ["no"],
  "misc:swallow_regex": ["^(a|b)$ ##1", "", String.raw`a\.b`],
  // Some version of Hyprland lacks or rejects each of these.
  "decoration:shadow:render_power": ["10"],
  "decoration:glow:color": ["rgb(ff0000) rgb(0000ff) 90deg"],
  "decoration:blur:variant": ["frost"],
  "input:accel_profile": ["flat"],
  "input:follow_mouse": ["detached"],
};

describe.each(LANGUAGES)("in a %s session", (language) => {
  beforeAll(async () => {
    await freshHome();
    await putFiles(ROOT, TEXT_THEME);
    await build("t", "--no-start");
    // The session file starts the daemon.
    await themedSession(language, ...OWN[language]);
    await soon(async () => expect((await status()).hyprland).toMatchObject({ language, included: true }));
  });

  test("the stand-in of the other tests answers as Hyprland does", async () => {
    const words = ANSWERS[RELEASE.traits.luaOnly ? "luaOnly" : language];
    expect(await run("hyprctl keyword general:resize_corner 0; true")).toBe(words.keyword);
    expect(await run("hyprctl eval 'local x'; true")).toBe(words.eval);
    expect(await run("hyprctl dance; true")).toBe("unknown request");
    expect(JSON.parse(await run("hyprctl -j status"))).toMatchObject({ configProvider: language });
    expect(parseOptionDescriptions(await run("hyprctl -j descriptions"))).toEqual(
      expect.arrayContaining(parseOptionDescriptions(descriptions(RELEASE.name))),
    );
  });

  test("100 colour changes reload nothing, rerun nothing, and keep what was set at run time", async () => {
    await request(
      language === "lua" ? "eval hl.config({ general = { resize_corner = 2 } })" : "keyword general:resize_corner 2",
    );
    const [reloads, execs] = [await countReloads(), await run("wc -l < execs")];
    const colours = Array.from({ length: 99 }, (_, index) => `general:col.active_border = rgb(${100_000 + index})`);
    const { counts } = await send("text", ...colours, "general { col.active_border = rgba(ff4444ee) }");
    expect(counts.patches).toBeGreaterThanOrEqual(100);
    const border = await option("general:col.active_border");
    expect(border).toStartWith("eeff4444 ");
    expect([await reloads(), await run("wc -l < execs"), await option("general:resize_corner")]).toEqual([0, execs, 2]);
    expect(await afterReload(() => option("general:col.active_border"))).toBe(border);
    await soon(async () => expect(Number(await run("wc -l < execs"))).toBe(Number(execs) + 1));
    expect(await reloads()).toBe(1);
  });

  test("after a random series of states, Hyprland is as a reload leaves it", async () => {
    const states = fc.record(
      Object.fromEntries(
        Object.entries(CHOICES).map(([name, values]) => [name, fc.constantFrom(undefined, ...values)]),
      ),
    );
    const texts = fc.sample(states, { seed: 4, numRuns: 24 }).map((state) =>
      Object.entries(state)
        .filter(([, value]) => value !== undefined)
        .map((line) => line.join(" = "))
        .join("\n"),
    );
    for (const series of [texts.slice(0, 8), texts.slice(8, 16), [...texts.slice(16), ""]]) {
      expect((await send("text", ...series)).problems.filter(({ severity }) => severity === "error")).toEqual([]);
      const patched = await lab("state");
      expect(patched).toBe(await afterReload(() => lab("state")));
    }
    expect(await option("general:gaps_out")).toBe("7 7 7 7");
  });

  test("curves, animations and rules change with no reload, and Hyprland is then as a reload leaves it", async () => {
    await send("text", "decoration:blur:enabled = false");
    await launch("foot -a first");
    await soon(async () => expect(await clients()).toHaveLength(1));
    const look = (n: number, rules: string[]) =>
      [
        `bezier = ours, 0.${n}, 0, 1, 1\nanimation = windows, 1, ${n}, ours\nanimation = fade, 1, ${n}, ours`,
        `workspace = 1, gapsout:${n}\ndecoration:blur:enabled = false`,
        `windowrule {\nname = ours\nmatch:class = first\nrounding_power = ${n}\n}`,
        ...(language === "lua" ? rules : []),
      ].join("\n");
    const [red, blue, thick] = [
      "border_color rgb(ff0000)",
      "border_color rgb(0000ff)",
      "border_size 9, rounding 9",
    ].map((effect) => `windowrule = match:class first, ${effect}`);
    const seen = async () => {
      const props = ["active_border_color", "border_size", "rounding", "rounding_power"];
      const asked = props.map((name) => `getprop class:first ${name}`).join(";");
      return [await request(`[[BATCH]]${asked}`), (await clients())[0].at, await lab("state")];
    };
    await send("text", look(2, [red]));
    // The window's first frame compiles shaders, and Hyprland answers nothing until it is drawn.
    await screenshot();
    for (const series of [
      [look(3, [red, blue]), look(4, [thick, blue, red])],
      [look(5, [blue, "layerrule = match:namespace bar, blur on"]), look(6, [])],
    ]) {
      const reloads = await countReloads();
      expect((await send("text", ...series)).problems).toMatchObject([{ text: expect.stringContaining("exec") }]);
      expect(await reloads()).toBe(0);
      const patched = await seen();
      expect(await afterReload(seen)).toEqual(patched);
    }
    await run(`kill ${(await clients())[0].pid}`);
    await send("text", "");
  });

  test("an option that the user sets after the include stays theirs", async () => {
    const { shadowed } = await send("text", "decoration:rounding = 3", "decoration:rounding = 9");
    expect(await option("decoration:rounding")).toBe(3);
    expect(shadowed).toEqual([
      { option: "decoration:rounding", by: expect.stringMatching(/hyprland\.(conf|lua):\d+$/) },
    ]);
  });

  test("a window title stays text", async () => {
    const title = `it's "a" ## #1 {{ 1 + 1 }} ]] ; keyword general:border_size 9 \\`;
    await send("title", title);
    const font = async () => (await request("getoption misc:font_family")).split("\n")[0];
    expect([await font(), await afterReload(font)]).toEqual([`str: ${title}`, `str: ${title}`]);
    await send("title", "Sans");
  });

  test("a new bind reloads once, and rejected output is rolled back", async () => {
    const reloads = await countReloads();
    await send("text", "bind = SUPER, F6, exec, true");
    expect(await reloads()).toBe(1);
    expect(await request("binds")).toContain("key: F6");
    // Only Hyprland can tell that no curve has this name. The problem quotes its message.
    await send("text", "animation = fade, 1, 3, nowhere");
    await soon(async () => expect(JSON.stringify((await status()).problems)).toContain("no such bezier"));
    await soon(async () => expect(await reloads()).toBe(3));
    expect(await configErrors()).toBe("");
    expect(await request("binds")).toContain("key: F6");
    await send("text", "bind = SUPER, F6, exec, true", "animation = fade, 1, 3, nowhere");
    expect(await reloads()).toBe(3);
  });

  test.skipIf(!FULL && language !== "lua")(
    "with autoreload off and an error of the user's own, a bind still reloads once",
    async () => {
      const { pid } = await send("text", "general:border_size = 6");
      const off =
        language === "lua" ? "hl.config({ misc = { disable_autoreload = true } })" : "misc:disable_autoreload = true";
      // This kills Hyprland, as a crash would.
      await themedSession(language, off, language === "lua" ? "hl.config({ nonsense = 1 })" : "nonsense:x = 1");
      await soon(async () => expect(await status()).toMatchObject({ pid, hyprland: { included: true } }));
      const reloads = await countReloads();
      const { problems } = await send("text", "general:border_size = 7\nbind = SUPER, F7, exec, true");
      expect(problems.filter(({ severity }) => severity === "error")).toEqual([]);
      expect([await reloads(), await option("general:border_size")]).toEqual([1, 7]);
    },
  );

  test.skipIf(!FULL && language !== "lua")("stopping the daemon leaves the desktop as it is", async () => {
    await themedSession(language);
    await soon(async () => expect((await status()).hyprland).toMatchObject({ included: true }));
    const reloads = await countReloads();
    await send("text", "general:border_size = 5\nbind = SUPER, F7, exec, true");
    await run("hypricer stop");
    expect([await reloads(), await option("general:border_size")]).toEqual([0, 5]);
  });
});
