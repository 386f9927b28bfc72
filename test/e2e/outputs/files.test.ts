import { expect, test } from "bun:test";
import { chmodSync, lstatSync, rmSync, symlinkSync } from "node:fs";
import { eventually, manual, Sandbox, theme } from "../../support/sandbox.ts";

test("an output backs up the user's text, keeps a symlink, reports a read-only file, and does not wait for a reload", async () => {
  const output = (id: string, reload = "") =>
    `[output.${id}]\ntemplate = "note.css"\npath = "~/${id}.css"\nreload = "${reload}"\n`;
  const box = new Sandbox(
    theme({
      registry: manual("word", "one") + manual("other"),
      toml: `${output("hung", "[ ! -e ~/hang ] || sleep 600")}${output("linked", "echo >> ~/reloads")}${output("locked")}[palette]\naccent = "#112233"`,
      template: "$other = {{ other }}",
      files: {
        "themes/t/note.css": 'a { color: {{ palette.accent }}; content: "{{ word }}"; }',
        "~/dotfiles/real.css": "years of work",
        "~/locked.css": "theirs",
      },
    }),
  );
  symlinkSync("dotfiles/real.css", box.path("~/linked.css"));
  chmodSync(box.path("~/locked.css"), 0o444);
  for (const flags of [["--no-start"], []])
    expect(await box.run("build", "-p", "t", ...flags)).toMatchObject({
      code: 1,
      err: expect.stringMatching(/output locked cannot be written: it is read-only/),
    });
  await eventually(() => expect(box.read("~/reloads")).toBe("\n"));
  box.write({ "~/hang": "" });
  await box.send("other", "changes nothing there");
  await box.ok("restart");
  await box.send("word", 'two"; } b { x');
  expect(box.read("~/dotfiles/real.css")).toBe('a { color: #112233; content: "two\\22 ; } b { x"; }');
  await eventually(() => expect(box.read("~/reloads")).toBe("\n\n"));
  expect(lstatSync(box.path("~/linked.css")).isSymbolicLink()).toBe(true);
  expect([box.backups("real.css"), box.read("~/locked.css")]).toEqual([["years of work"], "theirs"]);

  box.write({ "~/hung.css": "edited by hand" });
  await box.send("word", "three");
  expect(box.backups("hung.css")).toEqual(["edited by hand"]);
});

test("a user can replace an app's template", async () => {
  const box = new Sandbox({
    "catalog/apps/kitty.conf": "background {{ palette.background }} {{ palette.accent.rgb }}\n",
  });
  expect(await box.ok("render", "-p", "seiki", "--app", "kitty", "--set", "time_part=Night")).toBe(
    "background #151827 143, 168, 255\n",
  );
  expect(await box.ok("render", "-p", "seiki", "--app", "hyprtoolkit", "--set", "params.font=Inter")).toMatch(
    /accent = rgb\(22756b\)[\s\S]*font_family = Inter/,
  );
  expect((await box.run("render", "-p", "seiki", "--app", "kity")).err).toContain('Did you mean "kitty"');
  box.env.FORCE_COLOR = "1";
  expect(await box.ok("palette", "-p", "seiki")).toMatch(/48;2;34;117;107m .*accent +#22756b/);
});

test("a prepare command runs once for each text, whatever else happens meanwhile, and not at each retry", async () => {
  const prepare = "echo >> ~/prepared; until [ -e ~/go ]; do sleep 0.02; done";
  const box = new Sandbox(
    theme({
      registry: manual("word", "one") + manual("other"),
      toml: `[output.x]\ntemplate = "x.txt"\npath = "~/x.txt"\nprepare = "${prepare}"`,
      template: "$other = {{ other }}",
      files: { "themes/t/x.txt": "{{ word }}", "~/go": "" },
    }),
  );
  await box.build();
  const settle = () => box.ask({ command: "ready" });
  rmSync(box.path("~/go"));
  await box.send("word", "two");
  await eventually(() => expect(box.read("~/prepared")).toHaveLength(2));
  await box.send("other", "a cycle while it waits");
  box.write({ "~/go": "" });
  await settle();
  expect([box.read("~/x.txt"), box.read("~/prepared").length]).toEqual(["two", 2]);

  chmodSync(box.path("~/x.txt"), 0o444);
  for (const message of [
    ["word", "three"],
    ["other", "a"],
    ["other", "b"],
  ])
    await box.send(...message).then(settle);
  expect(box.read("~/prepared")).toHaveLength(3);
  chmodSync(box.path("~/x.txt"), 0o644);
  await eventually(() => expect(box.read("~/x.txt")).toBe("three"));
});
