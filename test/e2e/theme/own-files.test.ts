// A theme's commands name its own files, under whatever name it is installed.

import { expect, test } from "bun:test";
import { placed } from "../../support/omarchy.ts";
import { eventually, Sandbox } from "../../support/sandbox.ts";

const SETTINGS = `inputs = ["weather", "stream", "note", "quick", "rooted", "moved"]
watcher.weather = { provider = "poll_cmd", cmd = "bin/weather.sh", interval = 0, check = "test -x bin/weather.sh" }
watcher.stream = { provider = "stream_cmd", cmd = "sh './my script.sh' | cat", restart = "never" }
watcher.note = { provider = "fs_watch", path = "data/sky" }
watcher.rooted = { provider = "poll_cmd", cmd = "cat both.txt", interval = 0 }
watcher.moved = { provider = "poll_cmd", cmd = "cd themes/t && bin/weather.sh", interval = 0 }
provider.quick = { cmd = "cat <data/sky", default = "", timeout = 5000 }
output.note = { template = "both.txt", path = "~/note.txt", reload = "bin/weather.sh > ~/reloaded" }
scene.always = { when = {}, on_enter = "./bin/weather.sh > ~/entered" }`;

const MODEL = `import { withCommands } from "hypricer";
export const init = () => withCommands("", { run: "bin/weather.sh > ~/asked" });
export const update = (model: string) => model;`;

const THEME = {
  "theme.toml": SETTINGS,
  "template.conf": "",
  "logic/model.ts": MODEL,
  "bin/weather.sh": "#!/bin/sh\ncat data/sky",
  "my script.sh": "echo streamed",
  "data/sky": "sunny",
  "both.txt": "the theme's",
};

test("an installed theme runs its own scripts, which need trust, and again after a change", async () => {
  const box = new Sandbox({ ...placed("~/source", THEME), "both.txt": "the root's" });
  const refused = await box.run("install", box.path("~/source"), "--name", "t", "--yes");
  expect([refused.code, refused.out + refused.err]).toEqual([1, expect.stringContaining("cat data/sky")]);
  await box.ok("install", box.path("~/source"), "--name", "t", "--yes", "--trust");
  await box.ok("check", "-p", "t", "--strict");
  await box.build();
  const sunny = { weather: "sunny", note: "sunny", quick: "sunny", moved: "sunny" };
  await box.reaches({ ...sunny, stream: "streamed", rooted: "the root's" });
  await eventually(() =>
    expect(["~/entered", "~/asked", "~/reloaded"].map((file) => box.read(file))).toEqual(Array(3).fill("sunny")),
  );

  box.write({ "~/source/bin/weather.sh": "#!/bin/sh\necho changed" });
  expect((await box.run("update", "t", "--yes")).code).toBe(1);
  expect(box.read("themes/t/bin/weather.sh")).toBe(THEME["bin/weather.sh"]);
});

test("a copy of the theme, and one that extends it, find the scripts too", async () => {
  const box = new Sandbox({ ...placed("themes/t", THEME), "themes/child/theme.toml": 'extends = "t"' });
  await box.ok("new", "theme", "copy", "--from", "t");
  box.write({ "themes/copy/data/sky": "rain" });
  for (const [profile, weather] of Object.entries({ child: "sunny", copy: "rain" })) {
    await box.ok("build", "-p", profile);
    await box.reaches({ weather });
  }
});

test.each([
  [{}, "does not exist"],
  [{ "themes/t/bin/weather.sh": "echo" }, "is not executable"],
])("check names a program that cannot run: %j", async (files, why) => {
  const settings = 'watcher.weather = { provider = "poll_cmd", cmd = "bin/weather.sh -s", interval = 0 }';
  const box = new Sandbox({ ...placed("themes/t", { "theme.toml": settings, "template.conf": "" }), ...files });
  expect(await box.run("check", "-p", "t", "--strict")).toMatchObject({
    code: 1,
    err: expect.stringMatching(new RegExp(`bin/weather.sh ${why}.*\n.*theme.toml:1`)),
  });
});
