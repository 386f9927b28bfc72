// Curves, animations and rules with no reload: the session file and the patches run in a real Lua, on a model of what
// Hyprland does with each call. test/lab/live.test.ts shows the same on the real one.

import { expect, test } from "bun:test";
import fc from "fast-check";
import { LuaFactory } from "wasmoon";
import { ANY_VERSION_DIALECT as dialect } from "../../../../runtime/languages/hyprland/dialect.ts";
import {
  emptyConfigInfo,
  luaConfigProbe,
  parseLuaProbe,
} from "../../../../runtime/outputs/hyprland/inspect-user-config.ts";
import {
  planConfigChange,
  STRUCTURE_PSEUDO_OPTION,
} from "../../../../runtime/outputs/hyprland/plan-patch-or-reload.ts";
import { MAX_ADDED_RULES } from "../../../../runtime/outputs/render/session-file-headers.ts";
import { fuzzRuns } from "../../../support/fuzz.ts";
import { rendererOf } from "../../../support/renderer.ts";
import { Sandbox, theme } from "../../../support/sandbox.ts";

const HYPRLAND = `
local rules, named, spaces, rest, loaded = {}, {}, {}, {}, {}
local function declare(kind)
  return function(fields)
    local rule = named[fields.name and kind .. fields.name]
    if not rule then
      rule = { kind = kind, effects = {}, set_enabled = function(self, on) self.on = on end }
      rules[#rules + 1] = rule
      if fields.name then named[kind .. fields.name] = rule end
    end
    rule.on = fields.enabled ~= false
    rule.class = fields.match and (fields.match.class or fields.match.namespace) or rule.class
    for key, value in pairs(fields) do
      if key ~= "name" and key ~= "enabled" and key ~= "match" then table.insert(rule.effects, { key, value }) end
    end
    return rule
  end
end
hl = { window_rule = declare("window"), layer_rule = declare("layer"), config = function() end, get_config = function() return 0 end }
function hl.on(event, run) if event == "config.reloaded" then loaded[#loaded + 1] = run end end
function hl.curve(name, curve) rest["curve " .. name] = curve.points[1][1] end
function hl.animation(fields) rest["animation " .. fields.leaf] = fields.speed end
function hl.workspace_rule(fields)
  if not spaces[fields.workspace] then spaces[fields.workspace] = true; spaces[#spaces + 1] = fields.workspace end
  for key, value in pairs(fields) do rest[fields.workspace .. " " .. key] = value end
end
function finish() for _, run in ipairs(loaded) do run() end end
function size() local count = 0; for _, rule in ipairs(rules) do count = count + #rule.effects end; return count end
function state()
  local seen, lines = {}, { table.concat(spaces, " ") }
  for key, value in pairs(rest) do seen[key] = value end
  for _, rule in ipairs(rules) do
    for _, effect in ipairs(rule.on and rule.class and rule.effects or {}) do seen[rule.kind .. rule.class .. effect[1]] = effect[2] end
  end
  for key, value in pairs(seen) do lines[#lines + 1] = key .. "=" .. tostring(value) end
  table.sort(lines)
  return table.concat(lines, "\\n")
end`;

const USERS = [
  "",
  'debug = false function load() end hl.window_rule({ match = { class = "a" }, rounding = 19 }) hl.animation({ leaf = "fade", speed = 19 })',
  'hl.workspace_rule({ workspace = "1", gaps_in = 19 }) hl.window_rule({ name = "x", rounding = 19 }) hl.curve("c", { points = { { 1 } } })',
];

function rendering(lua = false) {
  const render = rendererOf(new Sandbox(theme({ template: "{{ look }}", logic: { look: "" }, lua })), {
    look: ({ data }) => data.text ?? "",
  });
  return (text: string) => render({ text });
}

async function hyprland(own: string) {
  const lua = await new LuaFactory().createEngine();
  const run = (code: string) => lua.doStringSync(code);
  let [holds, user] = [undefined, undefined];
  const reload = (document) => {
    run("LOAD = LOAD or load load = LOAD");
    run(`${HYPRLAND}\nhypricer = nil\n${document.lua}\n${own}\nfinish()`);
    user = parseLuaProbe(
      `error: ${run(`return select(2, pcall(function() ${luaConfigProbe({ options: new Map() })} end))`)}`,
      dialect,
    );
    holds = document.meaning;
    return run("return state()");
  };
  /** False if it takes a reload. */
  const patch = (document) => {
    const change = planConfigChange(holds, document.meaning, { language: "lua", dialect, user });
    holds = document.meaning;
    return (
      change.kind === "none" ||
      (change.kind === "patch" && run(`return (pcall(function() ${change.request.slice(5)} end))`))
    );
  };
  return { reload, patch, run, [Symbol.dispose]: () => lua.global.close() };
}

const number = fc.integer({ min: 1, max: 3 });
const rule = fc.oneof(
  fc
    .tuple(fc.constantFrom("a", "b"), fc.constantFrom("rounding", "border_size"), number)
    .map(([name, effect, n]) => `windowrule = match:class ${name}, ${effect} ${n}`),
  number.map((n) => `layerrule = match:namespace a, order ${n}`),
);
const optional = (line: (n: number) => string) => fc.option(number.map(line), { nil: "", freq: 8 });
const look = fc
  .tuple(
    optional((n) => `bezier = c, 0.${n}, 0, 1, 1`),
    optional((n) => `animation = fade, 1, ${n}, default`),
    optional((n) => `workspace = 1, gapsin:${n}`),
    optional((n) => `workspace = m[a], gapsout:${n}, gapsin:2`),
    fc.array(rule, { maxLength: 4 }).map((lines) => lines.join("\n")),
    optional((n) => `windowrule {\nname = x\nmatch:class = a\nrounding = 1${n}\n}`),
  )
  .map((lines) => lines.join("\n"));

test.each(USERS)("whatever is patched ends as a reload leaves it, with %j after the theme", async (own) => {
  const render = rendering();
  using live = await hyprland(own);
  using fresh = await hyprland(own);
  live.reload(render(""));
  let patches = 0;
  for (const text of fc.sample(look, { seed: 16, numRuns: fuzzRuns(75) })) {
    const document = render(text);
    if (live.patch(document)) patches++;
    else live.reload(document);
    expect(live.run("return state()")).toBe(fresh.reload(document));
  }
  expect(patches).toBeGreaterThan(own.includes('"x"') ? 0 : fuzzRuns(75) * 0.4);
});

test("switching back and forth adds no rules, and a reload clears them when the spare rules run out", async () => {
  const render = rendering();
  using live = await hyprland(USERS[1]);
  const ruled = (n: number) =>
    render(`windowrule = match:class a, border_size ${n}\nwindowrule = match:class b, border_size 1`);
  live.reload(ruled(0));
  const sizes = Array.from({ length: 300 }, (_, at) => live.patch(ruled(at % 3)) && live.run("return size()"));
  expect(new Set(sizes.slice(10)).size).toBe(1);
  expect(sizes.at(-1)).toBeLessThan(10);
  expect(Array.from({ length: MAX_ADDED_RULES }, (_, at) => live.patch(ruled(at + 3)))).toContain(false);
});

function asked(from: string, to: string, language: string, { lua = false, uncertain = [], after = [] } = {}) {
  const render = rendering(lua);
  const user = { ...emptyConfigInfo(), after: new Map(after.map((key) => [key, "here"])) };
  const change = planConfigChange(render(from).meaning, render(to).meaning, { language, dialect, user }, uncertain);
  return change.request ?? change.kind;
}

test("in hyprlang, what `keyword` can set is sent", () => {
  const named = (n: number) =>
    `windowrule {\nname = x\nmatch:class = a\nrounding = ${n}\n}\nworkspace = m[a], gapsin:${n}`;
  const animated = "animation = fade, 1, 2, c\nbezier = c, 0, 0, 1, 1";
  expect(asked(named(1), named(2), "hyprlang")).toBe(
    "[[BATCH]]keyword windowrule[x]:rounding 2;keyword workspace m[a], gapsin:2",
  );
  expect(asked("", animated, "hyprlang")).toBe("[[BATCH]]keyword bezier c, 0, 0, 1, 1;keyword animation fade, 1, 2, c");
  expect(asked("", animated, "hyprlang", { after: ["animation:fade"] })).toBe("keyword bezier c, 0, 0, 1, 1");
  for (const [from, to] of [
    [animated, ""],
    ["", named(1)],
    ["", "windowrule = match:class a, rounding 1"],
    ["", "workspace = 1, monitor:a"],
    ["workspace = 1, monitor:a, gapsin:9", "workspace = r[1-5], gapsin:0\nworkspace = 1, monitor:a, gapsin:9"],
  ])
    expect(asked(from, to, "hyprlang")).toBe("reload");
});

test("Lua that cannot be analysed, or an unconfirmed patch, needs a reload", () => {
  const call = (n: number) => `hl.window_rule({ match = { class = "a" }, rounding = ${n} })\n`;
  const change = (around: (code: string) => string, more = {}) =>
    asked(around(call(1)), around(call(2)), "lua", { lua: true, ...more });
  expect(change((code) => code)).toStartWith("eval ");
  expect(change((code) => code, { uncertain: [STRUCTURE_PSEUDO_OPTION] })).toBe("reload");
  expect(change((code) => `local rule = ${code}`)).toBe("reload");
  expect(change((code) => `${code}for n = 1, 2 do ${call(3)} end`)).toBe("reload");
  expect(change((code) => `${code}require("more")`)).toBe("reload");
});
