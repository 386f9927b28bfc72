import { expect, test } from "bun:test";
import { Sandbox, theme } from "../../support/sandbox.ts";

test("send, explain and status meet a slip with its cause", async () => {
  const box = new Sandbox({ "profiles/t.toml": 'base_theme = "seiki"' });
  expect((await box.run("status")).out).toContain("None has been built");
  await box.build();
  expect((await box.run("explain", "gaps_in")).err).toContain("These match: general:gaps_in, ");

  expect(await box.run("send", "hold", "frugal")).toEqual({ code: 0, out: "", err: "" });
  expect((await box.run("send", "hodl", "focus")).err).toContain('Did you mean "hold"?');
  expect((await box.send("hold", "focsu")).data.mode).toBe("frugal");

  await box.ok("config", "set", "params.gaps", "9");
  expect(await box.ok("status")).toMatch(/params\.gaps.*config reset/);
  box.write({ "profiles/t.toml": 'base_theme = "seiki"\napps = []' });
  expect((await box.run("explain", "general:gaps_in")).err).toContain("hypricer build -p t");
});

test("a message arrives once, whether it is plain, draws a word, or has a flag beside it", async () => {
  const model =
    'export const init = () => "";\nexport const update = (seen: string, event) => (event.key === "add" ? seen + event.value : `${seen}?`);';
  const files = { "themes/t/logic/model.ts": model };
  const box = await new Sandbox(
    theme({ template: "{{ look }}", logic: { look: "return conf`$seen = ${ctx.model}`;" }, files }),
  ).build();
  expect(await box.run("send", "add", "a")).toEqual({ code: 0, out: "", err: "" });
  expect((await box.run("send", "ad", "b")).err).toContain('Did you mean "add"?');
  expect(await box.run("send", "no key", "b")).toMatchObject({
    code: 1,
    err: expect.stringContaining("is not a valid message key"),
  });
  await box.ok("send", "add", "c", "--root", box.root);
  expect(box.conf).toContain("$seen = a?c\n");
});
