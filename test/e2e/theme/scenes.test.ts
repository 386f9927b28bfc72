// Scenes and a model's commands, in a running daemon.

import { expect, test } from "bun:test";
import { readdirSync, rmSync, statSync } from "node:fs";
import { SWAYBG, swaybgs } from "../../support/apps.ts";
import { StandIn } from "../../support/hyprland.ts";
import { PICTURES, png } from "../../support/images.ts";
import { eventually, manual, Sandbox, theme } from "../../support/sandbox.ts";

async function kill(box: Sandbox) {
  process.kill((await box.status()).pid, "SIGKILL");
  await eventually(() => expect(box.daemons()).toEqual([]));
}

/** Simulates a reboot: an empty runtime folder and a new Hyprland. */
async function reboot(box: Sandbox, hyprland: StandIn) {
  await kill(box);
  hyprland.stop();
  for (const name of readdirSync(box.env.XDG_RUNTIME_DIR))
    rmSync(`${box.env.XDG_RUNTIME_DIR}/${name}`, { recursive: true });
  const next = new StandIn(box.env.XDG_RUNTIME_DIR);
  await box.ok("start");
  return next;
}

const scenesAre = (box: Sandbox, ...names: string[]) =>
  eventually(async () => expect((await box.status()).scenes).toEqual(names));

test("a scene waits, lingers and is held; its commands run once for each change, even if the daemon is killed", async () => {
  const profile = `[scene.game]
when = { active_window = "game*", cpu_usage = { not = { below = 101 } } }
after = "300ms"
linger = "300ms"
options.general.gaps_in = 1
on_enter = 'echo "in $HYPRICER_SCENE $HYPRICER_INPUT_WINDOW_TITLE" >> ~/log'
on_leave = "echo out >> ~/log"
[scene.quiet]
timeout = 100
on_enter = "echo quiet >> ~/log; sleep 600"
on_leave = "echo loud >> ~/log"`;
  const box = new Sandbox(theme({ template: "general:gaps_in = 5", toml: "inputs = []", profile }));
  let hyprland = new StandIn(box.env.XDG_RUNTIME_DIR);
  const logShows = (...lines: string[]) =>
    eventually(() => expect(box.read("~/log").trim().split("\n")).toEqual(lines));
  await box.build();
  expect(await box.ok("status")).toMatch(/game +off +waits for active_window = "game\*" \(it is ""\)\n/);

  const entered = "in game $(touch pwned); `touch pwned`";
  await box.send("window_title", entered.slice(8));
  hyprland.window = { class: "game1", title: entered.slice(8) };
  expect((await box.send("active_window", "game1")).scenes).toEqual([]);
  await scenesAre(box, "game");
  await logShows(entered);
  expect(JSON.parse(await box.ok("explain", "general:gaps_in", "--json"))).toMatchObject({
    value: "1",
    scene: "game",
    file: "profiles/t.toml",
    line: 6,
    read: { active_window: "game1" },
  });
  await box.ok("scene", "quiet", "toggle");
  await eventually(async () =>
    expect((await box.status()).problems).toMatchObject([{ message: expect.stringContaining("within 100 ms") }]),
  );

  hyprland.requests.length = 0;
  await kill(box);
  await box.build();
  expect([(await box.status()).data.scenes, hyprland.requests]).toEqual(["game,quiet", []]);
  await box.send("active_window", "other");
  await scenesAre(box, "quiet");
  await logShows(entered, "quiet", "out");

  hyprland = await reboot(box, hyprland);
  await scenesAre(box, "quiet");
  await logShows(entered, "quiet", "out", "quiet");
  box.write({ "profiles/t.toml": 'base_theme = "t"' });
  await box.build();
  await logShows(entered, "quiet", "out", "quiet", "loud");
  expect(box.has("pwned")).toBe(false);
  // The hold goes with the scene.
  expect(box.read("runtime.toml")).not.toContain("quiet");
});

test("a restart reruns no scene command, except where another profile redefines the scene", async () => {
  const scene = (name: string, when: string, word = name) =>
    `[scene.${name}]\n${when}\non_enter = "echo +${word} >> ~/log"\non_leave = "echo -${word} >> ~/log"\n`;
  const shared = scene("down", 'when.vpn.not = "up"') + scene("cast", "when.screencast = true");
  const registry =
    '[watcher.vpn]\nprovider = "poll_cmd"\ncmd = "until test -e ~/connected; do sleep 0.05; done; echo up"\ninterval = 0';
  const files = { "profiles/u.toml": `base_theme = "t"\n${shared}${scene("own", "when = {}", "u")}` };
  const box = new Sandbox(
    theme({ toml: "inputs = []", registry, profile: shared + scene("own", "when = {}", "t"), files }),
  );
  const hyprland = new StandIn(box.env.XDG_RUNTIME_DIR);
  const logShows = (text: string) =>
    eventually(() => expect(box.read("~/log").trim().replaceAll("\n", " ")).toBe(text));
  await box.build();
  hyprland.emit("screencast>>1,0");
  await logShows("+t +cast");
  await box.ok("use", "u");
  // The input has had no reading so far, and the scene "down" must wait for one.
  box.write({ "~/connected": "" });
  await box.reaches({ vpn: "up", scenes: "cast,own" });
  await logShows("+t +cast -t +u");
  await box.ok("config", "set", "scene.cast.when.screencast", "[true]");
  expect(await box.ok("config", "get", "scene.cast.when.screencast", "--json")).toMatch(/\[\s*true\s*\]/);
});

test("a fade writes the files once and ends at their values; a workspace has its wallpaper", async () => {
  const profile = `apps = ["kitty"]\n[wallpaper]\nimage = "~/sea.png"\n[workspace."2-3"]\nwallpaper = "~/dusk.png"
[scene.red]\nwhen.mood = "red"\nfade = "500ms"\npalette.accent = "#ff0000"\n[scene.slow]\nfade = "1m"\noptions.general.gaps_in = 9000`;
  const files = { "~/bin/swaybg": SWAYBG, "~/sea.png": png(PICTURES.sea), "~/dusk.png": png(PICTURES.dusk) };
  const template = "general:col.active_border = {{ palette.accent }}";
  const box = new Sandbox(
    theme({ template, toml: '[palette]\naccent = "#0000ff"', registry: manual("mood"), profile, files }),
  );
  box.putHomeBinOnPath();
  const hyprland = new StandIn(box.env.XDG_RUNTIME_DIR);
  let shown = "1";
  hyprland.intercept = (request) =>
    request.startsWith("j/monitors") ? JSON.stringify([{ name: "DP-1", activeWorkspace: { name: shown } }]) : undefined;
  await box.build();

  hyprland.requests.length = 0;
  const stamps = () =>
    ["active_session.lua", "apps/kitty.conf"].map((file) => statSync(box.path(`live/${file}`)).mtimeMs);
  await box.send("mood", "red");
  await eventually(() => expect(box.lua).toContain("rgb(ff0000)"));
  const first = stamps();
  await eventually(() => expect(hyprland.requests.at(-1)).toContain("rgb(ff0000)"));
  expect([stamps(), hyprland.reloads]).toEqual([first, 0]);

  // If a daemon is killed during a fade, the next one reloads Hyprland.
  await box.ok("scene", "slow", "on");
  await eventually(() =>
    expect(hyprland.requests.filter((request) => /gaps_in = \d{1,3} /.test(request)).length).toBeGreaterThan(2),
  );
  await kill(box);
  await box.ok("start");
  await eventually(() => expect(hyprland.reloads).toBe(1));

  for (const [workspace, args] of [
    ["3", "-o * -i ~/sea.png -m fill -o DP-1 -i ~/dusk.png -m fill"],
    ["4", "-o * -i ~/sea.png -m fill"],
  ]) {
    shown = workspace;
    hyprland.emit(`workspace>>${workspace}`);
    await eventually(() => expect(swaybgs(box)).toEqual([args]));
  }
});

const MODEL = `import { type Event, withCommands } from "hypricer";
export const keep = ["count"];
export const init = () => withCommands({ count: 0, heard: "" }, { cancel: "none" });
export function update(model: { count: number; heard: string }, { key, value, error }: Event) {
  if (key === "add") return withCommands({ ...model, count: model.count + 1 }, { after: value, send: "rang", value });
  if (key === "say") return withCommands(model, { run: 'test "$TEXT" && echo "$TEXT"', env: { TEXT: value }, send: "answer" });
  return key === "rang" || key === "answer" ? { ...model, heard: \`\${key} \${error ?? value}\` } : model;
}`;

test("a model has timers and commands, and is kept until its fields change", async () => {
  const logic = { look: "return conf`$model = ${ctx.model.count} ${ctx.model.heard}`;" };
  const box = new Sandbox(theme({ template: "{{ look }}", logic, files: { "themes/t/logic/model.ts": MODEL } }));
  const hyprland = new StandIn(box.env.XDG_RUNTIME_DIR);
  const shows = (text: string) => eventually(() => expect(/\$model = (.*)/.exec(box.conf)[1].trim()).toBe(text));
  await box.build();
  await box.send("say", "a; b");
  await shows("0 answer a; b");
  await box.send("say", "");
  await shows("0 answer exited with 1");
  await box.send("add", "1h");
  await box.send("add", "1s");
  await reboot(box, hyprland);
  await shows("2 rang 1s");

  box.write({ "themes/t/logic/model.ts": MODEL.replace('["count"]', "true") });
  expect((await box.run("build")).err).toContain("stored model was reset");
  await shows("0");
});
