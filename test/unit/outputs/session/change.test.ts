// What a change asks of Hyprland, in the versions that the lab does not have too.

import { expect, test } from "bun:test";
import { createConfigReader } from "../../../../runtime/languages/hyprland/create-hyprlang-reader.ts";
import { dialectOf } from "../../../../runtime/languages/hyprland/dialect.ts";
import { parseOptionDescriptions } from "../../../../runtime/languages/hyprland/option-descriptions.ts";
import { OLDEST } from "../../../../runtime/languages/hyprland/release-features.ts";
import { flatten } from "../../../../runtime/languages/hyprlang/nodes.ts";
import { problemsOf, TranslationCache } from "../../../../runtime/languages/translate/translation-cache.ts";
import { emptyConfigInfo } from "../../../../runtime/outputs/hyprland/inspect-user-config.ts";
import { planConfigChange } from "../../../../runtime/outputs/hyprland/plan-patch-or-reload.ts";
import {
  findRejection,
  recordRejectedReload,
} from "../../../../runtime/outputs/hyprland/state-machine/rejected-configs.ts";
import { analyzeLuaConfig } from "../../../../runtime/outputs/render/analyze-lua-config.ts";
import { analyzeLines } from "../../../../runtime/outputs/render/segment-parser.ts";

function hyprland(version: string, ...entries) {
  const table = [...OLDEST.options].map(([name, each]) => [name, each.type, each.default, each.min, each.max]);
  return dialectOf({ version, options: [...table, ...parseOptionDescriptions(JSON.stringify(entries))] });
}

function read(text: string, dialect = hyprland("0.55.2")) {
  const nodes = flatten(createConfigReader({ environment: {} }).read(text, "t.conf"));
  const translations = new TranslationCache({ dialect, environment: {} });
  const { options, structure } = analyzeLines(nodes, translations, String);
  const problems = problemsOf(nodes, translations, "theme");
  return { options: new Map(options), structure: [structure], variables: new Map(), problems };
}

function asked(from: string, to: string, language, dialect = hyprland("0.55.2"), user = {}) {
  const circumstances = { language, dialect, user: { ...emptyConfigInfo(), ...user } };
  const change = planConfigChange(read(from, dialect), read(to, dialect), circumstances);
  return change.request ?? change.kind;
}

test.each(["hyprlang", "lua"])("in %s on 0.56, only a reload lets the inactive shadow follow again", (language) => {
  const dialect = hyprland("0.56.2", { name: "decoration:shadow:color_inactive", default: "ffffffff 0deg" });
  const line = "decoration:shadow:color_inactive = rgb(112233)";
  expect(asked("", line, language, dialect)).toContain("112233");
  expect(asked(line, "", language, dialect)).toBe("reload");
});

test("in hyprlang, the groupbar's colours cost a reload only where it has gradients", () => {
  const [colour, gradients] = ["group:groupbar:col.active = rgb(112233)", "group:groupbar:gradients = yes\n"];
  const before = new Map([["group:groupbar:gradients", "true"]]);
  expect(asked("", colour, "hyprlang")).toStartWith("keyword");
  expect(asked(gradients, gradients + colour, "hyprlang")).toBe("reload");
  expect(asked("", colour, "hyprlang", undefined, { before })).toBe("reload");
  expect(asked(gradients, gradients + colour, "lua")).toMatch(/^eval .*redraw\(true\)/);
});

test("the backdrop is blurred again on request only before 0.56", () => {
  expect(asked("", "decoration:blur:size = 2", "lua")).toStartWith("r/eval ");
  expect(asked("", "decoration:blur:enabled = false", "lua")).toStartWith("eval ");
  expect(asked("", "decoration:blur:size = 2", "lua", hyprland("0.56.0"))).toStartWith("eval ");
});

test.each([
  ["0.56.2", "9", "from 1 to 4"],
  ["0.57.0", "4", "so it becomes 4"],
])("on %s a value past its range is sent as %s", (version, sent, words) => {
  const { options, problems } = read("decoration:shadow:render_power = 9", hyprland(version));
  expect(options.get("decoration:shadow:render_power").lua).toBe(sent);
  expect(problems).toMatchObject([{ severity: "warning", message: expect.stringContaining(words) }]);
});

test("a whole number that is newer than the table may go by its name", () => {
  const dialect = hyprland("0.57.0", { name: "decoration:blur:variant", default: 0, min: 0, max: 9, map: [] });
  const code =
    'hl.config({ decoration = { blur = { variant = "frost" } }, input = { touchpad = { drag_3fg = "3_finger" } } })';
  expect(analyzeLuaConfig(code, dialect).problems).toEqual([]);
});

test("output that was rejected for leaving an option out does not block the output that has it", () => {
  const rejections = recordRejectedReload([], read(""), read("general:gaps_in = 1"), "no");
  expect(findRejection(rejections, read("general:border_size = 2"))).toBeDefined();
  expect(findRejection(rejections, read("general:gaps_in = 2"))).toBeUndefined();
});
