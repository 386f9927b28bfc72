import { expect, test } from "bun:test";
import { ANY_VERSION_DIALECT as dialect } from "../../../../runtime/languages/hyprland/dialect.ts";
import {
  optionsAtTime,
  retargetFades,
  unfinishedFades,
} from "../../../../runtime/outputs/hyprland/fade/interpolate.ts";
import { analyzeLuaConfig } from "../../../../runtime/outputs/render/analyze-lua-config.ts";
import { mix } from "../../../../runtime/theme/palette/color-helpers.ts";

const optionsOf = (table: string) => analyzeLuaConfig(`hl.config({ ${table} })`, dialect).meaning.options;
const border = (value: string) => `general = { col = { active_border = ${value} } }`;

function halfway(from: string, to: string, before = {}) {
  const course = { dialect, before: new Map(Object.entries(before)), now: 0, duration: 100 };
  const tracks = retargetFades(new Map(), optionsOf(from), optionsOf(to), course);
  const shown = optionsAtTime(tracks, optionsOf(to), 50);
  return [...tracks.keys()].map((name) => shown.get(name).hyprlang);
}

test("colours move in OKLab, an angle the short way, and a gradient gains stops", () => {
  const purple = mix("#ff0000", "#0000ff").slice(1);
  expect(halfway(border('"rgb(ff0000)"'), border('"rgb(0000ff)"'))).toEqual([`rgb(${purple}) 0deg`]);
  expect(
    halfway(
      border('{ colors = { "rgb(ff0000)" }, angle = 350 }'),
      border('{ colors = { "rgb(ff0000)", "rgb(0000ff)" }, angle = 30 }'),
    ),
  ).toEqual([`rgb(ff0000) rgb(${purple}) 10deg`]);
});

test("what the theme does not set starts or ends at the user's value, or the default", () => {
  const probed = { "general:gaps_out": '{["left"]=0,["top"]=4,["right"]=8,["bottom"]=12}' };
  expect(halfway("", "general = { gaps_out = 0 }", probed)).toEqual(["2,4,6,0"]);
  expect(
    halfway(border('"rgb(00ff00)"'), "", {
      "general:col.active_border": '{["angle"]=90.0,["colors"]={[1]="0xFF00FF00"}}',
    }),
  ).toEqual(["rgb(00ff00) 45deg"]);
  expect(halfway("decoration = { active_opacity = 0.5 }", "")).toEqual(["0.75"]);
});

test("choices, text, and the background between light and dark change at once", () => {
  const look = (ink: string, ground: string, choice: number) =>
    `misc = { background_color = "rgb(${ground})", vrr = ${choice} }, group = { groupbar = { text_color = "rgb(${ink})", col = { active = "rgb(${ground})" } } }`;
  expect(halfway(look("000000", "ffffff", 0), look("ffffff", "000000", 2))).toEqual([]);
  expect(halfway(look("ffffff", "202020", 0), look("eeeeee", "000000", 0))).toHaveLength(1);
});

test("an interrupted fade continues from its current value, and ends", () => {
  const [near, far] = [optionsOf("general = { gaps_in = 0 }"), optionsOf("general = { gaps_in = 100 }")];
  const course = { dialect, before: new Map(), duration: 100 };
  const out = retargetFades(new Map(), near, far, { ...course, now: 0 });
  const back = retargetFades(out, far, near, { ...course, now: 50 });
  expect([50, 60, 100, 149].map((now) => optionsAtTime(back, near, now).get("general:gaps_in").lua)).toEqual([
    "50",
    "49",
    "25",
    "0",
  ]);
  expect(unfinishedFades(back, 150).size).toBe(0);
  // A change that no scene has caused joins the running fade.
  expect(unfinishedFades(retargetFades(out, far, near, { ...course, now: 50, duration: undefined }), 99).size).toBe(1);
  // A change by a scene without a fade does not, and neither does an option that code may set too.
  for (const more of [{ duration: 0 }, { maySet: () => true }])
    expect(retargetFades(out, far, near, { ...course, now: 50, ...more }).size).toBe(0);
});
