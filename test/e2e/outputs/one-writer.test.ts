// The daemon together with `setup`, other programs that write its files, symlinks that change, and a full disk.

import { expect, test } from "bun:test";
import { lstatSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { eventually, manual, Sandbox, theme } from "../../support/sandbox.ts";
import { CAN_MOUNT, smallDisk } from "../../support/small-disk.ts";

const [MAKO, WAL] = ["~/.config/mako/config", "~/.cache/wal/colors.json"];

test.each(["before", "after"])(
  "setup does not touch an output's file, when it runs %s the output is added",
  async (when) => {
    const box = new Sandbox({
      "profiles/t.toml": `base_theme = "chameleon"
apps = ["mako", "pywal"]
[output.notes]\ntemplate = "mako.txt"\npath = "${MAKO}"\nformat = "plain"
[output.wal]\ntemplate = "wal.json"\npath = "${WAL}"`,
      "mako.txt": "text-color={{ palette.text }}\n",
      "wal.json": '{"text": "{{ palette.text }}"}',
      "~/.config/hypr/hyprland.lua": "",
      [MAKO]: "width=1\n",
      [WAL]: '{"mine": 1}',
      "../../../../bin/pywalfox": "#!/bin/sh",
    });
    box.env.PATH += `:${box.folder}/bin`;
    const before = box.dotfiles();
    if (when === "before") await box.ok("setup", "--yes", "-p", "chameleon");
    await box.build();
    expect(await box.ok("setup", "--yes")).toMatch(/mako .*the output notes/);
    for (const scheme of ["nord", "dracula"]) await box.ok("scheme", scheme);
    expect([box.read(MAKO), box.read(WAL)]).toEqual(["text-color=#f8f8f2\n", '{"text": "#f8f8f2"}']);
    expect([lstatSync(box.path(WAL)).isFile(), box.backups("config"), box.backups("colors.json")]).toEqual([
      true,
      ["width=1\n"],
      ['{"mine": 1}'],
    ]);
    expect((await box.run("doctor")).out).not.toMatch(/^(?:error|warning).*(?:mako|pywal|same path)/m);

    box.write({ [WAL]: "{}" });
    expect(await box.ok("status")).toContain("probably pywal, also writes");
    await box.ok("stop");
    expect((await box.run("doctor")).out).toContain("probably pywal, also writes");
    await box.ok("setup", "--undo");
    expect(box.read(WAL)).toBe("{}");
    rmSync(box.path("~/.local"), { recursive: true });
    expect(box.dotfiles()).toEqual(before);
  },
);

test("a symlink that is pointed at another sheet needs no second setup, and undo cleans both", async () => {
  const sheets = ["a", "b", "c"].map((name) => `~/.config/swaync/styles/${name}.css`);
  const box = new Sandbox(Object.fromEntries(sheets.map((path) => [path, "#clock { color: #123456; }"])));
  const link = box.path("~/.config/swaync/style.css");
  const pointAt = (name: string) => {
    rmSync(link, { force: true });
    symlinkSync(`styles/${name}.css`, link);
  };
  pointAt("a");
  box.write({ "profiles/t.toml": 'base_theme = "modern_dark"\napps = ["swaync"]' });
  const before = box.dotfiles();
  await box.build();
  await box.ok("setup", "--yes", "--only", "swaync");
  pointAt("b");
  await eventually(() =>
    expect(box.read(sheets[1])).toEndWith('@import url("../hypr/hypricer/live/apps/swaync.css");\n'),
  );
  await box.ok("stop");
  pointAt("c");
  await box.ok("start");
  expect(box.read(sheets[2])).toContain("@import");
  await box.ok("setup", "--undo");
  pointAt("a");
  await box.ask({ command: "apps" });
  expect(box.dotfiles()).toEqual(before);
});

test("only the user can read the files that may contain a window's title", async () => {
  const model =
    "export const keep = true;\nexport const init = () => '';\nexport const update = (_, { value }) => value;";
  const box = new Sandbox(
    theme({
      registry: manual("title"),
      template: "misc:font_family = {{ title }}",
      toml: '[output.x]\ntemplate = "x.txt"\npath = "~/x.txt"',
      files: { "themes/t/logic/model.ts": model, "themes/t/x.txt": "{{ title }}" },
    }),
  );
  await box.build();
  await box.send("title", "My bank");
  const holders = Object.entries(box.snapshot()).flatMap(([path, text]) =>
    String(text).includes("My bank") ? path : [],
  );
  expect(holders).toContainValues(["~/x.txt", "~/.config/hypr/hypricer/live/.state/models/t.json"]);
  expect(holders.filter((path) => statSync(box.path(path)).mode & 0o077)).toEqual([]);
});

test.skipIf(!CAN_MOUNT)("on a full disk a change fails, and the daemon catches up once there is room", async () => {
  const box = new Sandbox();
  smallDisk(box.path("live/apps"));
  await box.ok("build", "-p", "seiki");
  expect(() => writeFileSync(box.path("live/apps/ballast"), Buffer.alloc(2e6))).toThrow("ENOSPC");
  for (const command of [
    ["scheme", "dracula"],
    ["config", "set", "palette.accent", "#112233"],
    ["send", "hold", "focus"],
    ["refresh"],
  ])
    expect(await box.run(...command)).toMatchObject({
      code: 1,
      out: "",
      err: expect.stringMatching(/the disk is full\.\n.*live\/apps\//),
    });
  expect(box.read("live/apps/kitty.conf")).not.toContain("#282a36");
  rmSync(box.path("live/apps/ballast"));
  await eventually(() => expect(box.read("live/apps/kitty.conf")).toContain("#282a36"), 60_000);
  await eventually(async () =>
    expect((await box.status()).problems.filter(({ code }) => code === "write-failed")).toEqual([]),
  );
});

test.skipIf(!CAN_MOUNT)("setup on a full disk names the file, and changes no config", async () => {
  for (const full of ["live", "~/.local"]) {
    const box = new Sandbox({ [MAKO]: "width=1\n" });
    smallDisk(box.path(full));
    expect(() => writeFileSync(box.path(`${full}/ballast`), Buffer.alloc(2e6))).toThrow("ENOSPC");
    const { code, out, err } = await box.run("setup", "--yes", "--only", "mako");
    expect([code, box.read(MAKO)]).toEqual([1, "width=1\n"]);
    expect(out + err).toMatch(/mako\/config: the disk is full|the disk is full\.\n.*live\//);
  }
});

test("doctor and status name a running theme that has been removed", async () => {
  const box = new Sandbox(theme({}));
  await box.build();
  for (const path of ["themes/t", "profiles/t.toml"]) rmSync(box.path(path), { recursive: true });
  for (const command of ["doctor", "status"]) {
    const { out } = await box.run(command);
    expect([out.includes("still running t, which has been removed"), out.includes("up to date")]).toEqual([
      true,
      false,
    ]);
  }
});
