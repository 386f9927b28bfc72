import { expect, test } from "bun:test";
import { BUILT_IN_DESIGNS, DesignDefinition } from "../../../codegen/schema/style-and-design.ts";
import { validateAgainstSchema } from "../../../codegen/schema/validate.ts";
import { UI_ROLES } from "../../../runtime/base/palette-roles.ts";
import { textBackgroundPairs } from "../../../runtime/theme/palette/text-background-pairs.ts";
import { DESIGN_NAMES, faintPairs } from "../../support/design-contrast.ts";

test.each(DESIGN_NAMES)("the design %s has every key, and no wrong value", (name) => {
  const problems = [];
  validateAgainstSchema(DesignDefinition, BUILT_IN_DESIGNS[name], () => ({}), problems);
  expect(problems).toEqual([]);
});

test.each(DESIGN_NAMES)("in %s, the palette's text can be read under every scheme", (name) => {
  const pairs = textBackgroundPairs("dark").filter(([text]) => UI_ROLES.includes(text));
  expect(faintPairs(name, [...pairs, ["on_highlight", "highlight"], ["background", "error"]])).toEqual([]);
});

test("a pair that the palette does not guarantee is found", () => {
  expect(
    faintPairs("glass", [
      ["accent", "panel"],
      ["muted", "accent", 0.5],
    ]),
  ).toHaveLength(2);
});
