import { expect, test } from "bun:test";
import { alpha, contrast, darken, lighten, mix, readable } from "../../../runtime/api.ts";

test("colour helpers", () => {
  expect([
    mix("#ff0000", "rgb(0000ff)", 0),
    mix("black", "white"),
    alpha("0xff112233", 0.5),
    alpha("#11223344", 1),
  ]).toEqual(["#ff0000", "#636363", "#11223380", "#112233"]);
  expect([
    lighten("#808080", 1),
    darken("#80808080", 1),
    contrast("#000", "#fff"),
    readable("#000000", "#ffcc00"),
  ]).toEqual(["#ffffff", "#00000080", 21, "#ffcc00"]);
  expect(() => lighten("bleu")).toThrow("not a colour");
});
