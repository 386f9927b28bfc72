import { expect, test } from "bun:test";
import { parse } from "smol-toml";
import { CHECKOUT, eventually, manual, Sandbox, theme } from "../support/sandbox.ts";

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
    line: 9,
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
  expect(await box.ok("config", "set", "watcher.cpu_usage.interval", "5000")).toContain("hypricer build -p t");
  expect(await box.ok("status")).toContain("edited since the last build");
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

test.each([[[]], [["--from", "seiki"]]])(
  "new theme %j checks, passes its tests, and has types for an editor",
  async (flags) => {
    const box = new Sandbox();
    await box.ok("new", "theme", "mine", ...flags);
    await box.ok("check", "-p", "mine", "--strict");
    expect(await box.ok("test")).toContain("0 fail");
    for (const [file, folder] of [
      ["themes/mine/theme.toml", "themes/mine"],
      ["profiles/mine.toml", "profiles"],
    ]) {
      expect(box.has(`${folder}/${/^#:schema (.*)/.exec(box.read(file))[1]}`)).toBe(true);
    }
    const editor = () =>
      box.exec([`${CHECKOUT}/node_modules/.bin/tsc`, "-p", box.path("themes/mine")], {
        env: { ...box.env, PATH: process.env.PATH },
      });
    expect(await editor()).toMatchObject({ out: "", code: 0 });
    box.write({
      "themes/mine/logic/wrong.ts":
        'import type { Context } from "hypricer";\nexport const wrong = (ctx: Context) => ctx.params.hot_cp;',
      "themes/mine/logic/wrong.test.ts":
        'import { expect, test } from "bun:test";\ntest("no", () => { expect(1).toBe(2); });',
    });
    expect((await editor()).out).toContain("wrong.ts(2,");
    expect(await box.run("test", "mine")).toMatchObject({
      code: 1,
      out: expect.stringContaining(box.path("themes/mine/logic/wrong.test.ts:2")),
    });
    expect(await box.run("new", "theme", "mine")).toMatchObject({
      code: 1,
      err: expect.stringContaining("exists already"),
    });
  },
);

test("check reports every misspelt input, param, option and component at once, each at its line", async () => {
  const look = [
    "if (ctx.data.mod) return '';",
    "if (ctx.number('cpu_usage')) return '';",
    "if (ctx.params.hot) return '';",
    "if (ctx.palette.acent) return { general: { border_sise: 1 } };",
    "return ['win_minmal'];",
  ].join("\n");
  const box = new Sandbox(
    theme({
      toml: "[params]\nhot_cpu = 1",
      template: "{{ look }}\ndecoration:drop_shadow = 1\ngeneral:gaps_inn = 1\nexec = true",
      registry: manual("mood"),
      logic: { look },
    }),
  );
  const { out, code } = await box.run("check", "-p", "t", "--json");
  const found = JSON.parse(out).problems.map(
    ({ severity, file, line, message, hint }) => `${severity} ${file.split("/").at(-1)}:${line} ${message} ${hint}`,
  );
  expect(found).toEqual([
    expect.stringMatching(/^error look.ts:3 .*no input "mod".*"mood"/),
    expect.stringMatching(/^error look.ts:4 .*no input "cpu_usage".*`inputs`/),
    expect.stringMatching(/^error look.ts:5 .*'hot'/),
    expect.stringMatching(/^error look.ts:6 .*'accent'/),
    expect.stringMatching(/^error look.ts:6 .*'border_size'/),
    expect.stringMatching(/^error look.ts:7 .*no component "win_minmal".*"win_minimal"/),
    expect.stringMatching(/^error template.conf:2 .*decoration:shadow:enabled/),
    expect.stringMatching(/^warning template.conf:3 .*"general:gaps_in"/),
    expect.stringMatching(/^warning template.conf:4 .*every reload/),
  ]);
  expect(code).toBe(1);
});

test("dev builds on save, and an error keeps the running theme", async () => {
  const box = new Sandbox(
    theme({ template: "{{ look }}", logic: { look: "return { general: { border_size: 1 } };" } }),
  );
  const dev = box.spawn([...box.command, "dev", "-p", "t"]);
  let said = "";
  dev.stdout.pipeTo(
    new WritableStream({
      write(bytes) {
        said += Buffer.from(bytes);
      },
    }),
  );
  const save = (look: string) =>
    box.write({ "themes/t/logic/look.ts": theme({ logic: { look } })["themes/t/logic/look.ts"] });
  await eventually(() => expect(said).toContain("Watching"));
  const { pid } = await box.status();
  save("return 5;");
  await eventually(() => expect(said).toContain("stays as it is"));
  expect((await box.status()).pid).toBe(pid);
  save("return { general: { border_size: 2 } };");
  await eventually(() => expect(box.conf).toContain("border_size = 2"));
});

test("convert never overwrites without --force, and import makes a theme that builds", async () => {
  const old =
    "source = more.conf\ndecoration {\n  drop_shadow = no\n}\ndwindle:pseudotile = yes\nexec-once = touch ran\nwindowrulev2 = float, class:^(mpv)$\n";
  const box = new Sandbox({
    "~/old.conf": old,
    "~/more.conf": "$mod = SUPER\nbind = $mod, J, togglesplit\n",
    "~/out.lua": "mine",
  });
  expect(await box.run("check", "old.conf")).toMatchObject({
    code: 1,
    err: expect.stringMatching(/more.conf:2[\s\S]*old.conf:3/),
  });
  expect(await box.run("convert", "old.conf", "-o", "out.lua")).toMatchObject({
    code: 1,
    err: expect.stringContaining("--force"),
  });
  expect(await box.run("convert", "old.conf", "-o", "out.lua", "--force")).toMatchObject({
    code: 0,
    err: expect.stringContaining("old.conf:5"),
  });
  expect([box.read("~/out.lua"), box.read("~/out.lua.hypricer-backup")]).toEqual([
    await box.ok("convert", "old.conf"),
    "mine",
  ]);
  await box.ok("import", "old.conf", "--name", "t");
  await box.ok("check", "-p", "t", "--strict");
  await box.build();
  expect(box.conf).toMatch(/layoutmsg, togglesplit[\s\S]*decoration:shadow:enabled = no[\s\S]*match:class/);
  expect(box.has("~/ran")).toBe(false);
});

test.each([
  [["biuld"], 'Did you mean "build"'],
  [["build", "--profil", "seiki"], "Did you mean --profile"],
  [["build", "seiki"], "-p seiki"],
  [["build", "-p"], "needs a value"],
  [["build", "-p", "sieki"], 'Did you mean "seiki"'],
  [["list", "theme"], 'Did you mean "themes"'],
  [["render", "-p", "seiki", "--set", "cpu_usag=1"], 'Did you mean "cpu_usage"'],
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
  expect(JSON.parse(await box.ok("--root", "elsewhere", "list", "inputs", "--json"))).toHaveLength(29);
});

const COMPLETE = {
  bash: (line) => [
    "bash",
    "-c",
    `source ./script; COMP_LINE='${line}'; COMP_POINT=${line.length}; _hypricer; echo "\${COMPREPLY[@]}"`,
  ],
  zsh: (line) => [
    "zsh",
    "-fc",
    `compdef() { :; }; compadd() { print -- \${(P)2}; }; source ./script; words=(${line}); CURRENT=$#words; _hypricer`,
  ],
  fish: (line) => ["fish", "-N", "-c", `source ./script; complete -C '${line}' | xargs`],
};

for (const [shell, command] of Object.entries(COMPLETE)) {
  test.skipIf(!Bun.which(shell))(`${shell} completes commands, flags and names`, async () => {
    const box = new Sandbox({ "profiles/mine.toml": "" });
    box.write({
      "~/script": await box.ok("completions", shell),
      "~/bin/hypricer": `#!/bin/sh\nexec '${box.command.join("' '")}' "$@"`,
    });
    box.env.PATH = `${box.path("~/bin")}:${box.env.PATH}`;
    const offers = async (line: string) => (await box.exec(command(`hypricer ${line}`))).out.trim();
    expect([
      await offers("bu"),
      await offers("build --no"),
      await offers("build -p m"),
      await offers("test se"),
    ]).toEqual(["build", "--no-start", "mine modern_dark", "seiki"]);
  });
}
