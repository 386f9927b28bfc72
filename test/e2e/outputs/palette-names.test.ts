// The user's own Hyprland config uses the palette by name. test/lab/palette-names.test.ts runs it on the real Hyprland.

import { expect, test } from "bun:test";
import { UI_ROLES } from "../../../runtime/base/palette-roles.ts";
import { StandIn } from "../../support/hyprland.ts";
import { optionsIn, runLua } from "../../support/lua.ts";
import { eventually, Sandbox, theme } from "../../support/sandbox.ts";

const CONF = "~/.config/hypr/hyprland.conf";
const INCLUDE = "source = ~/.config/hypr/hypricer/live/active_session.conf\n";
const OWN = "$mine = $hypricer_accent\ngroup:col.border_active = $mine $hypricer_on_accent 45deg\n";
const PALETTE = '[palette]\naccent = "#112233"\nborder = "#44556680"';
const TEMPLATES = {
  hyprlang: { template: "general:border_size = 2" },
  lua: { template: "hl.config({ general = { border_size = 2 } })", lua: true },
};

async function start(language, template: string, config: string, probe?: string) {
  const box = new Sandbox({ ...theme({ ...TEMPLATES[template], toml: PALETTE }), [CONF]: config });
  await box.ok("setup", "--yes", "--only", "hyprland");
  const hyprland = new StandIn(box.env.XDG_RUNTIME_DIR, language);
  hyprland.intercept = (request) => (request.includes("eval if not hypricer") ? probe : undefined);
  await box.build();
  hyprland.requests.length = 0;
  return { box, hyprland };
}

const readInLua = async (session: string, role: string) =>
  optionsIn(await runLua(`${session}\nhl.config({ seen = hypricer.palette.${role} })`)).seen;

test("before the first build, both session files have every role", async () => {
  const box = new Sandbox({ [CONF]: "" });
  await box.ok("setup", "--yes", "--only", "hyprland");
  for (const role of UI_ROLES) expect(box.conf).toMatch(new RegExp(`^\\$hypricer_${role} = rgb\\(\\w{6}\\)$`, "m"));
  expect(box.conf).toContain(`$hypricer_on_accent = ${await readInLua(box.lua, "on_accent")}\n`);
});

test.each(["hyprlang", "lua"])(
  "under a %s template, hyprlang reloads only for a name that it uses",
  async (template) => {
    const { box, hyprland } = await start("hyprlang", template, INCLUDE + OWN);
    await box.ok("config", "set", "palette.warning", "#ffcc00");
    expect(hyprland.requests).toEqual([]);
    expect(box.conf).toContain("$hypricer_warning = rgb(ffcc00)\n");
    await box.ok("config", "set", "palette.accent", "#ff0000");
    expect(hyprland.requests).toEqual(["reload"]);
    expect(box.conf).toContain("$hypricer_accent = rgb(ff0000)\n");
    expect(box.conf).toContain("$hypricer_border = rgba(44556680)\n");
  },
);

test.each([
  ["hyprlang", "\nuses palette", ["reload"]],
  ["lua", "\nuses palette", ["reload"]],
  ["lua", "", []],
])("under a %s template, Lua reloads only if it has read the table: %j", async (template, uses, requests) => {
  const { box, hyprland } = await start("lua", template, "", `error: hypricer-config present${uses}`);
  await box.ok("config", "set", "palette.accent", "#ff0000");
  expect([hyprland.requests, await readInLua(box.lua, "accent")]).toEqual([requests, "rgb(ff0000)"]);
  // The next daemon compares the file's palette with its own.
  await box.ok("stop");
  box.write({ "runtime.toml": box.read("runtime.toml").replace("#ff0000", "#00ff00") });
  await box.ok("start");
  await eventually(() => expect(box.lua).toContain('accent = "rgb(00ff00)"'));
  await eventually(() => expect(hyprland.requests).toEqual([...requests, ...requests]));
});

test("doctor names a line that uses the palette above the include line", async () => {
  const { box } = await start("hyprlang", "hyprlang", `# $hypricer_text\n${OWN}`);
  const { out, err } = await box.run("doctor");
  expect(out + err).toMatch(/palette.*\n.*hyprland\.conf:2\b[\s\S]*below the include line/);
});

test("convert and import keep the names live", async () => {
  const { box } = await start("hyprlang", "hyprlang", `general:gaps_in = 1\n${INCLUDE}${OWN}`);
  const converted = await box.run("convert", box.path(CONF));
  expect(converted.err).toBe("");
  expect(converted.out).toMatch(/gaps_in[\s\S]*live\/active_session\.lua[\s\S]*hypricer\.palette\.accent/);
  const borderWith = async (before: string) =>
    JSON.stringify(await runLua(`${before}\n${converted.out}`, { HOME: "/nowhere" }));
  const palette = 'hypricer = { palette = { accent = "rgb(010101)", on_accent = "rgb(020202)" } }';
  expect(await borderWith(palette)).toContain('["rgb(010101)","rgb(020202)"]');
  expect(await borderWith("")).toContain('["rgb(112233)",');

  box.write({
    [CONF]: `${INCLUDE}source = rules.conf`,
    "~/.config/hypr/rules.conf": "windowrule = match:pin true, border_color $hypricer_warning",
  });
  await box.ok("convert", box.path(CONF), "--out-dir", box.path("~/lua"));
  expect(box.read("~/lua/hyprland.lua")).toContain("vars.hypricer_warning = hypricer and hypricer.palette.warning");
  expect(box.read("~/lua/rules.lua")).toContain("border_color = vars.hypricer_warning");

  box.write({ [CONF]: INCLUDE + OWN });
  await box.ok("import", box.path(CONF), "--name", "mine");
  expect(await box.ok("render", "-p", "mine")).toMatch(/border_active = \$mine/);
  expect(box.read("themes/mine/template.conf")).toContain("$hypricer_accent = {{ palette.accent }}");
});
