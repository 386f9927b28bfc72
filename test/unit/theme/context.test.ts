import { expect, test } from "bun:test";
import { createContext } from "../../../runtime/api.ts";

test.each([
  ["84,3", 84.3],
  ["45 %", 45],
  ["+52.0°C", 52],
  ["−3", -3],
  ["1,024.5", 1024.5],
  ["1.024,5", 1024.5],
  ["1,000,000", 1e6],
  ["load: .5.", 0.5],
  ["", 7],
  ["NaN", 7],
  ["1e999", 7],
])("ctx.number reads %j as %d", (text, number) =>
  expect(createContext({ value: text }).number("value", 7)).toBe(number),
);
