import { expect, test } from "bun:test";
import { Sandbox } from "../../support/sandbox.ts";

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
