// A beginner's slips, each met with its cause.

import { expect, test } from "bun:test";
import { Sandbox, theme } from "../support/sandbox.ts";

test.each([
  ['[palette]\naccent = "#ff0000"\napps = ["kitty"]', "move it above the first [table]"],
  ['[output.a]\ntemplate = "template.conf"\npath = "$HOME/a"', "holds a variable"],
  ['inputs = ["mood"]\n[watcher.mood]\nprovider = "fswatch"\npath = "~/mood"', 'Did you mean "fs_watch"?'],
])("%j gives one error", async (toml, words) => {
  const { problems } = JSON.parse((await new Sandbox(theme({ toml })).run("check", "-p", "t", "--json")).out);
  expect(problems.map(({ message, hint }) => `${message} ${hint}`)).toEqual([expect.stringContaining(words)]);
});

test("a source colour takes the place of the roles of the theme that is extended", async () => {
  const toml = 'extends = "modern_dark"\n[palette]\nsource = "#4f8f6b"\nmode = "light"\nerror = "#aa0000"';
  const palette = JSON.parse(await new Sandbox(theme({ toml })).ok("palette", "-p", "t", "--json"));
  expect(palette).toMatchObject({ mode: "light", error: "#aa0000", background: expect.stringMatching(/^#f/) });
});

test("at the running daemon", async () => {
  const box = new Sandbox({ "profiles/t.toml": 'base_theme = "seiki"' });
  expect((await box.run("status")).out).toContain("none has been built");
  await box.build();
  expect((await box.run("explain", "gaps_in")).err).toContain('Did you mean "general:gaps_in"?');

  expect(await box.run("send", "hold", "frugal")).toEqual({ code: 0, out: "", err: "" });
  expect((await box.run("send", "hodl", "focus")).err).toContain('Did you mean "hold"?');
  expect((await box.send("hold", "focsu")).data.mode).toBe("frugal");

  await box.ok("config", "set", "params.gaps", "9");
  expect(await box.ok("status")).toMatch(/config reset.*params\.gaps/);
  box.write({ "profiles/t.toml": 'base_theme = "seiki"\napps = []' });
  expect((await box.run("explain", "general:gaps_in")).err).toContain("hypricer build -p t");
});
