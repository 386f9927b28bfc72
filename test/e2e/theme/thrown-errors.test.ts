// An error that a theme's logic throws is reported at its file and line.

import { expect, test } from "bun:test";
import { eventually, manual, Sandbox, theme } from "../../support/sandbox.ts";
import { studioOf } from "../../support/studio.ts";

const themeWith = (fallback: string) =>
  theme({
    template: "{{ look }}",
    registry: manual("x", fallback),
    files: {
      "themes/t/theme.toml": 'inputs = ["x"]\n[dynamic]\nlook = "logic/look.ts"',
      "themes/t/logic/look.ts": `import { type Context, mix, type Output } from "hypricer";
import { size } from "../../shared.ts";

export function resolve(ctx: Context): Output {
  if (ctx.data.x === "own") throw new Error("failed\\n    at logic/root/other.ts:99:1");
  const color = mix(ctx.data.x === "helper" ? "no colour" : "#000000", "#ffffff");
  return { general: { gaps_in: size(ctx.data.x), col: { active_border: color } } };
}`,
      "themes/shared.ts":
        'export function size(x: string): number {\n  if (x === "imported") throw new Error("no size");\n  return 1;\n}',
    },
  });

const PLACES = [
  ["own", "themes/t/logic/look.ts:5"],
  ["helper", "themes/t/logic/look.ts:6"],
  ["imported", "themes/shared.ts:2"],
];

test("in render, check and the studio", async () => {
  const box = new Sandbox(themeWith("own"));
  for (const [value, place] of PLACES)
    expect((await box.run("render", "-p", "t", "--set", `x=${value}`)).err).toContain(place);
  const { problems } = JSON.parse((await box.run("check", "-p", "t", "--json")).out);
  expect(problems).toMatchObject([{ code: "logic-failed", file: box.path("themes/t/logic/look.ts"), line: 5 }]);
  const { topics } = await studioOf(box, "-p", "t");
  await eventually(() =>
    expect(topics.problems.theme).toMatchObject([
      { file: "themes/t/logic/look.ts", line: 5, text: expect.stringContaining("throw new Error") },
    ]),
  );
});

test("in a compiled daemon", async () => {
  const box = await new Sandbox(themeWith("fine")).compiled().build();
  await eventually(async () => expect((await box.status()).data.x).toBe("fine"));
  for (const [value, place] of PLACES) {
    const { problems } = await box.send("x", value);
    expect(problems.map(({ file, line }) => `${file}:${line}`)).toContainEqual(expect.stringContaining(place));
  }
});
