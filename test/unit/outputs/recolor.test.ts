// test/lab/sheets.test.ts checks whole sheets with the real GTK.

import { describe, expect, test } from "bun:test";
import fc from "fast-check";
import { contrast } from "../../../runtime/api.ts";
import { hueDistance, toOklch } from "../../../runtime/base/color.ts";
import { analyzeSheet } from "../../../runtime/outputs/apps/recolor/analysis/analyze-sheet.ts";
import { OVERLAY_MARKER } from "../../../runtime/outputs/apps/recolor/analysis-types.ts";
import { joinLines } from "../../../runtime/outputs/apps/recolor/not-recolored.ts";
import { renderOverlay } from "../../../runtime/outputs/apps/recolor/render-overlay.ts";
import { tryParseColor } from "../../../runtime/theme/palette/color-helpers.ts";
import { completePalette } from "../../../runtime/theme/palette/derive-missing-roles.ts";
import { fuzzRuns } from "../../support/fuzz.ts";
import { Sandbox } from "../../support/sandbox.ts";

const DAY = completePalette({ background: "#f6f4ec", text: "#2f3d3a", accent: "#22756b" });
const NIGHT = completePalette({ background: "#151827", accent: "#8fa8ff" });
const OURS = '@import url("../live/apps/waybar.css");';

function study(text: string, { files = {}, ...subject } = {}, box = new Sandbox()) {
  box.write({ "~/main.css": text, ...files });
  const beneath = subject.beneath && box.path(subject.beneath);
  return analyzeSheet({ app: "waybar", main: box.path("~/main.css"), ...subject, beneath });
}

/** By selector and property, the last value that the overlay gives. */
function parseOverlay(overlay: string) {
  const found = {};
  for (const [, selectors, body] of overlay.matchAll(/([^{};]+)\{([^{}]*)\}/g))
    for (const selector of selectors.split(",").map((each) => each.trim()))
      found[selector] = {
        ...found[selector],
        ...Object.fromEntries([...body.matchAll(/([\w-]+): (.*);/g)].map(([, key, value]) => [key, value])),
      };
  return found;
}

const recoloured = (text: string, palette = DAY, subject = {}) =>
  parseOverlay(renderOverlay(study(text, subject), palette));

/** The code and line of each warning. */
function warnings(text: string, palette = DAY, subject = {}) {
  const analysis = study(text, subject);
  const problems = [...analysis.problems];
  renderOverlay(analysis, palette, problems);
  return joinLines(problems).map(({ code, line }) => `${code} ${line}`);
}

describe("waybar", () => {
  const PILL =
    "window#waybar { background: transparent; color: #cdd6f4; }\n#window { background: #1e1e2e; padding: 4px; }";

  test("a box and its text follow the palette, while a transparent bar keeps its light text", () => {
    const day = recoloured(PILL);
    expect(day["#window"]).toEqual({ "background-color": DAY.background, "background-image": "none", color: DAY.text });
    expect(day["window#waybar"]["background-color"]).toBe("transparent");
    expect(contrast(day["window#waybar"].color, "#000000")).toBeGreaterThan(12);
    expect(recoloured(PILL, NIGHT)["#window"]["background-color"]).toBe(NIGHT.background);
  });

  test("text on the wallpaper follows the palette if the wallpaper does", () => {
    expect(recoloured(PILL, DAY, { onPalette: true })["window#waybar"].color).toBe(DAY.text);
  });

  test("alpha is kept through names, imports and functions, and sizes are never written", () => {
    const files = {
      "~/parts/names.css": '@import "../main.css"; @define-color base #101820; @define-color pane alpha(@base, 0.8);',
    };
    const sheet = `@import "parts/names.css";
      window#waybar { background: alpha(@pane, 0.9) url(a.png); color: #eee; border-bottom: 3px solid rgba(255, 255, 255, 0.25); }
      #clock { background-image: linear-gradient(90deg, #10182099, shade(@base, 2)); border: none; }`;
    const night = recoloured(sheet, NIGHT, { files });
    expect(night["window#waybar"]).toMatchObject({
      "background-color": "rgba(21, 24, 39, 0.72)",
      "background-image": expect.stringMatching(/^url\("\/.*\/home\/a\.png"\)$/),
    });
    expect(night["window#waybar"]["border-bottom-color"]).toEndWith(", 0.25)");
    expect(night["#clock"]["background-image"]).toMatch(/^linear-gradient\(90deg, rgba\(21, 24, 39, 0.6\), #\w{6}\)$/);
    // Without this reset, the bar's border would appear there.
    expect(night["#clock"]["border-bottom-color"]).toBe("initial");
    expect(JSON.stringify(night)).not.toMatch(/px|solid/);
  });

  const HUES = `window#waybar { background: #1e1e2e; color: #cdd6f4; }
    #workspaces button.active { background: #cba6f7; color: #1e1e2e; } #battery.critical { color: #f38ba8; }
    #cpu { color: #a6e3a1; } #memory { color: #fab387; } #disk { color: #f9e2af; } #network { color: #94e2d5; } #clock { color: @sky; }
    @define-color sky #89b4fa;`;

  test.each([DAY, NIGHT])(
    "selected items get the accent, errors get the error colour, and hues stay distinct",
    (palette) => {
      const found = recoloured(HUES, palette);
      const accent = found["#workspaces button.active"]["background-color"];
      expect([accent, found["#battery.critical"].color, found["#cpu"].color]).toEqual([
        palette.accent,
        palette.error,
        palette.green,
      ]);
      const inks = ["#battery.critical", "#cpu", "#memory", "#disk", "#network", "#clock"].map(
        (name) => found[name].color,
      );
      const hues = [accent, ...inks].map((color) => toOklch(color).h);
      expect(
        Math.min(...hues.flatMap((hue, at) => hues.slice(0, at).map((other) => hueDistance(hue, other)))),
      ).toBeGreaterThan(12);
    },
  );

  test("a colour can be pinned to a role, or kept, by its name or its value", () => {
    const found = recoloured(HUES, NIGHT, { pins: { "@sky": "warning", "#a6e3a1": "keep", "#1e1e2e": "overlay" } });
    expect([found["#clock"].color, found["#cpu"].color, found["window#waybar"]["background-color"]]).toEqual([
      NIGHT.warning,
      "#a6e3a1",
      NIGHT.overlay,
    ]);
  });

  test("hypricer's colour names get their roles, and text on them is made readable", () => {
    const found = recoloured("#clock { background: @hypricer_accent; color: white; }", NIGHT)["#clock"];
    expect(found["background-color"]).toBe(NIGHT.accent);
    expect(contrast(found.color, NIGHT.accent)).toBeGreaterThan(3);
  });

  test("a rule after our import is overridden too", () => {
    expect(Object.keys(recoloured(`${PILL}\n${OURS}\n#cpu { background: #1e1e2e; }`))).toContain("#cpu:not(hypricer)");
  });

  test("a sheet with no colours is not recoloured, and a syntax error is reported at its line", () => {
    expect(study(`* { font-size: 12px; border: none; }\n${OURS}`)).toBeUndefined();
    expect(() => study("#a { color: red; }\n#b { color: red")).toThrow(
      expect.objectContaining({ problems: [expect.objectContaining({ line: 2 })] }),
    );
  });

  test.each([
    ["background: gray20; color: snow2"],
    ["BACKGROUND: rgb(10%, 20, 30 /* was 1 */); color: rgba(200.5, 200, 200, 1.)"],
    ["background: @a; color: alpha(@undefined, 0.8)"],
    ["background: @content_view_bg; color: #222"],
  ])("%s is understood", (settings) => {
    const found = recoloured(
      `@DEFINE-COLOR a#222; @binding-set x { bind "a" { "b" () }; } #clock { ${settings} }`,
      NIGHT,
    )["#clock"];
    expect([found["background-color"], found.color]).toEqual([NIGHT.background, NIGHT.text]);
  });

  test("nothing is written that GTK 3 would reject, and no layer is lost", () => {
    const sheet = `#a { background: #00000000; border: CALC(1px + 1px) solid #ffffff00; animation: b 1s; }
      #b { background: linear-gradient(red, blue), none, linear-gradient(red, blue) #111; border-color: red; box-shadow: 0 1px red , inset 0 0 .5em blue; }
      @keyframes b { from { background: #ff000000; } to { background: #ff000080; } }`;
    const text = renderOverlay(study(sheet), NIGHT);
    expect(text).not.toMatch(/#\w{8}|CALC/);
    expect([parseOverlay(text)["#a"]["border-color"], parseOverlay(text).from.background]).toEqual([
      "rgba(255, 255, 255, 0)",
      "rgba(255, 0, 0, 0)",
    ]);
    expect(parseOverlay(text)["#b"]["background-image"]).toMatch(/\), none, linear/);
    for (const mistake of [
      "color: #eeeeeee",
      "color: redd",
      "box-shadow: 0 0 2pz red",
      "background: linear-gradient(#12345, red)",
    ])
      expect(() => study(`#a { ${mistake}; }`)).toThrow(
        expect.objectContaining({ problems: [expect.objectContaining({ code: "invalid-color", line: 1 })] }),
      );
  });

  test("our own file is not taken for the user's, by whichever path it is imported", () => {
    const files = { "~/copy.css": `/* ${OVERLAY_MARKER} */\n#cpu { color: red; }` };
    expect(study('@import "copy.css"; @import "file:///100%.css";', { files })).toBeUndefined();
  });

  test("readable text stays readable with any colours and any palette", () => {
    const color = fc.integer({ min: 0, max: 0xffffff }).map((rgb) => `#${rgb.toString(16).padStart(6, "0")}`);
    const box = new Sandbox();
    const pills = fc.array(fc.tuple(color, fc.option(color, { nil: undefined })), { minLength: 1, maxLength: 5 });
    fc.assert(
      fc.property(color, color, pills, color, color, (bar, text, modules, background, accent) => {
        const rules = modules.map(
          ([ground, ink], at) => `#custom-${at} { background: ${ground}; ${ink ? `color: ${ink};` : ""} }`,
        );
        const sheet = `window#waybar { background: ${bar}; color: ${text}; }\n${rules.join("\n")}`;
        const found = parseOverlay(renderOverlay(study(sheet, {}, box), completePalette({ background, accent })));
        for (const [at, [ground, ink = text]] of [...modules, [bar]].entries()) {
          const now = { ...found["window#waybar"], ...found[`#custom-${at}`], ...found[`window#waybar #custom-${at}`] };
          if (contrast(ground, ink) >= 3)
            expect(contrast(now["background-color"], now.color)).toBeGreaterThanOrEqual(3);
        }
      }),
      { seed: 15, numRuns: fuzzRuns(50) },
    );
  });

  test.each([
    ["* { all: unset; }", "window"],
    ["* { color: inherit; background: none; }", "window"],
    ["#waybar { all: unset; }", "window#waybar"],
    ["* { all: initial; }", "*"],
  ])("with %s, the white text that GTK falls back to is made readable", (reset, selector) => {
    const found = recoloured(`${reset} #clock { background-color: #000; }`);
    expect([found["#clock"]["background-color"], found["#clock"].color]).toEqual([DAY.background, DAY.text]);
    // The rest of the bar is transparent.
    expect(contrast(found[selector].color, "#000000")).toBeGreaterThan(12);
  });

  test("each of 500 modules, and a module in any group, stays readable", () => {
    const names = Array.from({ length: 500 }, (_, at) => `#custom-${at}`);
    const groups = Array.from({ length: 8 }, (_, at) => `#group${at}`);
    const pills = [...names, ...groups].map((name, at) => `${name} { background: ${at % 2 ? "#111" : "#702020"}; }`);
    const found = recoloured(`${PILL}\n${pills.join("\n")}\n#clock { color: #fff; }`);
    for (const name of names) expect(contrast(found[name]["background-color"], found[name].color)).toBeGreaterThan(3);
    expect(contrast(found["#group7"]["background-color"], found["#group7 #clock"].color)).toBeGreaterThan(3);
  });

  test("one dimmed module does not keep the bar dark", () => {
    const sheet =
      "window#waybar { background: #000; color: #fff; } #cpu, #disk { padding: 0; } #clock { opacity: 0.37; }";
    expect(recoloured(sheet)["window#waybar"]).toMatchObject({ "background-color": DAY.background, color: DAY.text });
  });

  test("recursive names and a selector with many possible matches do not hang", () => {
    const names = Array.from({ length: 30 }, (_, at) => `@define-color c${at} mix(@c${at + 1}, @c${at + 1}, 0.5);`);
    const sheet = `${names.join("")} @define-color c30 @c0; ${"* ".repeat(40)}#clock { color: @c0; } #cpu { background: #111; }`;
    expect(recoloured(sheet)["#cpu"]["background-color"]).toBe(DAY.background);
  });
});

test("panels in several dark shades outweigh more boxes in one light colour", () => {
  const shade = (names, color, text) => `${names} { background: ${color}; color: ${text}; }\n`;
  const sheet =
    shade("#clock, #cpu", "#121315", "#bec8d2") +
    shade("#memory, #battery", "#1e2021", "#bec8d2") +
    shade("#network, #backlight, #pulseaudio", "#bec8d2", "#121315");
  expect(study(`window#waybar { background: transparent; }\n${sheet}`).mode).toBe("dark");
});

describe("rofi", () => {
  const rofi = (text: string, files = {}) => recoloured(text, DAY, { app: "rofi", files });

  test("a background with a custom name follows the palette, together with the default theme's text", () => {
    const found = rofi("* { bg: #101010; foreground: #eee; }\nwindow { background-color: @bg; }");
    expect([found.window["background-color"], found.textbox["text-color"]]).toEqual([DAY.background, DAY.text]);
  });

  test("a dark window stays the palette's background, although its input bar is white", () => {
    const found = rofi(`@theme "/dev/null"
      * { background-color: #1e1e1e; text-color: #fafbfc; }
      window { background-color: #1e1e1e; }
      inputbar { children: [prompt, textbox-prompt-colon, entry, num-filtered-rows, num-rows]; }
      prompt, textbox-prompt-colon, entry, num-filtered-rows, num-rows { background-color: #fff; text-color: #1e1e1e; }
      element normal.normal { background-color: #1e1e1e; text-color: #fafbfc; }
      element-text { background-color: inherit; text-color: inherit; }`);
    expect(found.window["background-color"]).toBe(DAY.background);
  });

  test("a theme is found by its name, discards what came before, and may use all of rofi's syntax", () => {
    const theme = `/* a /* nested */ comment */ * { bg: argb:cc101010; text-color: white / 90%; background-color: transparent; } // don't
      window { background-color: var(bg); } prompt { str: "}"; }
      element selected.normal { background-color: rgba ( 40, 100, 220, 50 % ); highlight: bold #ff8800; }
      listview { border-color: red; } listview { border-color: inherit; }`;
    const found = rofi('textbox { text-color: red; }\n@theme "mine"', { "~/mine.rasi": theme });
    expect(Object.keys(found).sort()).toEqual(["*", "element.selected.normal", "window"]);
    expect(
      [
        found.window["background-color"],
        found["*"]["text-color"],
        found["element.selected.normal"]["background-color"],
      ].map((color) => tryParseColor(color).slice(7)),
    ).toEqual(["cc", "e5", "7f"]);
    expect(found["element.selected.normal"].highlight).toMatch(/^bold #(?!ff8800)/);
  });

  test.each([
    ["its default black", "* { background-color: #eee; }"],
    ["a default of a name", "* { background-color: cmyk(0%, 0%, 0%, 90%); text-color: var(fg, #eee); }"],
    ["`color` for `text-color`", "* { background-color: #111; color: #eee; }"],
    [
      "a condition",
      "* { fg: #eee; background-color: #111; text-color: @fg; } @media (min-width: 9000) { * { fg: #111; } window { background-color: #fff; } }",
    ],
  ])("%s does not make it illegible", (_, theme) => {
    expect(rofi(`@theme "/dev/null"\n${theme}`)["*"]).toEqual({
      "background-color": DAY.background,
      "text-color": DAY.text,
    });
  });

  test("a row has only one state at a time", () => {
    const rows = `@theme "/dev/null"\n* { background-color: #111; text-color: #eee; }
      element selected.normal { background-color: #eee; text-color: #111; } element normal.normal { text-color: #eee; }`;
    const row = rofi(rows)["element.selected.normal"];
    expect([row["background-color"], row["text-color"]]).toEqual([DAY.text, DAY.background]);
  });

  test("a config that only sets options has no colours", () => {
    expect(
      study('configuration { modi: "drun"; timeout { delay: 1; } }\n* { font: "Sans 12"; }', { app: "rofi" }),
    ).toBeUndefined();
  });
});

describe("swaync's own sheet is recoloured by its names, without repeating its rules", () => {
  const over = (system: string, own = "") =>
    renderOverlay(study(own, { app: "swaync", beneath: "~/system.css", files: { "~/system.css": system } }), DAY);

  test("before 0.12", () => {
    const system =
      "@define-color noti-bg rgba(48, 48, 48, 0.8); @define-color text-color #fff; .notification { background: @noti-bg; } .summary { color: @text-color; }";
    expect(over(system)).toBe(
      `@define-color noti-bg rgba(246, 244, 236, 0.8);\n@define-color text-color ${DAY.text};\n`,
    );
  });

  test("a colour that is kept does not go by a name that gets another colour", () => {
    const system = "@define-color card #303030; .notification { background: @card; } .summary { color: #fff; }";
    const own = "@define-color mine @card; .widget-dnd { background: @mine; }";
    const subject = {
      app: "swaync",
      beneath: "~/system.css",
      files: { "~/system.css": system },
      pins: { "@mine": "keep" },
    };
    expect(recoloured(own, DAY, subject)[".widget-dnd"]["background-color"]).toBe("#303030");
  });

  test("from 0.12, with a variable of the user's and a mistake that GTK ignores", () => {
    const system = `:root { --noti-bg: 48, 48, 48; --alpha: 0.8; --text-color: #fff; --line: #555; --border: 1px solid var(--line); }
      .notification { background: rgba(var(--noti-bg), var(--alpha)); border: var(--border); } .summary { color: var(--text-color); }`;
    const found = parseOverlay(over(system, ":root { --text-color: #eee; }\n.a { padding: 0"));
    expect(found).toEqual({
      ":root": { "--noti-bg": "246, 244, 236", "--text-color": DAY.text, "--line": expect.any(String) },
    });
  });

  const SYSTEM = `:root { --card: 48, 48, 48; --panel: rgba(46, 46, 46, 0.7); --close: rgba(255, 255, 255, 0.1); --ink: #fff; }
    .notification { background: rgba(var(--card), 0.8); } .summary, .close-button, .control-center { color: var(--ink); }
    .control-center { background: var(--panel); }`;

  test.each([
    ["a dimmed group", ".notification-group.collapsed.not-expanded { opacity: 0.4; }"],
    ["a dimmed placeholder", ".control-center-list-placeholder { opacity: 0.5; }"],
    ["a see-through close button", ".close-button { background: var(--close); }"],
    ["a rule for a widget that is not modelled", ".per-app-volume { background: transparent; }"],
  ])("it turns light in spite of %s", (_, rule) => {
    const found = parseOverlay(over(`${SYSTEM} ${rule}`))[":root"];
    expect([found["--card"], found["--panel"]]).toEqual(["246, 244, 236", "rgba(246, 244, 236, 0.7)"]);
    expect(contrast(found["--ink"], DAY.background)).toBeGreaterThan(7);
  });

  test("the cards turn light even if the user's panel is transparent, and so needs light text", () => {
    const found = parseOverlay(over(SYSTEM, ".control-center { background: transparent; }"));
    expect(found[":root"]["--card"]).toBe("246, 244, 236");
    expect(contrast(found[".summary"].color, DAY.background)).toBeGreaterThan(7);
    expect(contrast(found[".control-center"].color, "#000000")).toBeGreaterThan(7);
  });
});

test("in wofi, the GTK theme's white text on the selected row follows that row", () => {
  const found = recoloured("window { background: #111; color: #eee; } #entry:selected { background: #222; }", DAY, {
    app: "wofi",
  });
  expect(contrast(found["label:selected"].color, found["#entry:selected"]["background-color"])).toBeGreaterThan(4);
});

test("wlogout stays dark if its icons are pictures, and takes the palette's hues", () => {
  const sheet =
    "window { background: #111; } button { background: #222; color: #fff; } button:focus { background: #3700b3; } #lock { background-image: url(/a.png); }";
  const found = recoloured(sheet, DAY, { app: "wlogout" });
  expect(contrast(found.button["background-color"], "#ffffff")).toBeGreaterThan(10);
  expect(hueDistance(toOklch(found["button:focus"]["background-color"]).h, toOklch(DAY.accent).h)).toBeLessThan(10);
});

test("an app with no model is read as GTK 3, with the widgets that its selectors name", () => {
  const sheet = "window { background: transparent; color: #eee; } .dock #item { background: #111; }";
  const found = recoloured(sheet, DAY, { app: "my-dock" });
  expect(found[".dock #item"]).toMatchObject({ "background-color": DAY.background, color: DAY.text });
  expect(contrast(found.window.color, "#000000")).toBeGreaterThan(12);
});

describe("what cannot follow the palette is reported at its line", () => {
  const BAR = "window#waybar { background: #111; color: #eee; }";
  const MARKUP = { "~/config.jsonc": `{\n// "<span color='red'>"\n"format": "<span color='#ff6699'>{}</span>" }` };
  const ICONS = "window { background: #111; }\n#lock { background-image: url(a.png); }";
  const GLASS = "\nwindow#waybar { background: rgba(0, 0, 0, 0.4); color: #eee; }";

  test.each([
    ["an undefined name", `${BAR}\n#a { background: @gone; }\n#b { background: @gone; }`, {}, "color-not-recolored 2"],
    ["oklch()", "a { color: red; }\n.body { color: oklch(0.9 0.1 20); }", { app: "swaync" }, "color-not-recolored 2"],
    [
      "a local variable",
      ".body { color: red; }\n.a { --b: red; background: var(--b); }",
      { app: "swaync" },
      "color-not-recolored 2",
    ],
    ["an import of a missing file", `${BAR}\n@import "gone.css";`, {}, "import-not-read 2"],
    ["markup in waybar's config", BAR, { files: MARKUP }, "color-not-recolored 3"],
    [
      "a colour after rofi's import",
      '@import "live/apps/rofi.rasi"\nwindow { border-color: #f00; }',
      { app: "rofi" },
      "color-not-recolored 2",
    ],
    ["wlogout's icons", ICONS, { app: "wlogout" }, "mode-not-followed 2"],
    ["a bar that is mostly transparent", GLASS, {}, "mode-not-followed 2"],
    [
      "text on a picture",
      "\nwindow { background: #111 url(a.png); }\n#input { background: none; color: #eee; }",
      { app: "wofi" },
      "color-not-recolored 2",
    ],
  ])("%s", (_, sheet, subject, expected) => {
    expect(warnings(sheet, DAY, subject)).toEqual([expected]);
  });

  test("an accent that is darkened for white text is not reported", () => {
    const buttons = "button { color: #fff; background-color: #1e1e1e; } button:hover { background-color: #3700b3; }";
    for (const accent of ["#5fd0b4", "#e0f0ff"]) {
      const palette = completePalette({ background: "#1b1f27", accent });
      expect(warnings(`${ICONS}\n${buttons}`, palette, { app: "wlogout" })).toEqual([]);
    }
  });

  test("nothing is reported once the user has accepted it, or in the sheet's own mode", () => {
    expect([
      warnings(BAR, DAY, { files: MARKUP, pins: { "#ff6699": "keep" } }),
      warnings(GLASS, DAY, { onPalette: true }),
      warnings(ICONS, NIGHT, { app: "wlogout" }),
    ]).toEqual([[], [], []]);
  });
});

test.each(["@red!important", "@red !important"])("GTK ignores `color: %s`, so it is not reported", (value) => {
  expect(warnings(`@define-color red #f00;\nwindow { color: #fff; }\n#input { color: ${value}; }`, NIGHT)).toEqual([]);
});
