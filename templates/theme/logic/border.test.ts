// Run with: hypricer test %name%

import { expect, test } from "bun:test";
import { createContext } from "hypricer";
import { resolve } from "./border.ts";

test("the border turns red under load", () => {
  const ctx = createContext({ data: { cpu_usage: 95 }, params: { hot_cpu: 70 } });
  expect(resolve(ctx)).toMatchObject({ general: { col: { active_border: ctx.palette.error } } });
});
