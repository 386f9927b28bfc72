// `[style]` and `[design]` in the files of apps.

import { expect, test } from "bun:test";
import { rmSync, statSync } from "node:fs";
import { app } from "../../support/apps.ts";
import { StandIn } from "../../support/hyprland.ts";
import { eventually, manual } from "../../support/sandbox.ts";
import { styledHome } from "../../support/style.ts";

const SHEET = "live/apps/viewer.css";
const PLAIN = "@define-color back #2e3440;\n/* For an app that has no colours of your own. */\ndefault {}\n";

test("an app gets the theme's style and design only while it is in the list", async () => {
  const box = await styledHome({
    toml: '[style]\nradius = 5\n[design]\nname = "paper"\ngap = 7\nbar_left = ["cpu", "clock"]',
  }).build();
  expect(box.read(SHEET)).toBe(PLAIN);
  expect(box.has("live/apps/viewer.json")).toBe(false);
  expect(box.has("~/.cache/fc-list")).toBe(false);

  box.write({ "runtime.toml": '[setup]\ndesign = ["viewer"]\n' });
  await eventually(() => expect(box.has("live/apps/viewer-scenes.txt")).toBe(true));
  expect(box.read(SHEET)).toMatch(
    /^@define.*\n\* \{ border-radius: 5px; \}\npaper \{ margin: 3.5px; color: #[\da-f]{6}; \}\n$/,
  );
  expect(JSON.parse(box.read("live/apps/viewer.json"))).toEqual({
    at: "top",
    left: ["cpu", "clock"],
    icons: "FontAwesome",
  });
  expect(await box.ok("render", "--app", "viewer")).toContain(box.read(SHEET).trim());

  const { pid } = await box.status();
  await box.ok("config", "set", "design.name", "glass");
  await box.ok("config", "set", "--all", "style.radius", "0");
  expect(box.read(SHEET)).toMatch(/"Inter".*\n.*radius: 0px.*\nglass .*rgba\(/);
  expect((await box.status()).pid).toBe(pid);
});

test("the user's font reaches an app with a config of its own, and a reset or an undo takes it back", async () => {
  const box = await styledHome({ toml: '[style]\nfont = "DejaVu Sans"' }).build();
  await box.ok("config", "set", "--all", "style.font", "Fira Code");
  const styled = box.read(SHEET);
  expect(styled).toBe(PLAIN.replace("\n", '\n* { font-family: "Fira Code"; }\n'));
  await box.ok("config", "reset", "--all", "style.font");
  expect(box.read(SHEET)).toBe(PLAIN);
  await box.ok("undo");
  expect(box.read(SHEET)).toBe(styled);
  await box.ok("undo");
  expect(box.read(SHEET)).toBe(PLAIN);
});

test("a theme switch switches the design, and keeps the user's style", async () => {
  const files = {
    "themes/u/theme.toml": 'extends = "t"\n[design]\nname = "console"\n',
    "config.toml": "style.radius = 3",
  };
  const box = await styledHome({ designed: ["viewer"], files }).build();
  expect(box.read(SHEET)).toMatch(/"Inter".*\n.* 3px.*\nseiki /);
  await box.ok("use", "u");
  expect(box.read(SHEET)).toMatch(/"JetBrains Mono".*\n.* 3px.*\nconsole /);
  expect(JSON.parse(box.read("live/apps/viewer.json"))).toMatchObject({ at: "bottom", icons: "" });
  expect(await box.ok("config", "get", "design.bar_position")).toContain("bottom");
});

test("a theme's scene reaches an app only with the design, and the user's scene always", async () => {
  const box = await styledHome({
    toml: "[scene.a]\nstyle.radius = 1",
    profile: '[scene.b]\nstyle.font = "Fira Code"',
  }).build();
  await box.ok("scene", "a", "on");
  expect(box.read(SHEET)).toBe(PLAIN);
  expect(box.conf).toMatch(/rounding = 1\n/);
  await box.ok("scene", "b", "on");
  expect(box.read(SHEET)).toMatch(/Fira Code.*\n\/\*/);
  box.write({ "runtime.toml": box.read("runtime.toml").replace("[]", '["viewer"]') });
  await box.ask({ command: "apps" });
  expect(box.read(SHEET)).toMatch(/Fira Code.*\n.* 1px/);
  expect(box.read("live/apps/viewer-scenes.txt")).toBe("a, b\n");
  const { out, err } = await box.run("config", "set", "style.radius", "9");
  expect(out + err).toContain("The scene a is on, and overrides style.radius");
});

test("only the files that change are written, and each part reloads in its own way", async () => {
  const box = styledHome({ designed: ["viewer"], toml: "[scene.a]", files: { "~/.cache/reloads": "" } });
  await box.build();
  await app(box, "viewerd", "trap 'echo >> ~/.cache/reloads' USR1");
  const stamps = () => ["viewer.css", "viewer.json"].map((name) => statSync(box.path(`live/apps/${name}`)).mtimeMs);
  const before = stamps();
  await box.ok("scene", "a", "on");
  await box.ask({ command: "apps" });
  expect([stamps(), box.read("live/apps/viewer-scenes.txt"), box.read("~/.cache/reloads")]).toEqual([
    before,
    "a\n",
    "",
  ]);
  await box.ok("config", "set", "design.bar_position", "left");
  expect(stamps().map((stamp, at) => stamp === before[at])).toEqual([true, false]);
  await eventually(() => expect(box.read("~/.cache/reloads")).toBe("\n"));
});

test("fonts are listed only when a font or the design changes, and a theme's missing font is left out", async () => {
  const box = await styledHome({
    designed: ["viewer"],
    toml: '[style]\nfont = "Absent"\n[design]\nname = "paper"',
  }).build();
  expect(box.read(SHEET)).not.toContain("font-family");
  const calls = box.read("~/.cache/fc-list");
  await box.ok("scheme", "dracula");
  await box.ok("config", "set", "style.opacity", "0.5");
  expect(box.read(SHEET)).toContain("rgba(248, 248, 242, 0.502)");
  expect(box.read("~/.cache/fc-list")).toBe(calls);
  await box.ok("config", "set", "design.name", "seiki");
  expect(box.read(SHEET)).toContain('"Inter"');
});

test("a user's font that is not installed is used and named, unless the fonts are unknown", async () => {
  const box = await styledHome({ designed: ["viewer"] }).build();
  const said = async (...args) => Object.values(await box.run(...args)).join();
  expect(await said("config", "set", "style.font", "Fira Cod")).toMatch(
    /"Fira Cod" of style.font is not installed.*"Fira Code"/s,
  );
  expect(box.read(SHEET)).toContain('"Fira Cod"');
  for (const command of [["doctor"], ["check", "-p", "t"], ["build", "-p", "t"]])
    expect(await said(...command)).toMatch(/is not installed.*"Fira Code"/s);
  for (const name of ["monospace", "jetbrainsmono", "Inter Light"])
    expect(await said("config", "set", "style.font", name)).not.toContain("not installed");
  expect(await box.ok("__complete", "config", "set", "style.font_mono", "")).toBe(
    "Fira Code\nJetBrains Mono\nmonospace\nmono\n",
  );
  expect(await box.ok("__complete", "config", "set", "design.name", "p")).toBe("paper\n");
  rmSync(box.path("~/bin/fc-list"));
  expect(await said("config", "set", "style.font", "Absent")).not.toContain("not installed");
});

test("a wrong value is named with its place, and the last valid one stays", async () => {
  const box = await styledHome({ profile: '[style]\nradius = "4"' }).build();
  for (const [key, value, message] of [
    ["style.radius", "12px", /takes a whole number, not "12px".*in pixels/s],
    ["style.opacity", "90%", /not "90%".*from 0 to 1/s],
    ["style.opacity", "90", /takes a number from 0 to 1/],
    ["design.name", "glas", /Did you mean "glass"/],
    ["style.fnot", "a", /Did you mean "style.font"/],
  ]) {
    const { code, err } = await box.run("config", "set", key, value);
    expect([code, err]).toEqual([1, expect.stringMatching(message)]);
  }
  box.write({ "profiles/t.toml": 'base_theme = "t"\n[style]\nradius = "12px"\n' });
  const problem = { message: expect.stringContaining('not "12px"'), file: box.path("profiles/t.toml") };
  await eventually(async () => expect((await box.status()).problems).toMatchObject([problem]));
  expect(box.read(SHEET)).toContain("radius: 4px");
  expect((await box.run("check", "-p", "t")).err).toMatch(/profiles\/t.toml:3/);
});

test("the user's own output sees the design, and logic sees the style", async () => {
  const box = await styledHome({
    toml: '[output.bar]\ntemplate = "bar.sh"\npath = "live/bar.sh"\n[style]\nradius = 7',
    template: "general:gaps_out = {{ design.padding }}\n{{ look }}",
    logic: { look: "return { general: { border_size: ctx.style.radius } };" },
    files: { "themes/t/bar.sh": "echo {{ design.name }} {{ style.radius }} {{ style.font }}\n" },
  }).build();
  await box.ok("config", "set", "design.padding", "33");
  await box.ok("config", "set", "style.font", "a'; $(b)");
  expect(Bun.spawnSync(["sh", box.path("live/bar.sh")]).stdout.toString()).toBe("seiki 7 a'; $(b)\n");
  expect(box.conf).toMatch(/gaps_out = 33\n.*border_size = 7\n/);
});

test("a theme keeps its own inputs and param called style or design", async () => {
  const box = await styledHome({
    toml: 'params.style = "p"\n[output.own]\ntemplate = "own.json"\npath = "live/own.json"',
    registry: `[watcher.style]\nprovider = "poll_cmd"\ncmd = "true"\ninterval = 0\noutput = "json"\ndefault = '{"font":"mine"}'\n${manual("design", "own")}`,
    designed: ["viewer"],
    files: {
      "themes/t/own.json":
        '["{{ style.font }}", "{{ style.font | upper }}", "{{ params.style }}", "{{ design }}", "{{ design | upper }}"]',
    },
  }).build();
  expect(JSON.parse(box.read("live/own.json"))).toEqual(["mine", "MINE", "p", "own", "OWN"]);
  expect(box.read(SHEET)).toContain("seiki {");
});

test("a design follows the wallpaper that another tool shows, and the screens", async () => {
  const files = {
    "catalog/apps/viewer/viewer-scenes.txt":
      "{{ design.wallpaper }}{% for s in design.screens %} {{ s.width }}{% endfor %}",
    "~/a.png": "",
    "~/b.png": "",
    "~/.cache/swww/DP-1": "a.png",
    "~/bin/swww":
      '#!/bin/sh\necho "DP-1: 1x1, scale: 1, currently displaying: image: $HOME/$(cat ~/.cache/swww/DP-1)"\n',
  };
  const box = styledHome({ designed: ["viewer"], files });
  await app(box, "swww-daemon");
  const monitors = [{ name: "DP-1", width: 3840, height: 2160 }];
  const hyprland = new StandIn(box.env.XDG_RUNTIME_DIR);
  hyprland.intercept = (request) => (request === "j/monitors" ? JSON.stringify(monitors) : undefined);
  await box.build();
  const shows = (text) => eventually(() => expect(box.read("live/apps/viewer-scenes.txt")).toBe(`${box.home}/${text}`));
  await shows("a.png 3840");
  box.write({ "~/.cache/swww/DP-1": "b.png" });
  await shows("b.png 3840");
  monitors.push({ name: "DP-2", width: 1920, height: 1080, transform: 1 });
  hyprland.emit("monitoradded>>DP-2");
  await shows("b.png 1080 3840");
});
