import { expect, test } from "bun:test";
import { Sandbox } from "../../support/sandbox.ts";

test("send, explain and status meet a slip with its cause", async () => {
  const box = new Sandbox({ "profiles/t.toml": 'base_theme = "seiki"' });
  expect((await box.run("status")).out).toContain("none has been built");
  await box.build();
  expect((await box.run("explain", "gaps_in")).err).toContain("These match: general:gaps_in, ");

  expect(await box.run("send", "hold", "frugal")).toEqual({ code: 0, out: "", err: "" });
  expect((await box.run("send", "hodl", "focus")).err).toContain('Did you mean "hold"?');
  expect((await box.send("hold", "focsu")).data.mode).toBe("frugal");

  await box.ok("config", "set", "params.gaps", "9");
  expect(await box.ok("status")).toMatch(/config reset.*params\.gaps/);
  box.write({ "profiles/t.toml": 'base_theme = "seiki"\napps = []' });
  expect((await box.run("explain", "general:gaps_in")).err).toContain("hypricer build -p t");
});
