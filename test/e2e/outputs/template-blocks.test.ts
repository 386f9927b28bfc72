import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { eventually, manual, Sandbox, theme } from "../../support/sandbox.ts";

test("a compiled daemon follows an input and a param that are only in a condition, and has no parser", async () => {
  const template = '{% if word == "on" and params.dim %}{{ palette.accent | darken: 20 }}{% else %}off{% endif %}';
  const toml = '[params]\ndim = true\n[palette]\naccent = "#6699cc"\n[output.x]\ntemplate = "x.txt"\npath = "~/x.txt"';
  const files = { "themes/t/x.txt": template };
  const box = await new Sandbox(theme({ registry: manual("word", "off"), toml, files })).compiled().build();
  const shows = (text) => eventually(() => expect(box.read("~/x.txt")).toBe(text));
  await shows("off");
  await box.send("word", "on");
  await shows("#336699");
  await box.ok("config", "set", "params.dim", "false");
  await shows("off");
  const daemon = readFileSync(box.path("live/daemon"));
  expect(["Make its loops smaller", "This tag is over the limit"].map((text) => daemon.includes(text))).toEqual([
    true,
    false,
  ]);
});
