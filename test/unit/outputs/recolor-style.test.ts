// What the user's `style.opacity` and `style.radius` do to their own style sheet.

import { expect, test } from "bun:test";
import { DEFAULT_RULES_COMMENT, SheetRecolorer } from "../../../runtime/outputs/apps/recolor/recolorer.ts";
import { completePalette } from "../../../runtime/theme/palette/derive-missing-roles.ts";
import { Sandbox } from "../../support/sandbox.ts";

const NIGHT = completePalette({ background: "#151827", accent: "#8fa8ff" });

function recolorer(sheet: string) {
  const box = new Sandbox({ "~/style.css": sheet });
  const own = new SheetRecolorer({ app: "waybar", sheets: [box.path("~/style.css")], panels: true });
  return (style) => own.render(`/* ${DEFAULT_RULES_COMMENT} */\n`, NIGHT, "dark", style);
}

/** The selectors whose background has this alpha. */
const withAlpha = (text: string, alpha: string) =>
  [...text.matchAll(/([^{}]+) \{[^{}]*background-color: rgba\([^)]*, ([\d.]+)\)/g)].flatMap(([, selector, found]) =>
    found === alpha ? selector.replace(/\/\*.*\*\//, "").trim() : [],
  );

const REST = "#clock { background: #313244; } #clock:hover { background: #585b70; } tooltip { background: #11111b; }";

test.each([
  ["#1e1e2e", "window#waybar"],
  ["rgba(30, 30, 46, 0.5)", "window#waybar"],
  ["transparent", "#clock"],
  ["rgba(30, 30, 46, 0.05)", "#clock"],
])("on a bar that is %s, only %s gets the opacity, until it is reset", (background, selector) => {
  const render = recolorer(`window#waybar { background: ${background}; color: #cdd6f4; } ${REST}`);
  const before = render({});
  expect(withAlpha(render({ opacity: 0.8 }), "0.8")).toEqual([selector]);
  expect(render({})).toBe(before);
});

test("round corners get the radius, and square ones and circles stay", () => {
  const render = recolorer(
    "* { border-radius: 0; } #cpu { border-radius: 1em 0px 0 8.5px; } #dot { border-top-left-radius: 50%; }",
  );
  const radii = (style) => render(style).match(/(?<=radius: )[^;]*/g);
  expect(radii({})).toBeNull();
  expect(radii({ radius: 3 })).toEqual(["0", "3px 0px 0 3px", "50%"]);
  // A running waybar still has the earlier rules.
  expect(radii({})).toEqual(["0", "1em 0px 0 8.5px", "50%"]);
});
