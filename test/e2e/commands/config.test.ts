import { expect, test } from "bun:test";
import { parse } from "smol-toml";
import { eventually, Sandbox, theme } from "../../support/sandbox.ts";

test("config set changes a param in the same daemon, for one profile, and reset changes it back", async () => {
  const profile = 'base_theme = "seiki"\n[params]\nhot_cpu = 90\n';
  const box = new Sandbox({ "profiles/t.toml": profile, "profiles/other.toml": 'base_theme = "seiki"' });
  await box.build();
  const { pid } = await box.send("cpu_usage", "50");
  await box.ok("config", "set", "params.hot_cpu", "10");
  expect(await box.status()).toMatchObject({ pid, data: { mode: "hot" } });
  expect(box.conf).toContain("rgb(ff4444)");
  expect([
    await box.ok("config", "get", "params.hot_cpu"),
    await box.ok("config", "get", "params.hot_cpu", "-p", "other"),
  ]).toEqual(["10\n", "70\n"]);

  const why = await box.ok("explain", "general:col.active_border");
  expect(why).toMatch(/set by +themes\/seiki\/logic\/window.ts[\s\S]*cpu_usage +50/);
  expect(why).toMatch(/params.hot_cpu +10/);
  expect(JSON.parse(await box.ok("explain", "decoration.blur.size", "--json"))).toMatchObject({
    value: "6",
    file: "themes/seiki/template.conf",
    line: 11,
    read: {},
  });

  const stored = box.read("runtime.toml");
  for (const [key, value, cause] of [
    ["params.hot_cpu", "101", "from 0 to 100"],
    ["params.hot_cpu", "warm", "a number"],
    ["hot_cpu", "5", 'mean "params.hot_cpu"'],
    ["overrides.programs", "apps_ful", 'mean "apps_full"'],
  ]) {
    expect(await box.run("config", "set", key, value)).toMatchObject({ code: 1, err: expect.stringContaining(cause) });
  }
  expect(box.read("runtime.toml")).toBe(stored);
  await box.ok("config", "reset", "params.hot_cpu");
  expect(await box.status()).toMatchObject({ pid, data: { mode: "calm" }, params: { hot_cpu: 90 } });
  expect(box.read("profiles/t.toml")).toBe(profile);

  await box.ok("config", "set", "params.focus_apps", "vim, helix");
  expect((await box.status()).params.focus_apps).toEqual(["vim", "helix"]);
  // This key needs a build, which the command makes.
  await box.ok("config", "set", "watcher.cpu_usage.interval", "5000");
  const rebuilt = JSON.parse(await box.ok("status", "--json"));
  expect([rebuilt.needs_build, rebuilt.pid === pid]).toEqual([false, false]);
});

test("an edit to a param in the profile applies with no build, and an invalid one is refused", async () => {
  const files = theme({
    toml: "[params]\nsize = { default = 1, max = 9 }",
    template: "general:border_size = {{ params.size }}",
    profile: 'imports = ["common"]',
    files: { "profiles/common.toml": "" },
  });
  const box = await new Sandbox(files).build();
  box.write({ "profiles/common.toml": "[params]\nsize = 4" });
  await eventually(() => expect(box.conf).toContain("border_size = 4"));
  expect(JSON.parse(await box.ok("status", "--json")).needs_build).toBe(false);
  for (const [text, cause] of [
    ["[params]\nsize = 10", "up to 9"],
    ["[params\nsize = 5", "not valid TOML"],
  ]) {
    box.write({ "profiles/common.toml": text });
    await eventually(async () => expect((await box.status()).problems[0].message).toContain(cause));
    expect(box.conf).toContain("border_size = 4");
  }
});

test("runtime.toml of version 1 opens whole", async () => {
  const box = new Sandbox({
    "runtime.toml":
      'version = 1\n[profiles.seiki.params]\nhot_cpu = 33\ngone = 1\n[profiles.seiki.overrides]\nprograms = "apps_full"\n',
  });
  expect(await box.ok("config", "get", "params.hot_cpu", "-p", "seiki")).toBe("33\n");
  expect(await box.ok("render", "-p", "seiki")).toContain("apps_full.conf");
  await box.ok("config", "set", "params.gaps", "2", "-p", "seiki");
  expect(parse(box.read("runtime.toml")).profiles.seiki).toEqual({
    params: { hot_cpu: 33, gone: 1, gaps: 2 },
    overrides: { programs: "apps_full" },
  });
});

test("config default is a profile that means the same, and the schemas are written", async () => {
  const box = new Sandbox();
  box.write({ "profiles/spelled.toml": await box.ok("config", "default", "--stdout", "-p", "seiki") });
  expect(box.read("profiles/spelled.toml")).toMatch(/# CPU load.*At most 100\.\nhot_cpu = 70/);
  expect(await box.ok("render", "-p", "spelled")).toBe(await box.ok("render", "-p", "seiki"));
  await box.ok("config", "schema");
  expect(box.read("generated/schemas/theme.json")).toBe(await box.ok("config", "schema", "theme", "--stdout"));
});
