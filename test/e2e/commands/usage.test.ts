import { expect, test } from "bun:test";
import { COMMANDS } from "../../../cli/command-table.ts";
import { manual, Sandbox, theme } from "../../support/sandbox.ts";

test.each([
  [["biuld"], 'Did you mean "build"'],
  [["build", "--profil", "seiki"], "Did you mean --profile"],
  [["build", "seiki"], "-p seiki"],
  [["build", "-p"], "needs a value"],
  [["build", "-p", "sieki"], 'Did you mean "seiki"'],
  [["list", "theme"], 'Did you mean "themes"'],
  [["render", "-p", "seiki", "--set", "cpu_usag=1"], 'Did you mean "cpu_usage"'],
  [["status", "-json"], "Did you mean --json"],
  [["status", "--no-json"], "has no flag --no-json"],
  [["status", "--json=yes"], "takes no value"],
  [["build", "-p", "--no-start"], "-p needs a value"],
  [["send", "a"], "needs the argument VALUE"],
  [["send", "a", "b"], "No daemon is running"],
  [["start"], "hypricer build"],
])("%j is refused plainly", async (args, hint) => {
  const { code, err, out } = await new Sandbox().run(...args);
  expect(err).toContain(hint);
  expect(err).not.toMatch(/\x1b|^\s+at /m);
  expect([code, out]).toEqual([1, ""]);
});

test("help has examples, and NO_COLOR wins", async () => {
  const box = new Sandbox();
  box.env.FORCE_COLOR = "1";
  expect(await box.ok("--help")).toContain("\x1b[");
  box.env.NO_COLOR = "1";
  delete box.env.FORCE_COLOR;
  expect(await box.ok("build", "--help")).toMatch(/^[^\x1b]*--no-start[^\x1b]*hypricer build -p seiki/);
});

test("every command is in the grouped help, and has a usage of its own", async () => {
  const box = new Sandbox();
  const help = await box.ok("--help");
  expect(help).toMatch(/^Change the look\n(?: {2}.*\n)* {2}scheme /m);
  for (const name of Object.keys(COMMANDS)) {
    expect(help).toContain(`\n  ${name} `);
    expect(await box.ok("help", name)).toContain(`USAGE hypricer ${name} `);
  }
});

test("--root may come first, flags may repeat, and a negative number is a value", async () => {
  const box = new Sandbox(
    theme({ template: "$a = {{ a }} {{ b }}", toml: "[params]\nx = 1", registry: manual("a") + manual("b") }),
  );
  expect(await box.ok("render", "-pt", "--set", "a=-1", "--set=b=--no-c")).toContain("$a = -1 --no-c");
  await box.ok("--root", box.root, "config", "set", "params.x", "-5.5", "-p=t");
  expect(await box.ok("config", "--profile", "t", "--", "get", "params.x")).toBe("-5.5\n");
});

test("a reader that goes away ends the command quietly", async () => {
  const box = new Sandbox();
  const script = 'exec 3> >(true); wait $!; "$@" list inputs >&3';
  expect(await box.exec(["bash", "-c", script, "-", ...box.command])).toEqual({ out: "", err: "", code: 0 });
});
