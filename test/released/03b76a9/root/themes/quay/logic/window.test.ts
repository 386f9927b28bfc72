import { expect, test } from "bun:test";
import { createContext } from "hypricer";
import { resolve } from "./window.ts";

test("inputs go in data, or beside it, and the rest is the theme's own", () => {
  expect(resolve(createContext({ mood: "plain" }))).toBe("general:border_size = 1");
  expect(resolve(createContext({ data: { mood: 30 }, model: { knocks: 2 } }))).toContain("quay_warm");
  expect(resolve(createContext({ json: { weather: { temp: 0 } }, params: { gaps: 1 } }))).toHaveLength(2);
});
