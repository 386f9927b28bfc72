// The table that Lua gets for each rule. The expected values follow Hyprland 0.56.2: how WindowRule.cpp, LayerRule.cpp
// and Rule.cpp read a value, and the type that the Lua bindings give each effect.

import { afterEach, describe, expect, test } from "bun:test";
import { convertToLua } from "../../../cli/actions/convert/build-lua-text.ts";
import {
  LAYER_EFFECTS,
  MATCH_PROPERTIES,
  WINDOW_EFFECTS,
} from "../../../runtime/languages/translate/keywords/rules.ts";
import { OLD_MATCH_NAMES, RENAMED_EFFECTS } from "../../../runtime/languages/translate/old-rules-and-dispatchers.ts";
import { runLua } from "../../support/lua.ts";
import { cleanUp, Sandbox } from "../../support/sandbox.ts";

afterEach(cleanUp);

const converted = (conf) => convertToLua(new Sandbox({ "a.conf": `${conf}\n` }).path("a.conf"));
const calls = (conf) => runLua(converted(conf).text, {}, "0.57");
const windowRule = (fields) => ({ name: "hl.window_rule", args: [{ match: { class: "mpv" }, ...fields }] });
const layerRule = (fields) => ({ name: "hl.layer_rule", args: [{ match: { namespace: "bar" }, ...fields }] });
const words = (text) => text.split(/\s+/);
const switches = (names) => words(names).map((name) => [name, "on", true]);

const WINDOW_SWITCHES = `float tile fullscreen maximize center pseudo no_initial_focus pin persistent_size allows_input
  dim_around decorate focus_on_activate keep_aspect_ratio nearest_neighbor no_anim no_blur no_dim no_focus
  no_follow_mouse no_max_size no_shadow no_shortcuts_inhibit opaque force_rgbx sync_fullscreen immediate xray
  render_unfocused no_screen_share no_vrr no_auto_hdr stay_focused confine_pointer`;
const LAYER_SWITCHES = "no_anim blur blur_popups dim_around xray no_screen_share";
const [RED, GREEN, BLUE] = ["rgb(ff0000)", "rgb(00ff00)", "rgba(0000ff80)"];

/** The name, its value in hyprlang, and its value in Lua. */
const WINDOW = [
  ...switches(`${WINDOW_SWITCHES} no_glow no_wobble no_xdg_drags`),
  ...["1", "true", "Yes"].map((text) => ["float", text, true]),
  ...["0", "off", "false", "2"].map((text) => ["float", text, false]),
  ["monitor", "1", "1"],
  ["workspace", "special:a silent", "special:a silent"],
  ["group", "set always", "set always"],
  ["suppress_event", "maximize fullscreen", "maximize fullscreen"],
  ["content", "game", "game"],
  ["animation", "popin 80%", "popin 80%"],
  ["tag", "+video", "+video"],
  ["tonemap", "clamp", "clamp"],
  ["move", "10 -20", [10, -20]],
  ["move", "cursor_x (monitor_h * 0.5)", ["cursor_x", "(monitor_h * 0.5)"]],
  ["size", "monitor_w*0.5 600", ["monitor_w*0.5", 600]],
  ["max_size", "800 600", [800, 600]],
  ["min_size", "1 1", [1, 1]],
  ["fullscreen_state", "2", "2"],
  ["fullscreen_state", "0 2", "0 2"],
  ...words("none always focus fullscreen").map((mode) => ["idle_inhibit", mode, mode]),
  ["opacity", "0.9", "0.9"],
  ["opacity", "1 override 0.8 override 1", "1 override 0.8 override 1"],
  ["border_color", "0x800000ff", BLUE],
  ["border_color", `${RED} ${GREEN}`, `${RED} ${GREEN}`],
  ["border_color", `${RED} ${GREEN} 45deg`, { colors: [RED, GREEN], angle: 45 }],
  ["border_color", `${RED} ${GREEN} ${BLUE}`, { colors: [RED, GREEN, BLUE] }],
  ["border_color", `${RED} ${GREEN} 45deg ${BLUE} 90deg`, `${RED} ${GREEN} 45deg ${BLUE} 90deg`],
  ["no_close_for", "500", 500],
  ["border_size", "0", 0],
  ["rounding", "20", 20],
  ["rounding_power", "2.5", 2.5],
  ["rounding_power", "0", 1],
  ["rounding_power", "11", 10],
  ["scroll_mouse", "0", 0.01],
  ["scroll_mouse", "1.5", 1.5],
  ["scroll_touchpad", "20", 10],
  ["scrolling_width", "0.5", 0.5],
];

const LAYER = [
  ...switches(LAYER_SWITCHES),
  ["blur", "off", false],
  ["animation", "slide top", "slide top"],
  ["ignore_alpha", "0.5", 0.5],
  ["ignore_alpha", "2", 1],
  ["order", "-1", -1],
  ["above_lock", "1", 1],
  ["above_lock", "3", 2],
];

const MATCH = [
  ...words("float xwayland fullscreen pin focus group modal").flatMap((name) => [
    [name, "1", true],
    [name, "false", false],
  ]),
  ["class", "^(org\\.gnome\\..*)$", "^(org\\.gnome\\..*)$"],
  ["title", "negative:Open File", "negative:Open File"],
  ["initial_class", "007", "007"],
  ["initial_title", 'say "a"', 'say "a"'],
  ["xdg_tag", "main", "main"],
  ["namespace", "bar", "bar"],
  ["tag", "video*", "video*"],
  ["workspace", "w[tv1]", "w[tv1]"],
  ["content", "video", "video"],
  ["fullscreen_state_internal", "2", "2"],
  ["fullscreen_state_client", "0", "0"],
];

const OLD_MATCH = [
  ["class:^(mpv)$", { class: "^(mpv)$" }],
  ["title:a, b{1,2}", { title: "a, b{1,2}" }],
  ["initialClass:mpv", { initial_class: "mpv" }],
  ["initialTitle:Open File", { initial_title: "Open File" }],
  ["tag:video", { tag: "video" }],
  ["xwayland:1", { xwayland: true }],
  ["floating:0", { float: false }],
  ["fullscreen:1", { fullscreen: true }],
  ["pinned:1", { pin: true }],
  ["focus:0", { focus: false }],
  ["group:1", { group: true }],
  ["modal:1", { modal: true }],
  ["workspace:name:web", { workspace: "name:web" }],
  ["onworkspace:w[tv1]", { workspace: "w[tv1]" }],
  ["content:game", { content: "game" }],
  ["xdgTag:main", { xdg_tag: "main" }],
  ["fullscreenstate:1 2", { fullscreen_state_internal: "1", fullscreen_state_client: "2" }],
  ["fullscreenstate:* 2", { fullscreen_state_client: "2" }],
  ["class:mpv,title:a b, floating:1", { class: "mpv", title: "a b", float: true }],
  ["class:mpv title:a", { class: "mpv", title: "a" }],
];

const squeezed = (names) => words(names).map((name) => [name.replaceAll("_", ""), { [name]: true }]);

const OLD_WINDOW = [
  ...squeezed(WINDOW_SWITCHES),
  ["noblur 0", { no_blur: false }],
  ["prop nodim 1", { no_dim: true }],
  ["noborder", { border_size: 0 }],
  ["norounding", { rounding: 0 }],
  ["forceinput", { allows_input: true }],
  ["forceopaque", { opaque: true }],
  ["fakefullscreen", { fullscreen_state: "0 2" }],
  ["nofullscreenrequest", { suppress_event: "fullscreen" }],
  ["nomaximizerequest", { suppress_event: "maximize" }],
  ["center 1", { center: true }],
  ["group", { group: "set" }],
  ["group barred", { group: "barred" }],
  ["workspace special:a silent", { workspace: "special:a silent" }],
  ["monitor desc:Dell U27", { monitor: "desc:Dell U27" }],
  ["suppressevent maximize", { suppress_event: "maximize" }],
  ["content game", { content: "game" }],
  ["animation slide left", { animation: "slide left" }],
  ["tag +video", { tag: "+video" }],
  ["maxsize 800 600", { max_size: [800, 600] }],
  ["minsize 1 1", { min_size: [1, 1] }],
  ["fullscreenstate 1 2", { fullscreen_state: "1 2" }],
  ["idleinhibit focus", { idle_inhibit: "focus" }],
  ["opacity 0.9 override 0.8", { opacity: "0.9 override 0.8" }],
  [`bordercolor ${RED} ${GREEN}`, { border_color: `${RED} ${GREEN}` }],
  ["noclosefor 500", { no_close_for: 500 }],
  ["bordersize 3", { border_size: 3 }],
  ["rounding 8", { rounding: 8 }],
  ["roundingpower 3", { rounding_power: 3 }],
  ["scrollmouse 2", { scroll_mouse: 2 }],
  ["scrolltouchpad 0.5", { scroll_touchpad: 0.5 }],
  ["float, pin, size 80 60", { float: true, pin: true, size: [80, 60] }],
];

/** In pixels, for an 800x600 window on a 2000x1000 monitor with the cursor at 1900, 100. */
const OLD_GEOMETRY = [
  ["size 640 480", [640, 480]],
  ["size 640px 480px", [640, 480]],
  ["size 50% 33.5%", [1000, 335]],
  ["size <25% >700", [500, 700]],
  ["size <900 >10%", [800, 600]],
  ["size max max", [2000, 1000]],
  ["move 10 20", [10, 20]],
  ["move 25% 50%", [500, 500]],
  ["move 100%-20 100%-10%", [1980, 900]],
  ["move 100%-w-20 100%-w-5%", [1180, 350]],
  ["move cursor 10 -10", [1910, 90]],
  ["move cursor -50% -50%", [1500, -200]],
  ["move onscreen cursor -50% -50%", [1200, 0]],
];

const OLD_LAYER = [
  ...squeezed(LAYER_SWITCHES),
  ["xray 0", { xray: false }],
  ["ignorezero", { ignore_alpha: 0 }],
  ["ignorealpha", { ignore_alpha: 0 }],
  ["ignorealpha 0.5", { ignore_alpha: 0.5 }],
  ["animation popin 80%", { animation: "popin 80%" }],
  ["order 2", { order: 2 }],
  ["abovelock", { above_lock: 1 }],
  ["abovelock false", { above_lock: 1 }],
  ["abovelock true", { above_lock: 2 }],
  ["abovelock 2", { above_lock: 2 }],
];

const LEFT_OUT = [
  ...[
    "float",
    "flaot on",
    "match:clas a",
    "size 800",
    "rounding -1",
    "rounding 1.5",
    "border_size thin",
    "idle_inhibit on",
    "fullscreen_state a",
    "opacity 1 1 1 1",
    "border_color red",
    `border_color 45deg ${RED}`,
    `border_color ${`${RED} `.repeat(11)}45deg`,
  ].map((field) => `windowrule = match:class mpv, ${field}`),
  ...["windowdance", "unset", "noborder 0", "xray unset"].map((effect) => `windowrulev2 = ${effect}, class:mpv`),
  "windowrulev2 = float, mpv",
  "layerrule = match:namespace bar, float on",
  "layerrule = unset, bar",
  "layerrule = blur, address:0x1234",
  "blurls = remove,bar",
];

test("every entry of the tables has a case", () => {
  const names = (cases) => new Set(cases.map(([text]) => text.split(/[ :]/)[0].toLowerCase()));
  expect(names(WINDOW)).toEqual(new Set(Object.keys(WINDOW_EFFECTS)));
  expect(names(LAYER)).toEqual(new Set(Object.keys(LAYER_EFFECTS)));
  expect(names(MATCH)).toEqual(new Set(MATCH_PROPERTIES));
  expect(names(OLD_MATCH)).toEqual(new Set(Object.keys(OLD_MATCH_NAMES)));
  expect(Object.keys(RENAMED_EFFECTS).filter((name) => !names(OLD_WINDOW).has(name))).toEqual(["windowdance"]);
});

describe("current rules, as a line and as a block", () => {
  async function both(keyword, fields, call) {
    const line = `${keyword} = ${fields.map((field) => field.join(" ")).join(", ")}`;
    expect(await calls(line)).toEqual([call]);
    const block = `${keyword} {\nname = a\n${fields.map((field) => field.join(" = ")).join("\n")}\n}`;
    expect(await calls(block)).toEqual([{ ...call, args: [{ name: "a", ...call.args[0] }] }]);
  }

  test.each(WINDOW)("window: %s %s", (name, text, value) =>
    both(
      "windowrule",
      [
        ["match:class", "mpv"],
        [name, text],
      ],
      windowRule({ [name]: value }),
    ),
  );

  test.each(LAYER)("layer: %s %s", (name, text, value) =>
    both(
      "layerrule",
      [
        ["match:namespace", "bar"],
        [name, text],
      ],
      layerRule({ [name]: value }),
    ),
  );

  test.each(MATCH)("match:%s %s", (name, text, value) =>
    both(
      "windowrule",
      [
        [`match:${name}`, text],
        ["pin", "on"],
      ],
      windowRule({ match: { [name]: value }, pin: true }),
    ),
  );
});

test("an effect that is given twice makes two rules", async () => {
  expect(await calls("windowrule = tag +a, tag +b, match:class mpv")).toEqual([
    windowRule({ tag: "+a" }),
    windowRule({ tag: "+b" }),
  ]);
});

test("an escaped comma belongs to the value", async () => {
  expect(await calls("windowrule = match:title a\\, b, pin on")).toEqual([
    windowRule({ match: { title: "a, b" }, pin: true }),
  ]);
});

test("a block can be disabled", async () => {
  expect(await calls("windowrule {\nname = a\nenable = false\nmatch:class = mpv\npin = on\n}")).toEqual([
    windowRule({ name: "a", enabled: false, pin: true }),
  ]);
});

test("rounding above the limit in Lua is lowered, with a warning", async () => {
  const { text, problems } = converted("windowrule = match:class mpv, rounding 30");
  expect(await runLua(text)).toEqual([windowRule({ rounding: 20 })]);
  expect(await runLua(text, {}, "main")).toEqual([windowRule({ rounding: 30 })]);
  expect(problems[0].message).toContain("0 to 20");
});

test.each(["windowrule = match:class mpv, bars:color red", "windowrulev2 = plugin:bars:color red, class:mpv"])(
  "a plugin's effect waits for the plugin: %s",
  async (line) => {
    const { text } = converted(line);
    expect(await runLua(`hl.plugin = { bars = {} }\n${text}`)).toEqual([windowRule({ "bars:color": "red" })]);
    expect(await runLua(`hl.plugin = {}\n${text}`)).toEqual([]);
  },
);

describe("rules from before 0.53", () => {
  test.each(OLD_WINDOW)("window: %s", async (effect, fields) => {
    for (const keyword of ["windowrule", "windowrulev2"])
      expect(await calls(`${keyword} = ${effect}, class:mpv`)).toEqual([windowRule(fields)]);
  });

  test.each(OLD_MATCH)("match %s", async (text, match) => {
    expect(await calls(`windowrulev2 = pin, ${text}`)).toEqual([windowRule({ match, pin: true })]);
  });

  test.each(OLD_GEOMETRY)("%s", async (effect, pixels) => {
    const [{ args }] = await calls(`windowrulev2 = ${effect}, class:mpv`);
    const scope = `local min, max, window_w, window_h = math.min, math.max, 800, 600
      local monitor_w, monitor_h, cursor_x, cursor_y = 2000, 1000, 1900, 100`;
    const [result] = await runLua(`${scope}\nhl.result(${args[0][words(effect)[0]].join(", ")})`);
    expect(result.args).toEqual(pixels);
  });

  test.each(OLD_LAYER)("layer: %s", async (effect, fields) => {
    expect(await calls(`layerrule = ${effect}, bar`)).toEqual([layerRule(fields)]);
  });

  test("the first syntax matches a class with a bare pattern", async () => {
    expect(await calls("windowrule = float, ^(a{1,2})$")).toEqual([
      windowRule({ match: { class: "^(a{1,2})$" }, float: true }),
    ]);
  });

  test("blurls", async () => expect(await calls("blurls = bar")).toEqual([layerRule({ blur: true })]));
});

test.each(LEFT_OUT)("%s is left out with a warning", async (line) => {
  const { text, problems } = converted(line);
  expect(await runLua(text)).toEqual([]);
  expect(problems).toHaveLength(1);
});
