// Scenes, monitors and workspaces on the real Hyprland, from a profile with no TypeScript.

import { beforeAll, describe, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PICTURES, png } from "../support/images.ts";
import {
  build,
  clients,
  configErrors,
  countReloads,
  coverage,
  FULL,
  freshHome,
  GUEST_HOME,
  LANGUAGES,
  lab,
  launch,
  option,
  putFiles,
  ROOT,
  request,
  run,
  soon,
  status,
  themedSession,
} from "./lab.ts";

const PROFILE = `base_theme = "chameleon"
apps = []
scenes = ["music"]

[palette]
scheme = "nord"

[scene.watching]
when = { fullscreen = true, active_window = "f*" }
after = "4s"
linger = "4s"
fade = "1s"
components = ["win_minimal"]
options.general.gaps_in = 0
options.general.col.active_border = "#ff0000"
on_enter = 'echo "in $HYPRICER_INPUT_ACTIVE_WINDOW" >> ~/said'
on_leave = "echo out >> ~/said"

[scene.away]
when = { locked = true }

[scene.crowded]
when = { focused_monitor = "second", window_count = { above = 0 } }

[monitor.Virtual-1]
palette = { accent = "#ff8800", secondary = "#ff8800" }

[monitor.second]
palette = { accent = "#00cc66", secondary = "#00cc66", border = "#005522" }
options.general.gaps_out = 60

[monitor."desc:Not plugged in"]
palette.accent = "#ffffff"

[workspace.7]
palette.accent = "#cc00cc"
options.general.gaps_out = 90
`;

const CONFIG = `options.general.gaps_workspaces = 33

[window."my.app-*"]
palette = { accent = "#3355ff", secondary = "#3355ff" }
options.general.border_size = 9

[scene.evening]
wallpaper.image = "~/teal.png"
params.gaps = 11
`;

const SPOKEN = {
  lua: {
    own: 'hl.monitor({ output = "second", mode = "960x540", position = "960x0", scale = 1 })\nhl.workspace_rule({ workspace = "7", default_name = "seven" })',
    unplug: 'eval hl.monitor({ output = "second", disabled = true })',
    fullscreen: "dispatch hl.dsp.window.fullscreen()",
    monitor: (name) => `dispatch hl.dsp.focus({ monitor = "${name}" })`,
    move: (name) => `dispatch hl.dsp.window.move({ workspace = "${name}" })`,
  },
  hyprlang: {
    own: "monitor = second, 960x540, 960x0, 1\nworkspace = 7, defaultName:seven",
    unplug: "keyword monitor second,disable",
    fullscreen: "dispatch fullscreen 0",
    monitor: (name) => `dispatch focusmonitor ${name}`,
    move: (name) => `dispatch movetoworkspace ${name}`,
  },
};

const scenesAre = (...names: string[]) => soon(async () => expect((await status()).scenes).toEqual(names));
const stateOf = async (name: string) => (await status()).scene_states.find((each) => each.name === name);
const shows = (color: string, monitor: string) =>
  soon(async () => expect(await coverage(color, 0, 540, { monitor, slack: 8 })).toBeGreaterThan(0.003));

describe.each(FULL ? LANGUAGES : ["lua"])("in a %s session", (language) => {
  const { own, fullscreen, monitor, move, unplug } = SPOKEN[language];
  let reloads: () => Promise<number>;

  beforeAll(async () => {
    await freshHome();
    await putFiles(ROOT, { "profiles/t.toml": PROFILE, "config.toml": CONFIG });
    await putFiles(".", {
      "a forest.png": png(PICTURES.forest),
      "teal.png": png(() => [0, 128, 128]),
      "dusk.png": png(PICTURES.dusk),
      "player.py": readFileSync(join(import.meta.dir, "guest/player.py")),
      ".config/hypr/hyprlock.conf": "background {\n color = rgb(000000)\n}\nanimations:enabled = false\n",
    });
    await run("rm -f said");
    await build("t", "--no-start");
    await themedSession(language, own);
    await soon(async () => expect((await status()).hyprland).toMatchObject({ language, included: true }));
    await launch("foot -a first");
    await soon(async () => expect(await clients()).toHaveLength(1));
    expect(await configErrors()).toBe("");
    reloads = await countReloads();
  });

  test("a fullscreen window turns effects off after its delay, and back after its linger", async () => {
    const before = await lab("state");
    await request(fullscreen);
    await soon(async () =>
      expect(await stateOf("watching")).toMatchObject({ on: false, turns_in: expect.any(Number) }),
    );
    await scenesAre("watching");
    await soon(async () => expect(await option("general:gaps_in")).toBe("0 0 0 0"));
    for (const name of ["decoration:blur:enabled", "decoration:shadow:enabled"]) expect(await option(name)).toBe(0);
    await request(fullscreen);
    await soon(async () => expect(await stateOf("watching")).toMatchObject({ on: true, turns_in: expect.any(Number) }));
    await scenesAre();
    await soon(async () => expect(await lab("state")).toBe(before));
    await soon(async () => expect(await run("cat said")).toBe("in first\nout"));
    expect(await reloads()).toBe(0);
  });

  test("two monitors show two accents, and a workspace has its own", async () => {
    await shows("#ff8800", "Virtual-1");
    await request("output create headless second");
    await soon(async () => expect(await request("monitors")).toContain("second"));
    await request(monitor("second"));
    await launch("foot -a other");
    await scenesAre("crowded");
    await shows("#00cc66", "second");
    const window = async () => (await clients()).find((each) => each.class === "other");
    await soon(async () => expect((await window()).at).toEqual([960 + 62, 62]));
    await request(monitor("Virtual-1"));
    await shows("#005522", "second");
    await request(monitor("second"));
    await request(move(7));
    await soon(async () => expect((await window()).at).toEqual([960 + 92, 92]));
    const border = (color: string) =>
      soon(async () => expect(await request("getprop class:other active_border_color")).toContain(color));
    await border("cc00cc");
    await request(move(5));
    await border("00cc66");
    // `output remove` crashes aquamarine's headless backend if a frame is pending, so the monitor is disabled instead.
    await request(unplug);
    await scenesAre();
    await border("ff8800");
    expect([(await status()).problems, await reloads()]).toEqual([[], 0]);
  });

  test("config.toml styles one class of windows and sets a scene's wallpaper and param, and undo takes a change back", async () => {
    expect(await option("general:gaps_workspaces")).toBe(33);
    for (const name of ["myXapp-1", "my.app-1"]) {
      await launch(`foot -a ${name}`);
      await soon(async () => expect((await clients()).map((each) => each.class)).toContain(name));
    }
    await shows("#3355ff", "Virtual-1");
    const sizes = ["myXapp-1", "my.app-1"].map((name) =>
      request(`getprop class:${name.replace(".", "[.]")} border_size`),
    );
    expect(await Promise.all(sizes)).toEqual(["2", "9"]);

    const gaps = await option("general:gaps_in");
    await run("hypricer scene evening on");
    expect(await option("general:gaps_in")).toBe("11 11 11 11");
    await shows("#008080", "Virtual-1");
    await run("hypricer scene evening auto && hypricer config set --all params.gaps 3");
    expect(await option("general:gaps_in")).toBe("3 3 3 3");
    await soon(async () => expect(await coverage("#008080", 0, 540, { monitor: "Virtual-1" })).toBe(0));
    await run("hypricer undo");
    expect([await option("general:gaps_in"), await configErrors()]).toEqual([gaps, ""]);
    for (const { pid } of (await clients()).filter((each) => each.class.startsWith("my"))) await run(`kill ${pid}`);
  });

  test("a new song's cover changes the border", async () => {
    await run("rm -f songs; mkfifo songs");
    await launch("python3 player.py songs");
    const borders = [await option("general:col.active_border")];
    for (const cover of ["a forest.png", "dusk.png"]) {
      await run(`echo '${GUEST_HOME}/${cover}' > songs`);
      await soon(async () => expect((await status()).look.image).toBe(`${GUEST_HOME}/${cover}`));
      // Wait until the files have the cover's colour, and Hyprland has faded to it.
      await soon(async () => {
        const wanted = /col.active_border = rgb\((\w+)\)/.exec(await run(`cat ${ROOT}/live/active_session.conf`))[1];
        const border = await option("general:col.active_border");
        expect(border).toStartWith(`ff${wanted}`);
        expect(borders).not.toContain(border);
      });
      borders.push(await option("general:col.active_border"));
    }
    await run("echo > songs");
    await soon(async () => expect(await option("general:col.active_border")).toBe(borders[0]));
    expect(await reloads()).toBe(0);
  });

  test("locking the screen turns a scene on", async () => {
    await run("setsid hyprlock >/dev/null 2>&1 </dev/null & echo $! > locker");
    await scenesAre("away");
    await soon(async () => {
      await run("kill -USR1 $(cat locker); true");
      expect((await status()).scenes).toEqual([]);
    });
  });
});
