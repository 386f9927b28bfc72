// `convert`: hyprlang to Lua that a person maintains.

import { describe, expect, test } from "bun:test";
import { convertToLua } from "../../../cli/actions/convert/build-lua-text.ts";
import { runLua } from "../../support/lua.ts";
import { Sandbox } from "../../support/sandbox.ts";

/** Before Hyprland is up it has no monitors. */
const UP = "hl.get_monitors = function() return { 1 } end";
const STARTING = "hl.get_monitors = function() return {} end";

function translate(conf, files = {}) {
  const box = new Sandbox({ "main.conf": `${conf}\n`, ...files });
  const { text, problems } = convertToLua(box.path("main.conf"));
  return { lua: text.slice(text.indexOf("\n\n") + 2).trimEnd(), problems, box };
}

const call = (name, ...args) => ({ name: `hl.${name}`, ...(args.length > 0 && { args }) });
const dsp = (name, ...args) => call(`dsp.${name}`, ...args);
const exit = dsp("exit");

/** Each row is a config that converts with no problem, and the calls that its Lua makes. */
function makes(rows) {
  test.each(rows.map(([conf, ...calls]) => [conf, calls]))("%j", async (conf, calls) => {
    const { lua, problems } = translate(conf);
    expect(problems).toEqual([]);
    expect(await runLua(`${STARTING}\n${lua}`, { HOME: "/home/u" })).toEqual(calls);
  });
}

describe("layout", () => {
  test("comments, order and blank lines stay, and options share a table", () => {
    const { lua } = translate(`# Looks
$gap = 4 # pixels

general {
    border_size = $gap # thin
    # While dragging
    snap {
        enabled = yes
    }
}
env = A, b
misc:vrr = 1
input:touchpad:tap-to-click = off
#[[ not a long comment`);
    expect(lua).toBe(`-- Looks
local gap = 4 -- pixels

hl.config({
    general = {
        border_size = gap, -- thin
        -- While dragging
        snap = {
            enabled = true,
        },
    },
})
hl.env("A", "b")
hl.config({
    misc = {
        vrr = 1,
    },
    input = {
        touchpad = {
            tap_to_click = false,
        },
    },
})
-- [[ not a long comment`);
  });

  makes([
    [
      "decoration:rounding = 1\ndecoration:rounding = 2",
      call("config", { decoration: { rounding: 1 } }),
      call("config", { decoration: { rounding: 2 } }),
    ],
    ["decoration:drop_shadow = no", call("config", { decoration: { shadow: { enabled: false } } })],
  ]);

  test("a sourced file is written out in place", async () => {
    const { lua } = translate("env = A, 1\nsource = more.conf\nenv = C, $v", { "more.conf": "$v = x\nenv = B, 2" });
    expect(lua).toMatch(/^-- From .*more\.conf$/m);
    expect(await runLua(lua)).toEqual([call("env", "A", "1"), call("env", "B", "2"), call("env", "C", "x")]);
  });

  test("a condition on the environment is decided at each start", async () => {
    const { lua, problems } = translate("# hyprlang if !DOCKED\nenv = A, 1\n# hyprlang endif");
    expect([problems, await runLua(lua), await runLua(lua, { DOCKED: "1" })]).toEqual([
      [],
      [call("env", "A", "1")],
      [],
    ]);
  });

  test.each(["# hyprlang noerror endif", "# hyprlang endif\\"])("a condition that %p does not end", async (last) => {
    expect(await runLua(translate(`# hyprlang if DOCKED\nenv = A, 1\n${last}`).lua)).toEqual([]);
  });
});

describe("variables", () => {
  test("they become locals, and are used by name", () => {
    expect(translate("$mod = super_shift\n$term = foot\nbind = $mod, T, exec, $term -e top").lua).toBe(
      'local mod = "SUPER + SHIFT"\nlocal term = "foot"\nhl.bind(mod .. " + T", hl.dsp.exec_cmd(term .. " -e top"))',
    );
  });

  makes([
    ["$end = a\n$hl = b\n$x-y = c\n$x_y = d\n$2 = e\nenv = A, $end $hl $x-y $x_y $2", call("env", "A", "a b c d e")],
    [
      "$n = 2\nenv = A, $n\ndecoration:rounding = {{n * 3}}",
      call("env", "A", "2"),
      call("config", { decoration: { rounding: 6 } }),
    ],
    ["$n = 0.12345\ndecoration:dim_strength = $n", call("config", { decoration: { dim_strength: 0.12345 } })],
    ["$bin = $HOME/bin\nenv = A, $bin", call("env", "A", "/home/u/bin")],
  ]);

  test.each([0, 300])("a command that runs later has the value of its own line, after %d others", async (count) => {
    const others = Array.from({ length: count }, (_, index) => `$v${index} = ${index}\n`).join("");
    const { lua } = translate(`${others}$app = bar\nexec-once = $app\n$app = dock\nexec-once = $app`);
    const later = `local later = {}\nhl.on = function(_, run) later[#later + 1] = run end\n${lua}\nfor _, run in ipairs(later) do run() end`;
    expect(await runLua(later)).toEqual([call("exec_cmd", "bar"), call("exec_cmd", "dock")]);
  });
});

describe("binds", () => {
  const flags = {
    l: "locked",
    r: "release",
    e: "repeating",
    n: "non_consuming",
    t: "transparent",
    i: "ignore_mods",
    o: "long_press",
    p: "dont_inhibit",
    c: "click",
    g: "drag",
    u: "submap_universal",
  };
  makes([
    ...Object.entries(flags).map(([flag, name]) => [
      `bind${flag} = , F1, exit`,
      call("bind", "F1", exit, { [name]: true }),
    ]),
    ["bind = shift&WIN control, 36, exit", call("bind", "SUPER + CTRL + SHIFT + code:36", exit)],
    ["bind = ALT, 1, exec, echo a, b", call("bind", "ALT + 1", dsp("exec_cmd", "echo a, b"))],
    ["bindld = , F1, Leave now, exit", call("bind", "F1", exit, { locked: true, description: "Leave now" })],
    ["bindk = , F1, !one two, exit", call("bind", "F1", exit, { device: { inclusive: false, list: ["one", "two"] } })],
    ["binds = Control_L, A&B, exit", call("bind", "Control_L + A + B", exit)],
    ["bindm = ALT, mouse:272, movewindow", call("bind", "ALT + mouse:272", dsp("window.drag"), { mouse: true })],
    ["bind = , switch:on:Lid Switch, exit", call("bind", "switch:on:Lid Switch", exit)],
    [
      "bind = SHIFT SUPER, Q, exit\nunbind = SUPER_SHIFT, Q",
      call("bind", "SUPER + SHIFT + Q", exit),
      call("unbind", "SUPER + SHIFT + Q"),
    ],
    ["unbind = all", call("unbind", "all")],
  ]);

  test("a submap holds its binds and nothing else", () => {
    const conf =
      "submap = move, reset\nbind = , A, exit\nenv = A, 1\nbind = , catchall, exit\nsubmap = reset\nbind = , B, exit";
    expect(translate(conf).lua).toBe(`hl.define_submap("move", "reset", function()
    hl.bind("A", hl.dsp.exit())
end)
hl.env("A", "1")
hl.define_submap("move", "reset", function()
    hl.bind("catchall", hl.dsp.exit())
end)
hl.bind("B", hl.dsp.exit())`);
  });
});

describe("monitors and devices", () => {
  const auto = { mode: "preferred", position: "auto", scale: "auto" };
  makes([
    ["monitor = , preferred, auto, auto", call("monitor", { output: "", ...auto })],
    [
      "monitor = DP-1, 2560x1440@144, -2560x0, 1.25, transform, 1, bitdepth, 10",
      call("monitor", {
        output: "DP-1",
        mode: "2560x1440@144",
        position: "-2560x0",
        scale: 1.25,
        transform: 1,
        bitdepth: 10,
      }),
    ],
    [
      "monitor = DP-1, disable\nmonitor = DP-1, preferred, auto, auto",
      call("monitor", { output: "DP-1", disabled: true }),
      call("monitor", { output: "DP-1", ...auto, disabled: false }),
    ],
    [
      "monitor = DP-1, addreserved, 1, 2, 3, 4",
      call("monitor", { output: "DP-1", reserved: { top: 1, bottom: 2, left: 3, right: 4 } }),
    ],
    ["monitorv2 {\noutput = DP-1\nscale = 2\nvrr = 1\n}", call("monitor", { output: "DP-1", scale: 2, vrr: 1 })],
    [
      "device {\nname = pad\ntap-to-click = no\n}\ndevice {\nname = pen\nsensitivity = -0.5\n}",
      call("device", { name: "pad", tap_to_click: false }),
      call("device", { name: "pen", sensitivity: -0.5 }),
    ],
    ["device[keys]:kb_layout = no", call("device", { name: "keys", kb_layout: "no" })],
    ["device:keys {\nrepeat_rate = 30\n}", call("device", { name: "keys", repeat_rate: 30 })],
  ]);

  test.each([
    ["0.55.2", [undefined, 1, 0]],
    ["0.56.2", [-1, 1, -1]],
  ])("a monitor's vrr is one that Hyprland %s takes", async (version, values) => {
    const { lua } = translate(
      ["A, , , , vrr, -1", "B, , , , vrr, 1", "B, , ,"].map((rule) => `monitor = ${rule}`).join("\n"),
    );
    const calls = await runLua(`hl.version = function() return "${version}" end\n${lua}`);
    expect(calls.map(({ args }) => args[0].vrr)).toEqual(values);
  });
});

describe("gestures and animations", () => {
  const up = { fingers: 3, direction: "up" };
  makes([
    ["gesture = 3, up, workspace", call("gesture", { ...up, action: "workspace" })],
    [
      "gesturep = 3, up, mod: alt, scale: 1.5, special, notes",
      call("gesture", {
        ...up,
        mods: "ALT",
        scale: 1.5,
        disable_inhibit: true,
        action: "special",
        workspace_name: "notes",
      }),
    ],
    ["gesture = 3, up, dispatcher, exit", call("gesture", { ...up, action: { does: [call("dispatch", exit)] } })],
    [
      "animations {\nbezier = soft, 0.1, 0, 0.2, 1\nanimation = windows, 1, 2.5, soft, popin 80%\n}",
      call("curve", "soft", {
        type: "bezier",
        points: [
          [0.1, 0],
          [0.2, 1],
        ],
      }),
      call("animation", { leaf: "windows", enabled: true, speed: 2.5, bezier: "soft", style: "popin 80%" }),
    ],
    ["animation = fade, 0", call("animation", { leaf: "fade", enabled: false })],
  ]);
});

describe("the session", () => {
  const [start, shutdown] = [call("on", "hyprland.start"), call("on", "hyprland.shutdown")];
  const [bar, raw] = [call("exec_cmd", "bar"), call("dispatch", dsp("exec_raw", "bar"))];
  makes([
    ["env = A, x,y", call("env", "A", "x,y")],
    ["envd = A, $HOME/x", call("env", "A", "/home/u/x", true)],
    ["exec-once = bar\nexec-once = bar", start, bar, bar],
    ["execr-once = bar", start, raw],
    ["exec = bar", start, bar],
    ["execr = bar", start, raw],
    ["exec-shutdown = bar", shutdown, bar],
    [`exec-once = echo "a\\b" ##1 $HOME`, start, call("exec_cmd", 'echo "a\\b" #1 $HOME')],
    [
      "exec-once = [float; workspace 2 silent] bar",
      start,
      call("exec_cmd", "bar", { float: true, workspace: "2 silent" }),
    ],
    [
      "permission = /usr/bin/grim, screencopy, allow",
      call("permission", { binary: "/usr/bin/grim", type: "screencopy", mode: "allow" }),
    ],
    ["plugin = $HOME/bars.so", call("plugin.load", "/home/u/bars.so")],
  ]);

  test("on a reload exec runs at once", async () => {
    expect(await runLua(`${UP}\n${translate("exec = bar").lua}`)).toEqual([bar]);
  });

  test("a plugin's option waits for the plugin", async () => {
    const { lua } = translate("plugin {\nbars {\nheight = 20\n}\n}");
    const given = (value) => runLua(`hl.get_config = function() return ${value} end\n${lua}`);
    expect([await given("nil"), await given(0)]).toEqual([[], [call("config", { plugin: { bars: { height: 20 } } })]]);
  });
});

describe("lines that cannot be translated", () => {
  test.each([
    ["just words", "invalid-syntax", "not valid hyprlang"],
    ["decoration:rounding = round", "invalid-option-value", "round"],
    ["bindz = , A, exit", "invalid-config-line", "not a bind flag"],
    ["binder = , A, exit", "invalid-config-line", "both repeat"],
    ["bind = $unset, A, exit", "invalid-config-line", "not a modifier"],
    ["bind = , Enter, exit", "no-lua-equivalent", '"Enter"'],
    ["bind = , catchall, exit", "misplaced-catchall", "submap"],
    ["monitor = DP-1, huge, auto, 1", "invalid-config-line", "mode"],
    ["device[pen]:pressure_range_min = 0", "no-lua-equivalent", "pressure_range_min"],
    ["device:sensitivity = 1", "unnamed-block", "device"],
    ["workspace = 99999999999, default:true", "invalid-config-line", "too large"],
    ["gesture = 1, up, close", "invalid-config-line", "2 to 9"],
    ["bezier = soft, 0, 1", "invalid-config-line", "four numbers"],
    ["animation = fade, 1, 2, unheard", "unknown-curve", "unheard"],
    ["permission = x, camera, allow", "unknown-name", "camera"],
    ["plugin:hyprbars:hyprbars-button = red, 10", "no-lua-equivalent", "button"],
    ["plugin:dynamic-cursors:shaperule = text, none", "no-lua-equivalent", "plugin's keyword"],
    ["source = gone.conf", "missing-source", "gone.conf"],
  ])("%s is marked, kept as a comment and reported", async (line, code, words) => {
    const { lua, problems, box } = translate("source = more.conf", { "more.conf": `\n${line}\nenv = A, 1\n` });
    expect(problems).toMatchObject([{ severity: "warning", code, file: box.path("more.conf"), line: 2 }]);
    expect(problems[0].message).toContain(words);
    expect(lua).toContain(`-- hypricer: ${problems[0].message}\n-- ${line}\n`);
    expect(await runLua(lua)).toEqual([call("env", "A", "1")]);
  });

  test.each([
    ["bezier = wild, 0, 5, 1, 1", "{ 0, 2 }"],
    ["animation = fade, 1, 500, default", "speed = 100"],
    ["device[pad]:sensitivity = 3", "sensitivity = 1"],
  ])("%s is clamped to Lua's range and reported", (line, code) => {
    const { lua, problems } = translate(line);
    expect(problems).toMatchObject([{ line: 1 }]);
    expect(lua).toContain(`-- hypricer: ${problems[0].message}`);
    expect(lua).toContain(code);
  });

  test("a gesture that an earlier one hides is reported, because Hyprland rejects it", () => {
    const gestures = [
      "3, l, close",
      "3, horiz, close",
      "3, right, close",
      "4, r, close",
      "3, horiz, unset",
      "3, r, close",
    ];
    const { problems } = translate(gestures.map((each) => `gesture = ${each}`).join("\n"));
    expect(problems).toMatchObject([{ line: 3, code: "hidden-gesture" }]);
  });

  test("a message that is shortened shows a variable as it was written", () => {
    const { problems } = translate(`bind = , ${"x".repeat(76)}$HOME, exit`);
    expect(problems[0].message).toMatch(/x\$H\w*…/);
  });

  test("a cycle of sources stops the conversion", () => {
    expect(() => translate("source = main.conf")).toThrow("cycle");
  });
});
