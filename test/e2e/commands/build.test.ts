import { expect, test } from "bun:test";
import { copyFileSync, mkdirSync, readdirSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { CLI, eventually, manual, QUICK_CLI, Sandbox, theme } from "../../support/sandbox.ts";

test("with an empty home, seiki builds, runs, and says which line to add", async () => {
  const box = new Sandbox().compiled();
  expect(await box.ok("build", "-p", "seiki")).toContain("source = ~/.config/hypr/hypricer/live/active_session.conf");
  const status = JSON.parse(await box.ok("status", "--json"));
  expect(status).toMatchObject({
    running: true,
    profile: "seiki",
    pid: box.daemons()[0].pid,
    needs_build: false,
    problems: [],
  });
  expect(status.inputs.battery_level.state).toBe("unavailable");
  expect(status.data.battery_level).toBe("");
  expect(box.conf).toContain(`exec-once = ${box.path("live/daemon")}`);
  // The look alone.
  expect(box.conf).not.toMatch(/^\s*(?:bind|\$(?!hypricer_)|monitor|input|env)/m);
  expect(box.processes()).toHaveLength(1);

  const conf = box.conf;
  await box.ok("stop");
  expect(await box.run("status")).toMatchObject({ code: 3 });
  expect(JSON.parse((await box.run("status", "--json")).out).running).toBe(false);
  expect(box.conf).toBe(conf);
  await box.ok("start");
  await box.ok("restart");
  expect(box.daemons()).toHaveLength(1);
  expect(await box.ok("logs")).toContain("started: profile seiki");

  // The second build takes the daemon from the cache, and the daemon does not need the cache afterwards.
  expect(await box.ok("build")).toContain("Switched to seiki");
  rmSync(box.path("~/.cache"), { recursive: true });
  await box.ok("restart");
});

test.each(["seiki", "modern_dark", "chameleon"])("%s passes a strict check, which writes nothing", async (name) => {
  const box = new Sandbox({ "~/on.toml": "" });
  expect(await box.ok("check", "-p", name, "--strict")).toContain("0 errors, 0 warnings");
  expect(readdirSync(box.home)).toEqual(["on.toml"]);
  box.write({
    "profiles/keys.toml": `base_theme = "${name}"\n[overrides]\nprograms = "apps_full"\nkeybinds = "keybinds_basic"`,
  });
  expect(await box.ok("render", "-p", "keys", "--lua")).toContain(
    'hl.bind("SUPER + Return", hl.dsp.exec_cmd("kitty"))',
  );
});

test("the daemon runs alone in another root, with no Bun and no sources", async () => {
  const box = new Sandbox(
    theme({
      toml: '[static]\nlook = "look"\n[params]\nsize = 1',
      profile: "[params]\nsize = 7",
      registry: '[static.look]\npath = "catalog/static/look.conf"',
      template: "{{ look }}\ngeneral:border_size = {{ params.size }}",
      files: {
        "catalog/static/look.conf": "source = more.conf\n",
        "catalog/static/more.conf": "decoration:rounding = 9\n",
      },
    }),
  ).compiled();
  await box.ok("build", "-p", "t", "--no-start");
  expect(box.daemons()).toEqual([]);
  expect(box.conf).toContain(`source = ${box.path("catalog/static/look.conf")}`);

  const other = new Sandbox({ "~/x/.env": "HYPRICER_LOG=verbose", "~/x/bunfig.toml": 'preload = ["./missing.ts"]' });
  other.root = join(other.folder, "an other rôot");
  mkdirSync(other.path("live"), { recursive: true });
  copyFileSync(box.path("live/daemon"), other.path("live/daemon"));
  other.spawn([other.path("live/daemon")], { cwd: other.path("~/x"), env: { ...other.env, PATH: "" } });
  expect((await eventually(() => other.status())).problems).toEqual([]);
  expect(other.conf).toContain("border_size = 7");
  expect(other.lua).toContain("rounding = 9");
  expect(other.conf + other.lua).not.toContain(box.folder);
  expect(other.read("live/daemon.log")).not.toContain("cycle");
  expect(await other.run("check", other.path("live/active_session.conf"))).toMatchObject({ code: 0 });
});

test("the generated project builds by itself, and has no studio and no unused package", async () => {
  const box = new Sandbox(
    theme({ template: "general:border_size = {{ size }}", registry: manual("size", "3") }),
  ).compiled();
  await box.ok("build", "-p", "t", "--no-start");
  const source = box.path("generated/source");
  expect(readdirSync(join(source, "node_modules"))).not.toContain("preact");
  expect(box.has("generated/source/node_modules/typebox")).toBe(false);
  // From npm, its file is named bun.exe.
  symlinkSync(process.execPath, box.path("~/bun"));
  const env = { ...box.env, PATH: `${box.home}:${box.env.PATH}` };
  expect(await box.exec([process.execPath, "run", "build"], { cwd: source, env })).toMatchObject({ code: 0 });
  expect(await box.exec([join(source, "daemon"), "--root", box.path("~/elsewhere"), "--once"])).toMatchObject({
    code: 0,
  });
  expect(box.read("~/elsewhere/live/active_session.conf")).toContain("border_size = 3");
});

test("after each kind of failed build, the old daemon runs and its files are untouched", async () => {
  const good = theme({
    template: "{{ look }}",
    logic: { look: "return { general: { border_size: 3 } };" },
    registry: manual("mood"),
  });
  const box = await new Sandbox(good).compiled().build();
  const state = async () => [
    (await box.status()).pid,
    box.conf,
    box.lua,
    statSync(box.path("live/daemon")).ino,
    box.read("generated/source/theme.json"),
  ];
  const before = await state();
  const logic = (body) => theme({ logic: { look: body } })["themes/t/logic/look.ts"];
  const mistakes = [
    [
      "catalog/registry/t.toml",
      `${manual("mood")}check = "which no-such-tool"`,
      2,
      "t.toml:6",
      /watcher mood.*which no-such-tool/,
    ],
    ["catalog/registry/t.toml", "[watcher.mood]\ncmd = echo", 1, "t.toml:2", /not valid TOML/],
    ["themes/t/template.conf", "\n{{ lok }}", 1, "template.conf:2", /Did you mean "look"/],
    ["themes/t/template.conf", "{{ look }}\ngeneral:border_size = wide", 1, "template.conf:2", /takes a whole number/],
    [
      "themes/t/theme.toml",
      `inputs = ["cpu_usag"]${good["themes/t/theme.toml"]}`,
      1,
      "theme.toml:1",
      /Did you mean "cpu_usage"/,
    ],
    [
      "themes/t/theme.toml",
      `[static]\nx = "win_minmal"${good["themes/t/theme.toml"]}`,
      1,
      "theme.toml:2",
      /Did you mean "win_minimal"/,
    ],
    ["themes/t/logic/look.ts", logic("return ctx.data.moood;"), 1, "look.ts:3", /no input "moood"[\s\S]*"mood"/],
    ["themes/t/logic/look.ts", `${logic('return "";')}throw new Error("at the top");`, 1, "look.ts:5", /at the top/],
  ];
  for (const [path, text, code, place, cause] of mistakes) {
    // The others fail before anything is generated.
    box.command = /look\.ts|template\.conf/.test(path) ? CLI : QUICK_CLI;
    box.write({ [path]: text });
    const failed = await box.run("build", "-p", "t");
    expect(failed.err).toMatch(cause);
    expect(failed.err).toContain(place);
    expect(failed.err).not.toMatch(/^\s+at /m);
    expect(failed.code).toBe(code);
    expect(await state()).toEqual(before);
    box.write(good);
  }
});

test("a daemon that cannot write its files is not swapped in", async () => {
  const box = await new Sandbox(theme({ template: "general:border_size = 1" })).build();
  const [conf, inode] = [box.conf, statSync(box.path("live/daemon")).ino];
  // A folder where its draft must go stops even root.
  mkdirSync(box.path("live/.active_session.conf.hypricer-draft"));
  box.write({ "themes/t/template.conf": "general:border_size = 2\n" });
  expect(await box.run("build", "-p", "t")).toMatchObject({
    code: 1,
    err: expect.stringContaining("cannot be written"),
  });
  expect([box.conf, statSync(box.path("live/daemon")).ino]).toEqual([conf, inode]);
  expect(box.daemons()).toHaveLength(1);
});

test("two builds at once, or two daemons, end with one daemon", async () => {
  const box = new Sandbox();
  await Promise.all([box.ok("build", "-p", "seiki"), box.ok("build", "-p", "modern_dark")]);
  expect(box.daemons()).toHaveLength(1);
  expect(await box.exec([box.path("live/daemon")])).toMatchObject({ code: 1, err: expect.stringContaining("already") });
  await box.ok("stop");
  await Promise.all([box.ok("start"), box.ok("start"), box.ok("start")]);
  await eventually(() => expect(box.daemons()).toHaveLength(1));
});

test("a stale pid never gets a stranger killed", async () => {
  const box = await new Sandbox(theme({})).build();
  const record = JSON.parse(box.read("live/.state/daemon.json"));
  process.kill(record.pid, "SIGKILL");
  const stranger = box.spawn(["sleep", "600"]);
  box.write({ "live/.state/daemon.json": JSON.stringify({ ...record, pid: stranger.pid }) });
  for (const command of ["stop", "restart", "stop"]) await box.ok(command);
  expect(box.processes().map(({ pid }) => pid)).toEqual([stranger.pid]);
});

test("a root may be symlinks into a store, under a path with spaces and accents", async () => {
  const box = new Sandbox().compiled();
  box.root = join(box.folder, "store");
  box.write(theme({ template: "{{ look }}", logic: { look: 'return "win_soft";' } }));
  box.root = join(box.folder, "mes thèmes #1 $HOME 'x' [a]");
  mkdirSync(box.root);
  for (const name of ["themes", "profiles", "catalog"]) symlinkSync(join(box.folder, "store", name), box.path(name));
  box.env.HYPRICER_ROOT = box.root;
  await box.build();
  expect((await box.status()).problems).toEqual([]);
  expect(box.lua).toContain("passes = 2");
  expect(await box.run("check", box.path("live/active_session.conf"))).toMatchObject({ code: 0 });
});
