// What the daemon asks of Hyprland. test/lab/live.test.ts shows that the real one then does what it should.

import { expect, test } from "bun:test";
import { SESSIONS, StandIn } from "../../support/hyprland.ts";
import { eventually, manual, Sandbox, theme } from "../../support/sandbox.ts";
import { checkRecovery, checkRestart, describeLuaRelease, NONSENSE, start } from "./hyprland-shared.ts";

const REDRAW = "if hypricer then hypricer.redraw() end";

const PATCHES = {
  hyprlang: [
    "keyword general:border_size 2",
    "[[BATCH]]keyword general:border_size 3;keyword general:gaps_in 9",
    "keyword general:gaps_in 5,5,5,5",
  ],
  lua: [
    `eval hl.config({ general = { border_size = 2 } }) ${REDRAW}`,
    `eval hl.config({ general = { border_size = 3 } }) hl.config({ general = { gaps_in = 9 } }) ${REDRAW}`,
    `eval hl.config({ general = { gaps_in = 5 } }) ${REDRAW}`,
  ],
};

test.each(SESSIONS)(
  "in %s on %s, options go in one request each, and a bind reloads once",
  async (language, release) => {
    const { box, hyprland } = await start(language, release);
    for (const mood of ["2", "3 9", "3", "3 - F1", "3 - F1"]) await box.send("mood", mood);
    await box.send("title", "a variable that nothing uses");
    expect(hyprland.requests).toEqual([...PATCHES[language], "reload"]);
    expect(box.conf).toContain("bind = SUPER, F1, killactive");
    await box.ok("stop");
    expect(hyprland.requests).toHaveLength(4);
  },
);

test("an option that the theme stops setting gets the user's value, and one that the user sets later is not sent", async () => {
  const { box, hyprland } = await start(
    "hyprlang",
    "0.55",
    "general:gaps_in = 11\nsource = hypricer/live/active_session.conf\ngeneral:border_size = 1\nbind = , F2, exec, echo $title\n",
  );
  await box.send("mood", "5 9");
  const { shadowed } = await box.send("mood", "6");
  expect(hyprland.requests).toEqual(["keyword general:gaps_in 9", "keyword general:gaps_in 11"]);
  expect(shadowed).toEqual([{ option: "general:border_size", by: `${box.path("~/.config/hypr/hyprland.conf")}:3` }]);
  expect(await box.ok("status")).toContain("general:border_size");
  await box.send("title", "which the user's bind uses");
  expect(hyprland.reloads).toBe(1);
});

test("a config that does not include the theme is left alone", async () => {
  const { box, hyprland } = await start("hyprlang", "0.55", "general:gaps_in = 11\n");
  expect((await box.send("mood", "5 9 F1")).hyprland.included).toBe(false);
  expect(box.conf).toContain("F1");
  expect(hyprland.requests).toEqual([]);
});

test("rejected output is rolled back and not tried again; the user's own errors trigger nothing", async () => {
  const { box, hyprland } = await start("hyprlang");
  const theirs = "Config error in file /home/u/.config/hypr/hyprland.conf at line 3: theirs";
  hyprland.intercept = (request) => {
    if (request === "reload")
      hyprland.errors = /\bF9\b/.test(box.conf)
        ? `${theirs}\nConfig error in file ${box.path("live/active_session.conf")} at line 4: no`
        : theirs;
    return request.includes("border_size 13") ? "error: cannot parse it" : undefined;
  };
  expect((await box.send("mood", "1 - F1")).problems).toEqual([]);
  const good = box.conf;
  expect((await box.send("mood", "1 - F9")).problems).toMatchObject([
    { code: "output-rejected", message: expect.stringContaining("at line 4: no") },
  ]);
  expect([box.conf, hyprland.reloads]).toEqual([good, 3]);
  for (const mood of ["1 - F1", "2 - F9", "1 - F1"]) await box.send("mood", mood);
  expect(hyprland.requests).toHaveLength(3);

  expect((await box.send("mood", "13 - F1")).problems[0].message).toContain("cannot parse it");
  expect([box.conf, ...hyprland.requests.slice(3)]).toEqual([
    good,
    "keyword general:border_size 13",
    "keyword general:border_size 1",
  ]);
  expect((await box.send("mood", "4 - F1")).problems).toEqual([]);
});

test("the daemon starts before Hyprland, outlives it, and carries on with the next", async () => {
  const box = await new Sandbox(theme({ template: "misc:font_family = {{ active_window }}" })).build();
  for (const [language, release] of SESSIONS) {
    const hyprland = new StandIn(box.env.XDG_RUNTIME_DIR, language, release);
    hyprland.window.class = `first-${language}`;
    expect((await box.reaches({ active_window: `first-${language}` })).hyprland.language).toBe(language);
    hyprland.focus("second");
    await eventually(() => expect(hyprland.requests.at(-1)).toContain("second"));
    hyprland.stop();
    await box.reaches({ active_window: "" });
  }
});

test("while Hyprland answers nonsense the files stay current, and it gets the changes afterwards", () =>
  checkRecovery("hyprlang", "0.55", NONSENSE));

test("a new daemon sends only what differs from the hyprlang file that it finds", () =>
  checkRestart("hyprlang", "0.55"));

describeLuaRelease("0.55");

test("the language is not guessed from a nonsense answer, and is followed when a reload changes it", async () => {
  const { box, hyprland } = await start("lua");
  const speaks = (language) =>
    eventually(async () => expect((await box.status()).hyprland).toMatchObject({ language }));
  hyprland.intercept = () => "rubbish";
  await box.ok("restart");
  expect((await box.status()).hyprland).toBeNull();
  hyprland.intercept = () => undefined;
  await speaks("lua");

  hyprland.language = "hyprlang";
  hyprland.emit("configreloaded>>");
  await speaks("hyprlang");
});

test("one theme builds under an old Hyprland and a new one, and each gets what it has", async () => {
  const look = `
    const rounding = Number(ctx.data.size);
    return { decoration: { rounding, wobble: { mesh: rounding }, blur: { variant: "frost" } }, dwindle: { pseudotile: true } };`;
  const box = new Sandbox(theme({ template: "{{ look }}", registry: manual("size", "4"), logic: { look } }));
  const old = new StandIn(box.env.XDG_RUNTIME_DIR, "lua", "0.55");
  const { err, code } = await box.run("build", "-p", "t");
  expect([code, err.match(/does not have decoration:wobble:mesh/g).length]).toEqual([0, 1]);
  for (const size of ["5", "6"]) await box.send("size", size);
  expect(old.requests.join()).not.toMatch(/wobble|variant/);
  expect(box.read("live/daemon.log").match(/wobble:mesh, so/g)).toHaveLength(1);
  old.stop();

  const main = new StandIn(box.env.XDG_RUNTIME_DIR, "lua", "main");
  // With this, its list of options is not JSON.
  main.current["misc:swallow_regex"] = String.raw`a\.b`;
  await eventually(() => expect(box.lua).toContain("variant = 1"));
  const { problems } = await box.send("size", "24");
  expect(main.requests.at(-1)).toMatch(/rounding = 24.*mesh = 24/);
  expect(problems.map(({ message }) => message)).toEqual(["Hyprland no longer has dwindle:pseudotile."]);
  await box.send("size", "40");
  expect(main.requests.at(-1)).toMatch(/rounding = 40.*mesh = 32/);
});

test("on 0.57, a renamed workspace goes by its name", async () => {
  const logic = "export const init = (): string[] => [];\nexport const update = (seen, { value }) => [...seen, value];";
  const box = new Sandbox(
    theme({
      toml: 'inputs = ["workspace"]',
      template: "{{ seen }}",
      logic: { seen: "return `$seen = ${ctx.model.join(' ')}`;" },
      files: { "themes/t/logic/model.ts": logic },
    }),
  );
  const hyprland = new StandIn(box.env.XDG_RUNTIME_DIR, "lua", "0.57");
  await box.build();
  for (const [name, events] of [
    ["web", "workspace>>2\nworkspacev2>>2,web"],
    ["mail", "focusedmon>>DP-1,3\nfocusedmonv2>>DP-1,3"],
    ["x,y", "workspace>>x,y\nworkspacev2>>x,y,x,y"],
  ]) {
    hyprland.workspace = name;
    hyprland.emit(events);
    await box.reaches({ workspace: name });
  }
  await eventually(() => expect(box.conf).toContain("$seen = 1 web mail x,y\n"));
});
