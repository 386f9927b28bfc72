// `undo`, `redo` and `history`.

import { expect, test } from "bun:test";
import { rmSync } from "node:fs";
import { SWAYBG, swaybgs } from "../../support/apps.ts";
import { StandIn } from "../../support/hyprland.ts";
import { PICTURES, png } from "../../support/images.ts";
import { eventually, Sandbox } from "../../support/sandbox.ts";
import { lastValue, TWO_THEMES } from "../../support/two-themes.ts";

const history = async (box: Sandbox) => JSON.parse(await box.ok("history", "--json"));
const summaries = async (box: Sandbox) =>
  (await history(box)).map(({ summary, undone }) => `${undone ? "undone " : ""}${summary}`);

test("a scheme, a setting that needs a build and a switch are undone and redone, and scenes add nothing", async () => {
  const box = await new Sandbox({ ...TWO_THEMES, "config.toml": "scene.s.params.border = 9" }).build();
  expect(await box.run("undo")).toMatchObject({ code: 1, err: expect.stringContaining("nothing to undo") });
  const looks = [box.conf];
  for (const command of ["scheme nord", "config set --all options.decoration.rounding 3", "use u"]) {
    await box.ok(...command.split(" "));
    looks.push(box.conf);
  }
  expect(new Set(looks).size).toBe(4);
  for (const command of ["scene s on", "scene s auto", "use u", "restart"]) await box.ok(...command.split(" "));
  expect(await summaries(box)).toEqual(["Theme u", "options.decoration.rounding = 3 for all themes", "Scheme nord"]);
  expect(Date.now() - Date.parse((await history(box))[0].time)).toBeWithin(0, 120_000);
  await box.ok("undo");
  expect(box.conf).toBe(looks[2]);
  await box.ok("undo", "5");
  expect([box.conf, box.has("runtime.toml")]).toEqual([looks[0], false]);
  await box.ok("redo", "3");
  expect(box.conf).toBe(looks[3]);

  box.env.HYPRICER_SCENE = "s";
  await box.ok("config", "set", "params.border", "8");
  delete box.env.HYPRICER_SCENE;
  expect([lastValue(box.conf, "border_size"), await history(box)]).toMatchObject(["8", { length: 3 }]);

  // A new change ends what could be redone.
  await box.ok("undo");
  await box.ok("config", "set", "params.gaps", "1");
  expect((await box.run("redo")).err).toContain("nothing to redo");
  expect((await box.run("undo", "0")).err).toContain("1 or more");
});

test("undo restores the file's own text, and leaves a key that was edited by hand since", async () => {
  const text =
    "version = 1\r\n\r\n[profiles.t]\r\nparams.gaps   = 4   # mine\r\n\r\n[profiles.t.scene.a]\r\nfade = 1\r\nparams.gaps = 1\r\n[profiles.t.scene.b]\r\nparams.gaps = 2\r\n";
  const box = new Sandbox({ ...TWO_THEMES, "runtime.toml": text });
  for (const key of ["params.gaps", "scene.a"]) await box.ok("config", "reset", key, "-p", "t");
  await box.ok("undo", "2");
  expect(box.read("runtime.toml")).toBe(text);

  await box.ok("config", "set", "params.gaps", "7", "-p", "t");
  box.write({ "runtime.toml": text.replace("= 4 ", "= 8 ") });
  expect((await box.run("undo")).err).toContain("params.gaps is left as it is");
  expect(box.read("runtime.toml")).toContain("= 8 ");
});

test("the history keeps 100 changes, which the daemon can make and undo by itself", async () => {
  const box = await new Sandbox(TWO_THEMES).build();
  const change = (key: string, value) =>
    box.ask({
      command: "change",
      summary: `${key} ${value}`,
      changes: [{ scope: "profile", path: key.split("."), value }],
    });
  await change("params.border", 1);
  const { done } = JSON.parse(box.read("live/.state/history.json"));
  const many = Array.from({ length: 100 }, (_, at) => ({ ...done[0], id: `${at}`, summary: `old ${at}` }));
  box.write({ "live/.state/history.json": JSON.stringify({ version: 1, done: many, undone: [] }) });
  await change("params.gaps", 11);
  expect(lastValue(box.conf, "gaps_in")).toBe("11");
  const listed = await summaries(box);
  expect([listed.length, listed[0], listed.at(-1)]).toEqual([100, "params.gaps 11", "old 1"]);
  await expect(change("params.border", 1.5)).rejects.toThrow("params.border cannot be 1.5");
  await expect(change("options.general.gaps_in", 1)).rejects.toThrow("needs a build");
  await box.ask({ command: "undo" });
  expect(lastValue(box.conf, "gaps_in")).toBe("6");
  await box.ok("redo");
  expect(lastValue(box.conf, "gaps_in")).toBe("11");
});

test("a change whose build fails is not kept, and a switch from a deleted theme does not block older changes", async () => {
  const registry = '[static.needy]\npath = "catalog/static/win_soft.conf"\ncheck = "false"';
  const box = await new Sandbox({ ...TWO_THEMES, "catalog/registry/needy.toml": registry }).build();
  const { pid } = await box.status();
  expect((await box.run("config", "set", "overrides.extra", "needy")).code).toBe(2);
  expect([box.has("runtime.toml"), await history(box), (await box.status()).pid]).toEqual([false, [], pid]);

  await box.ok("config", "set", "--all", "params.gaps", "1");
  box.write({ "profiles/gone.toml": 'base_theme = "t"' });
  for (const name of ["gone", "u"]) await box.ok("use", name);
  rmSync(box.path("profiles/gone.toml"));
  expect((await box.run("undo")).err).toContain('"Theme u" is dropped');
  await box.ok("undo", "2");
  expect([(await box.status()).profile, lastValue(box.conf, "gaps_in")]).toEqual(["t", "6"]);
});

test("undo steps back through a folder, and from the first wallpaper to none and its earlier colours", async () => {
  const box = new Sandbox({
    "profiles/t.toml": 'base_theme = "chameleon"\napps = []',
    "~/bin/swaybg": SWAYBG,
    "~/walls/a.png": png(PICTURES.sea),
    "~/walls/b.png": png(PICTURES.dusk),
  });
  box.putHomeBinOnPath();
  new StandIn(box.env.XDG_RUNTIME_DIR);
  const bare = (await box.build()).conf;
  await box.ok("wallpaper", "~/walls");
  const first = box.conf;
  await box.ok("wallpaper", "next");
  expect(new Set([bare, first, box.conf]).size).toBe(3);
  await box.ok("undo");
  expect([box.conf, swaybgs(box).at(-1)]).toEqual([first, expect.stringContaining("a.png")]);
  await box.ok("undo");
  await eventually(() => expect([box.conf, swaybgs(box)]).toEqual([bare, []]));
  await box.ok("restart");
  expect(box.conf).toBe(bare);
});

test("a crashed trial that cannot be taken back is kept, and does not block later changes", async () => {
  const box = await new Sandbox(TWO_THEMES).build();
  await box.ok("use", "u");
  const saved = JSON.parse(box.read("live/.state/history.json"));
  saved.done[0].trial = { pid: process.pid, identity: "of an earlier process", command: ["true"] };
  box.write({ "live/.state/history.json": JSON.stringify(saved), "themes/t/template.conf": "{{ nosuch }}" });
  await box.ok("config", "set", "params.gaps", "1");
  expect([(await box.status()).profile, await summaries(box)]).toEqual(["u", ["params.gaps = 1", "Theme u"]]);
});
