// Includes as users and their formatters leave them.

import { expect, test } from "bun:test";
import { appSetupProblems, checkHyprlandInclude } from "../../../cli/actions/setup/find-setup-problems.ts";
import { applySetup, planSetup } from "../../../cli/actions/setup/setup.ts";
import { applyUndo, planUndo } from "../../../cli/actions/setup/undo/undo.ts";
import { Sandbox } from "../../support/sandbox.ts";

const LIVE = "~/.config/hypr/hypricer/live";
const CSS = '@import url("../hypr/hypricer/live/apps/waybar.css")';
const PATH = 'os.getenv("HOME") .. "/.config/hypr/hypricer/live/active_session.lua"';
const LINE = `do local theme = ${PATH}; if io.open(theme) then dofile(theme) end end\n`;
const LUA = "~/.config/hypr/hyprland.lua";

const enter = (files) => new Sandbox(files).enter();

test.each([
  ["mako", "config", `font=x\r\ninclude=${LIVE}/apps/mako.conf\r\n`, `font=x\r\ninclude=${LIVE}/apps/mako.conf\n`],
  ["mako", "config", `include = ${LIVE}/apps/mako.conf\n`, `include=${LIVE}/apps/mako.conf\n`],
  ["waybar", "style.css", `${CSS}\na { }\n`, `a { }\n${CSS};\n`],
  ["waybar", "style.css", '@import url("/a"b/live/apps/waybar.css");\n', `${CSS};\n`],
  ["rofi", "config.rasi", `@import "${LIVE}/apps/rofi.rasi";\n`, `@import "${LIVE}/apps/rofi.rasi"\n`],
  ["kitty", "kitty.conf", `globinclude ${LIVE}/apps/kitty.conf\n`, `include ${LIVE}/apps/kitty.conf\n`],
])("an include that %s ignores is reported and fixed (%#)", async (app, name, broken, fixed) => {
  const box = enter({ [`~/.config/${app}/${name}`]: broken });
  expect(appSetupProblems(box.root, [])).toContainEqual(expect.objectContaining({ code: "include-ignored" }));
  await applySetup(await planSetup(box.root, { only: [app], "no-design": app === "waybar" ? [app] : [] }));
  expect([box.read(`~/.config/${app}/${name}`), appSetupProblems(box.root, [app])]).toEqual([fixed, []]);
});

test.each([
  ["waybar", "style.css", "a { padding: 1px; };"],
  ["waybar", "style.css", "@define-color a #fff"],
  ["waybar", "style.css", "a { }\n// end\n"],
  ["alacritty", "alacritty.toml", `general.import = ["${LIVE}/apps/alacritty.toml"]\n[general]\n`],
  ["alacritty", "alacritty.yml", "font: {}\n"],
])("no include is added to a config of %s in which it would not work (%#)", async (app, name, content) => {
  const box = enter({ [`~/.config/${app}/${name}`]: content, [`~/bin/${app}`]: "#!/bin/sh" });
  box.enter({ PATH: box.path("~/bin") });
  expect((await planSetup(box.root, { only: [app] })).steps.map(({ kind }) => kind)).toEqual(["manual"]);
  expect(appSetupProblems(box.root, [app])).not.toEqual([]);
});

test.each([
  ['require("parts.theme")', "included"],
  ['pcall(require, "parts/theme")', "included"],
  ['for _, name in ipairs({ "theme" }) do require("parts." .. name) end', "included"],
  ['local folder = "parts"\n-- require("parts.theme")', "missing"],
  [`dofile("${LIVE}/active_session.lua")`, "missing"],
  [`hl.bind("A", hl.dsp.exec_cmd("kitty nvim ${LIVE}/active_session.lua"))`, "missing"],
  ['dofile(string.format("%s/.config/hypr/hypricer/live/active_session.lua", home))', "uncertain"],
  [LINE.replace("dofile(theme)", "\n-- dofile(theme)\n"), "uncertain"],
])("in Lua, %s: %s", (code, verdict) => {
  const box = enter({ [LUA]: code, "~/.config/hypr/parts/theme.lua": LINE });
  const { included, uncertainAt: doubt } = checkHyprlandInclude(box.root, undefined);
  expect((doubt && "uncertain") || (included ? "included" : "missing")).toBe(verdict);
});

test.each([
  ["source = $UNSET/hypr/hypricer/live/active_session.conf"],
  [`# hyprlang if UNSET\nsource = ${LIVE}/active_session.conf\n# hyprlang endif`],
])("in hyprlang, %s is uncertain", (text) => {
  const box = enter({ "~/.config/hypr/hyprland.conf": text, "live/active_session.conf": "" });
  expect(checkHyprlandInclude(box.root, undefined).uncertainAt).toBeDefined();
});

test("undo keeps the comments inside an include that a formatter has spread over several lines", async () => {
  const box = enter({
    [LUA]: `do\n\tlocal theme = ${PATH} -- one\n\tif io.open(theme) then\n\t\t-- two\n\t\tdofile(theme)\n\tend\nend\nf()\n`,
  });
  await applyUndo(await planUndo(box.root, {}));
  expect(box.read(LUA)).toBe("-- one\n-- two\nf()\n");
});
