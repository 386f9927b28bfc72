// The built-in themes and a new user's first steps, on the real Hyprland.

import { describe, expect, test } from "bun:test";
import { onCleanUp, theme } from "../support/sandbox.ts";
import {
  build,
  clients,
  configErrors,
  FULL,
  freshHome,
  LANGUAGES,
  lab,
  launch,
  option,
  precompile,
  putFiles,
  ROOT,
  request,
  run,
  session,
  soon,
  status,
  themedSession,
} from "./lab.ts";

const border = () => option("general:col.active_border");
const data = (expected) => soon(async () => expect((await status()).data).toMatchObject(expected));

const setZone = (zone: string) => lab("root", `ln -sf /usr/share/zoneinfo/${zone} /etc/localtime`);

/** A zone in which it is now between 01:00 and 02:00. */
function zoneAtNight() {
  const behind = ((new Date().getUTCHours() + 11) % 24) - 12;
  return `Etc/GMT${behind < 0 ? "" : "+"}${behind}`;
}

describe.each(["seiki", "modern_dark"])("%s", (name) => {
  const states = [];
  const again = !FULL && name !== "seiki";

  test.skipIf(again).each(LANGUAGES)(
    "loads in a %s session, and CPU load turns the border hot and back",
    async (language) => {
      await freshHome();
      // Both sessions need the same time of day. A value from `send` would last only until the next full minute.
      await setZone(zoneAtNight());
      onCleanUp(() => setZone("UTC"));
      await build(name, "--no-start");
      await themedSession(language);
      await soon(async () => expect((await status()).hyprland).toMatchObject({ included: true }));
      expect(await configErrors()).toBe("");
      await soon(async () => expect(await border()).not.toContain("ff4444"));
      const calm = await border();
      const burners = await run(
        "for core in 1 2; do setsid timeout 200 sh -c 'while :; do :; done' >/dev/null 2>&1 </dev/null & echo $!; done",
      );
      await soon(async () => expect(await border()).toStartWith("ffff4444"));
      await run(`kill ${burners.replace("\n", " ")}`);
      await soon(async () => expect(await border()).toBe(calm));
      // Reading the state causes CPU load too.
      await run("hypricer config set params.hot_cpu 100");
      // That command may have turned the border hot. seiki keeps it so until the load is well below the threshold.
      await soon(async () => expect(await border()).not.toContain("ff4444"));
      await run("hypricer stop");
      states.push(await lab("state"));
    },
  );

  test.skipIf(again || LANGUAGES.length < 2)("looks the same in both", () => {
    expect(states).toHaveLength(2);
    expect(states[1]).toBe(states[0]);
  });
});

const SPOKEN = {
  lua: {
    config:
      'hl.define_submap("resize", function() hl.bind("escape", hl.dsp.submap("reset")) end)\nhl.config({ input = { kb_layout = "us,de" } })',
    workspace: (name) => `hyprctl dispatch 'hl.dsp.focus({ workspace = "${name}" })'`,
    submap: (name) => `hyprctl dispatch 'hl.dsp.submap("${name}")'`,
    fullscreen: "hyprctl dispatch 'hl.dsp.window.fullscreen()'",
    disable: (name) => `hyprctl eval 'hl.monitor({ output = "${name}", disabled = true })'`,
  },
  hyprlang: {
    config: "submap = resize\nbind = , escape, submap, reset\nsubmap = reset\ninput:kb_layout = us,de",
    workspace: (name) => `hyprctl dispatch workspace ${name}`,
    submap: (name) => `hyprctl dispatch submap ${name}`,
    fullscreen: "hyprctl dispatch fullscreen 0",
    disable: (name) => `hyprctl keyword monitor ${name},disable`,
  },
};

test.each(LANGUAGES)("in a %s session, inputs are right at the start and follow real windows", async (language) => {
  const { config, workspace, submap, fullscreen, disable } = SPOKEN[language];
  await freshHome();
  const inputs = ["active_window", "window_title", "workspace", "fullscreen", "submap", "monitors", "keyboard_layout"];
  await putFiles(ROOT, theme({ toml: `inputs = ${JSON.stringify(inputs)}` }));
  await themedSession(language, config);
  await run(workspace(3));
  await launch("foot -a first -T 'one, two, #3 $x'");
  await soon(async () => expect(await clients()).toHaveLength(1));
  await run(`${fullscreen}; ${submap("resize")}; rm -f rename; mkfifo rename`);
  await build("t");
  const first = { active_window: "first", window_title: "one, two, #3 $x", workspace: "3", fullscreen: "true" };
  expect((await status()).data).toMatchObject({
    ...first,
    submap: "resize",
    monitors: "Virtual-1",
    keyboard_layout: "English (US)",
  });

  await run(`${submap("reset")}; ${workspace("name:web")}; hyprctl switchxkblayout all 1`);
  await data({
    active_window: "",
    window_title: "",
    workspace: "web",
    fullscreen: "false",
    submap: "default",
    keyboard_layout: "German",
  });
  await launch(`foot -a second sh -c "cat rename; printf '\\033]2;a, new, title\\007'; sleep 600"`);
  await data({ active_window: "second" });
  await run(": >rename");
  await data({ active_window: "second", window_title: "a, new, title" });
  await run(workspace(3));
  await data(first);
  await run("hyprctl output create headless extra");
  await data({ monitors: "Virtual-1,extra" });
  // `output remove` can crash Hyprland here, so the monitor is disabled instead.
  // Hyprland applies a monitor rule at its next frame, and the notification causes one.
  await run(`${disable("extra")}; hyprctl notify 1 1000 0 frame`);
  await soon(async () => expect(await request("monitors")).not.toContain("extra"));
  await data({ monitors: "Virtual-1" });
});

test("the time follows a change of the clock, and of the zone", async () => {
  await freshHome();
  await putFiles(ROOT, theme({ toml: 'inputs = ["time_hour", "time_part"]' }));
  await build("t");
  // The daemon also reads the clock every minute, so each change must show much sooner than that.
  const now = async (command: string, expected) => {
    await lab("root", command);
    await soon(async () => expect((await status()).data).toMatchObject(expected), 3000);
  };
  await now("ln -sf /usr/share/zoneinfo/UTC /etc/localtime; date -s 12:00:01", { time_hour: "12", time_part: "Day" });
  await now("date -s 06:30:01", { time_hour: "6", time_part: "Dawn" });
  await now("ln -sf /usr/share/zoneinfo/Asia/Tokyo /etc/localtime", { time_hour: "15", time_part: "Day" });
  await lab("root", `ln -sf /usr/share/zoneinfo/UTC /etc/localtime; date -s @${Math.floor(Date.now() / 1000)}`);
});

test("from Hyprland's stock config to a theme of one's own, and back", async () => {
  await freshHome();
  await run("cp /usr/share/hypr/hyprland.lua .config/hypr/");
  await session();
  const dotfiles = () =>
    run(`find .config .bashrc -path '*/hypr/hypricer' -prune -o -name dconf -prune -o -type f -exec sha256sum {} + -o -print | sort
      gsettings list-recursively org.gnome.desktop.interface`);
  const before = await dotfiles();
  // This build is not precompiled, so that one test checks and compiles a theme on the real system.
  await run(
    "rm -rf .cache/hypricer; hypricer setup --yes && hypricer build -p seiki && hypricer config set params.hot_cpu 100",
  );
  const { pid } = await status();
  await run("hypricer config set params.gaps 11");
  expect([await option("general:gaps_in"), (await status()).pid]).toEqual(["11 11 11 11", pid]);
  await run("hypricer config reset params.gaps");
  expect(await option("general:gaps_in")).toBe("6 6 6 6");

  await run("hypricer new theme mine");
  const edit = `sed -i 's/border_size: 3/border_size: 8/' ${ROOT}/themes/mine/logic/border.ts`;
  await precompile("mine");
  await precompile("mine", edit);
  const dev = await run("setsid hypricer dev -p mine >dev.log 2>&1 </dev/null & echo $!");
  // A build writes generated/source last.
  const built = (size: number) =>
    soon(() => run(`grep -rq 'border_size: ${size}' ${ROOT}/generated/source --include=border.ts`));
  await built(3);
  await soon(async () => expect(await status()).toMatchObject({ profile: "mine", hyprland: { included: true } }));
  expect(await option("general:border_size")).toBe(3);
  await run(edit);
  await soon(async () => expect(await option("general:border_size")).toBe(8));
  await built(8);
  await run(`kill ${dev} && hypricer stop`);

  await session();
  await soon(async () =>
    expect(await status()).toMatchObject({ profile: "mine", hyprland: { language: "lua", included: true } }),
  );
  expect(JSON.parse(await run("hypricer doctor --json"))).toMatchObject({ ok: true, problems: [] });
  await run("hypricer setup --undo");
  expect(await dotfiles()).toBe(before);
});

test.skipIf(!FULL)(
  "with every core busy, seiki builds, starts and ends with the right inputs, and its log blames no logic",
  async () => {
    await freshHome();
    await themedSession("lua");
    await launch("foot");
    await soon(async () => expect(await clients()).toHaveLength(1));
    const burners = await run(
      "for each in 1 2 3 4; do setsid timeout 900 sh -c 'while :; do :; done' >/dev/null 2>&1 </dev/null & echo $!; done",
    );
    try {
      const said = await run("rm -rf .cache/hypricer; hypricer build -p seiki 2>&1");
      expect(await status()).toMatchObject({ profile: "seiki" });
      // It may correctly say that Hyprland is slow to answer.
      expect(said).not.toMatch(/logic|ran past|error|not running/);
      await data({ active_window: "foot", music_status: "Stopped", mode: "hot" });
      await soon(async () => expect(await border()).toStartWith("ffff4444"));
    } finally {
      await run(`kill ${burners.replaceAll("\n", " ")}`);
    }
    // Under that load a request can time out, and the daemon reports it. No problem may remain afterwards.
    await soon(async () => {
      const { inputs, problems } = await status();
      expect([problems, Object.values(inputs).filter(({ state }) => /failing|waiting/.test(state))]).toEqual([[], []]);
    });
    expect(await run(`cat ${ROOT}/live/daemon.log`)).not.toMatch(/logic|ran past|Hyprland is not running/);
  },
);
