// `convert`'s variables, and its output with one Lua file per source file. test/lab/moving.test.ts loads it in Hyprland.

import { describe, expect, test } from "bun:test";
import { convertToLua } from "../../../cli/actions/convert/build-lua-text.ts";
import { optionsIn, runLua } from "../../support/lua.ts";
import { Sandbox } from "../../support/sandbox.ts";

const long = (text) => `[====[\n${text}]====]`;

/** Runs the main file, with `require` and `io.open` over files in memory. */
function load(files, disk = {}) {
  const table = (entries) =>
    `{ ${entries.map(([path, text]) => `[${JSON.stringify(path)}] = ${long(text)}`).join(", ")} }`;
  return runLua(`local files, disk = ${table([...files])}, ${table(Object.entries(disk))}
    hl.get_monitors = function() return {} end
    local later = {}
    hl.on = function(_, run) later[#later + 1] = run end
    package.path = "/lua/?.lua"
    package.searchers[2] = function(name)
      local path = package.path:gsub("%?", (name:gsub("%.", "/"))):sub(#"/lua/" + 1)
      return files[path] and assert(load(files[path], "@/lua/" .. path)) or "no " .. path
    end
    io.open = function(path) return disk[path] and { lines = function() return disk[path]:gmatch("[^\\n]+") end, close = function() end } end
    assert(load(files["main.lua"], "@/lua/main.lua"))()
    for _, run in ipairs(later) do run() end`);
}

function both(files) {
  const box = new Sandbox(files);
  const [one, split] = [false, true].map((each) => convertToLua(box.path("main.conf"), { split: each }));
  return { box, one, split, forms: [new Map([["main.lua", one.text]]), split.files] };
}

describe("a variable is used by name in the Lua", () => {
  test.each([
    ["$key = SUPER SHIFT, P\nbind = $key, pin", 'local key = "SUPER + SHIFT + P"', "hl.bind(key, "],
    ["$blur = true\ndecoration:blur:enabled = $blur", "local blur = true", "enabled = blur,"],
    ["$blur = no\n$b = $blur\nmisc:vrr = $b", "local b = blur", "vrr = b and 1 or 0,"],
    ["$on = 1\nanimations:enabled = $on", "local on = 1", "enabled = on ~= 0,"],
    ["$gap = 4\ngeneral:gaps_out = {{gap * 2}}", "local gap = 4", "gaps_out = gap * 2,"],
    ["$gap = 4\nexec-once = pad {{10 - gap}} px", "local gap = 4", '"pad " .. 10 - gap .. " px"'],
    [
      "$edge = rgb(ff0000) rgb(00ff00) 9deg\ngeneral:col.active_border = $edge",
      "local edge = ",
      "active_border = gradient(edge),",
    ],
  ])("%j", async (conf, definition, use) => {
    const { one } = both({ "main.conf": `${conf}\n` });
    expect(one.text).toContain(definition);
    expect(one.text).toContain(use);
    expect(one.text).not.toContain("inlined");
    expect(await runLua(one.text)).not.toEqual([]);
  });
});

test.each([
  ["$gap = 9\ngeneral:gaps_in = {{gap / 3}}", "gap", 3],
  ["$sides = 1,2\ngeneral:gaps_in = $sides", "sides", { top: 1, right: 2, bottom: 1, left: 2 }],
])("a variable that cannot be used by name is marked as inlined: %j", async (conf, name, value) => {
  const { one } = both({ "main.conf": `${conf}\n` });
  expect(one.text).toContain(`-- hypricer: $${name} is inlined at main.conf:2`);
  expect(optionsIn(await runLua(one.text))).toEqual({ "general.gaps_in": value });
});

const FILES = {
  "main.conf": `$mod = SUPER
$term = foot
source = conf/vars.conf
exec-once = $term
$term = kitty
source = conf.d/*.conf
$n = 1
source = debug.conf
$n = 2
source = debug.conf
source = ../elsewhere/.x/keys.conf
submap = reset
bind = $mod, Q, exec, $term
`,
  "conf/vars.conf": "$my-gap = 6\n$own = 2\ngeneral:border_size = $own\n",
  "conf.d/10-look.conf": "general:gaps_in = $my-gap\nexec = echo again\n",
  "conf.d/20-map.conf": "$name = resize\nsubmap = $name\n",
  "debug.conf": "env = N, $n\nbind = , $n, workspace, {{n / 1}}\n",
  "../elsewhere/.x/keys.conf": "bind = $mod, T, exec, $term\n",
};

test("each source file gets a Lua file at the same path, and together they act like the single file", async () => {
  const { split, forms } = both(FILES);
  expect([...split.files.keys()].map((path) => path.replace(/^outside\/.*\/else/, "outside/else"))).toEqual([
    "conf/vars.lua",
    "conf.d/10-look.lua",
    "conf.d/20-map.lua",
    "debug.lua",
    "debug-2.lua",
    "outside/elsewhere/x/keys.lua",
    "main.lua",
  ]);
  const [one, several] = await Promise.all(
    forms.map(async (files) => (await load(files)).filter(({ name }) => name !== "hl.define_submap")),
  );
  expect(several).toEqual(one);
  expect(one.filter(({ name }) => name === "hl.exec_cmd").map(({ args }) => args[0])).toEqual(["foot", "echo again"]);
  expect(split.files.get("conf/vars.lua")).toContain('vars["my-gap"] = 6\nlocal own = 2');
  expect(split.files.get("main.lua")).toContain('require("conf.vars")');
  expect(split.problems.map(({ message }) => message)).toEqual([
    expect.stringContaining("match this source pattern now"),
  ]);
});

test("an edit to a shared variable reaches the other files", async () => {
  const { files } = both(FILES).split;
  files.set("conf/vars.lua", files.get("conf/vars.lua").replace("= 6", "= 11"));
  expect(optionsIn(await load(files))["general.gaps_in"]).toBe(11);
});

describe("generated colours", () => {
  const generated = (
    a,
    b,
    hex,
  ) => `$color1 = ${a}\n$color15 = ${b}\n$hex = ${hex}\n$wallpaper = /w/${hex}.png\n$size = 3
misc {\n  background_color = rgb($hex) # behind\n}\nwindowrule = border_color $color1, match:pin 1\n`;
  const main = `source = colors.conf
$edge = $color15 $color1 45deg
general:col.active_border = $edge
general:col.inactive_border = $color1
decoration:shadow:color = rgba($hexcc)
group:groupbar:text_color = $color15
windowrulev2 = bordercolor $color1 $color15, floating:1
exec-once = swaybg -i $wallpaper
`;

  test("are reloaded from their file, and keep their last values if it is missing", async () => {
    const { box, forms, one } = both({
      "main.conf": main,
      "colors.conf": generated("rgb(111111)", "rgb(111111)", "112233"),
    });
    expect(one.problems).toMatchObject([
      { line: 1, message: expect.stringContaining("reads its colours at each reload") },
    ]);
    for (const files of forms) {
      const calls = await load(files, {
        [box.path("colors.conf")]: generated("rgba(1, 2, 3, 1.0)", "0xffABCDEF", "FFEE00"),
      });
      const [a, b] = ["rgba(1,2,3,1.0)", "0xffABCDEF"];
      expect(optionsIn(calls)).toEqual({
        "misc.background_color": "rgb(FFEE00)",
        "general.col.active_border": { colors: [b, a], angle: 45 },
        "general.col.inactive_border": a,
        "decoration.shadow.color": "rgba(FFEE00cc)",
        "group.groupbar.text_color": b,
      });
      expect(calls.flatMap(({ args }) => args[0].border_color ?? [])).toEqual([a, `${a} ${b}`]);
      expect(calls.at(-1).args).toEqual(["swaybg -i /w/FFEE00.png"]);
      expect(optionsIn(await load(files))).toMatchObject({
        "general.col.inactive_border": "rgb(111111)",
        "misc.background_color": "rgb(112233)",
      });
    }
  });

  test("are overridden by a file that the generated file sources later", async () => {
    const text = "general:col.active_border = rgb(111111)\nsource = ../mine.conf\n";
    const { box, forms } = both({
      "main.conf": "source = wal/a.conf\n",
      "wal/a.conf": text,
      "mine.conf": "general:col.active_border = rgb(222222)\n",
    });
    for (const files of forms)
      expect(optionsIn(await load(files, { [box.path("wal/a.conf")]: text }))).toEqual({
        "general.col.active_border": "rgb(222222)",
      });
  });

  test.each([
    [".cache/wal/a.conf", "", true],
    ["a.conf", "# Generated by a script. Do not edit.", true],
    ["a.conf", "$on_primary_container = rgb(000000)", true],
    ["a.conf", "# My colours, picked from wallust's", false],
    ["colors.conf", "", false],
    ["a.conf", "# Colours generated by wallust\nsource = gone.conf", false],
    [".cache/wal/a.conf", "# hyprlang if X\n# hyprlang endif", false],
  ])("%s that starts with %j counts as generated: %p", (path, first, live) => {
    const { one } = both({ "main.conf": `source = ./${path}\n`, [path]: `${first}\n$accent = rgb(ff0000)\n` });
    expect(one.text.includes("read_colors(")).toBe(live);
  });
});
