// A theme keeps working when Hyprland is upgraded or downgraded.

import { describe, expect, test } from "bun:test";
import { dialectOf } from "../../../runtime/languages/hyprland/dialect.ts";
import { emptyConfigInfo } from "../../../runtime/outputs/hyprland/inspect-user-config.ts";
import { planConfigChange } from "../../../runtime/outputs/hyprland/plan-patch-or-reload.ts";
import { extractThemeLua, luaSessionText } from "../../../runtime/outputs/render/session-file-headers.ts";
import { renderedUnder } from "../../support/across-versions.ts";
import { errorsOn, optionsIn, runLua } from "../../support/lua.ts";
import { RELEASE_NAMES } from "../../support/releases.ts";
import { rendererOf } from "../../support/renderer.ts";
import { manual, Sandbox, theme } from "../../support/sandbox.ts";

const render = (release, parts, resolvers = {}) => rendererOf(new Sandbox(theme(parts)), resolvers, release)();
const messagesOf = ({ problems }) => problems.map(({ severity, message }) => `${severity}: ${message}`);
const setOn = async (release, { lua }) => optionsIn(await runLua(lua, {}, release));
const GRADIENT = { colors: ["rgb(ff0000)", "rgb(0000ff)"], angle: 90 };

describe.each(["hyprlang", "lua"])("a %s template", (language) => {
  test.each([undefined, ...RELEASE_NAMES])(
    "that was rendered under %s has no error, and loads on every Hyprland",
    async (under) => {
      const { lua, problems } = renderedUnder(under, language);
      expect(problems.filter(({ severity }) => severity === "error")).toEqual([]);
      for (const release of RELEASE_NAMES) expect([release, await errorsOn(release, lua)]).toEqual([release, []]);
    },
  );

  test("gives each Hyprland values that it accepts", async () => {
    const rendered = renderedUnder(undefined, language);
    const [oldest, main, latest] = await Promise.all(["0.55", "main", "0.57"].map((name) => setOn(name, rendered)));
    const everywhere = { "decoration.rounding": 24, "misc.vrr": 2 };
    expect(oldest).toMatchObject({
      ...everywhere,
      "decoration.shadow.color": "rgb(ff0000)",
      "decoration.shadow.render_power": 10,
      "misc.exit_window_retains_fullscreen": true,
      "input.accel_profile": "dynamic",
      "debug.fifo_pending_workaround": true,
    });
    expect(main).toMatchObject({
      ...everywhere,
      "decoration.blur.variant": 1,
      "decoration.motion_blur.enabled": false,
      "decoration.shadow.color": GRADIENT,
      "decoration.shadow.render_power": 4,
      "decoration.shadow.offset": [250, 0],
      "misc.exit_window_retains_fullscreen": 2,
      "input.scroll_factor": 2,
    });
    expect(latest["input.scroll_factor"]).toBe(3);
    const rule = async (release) =>
      (await runLua(rendered.lua, {}, release)).find(({ args }) => args?.[0]?.match?.class === "a").args[0];
    expect(await rule("0.55")).toEqual({ match: { class: "a" }, rounding: 20 });
    expect(await rule("0.57")).toEqual({ match: { class: "a" }, no_glow: true, tonemap: "clamp", rounding: 30 });
  });

  test("reports each feature that the running Hyprland lacks once", () => {
    const messages = messagesOf(renderedUnder("0.55", language));
    for (const what of [
      "blur:variant",
      "motion_blur",
      "gradient for decoration:shadow",
      "glowangle",
      "input-capture",
      "dispatcher",
      "no_glow",
      "tonemap",
      "no_wobble",
      "pseudotile",
    ])
      expect([what, messages.filter((message) => message.includes(what)).length]).toEqual([what, 1]);
    expect(messagesOf(renderedUnder("main", language)).filter((message) => /fifo/.test(message))).toEqual([
      "warning: This Hyprland no longer has debug:fifo_pending_workaround, so it is left out.",
    ]);
  });
});

test("errorsOn finds the errors in Lua that was not adapted", async () => {
  const lua = "hl.config({ decoration = { wobble = { mesh = 99 } } }) hl.window_rule({ no_glow = true })";
  expect(await errorsOn("0.55", lua)).toEqual([
    "unknown config key 'decoration.wobble.mesh'",
    "unknown field 'no_glow'",
  ]);
  expect(await errorsOn("0.57", lua)).toEqual([expect.stringContaining("more than the maximum of 32")]);
});

test("a Lua template's lines keep their numbers", () => {
  const lines = extractThemeLua(renderedUnder("0.55", "lua").lua).split("\n");
  expect(lines.findIndex((line) => line.includes("hl.workspace_rule"))).toBe(11);
});

test("the hyprlang file has only what the running Hyprland reads", () => {
  const lines = renderedUnder("0.55", "hyprlang")
    .conf.split("\n")
    .map((line) => line.trim())
    .filter((line) => !line.startsWith("#"));
  expect(lines.join("\n")).not.toMatch(
    /variant|motion_blur|glowangle|capture|no_glow|no_wobble|tonemap|pseudotile|drop_shadow/,
  );
  expect(lines).toEqual(
    expect.arrayContaining([
      "color = rgb(ff0000)",
      "decoration:shadow:enabled = yes",
      "misc:vrr = 2",
      "bind = SUPER, F2, exit",
      "windowrule = match:class a, rounding 30",
    ]),
  );
});

test.each([undefined, "0.55", "0.56", "0.57"])(
  "under %s, hyprlang that 0.55 or 0.56 would reject is wrapped in noerror",
  (under) => {
    const loud = renderedUnder(under, "hyprlang").conf.replace(
      /# hyprlang noerror true\n.*\n# hyprlang noerror false|^\s*#.*/gm,
      "",
    );
    expect(loud).toContain("rounding = 24");
    expect(loud).not.toMatch(
      /variant|motion_blur|90deg|, 0.5\)|glowangle|capture|no_glow|no_wobble|tonemap|bindx|eraser/,
    );
  },
);

test.each([
  ["decoration:shadow:color = rgba(10, 20, 30, 0.5)", "rgba(0a141e80)"],
  ["general:col.active_border = rgba(10, 20, 30, 0.5)", "rgba(0a141e7f)"],
  ["decoration:glow:color = rgb(255, 0, 0) rgb(0, 0, 255) 90deg", GRADIENT],
  ["decoration:rounding = 24", 24],
  ["scrolling:column_width = 0.1", 0.100001],
  ["decoration:rounding_power = 1.5", 1.5],
  ["render:non_shader_cm = ondemand", 2],
])("%s is accepted without a warning", async (template, value) => {
  for (const under of [undefined, "main"]) {
    const rendered = render(under, { template });
    expect([messagesOf(rendered), Object.values(await setOn("main", rendered))]).toEqual([[], [value]]);
  }
});

test("under 0.55, a value that later versions allow gets no warning, and one that they refuse does", () => {
  expect(messagesOf(render("0.55", { template: "decoration:rounding = 24\ndecoration:rounding_power = 1.5" }))).toEqual(
    [],
  );
  expect(render("0.55", { template: "decoration:rounding = 101" }).problems).toMatchObject([
    { code: "out-of-range", hint: expect.stringContaining("0.57") },
  ]);
});

test("logic's options are set where they exist, and are left out elsewhere", async () => {
  const parts = { template: "{{ look }}", logic: { look: "" } };
  const look = () => ({ decoration: { wobble: { enabled: true }, blur: { variant: "haze" }, rounding: 3 } });
  const [old, main] = ["0.55", "main"].map((under) => render(under, parts, { look }));
  expect([messagesOf(old).length, [...old.meaning.options.keys()]]).toEqual([2, ["decoration:rounding"]]);
  expect(messagesOf(main)).toEqual([]);
  expect(await setOn("main", main)).toMatchObject({ "decoration.wobble.enabled": true, "decoration.blur.variant": 10 });
});

test("a component's removed option is left out with a warning, and the rest of it still applies", () => {
  const { conf, problems } = render("0.55", {
    template: "{{ tiling }}",
    toml: '[static]\ntiling = "old"',
    registry: '[static.old]\npath = "catalog/old.conf"',
    files: { "catalog/old.conf": "dwindle {\n  pseudotile = yes\n  preserve_split = yes\n}\n" },
  });
  expect(problems).toMatchObject([{ severity: "warning", line: 2, message: expect.stringContaining("pseudotile") }]);
  expect(conf).toMatch(/# hypricer left out: pseudotile = yes\n *preserve_split = yes/);
  expect(conf).not.toContain("source =");
});

test("under noerror, an unsupported option is left out without a warning", () => {
  const rendered = render("0.55", {
    template: "# hyprlang noerror true\ndecoration:wobble:enabled = true\n# hyprlang noerror false",
  });
  expect([messagesOf(rendered), rendered.meaning.structure.join("")]).toEqual([[], ""]);
});

test.each([
  ["general:bordr_size = 1", "error"],
  ["general:rounding = 1", "error"],
  ["decoration:blur:variant = frosty", "error"],
  ["decoration:sparkle:enabled = true", "warning"],
  ["decoration:wobble:speed = 2", "warning"],
  ["decoration:glow:offset = 1 1", "warning"],
])("%s, which no known Hyprland accepts, has severity %s", (template, severity) => {
  expect(render("main", { template }).problems).toMatchObject([{ severity }]);
});

test("a session file drops an option that a future Hyprland has removed", async () => {
  const body = "hl.config({ general = { border_size = 2, soon_gone = 1 } })";
  expect(optionsIn(await runLua(luaSessionText("/r", body, ["general:border_size", "general:soon_gone"])))).toEqual({
    "general.border_size": 2,
  });
});

test("an option with choices goes back to the device's default by a reload", () => {
  const [from, to] = ["input:accel_profile = flat", ""].map((template) => render("0.57", { template }).meaning);
  const dialect = dialectOf({ version: "0.57.0", options: [] });
  expect(planConfigChange(from, to, { language: "lua", dialect, user: emptyConfigInfo() })).toEqual({ kind: "reload" });
});

test("in a Lua template, an unknown option is left out even inside other code, and a category in a variable stays", async () => {
  const template =
    "local blur = { size = 3 }\nif blur then hl.config({ decoration = { blur = blur, sparkle = { on = true } } }) end";
  const rendered = render("0.57", { template, lua: true });
  expect(rendered.problems).toMatchObject([{ severity: "warning", line: 2 }]);
  expect(await setOn("0.57", rendered)).toEqual({ "decoration.blur.size": 3 });
});

test.each(["windowrulev2 = float, title:{{ t }}", "exec-once = x=`hyprctl dispatch focuswindow title:{{ t }}$a`"])(
  "no problem with %s contains the window title",
  (template) => {
    const { problems } = render("0.55", { template, registry: manual("t", "Secret.pdf") });
    expect([problems.length, JSON.stringify(problems).includes("Secret")]).toEqual([1, false]);
  },
);
