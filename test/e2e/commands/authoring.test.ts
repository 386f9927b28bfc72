import { expect, test } from "bun:test";
import { CHECKOUT, eventually, Sandbox, theme } from "../../support/sandbox.ts";
import { studioOf } from "../../support/studio.ts";

const typeCheck = (box) =>
  box.exec([`${CHECKOUT}/node_modules/.bin/tsc`, "-p", box.path("themes/mine")], {
    env: { ...box.env, PATH: process.env.PATH },
  });

test.each([[[]], [["--from", "seiki"]]])(
  "new theme %j checks, passes its tests, and has types for an editor",
  async (flags) => {
    const box = new Sandbox();
    await box.ok("new", "theme", "mine", ...flags);
    await box.ok("check", "-p", "mine", "--strict");
    expect(await box.ok("test")).toContain("0 fail");
    for (const [file, folder] of [
      ["themes/mine/theme.toml", "themes/mine"],
      ["profiles/mine.toml", "profiles"],
    ]) {
      expect(box.has(`${folder}/${/^#:schema (.*)/.exec(box.read(file))[1]}`)).toBe(true);
    }
    box.write({
      "themes/mine/logic/wrong.ts":
        'import type { Context } from "hypricer";\nexport const wrong = (ctx: Context) => ctx.params.hot_cp;',
    });
    // The only type error is the one that was just added.
    expect((await typeCheck(box)).out.match(/[\w.]+\(\d+,|^error/gm)).toEqual(["wrong.ts(2,"]);
  },
);

test("a theme's failing test is reported at its own path, and an existing theme is not created again", async () => {
  const box = new Sandbox();
  await box.ok("new", "theme", "mine");
  box.write({
    "themes/mine/logic/wrong.test.ts":
      'import { expect, test } from "bun:test";\ntest("no", () => { expect(1).toBe(2); });',
  });
  expect(await box.run("test", "mine")).toMatchObject({
    code: 1,
    out: expect.stringContaining(box.path("themes/mine/logic/wrong.test.ts:2")),
  });
  expect(await box.run("new", "theme", "mine")).toMatchObject({
    code: 1,
    err: expect.stringContaining("exists already"),
  });
});

test("dev builds on save, and an error keeps the running theme", async () => {
  const box = new Sandbox(
    theme({ template: "{{ look }}", logic: { look: "return { general: { border_size: 1 } };" } }),
  ).compiled();
  const dev = box.spawn([...box.command, "dev", "-p", "t"]);
  let output = "";
  dev.stdout.pipeTo(
    new WritableStream({
      write(bytes) {
        output += Buffer.from(bytes);
      },
    }),
  );
  const save = (look: string) =>
    box.write({ "themes/t/logic/look.ts": theme({ logic: { look } })["themes/t/logic/look.ts"] });
  await eventually(() => expect(output).toContain("Watching"));
  const { pid } = await box.status();
  save("return 5;");
  await eventually(() => expect(output).toContain("stays as it is"));
  expect((await box.status()).pid).toBe(pid);
  save("return { general: { border_size: 2 } };");
  await eventually(() => expect(box.conf).toContain("border_size = 2"));
});

test.each(["next", "previous"])("no theme or profile can be named %s", async (name) => {
  const box = new Sandbox({ "~/shared/theme.toml": "", "~/shared/template.conf": "" });
  const reason = `\`hypricer use ${name}\` switches to the ${name} profile`;
  expect((await box.run("new", "theme", name)).err).toContain(reason);
  expect((await box.run("install", box.path("~/shared"), "--name", name)).err).toContain(reason);
  await expect((await studioOf(box)).call("save", { kind: "profile", name })).rejects.toThrow(reason);
  expect([box.has(`themes/${name}`), box.has(`profiles/${name}.toml`)]).toEqual([false, false]);
});
