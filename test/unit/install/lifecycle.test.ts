// install, update and remove, with the real git.

import { expect, test } from "bun:test";
import { chmodSync, mkdirSync, renameSync, rmSync, statSync, symlinkSync, truncateSync } from "node:fs";
import {
  parseThemeSource,
  themeNameFromSource,
  withoutUrlCredentials,
} from "../../../cli/actions/install/fetch-theme.ts";
import { installLockedThemes, installTheme, updateThemes } from "../../../cli/actions/install/install-and-update.ts";
import { removeTheme } from "../../../cli/actions/install/remove.ts";
import { readThemesLock } from "../../../codegen/load/themes-lock.ts";
import { AROUND, CARRIERS, carrying } from "../../support/carriers.ts";
import { GENERATIONS, placed } from "../../support/omarchy.ts";
import { Repository } from "../../support/repository.ts";
import { Sandbox } from "../../support/sandbox.ts";

const DATA = {
  "theme.toml": 'inputs = []\n[palette]\naccent = "#ff0000"\n',
  "template.conf": "general:border_size = 1\n",
};

function setUp(files = DATA, around = {}) {
  const box = new Sandbox(around);
  const repository = new Repository(box, "Hypricer-Ink-theme");
  const first = repository.commit(files);
  const asked = [];
  const asking = ({ trust = false, yes = false } = {}) => ({
    progress() {},
    trusts: ({ code }) => asked.push(code.filter(({ known }) => !known).map(({ text }) => text)) && trust,
    agrees: (_, details) => asked.push(details) && yes,
  });
  const outcome = async (outcomes) => {
    const [found] = await Array.fromAsync(outcomes);
    return (
      found.problems?.map(({ code, message, hint }) => `${code}: ${message} ${hint}`).join() ??
      found.brought ??
      found.kind
    );
  };
  return {
    box,
    repository,
    first,
    asked,
    install: (answers?, source = repository.url, name?) =>
      outcome(installTheme(box.root, source, name, asking(answers))),
    restore: (answers?) => outcome(installLockedThemes(box.root, asking(answers))),
    update: (answers?) => outcome(updateThemes(box.root, "ink", asking(answers))),
    remove: (answers?) => removeTheme(box.root, "ink", asking(answers)),
  };
}

test("a pinned theme keeps a name that a built-in theme has taken since", async () => {
  const { box, asked, install, restore, repository } = setUp();
  expect(await install({}, repository.url, "paper")).toContain("A built-in theme is named paper");
  await install();
  box.write({ "themes.lock": box.read("themes.lock").replace("theme.ink", "theme.paper") });
  await restore();
  expect(await box.ok("render", "-p", "paper")).toEndWith("general:border_size = 1\n");
  const removed = await removeTheme(box.root, "paper", { agrees: (_, details) => asked.push(details) > 0 });
  expect([removed, asked]).toEqual(["removed", []]);
});

test("a theme is pinned, restored at its pin, updated and removed", async () => {
  const { box, repository, first, asked, install, restore, update, remove } = setUp({ ...DATA, "a.png": "a" });
  await install();
  expect(box.read("themes.lock")).toEndWith(
    `version = 1\n\n[theme.ink]\nsource = "${repository.url}"\ncommit = "${first}"\n`,
  );
  expect([await install(), await update(), await restore()]).toEqual(["unchanged", "unchanged", "unchanged"]);
  const second = repository.commit({ "template.conf": "general:border_size = 2\n", "a.png": null, "b.png": "b" });
  rmSync(box.path("themes"), { recursive: true });
  chmodSync(box.path("themes.lock"), 0o444);
  await restore();
  expect(box.read("themes/ink/template.conf")).toContain("= 1");
  expect(await update()).toContain("read-only");
  chmodSync(box.path("themes.lock"), 0o644);
  expect((await update()).update.changes).toEqual([
    { path: "a.png", kind: "removed", lines: [] },
    { path: "b.png", kind: "added", lines: [] },
    { path: "template.conf", kind: "changed", lines: ["- general:border_size = 1", "+ general:border_size = 2"] },
  ]);
  expect(readThemesLock(box.root).ink.commit).toBe(second);
  expect([await remove(), asked, box.has("themes/ink"), box.has("themes.lock")]).toEqual(["removed", [], false, false]);
});

test("a pin is restored from a server that sends only whole branches", async () => {
  const { box, repository, install, restore } = setUp();
  await install();
  repository.commit({ "template.conf": "" });
  rmSync(box.path("themes"), { recursive: true });
  Object.assign(process.env, { GIT_CONFIG_PARAMETERS: "'protocol.version=0'", GIT_DIR: "/nowhere" });
  await restore().finally(() => ["GIT_CONFIG_PARAMETERS", "GIT_DIR"].map((name) => delete process.env[name]));
  expect(box.read("themes/ink/template.conf")).toBe(DATA["template.conf"]);
});

test("an update keeps the user's edits, and replaces or removes them only if the user agrees", async () => {
  const { box, repository, asked, install, update, remove } = setUp({ ...DATA, "a.png": "a" });
  await install();
  box.write({ "themes/ink/template.conf": "# mine", "themes/ink/notes/n.txt": "mine" });
  rmSync(box.path("themes/ink/a.png"));
  repository.commit({ "theme.toml": "inputs = []" });
  expect((await update()).update.kept).toEqual(["template.conf", "notes/n.txt"]);
  expect([asked, box.read("themes/ink/template.conf"), box.has("themes/ink/a.png")]).toEqual([[], "# mine", false]);

  repository.commit({ "template.conf": "# theirs" });
  const before = box.snapshot();
  expect([await update(), await remove(), box.snapshot()]).toEqual([
    expect.stringContaining("declined:"),
    "declined",
    before,
  ]);
  expect(asked.flat().join()).toMatch(/^template.conf,.*template.conf.*notes\/n.txt/);
  await update({ yes: true });
  expect(
    ["template.conf", "template.conf.hypricer-backup", "notes/n.txt"].map((path) => box.read(`themes/ink/${path}`)),
  ).toEqual(["# theirs", "# mine", "mine"]);
  expect([await remove(), await remove({ yes: true }), box.has("themes/ink")]).toEqual(["declined", "removed", false]);
});

test("an update keeps the user's repository, modes and link, and a file that their edit needs", async () => {
  const sourcing = { ...DATA, "template.conf": "source = m.conf", "m.conf": "", "walls/a.png": "a" };
  const { box, repository, install, update } = setUp(sourcing, { "~/dotfiles/.keep": "" });
  await install();
  const folder = box.path("~/dotfiles/ink");
  renameSync(box.path("themes/ink"), folder);
  symlinkSync(folder, box.path("themes/ink"));
  box.write({ "themes/ink/template.conf": "source = m.conf # mine", "themes/ink/private/key": "" });
  chmodSync(`${folder}/private/key`, 0o600);
  chmodSync(`${folder}/private`, 0o700);
  await Bun.$`git init -q ${folder}`;
  repository.commit({
    "m.conf": null,
    "walls/a.png": null,
    "theme.toml": 'inputs = []\nmeta.template = "n.conf"',
    "n.conf": "",
    "template.conf": null,
  });
  expect((await update()).update.changes).toContainEqual({
    path: "theme.toml",
    kind: "changed",
    lines: ["- palette.accent = #ff0000", "+ meta.template = n.conf"],
  });
  expect(["n.conf", "m.conf", "walls"].map((path) => box.has(`~/dotfiles/ink/${path}`))).toEqual([true, true, false]);
  expect(["private", "private/key"].map((path) => statSync(`${folder}/${path}`).mode & 0o777)).toEqual([0o700, 0o600]);
  expect(await Bun.$`git -C ${folder} rev-parse --git-dir`.text()).toBe(".git\n");
});

test("it asks before an update that breaks the user's edits, and before removing a theme that a profile needs", async () => {
  const given = { ...DATA, "theme.toml": "inputs = []\nparams.gap = 1" };
  const { box, repository, asked, install, update, remove } = setUp(given, {
    "profiles/work.toml": 'base_theme = "ink"',
  });
  await install();
  expect([await remove(), asked.splice(0)]).toEqual([
    "declined",
    [[expect.stringContaining("work is based on this theme")]],
  ]);
  box.write({ "themes/ink/template.conf": "general:gaps_in = {{ params.gap }}" });
  repository.commit({ "theme.toml": "inputs = []" });
  expect([await update(), asked]).toEqual([expect.stringContaining("declined:"), [[expect.stringContaining("gap")]]]);
  box.write({ "themes/ink/.installed.json": "" });
  expect([await remove(), box.has("themes/ink/theme.toml")]).toEqual(["unpinned", true]);
});

test("trust is for the code that was shown, and stays on this machine", async () => {
  const { box, repository, asked, install, update, restore } = setUp();
  await install();
  const code = (more = "") => ({ "template.conf": `${more}\nexec-once = a\n` });
  repository.commit(code());
  const before = box.snapshot();
  expect([await update({ yes: true }), box.snapshot()]).toEqual([expect.stringContaining("code-not-trusted:"), before]);
  await update({ trust: true });
  expect(asked.splice(0)).toEqual([["exec-once = a"], ["exec-once = a"]]);

  repository.commit({ ...code("general:border_size = 4\n"), "theme.toml": 'inputs = []\npalette.accent = "#00f"' });
  expect([(await update()).hasCode, asked]).toEqual([true, []]);
  repository.commit({ "run.sh": "b" });
  expect([await update(), asked.splice(0)]).toEqual([expect.stringContaining("code-not-trusted:"), [["b"]]]);

  rmSync(box.path("themes"), { recursive: true });
  expect([await restore({ yes: true }), box.has("themes")]).toEqual([
    expect.stringContaining("code-not-trusted:"),
    false,
  ]);
});

test.each(Object.keys(CARRIERS))("%s is shown, and nothing is written before it is trusted", async (way) => {
  const box = new Sandbox({ ...AROUND, ...placed("~/t", carrying([CARRIERS[way]])) });
  const before = box.snapshot();
  const seen = [];
  const trusts = ({ code }) => seen.push(JSON.stringify(code), box.snapshot()) && false;
  const outcomes = await Array.fromAsync(
    installTheme(box.root, box.path("~/t"), undefined, { trusts, agrees: () => true }),
  );
  expect([outcomes[0].kind, ...seen, box.snapshot()]).toEqual([
    "failed",
    expect.stringMatching(/MARKER|keybinds_basic/),
    before,
    before,
  ]);
});

test("a symlink out of the theme is created only with trust, and never for an Omarchy theme", async () => {
  const { box, repository, asked, install } = setUp(DATA, { "~/secret.png": "secret" });
  mkdirSync(`${repository.path}/backgrounds`);
  symlinkSync(box.path("~/secret.png"), `${repository.path}/backgrounds/a.png`);
  repository.commit({});
  expect([await install(), asked]).toEqual([
    expect.stringContaining("code-not-trusted:"),
    [[box.path("~/secret.png")]],
  ]);
  await install({ trust: true });
  expect(box.read("themes/ink/backgrounds/a.png")).toBe("secret");
  repository.commit({ ...GENERATIONS.numbered, "theme.toml": null });
  expect((await install({ trust: true }, repository.url, "other")).leftOut.files).toContain("backgrounds/a.png");
  expect(box.has("themes/other/backgrounds")).toBe(false);
});

const bomb = (repository) => {
  let entry = `100644 blob ${repository.blob("x")}`;
  const lines = () => [..."abcdefghij"].map((name) => `${entry}\t${name}`);
  for (let depth = 0; depth < 12; depth++) entry = `040000 tree ${repository.tree(lines())}`;
  repository.commitTree(lines());
};

test.each([
  ["no theme", (repository) => repository.commit({ "theme.toml": null }), "no-theme-in-source"],
  [
    "a mistake",
    (repository) => repository.commit({ "theme.toml": '\npalette.accent = "blueish"' }),
    "theme.toml, line 2",
  ],
  ["no TOML", (repository) => repository.commit({ "theme.toml": "\n\n[" }), "theme.toml, line 3"],
  ["no repository", (repository) => rmSync(repository.path, { recursive: true }), "git-failed"],
  ["a trillion files", bomb, "over the limit of 5000 files"],
  [
    "one file many times",
    (repository) => {
      const blob = repository.blob("x".repeat(1 << 20));
      repository.commitTree(Array.from({ length: 300 }, (_, at) => `100644 blob ${blob}\t${at}.png`));
    },
    "over the limit of 256 MiB",
  ],
  [
    "a path that goes up",
    (repository) =>
      repository.commitTree([`040000 tree ${repository.tree([`100644 blob ${repository.blob("")}\ta.png`])}\t..`]),
    "invalid-path",
  ],
  [
    "a file beneath a link",
    (repository) =>
      repository.commitTree([
        `120000 blob ${repository.blob("/tmp")}\ta`,
        `040000 tree ${repository.tree([`100644 blob ${repository.blob("")}\tb`])}\ta`,
      ]),
    "invalid-path",
  ],
])("a repository with %s is refused, and leaves nothing", async (_, damage, words) => {
  const { box, repository, install } = setUp();
  damage(repository);
  expect([
    await install({ trust: true }),
    box.snapshot(),
    await Bun.$`find ${process.env.HOME} -name 'fetching-*'`.text(),
  ]).toEqual([expect.stringContaining(words), {}, ""]);
});

test("a plain folder is pinned by its content, and a large one is not read", async () => {
  const { box, install, restore, update } = setUp(DATA, placed("~/ink", DATA));
  await install({}, box.path("~/ink"));
  box.write({ "~/ink/template.conf": "# new", "~/ink/a.png": "" });
  rmSync(box.path("themes"), { recursive: true });
  expect([await restore(), (await update()).pin.digest]).toEqual([
    expect.stringContaining("source-changed"),
    readThemesLock(box.root).ink.digest,
  ]);
  truncateSync(box.path("~/ink/a.png"), 2 ** 36);
  expect(await update()).toContain("256 MiB");
});

test("it installs from a branch, from a work tree, and one theme of several", async () => {
  const { box, repository, install } = setUp({
    ...placed("themes/a", DATA),
    ...placed("themes/b", GENERATIONS.numbered),
  });
  repository.git(["branch", "old"]);
  repository.commit({ "themes/a/template.conf": "# new" });
  expect(await install()).toContain("choose one with --name. It has: a, b");
  await install({}, `${repository.url}#old`, "a");
  expect(box.read("themes/a/template.conf")).toBe(DATA["template.conf"]);
  box.write({ [`${repository.path}/themes/b/colors.toml`]: "" });
  expect(await install({}, repository.path, "b")).toMatchObject({
    omarchy: true,
    uncommitted: true,
    pin: { folder: "themes/b" },
  });
});

test("nothing of the user's is hidden, replaced or removed", async () => {
  const { box, asked, install, remove } = setUp(DATA, {
    "themes/ink/theme.toml": "",
    "profiles/work.toml": 'base_theme = "seiki"',
    ...placed("~/other", DATA),
  });
  const before = box.snapshot();
  for (const name of [undefined, "seiki", "work", "next", "../up"])
    expect(await install({ yes: true }, undefined, name)).toContain("--name");
  await expect(remove({ yes: true })).rejects.toThrow("was installed");
  expect(box.snapshot()).toEqual(before);
  await install({}, undefined, "new");
  expect([await install({}, box.path("~/other"), "new"), asked.length]).toEqual([
    expect.stringContaining("declined:"),
    1,
  ]);
});

test("an update that was killed halfway is undone by the next command", async () => {
  const { box, install, update } = setUp();
  await install();
  box.write({ "themes/ink/mine": "", "themes/.installing/old/.keep/a": "", "themes/.installing/new/theme.toml": "" });
  rmSync(box.path("themes/.installing/old/.keep"), { recursive: true });
  renameSync(box.path("themes/ink"), box.path("themes/.installing/old/ink"));
  expect([await update(), box.has("themes/ink/mine"), box.has("themes/.installing")]).toEqual([
    "unchanged",
    true,
    false,
  ]);
});

test.each([
  '[theme."../up"]\nsource = "/a"\ncommit = "COMMIT"',
  '[theme.a]\nsource = "--upload-pack=x"\ncommit = "COMMIT"',
  '[theme.a]\nsource = "/a"\ncommit = "--all"',
  '[theme.a]\nsource = "/a"',
  "version = 2",
])("the lock file %j is refused", (text) => {
  const { root } = new Sandbox({ "themes.lock": text.replace("COMMIT", "a".repeat(40)) });
  expect(() => readThemesLock(root)).toThrow("themes.lock");
});

test("a theme's name comes from its source, credentials are dropped, and invalid sources are refused", () => {
  const sources = [
    "https://a.test/b/omarchy-Drac-theme.git",
    "git@a.test:snow_black.git",
    "https://a.test/My%20Theme/#dev",
    "/a/ink/.git",
  ];
  expect(sources.map((source) => themeNameFromSource({ source }))).toEqual(["drac", "snow_black", "my-20theme", "ink"]);
  expect(withoutUrlCredentials("https://me:token@a.test/b@c")).toBe("https://a.test/b@c");
  for (const typed of ["ext::sh -c x", "-oProxyCommand=x:a", "a/b", "/etc/passwd"])
    expect(() => parseThemeSource(typed)).toThrow();
});
