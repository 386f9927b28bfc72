import { expect, test } from "bun:test";
import { readdirSync, symlinkSync } from "node:fs";
import { AROUND, CARRIERS, carrying } from "../../support/carriers.ts";
import { StandIn } from "../../support/hyprland.ts";
import { PICTURES, png } from "../../support/images.ts";
import { GENERATIONS, placed } from "../../support/omarchy.ts";
import { Repository } from "../../support/repository.ts";
import { eventually, onCleanUp, Sandbox } from "../../support/sandbox.ts";

test("each way to carry code does nothing before trust, and works after", async () => {
  const carriers = Object.values(CARRIERS);
  const box = new Sandbox({ ...AROUND, "~/MARKER.png": png(PICTURES.sea) });
  const repository = new Repository(box, "t");
  repository.commit(carrying(carriers));
  const before = box.snapshot();
  const refused = await box.exec([...box.command, "install", repository.url, "--yes"], { stdin: Buffer.from("y\n") });
  expect([refused.code, refused.err]).toEqual([1, expect.stringContaining("--trust")]);
  for (const shown of [
    "template.conf:",
    "| exec-once = MARKER-once",
    "| output.foot.reload = touch ~/ran/reload",
    "logic/model.ts",
    "| shell MARKER",
  ])
    expect(refused.out).toContain(shown);
  // So there is nothing for any other command to find.
  expect(box.snapshot()).toEqual(before);

  await box.ok("install", repository.url, "--trust");
  expect(readdirSync(box.path("~/ran"))).toEqual([".keep"]);
  await box.ok("use", "t");
  await box.run("test", "t");
  await eventually(() =>
    expect(readdirSync(box.path("~/ran")).sort()).toEqual(
      [".keep", ...carriers.flatMap(({ ran }) => ran ?? [])].sort(),
    ),
  );
  for (const { writes, picture, lua, line, conf } of carriers.filter((each) => !each.ran)) {
    if (writes) expect(box.read(writes[0])).toContain(writes[1]);
    else if (picture) expect((await box.status()).look.wallpapers[0].path).toEndWith(picture);
    else if (lua) expect(box.lua).toContain(lua);
    else await eventually(() => expect(box.conf).toContain(line ?? conf));
  }
});

test("on a terminal, only a yes to the question trusts Lua", async () => {
  const box = new Sandbox(placed("~/t", { "theme.toml": "inputs = []", "template.lua": 'hl.exec_cmd("MARKER")' }));
  const answering = async (key: string) => {
    let [shown, answered] = ["", false];
    const data = (terminal, bytes) => {
      shown += Buffer.from(bytes);
      if (answered || !shown.includes("Trust this code of t?")) return;
      answered = true;
      terminal.write(key);
    };
    const child = Bun.spawn([...box.command, "install", "t", "--yes"], {
      env: box.env,
      cwd: box.home,
      terminal: { data },
    });
    const code = await child.exited;
    child.terminal.close();
    return [code, shown.includes('hl.exec_cmd("MARKER")'), box.has("themes/t")];
  };
  expect([await answering("\r"), await answering("y")]).toEqual([
    [1, true, false],
    [0, true, true],
  ]);
  expect(await box.ok("render", "-p", "t", "--lua")).toContain('hl.exec_cmd("MARKER")');
});

test("an Omarchy theme shows its own colours, and then a scene's and a scheme's", async () => {
  const box = new Sandbox({
    "profiles/t.toml": 'base_theme = "old"\napps = []\n[scene.hot]\npalette.accent = "#ff0000"',
  });
  const hyprland = new StandIn(box.env.XDG_RUNTIME_DIR);
  const repository = new Repository(box, "omarchy-old-theme");
  repository.commit(GENERATIONS.alacritty);
  expect(await box.ok("install", repository.url)).toMatch(
    /^Installed old, an Omarchy theme.*neovim.lua.*hyprland.conf:26: bind/s,
  );
  await box.build();
  const border = () => /col.active_border = (\S+)/.exec(box.conf)[1];
  expect([border(), box.conf, box.conf + box.lua]).toEqual([
    "rgb(e95678)",
    expect.stringContaining("rounding = 9"),
    expect.not.stringContaining("marker"),
  ]);
  await box.ok("scheme", "nord");
  await eventually(() => expect(border()).toBe("rgb(88c0d0)"));
  await box.ok("scene", "hot", "on");
  await eventually(() => expect(hyprland.requests.join()).toContain("ff0000"));
  expect((await box.run("remove", "old")).out).toContain("The theme is in use");
});

test("a theme's text cannot send control codes to the terminal", async () => {
  const words = String.raw`"a\u001b]0;x\u0007\u009b2J\r\nb"`;
  const toml = `inputs = []\nmeta.description = ${words}\nparams.a = { default = 1, description = ${words} }\n[scene.s]\ndescription = ${words}\nwhen.window_title = ${words}`;
  const box = new Sandbox(placed("~/t", { "theme.toml": toml, "template.conf": "", "\x1b[2J.sh": "" }));
  let output = await box.ok("install", "t");
  const commands = [
    ["list", "themes"],
    ["list", "themes", "--json"],
    ["config", "default", "-p", "t", "--stdout"],
    ["config", "get", "scene", "-p", "t"],
    ["scene", "-p", "t"],
  ];
  for (const command of commands) output += await box.ok(...command);
  symlinkSync("/\x1b[2J", box.path("~/t/link"));
  box.write({ "~/t/logic/derived.ts": "\x1b[8m\u202e" });
  output += Object.values(await box.run("update")).join("");
  expect(output).toMatch(/ t +installed +a.*b\n/);
  expect(output).not.toMatch(/[\0-\x08\x0b-\x1f\x7f-\x9f\u202e]/);
});

test("an interrupted install leaves no file and no process", async () => {
  const box = new Sandbox();
  const { promise: asked, resolve } = Promise.withResolvers();
  const server = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: () => new Promise(() => resolve()) });
  onCleanUp(() => server.stop(true));
  const child = box.spawn([...box.command, "install", `${server.url}a.git`]);
  await asked;
  child.kill("SIGTERM");
  await child.exited;
  expect([child.signalCode, box.snapshot()]).toEqual(["SIGTERM", {}]);
  await eventually(() => expect(box.processes()).toEqual([]), 5000);
});
