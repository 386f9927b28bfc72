import { expect, test } from "bun:test";
import { rmSync } from "node:fs";
import { StandIn } from "../../support/hyprland.ts";
import { PICTURES, png } from "../../support/images.ts";
import { eventually, manual, Sandbox, theme } from "../../support/sandbox.ts";

const ground = (box: Sandbox) => /^background (.*)/m.exec(box.read("live/apps/kitty.conf"))[1];
const SEIKI = `base_theme = "seiki"\n${manual("time_part", "Night")}${manual("cpu_usage", "0")}`;

test("a scheme recolours seiki in the same daemon, is remembered, and can be stepped, toggled and reset", async () => {
  const box = new Sandbox({ "profiles/t.toml": SEIKI });
  const hyprland = new StandIn(box.env.XDG_RUNTIME_DIR);
  const { pid } = await (await box.build()).status();
  const [own, reloads] = [box.conf, hyprland.reloads];
  await box.ok("scheme", "catppuccin-mocha");
  expect([ground(box), await box.ok("scheme")]).toEqual(["#1e1e2e", "catppuccin-mocha\n"]);
  expect(hyprland.requests.at(-1)).toContain("cba6f7");
  await box.send("cpu_usage", "99");
  expect(box.conf).toContain("active_border = rgb(ff4444)");
  await box.send("cpu_usage", "0");

  await box.ok("config", "toggle", "palette.mode");
  expect(await box.ok("scheme")).toBe("catppuccin-latte\n");
  await box.ok("scheme", "nord");
  expect(ground(box)).toBe("#2e3440");
  await Promise.all([box.ok("scheme", "previous"), box.ok("scheme", "previous")]);
  const names = (await box.ok("list", "schemes", "--names")).split("\n");
  expect((await box.status()).look.scheme).toBe(names[names.indexOf("nord") - 2]);
  await box.ok("scheme", "random");
  expect((await box.status()).look).toMatchObject({
    mode: "dark",
    scheme: expect.not.stringMatching(names[names.indexOf("nord") - 2]),
  });

  // A family is light where the theme would be.
  await box.ok("scheme", "gruvbox");
  const night = ground(box);
  await box.send("time_part", "Day");
  expect([night, ground(box)]).toEqual(["#282828", "#fbf1c7"]);
  expect(JSON.parse(await box.ok("status", "--json"))).toMatchObject({ pid, needs_build: false, problems: [] });
  expect(hyprland.reloads).toBe(reloads);

  // A stored scheme needs no other daemon.
  expect(await box.ok("use", "t")).toContain("Switched to t");
  expect(ground(box)).toBe("#282828");
  rmSync(box.path("live"), { recursive: true });
  await eventually(() => expect(box.has("live/.state/schemes.txt") && box.has("live/apps/kitty.conf")).toBe(true));
  expect(ground(box)).toBe("#282828");
  await box.ok("scheme", "reset");
  expect([ground(box), box.conf]).toEqual(["#151827", own]);
});

test("palette keys of a profile apply with no build, and a mistake leaves the look as it was", async () => {
  const box = await new Sandbox({
    "profiles/t.toml": SEIKI,
    "~/sea.png": png(PICTURES.sea),
    "~/bad.toml": 'background = "x"',
  }).build();
  const edit = async (keys: string, check) => {
    box.write({ "profiles/t.toml": `${SEIKI}[palette]\n${keys}` });
    await eventually(async () => check(await box.status()));
  };
  const shows = (color: string) => () => expect(ground(box)).toBe(color);
  await edit('scheme = { dark = "tokyo-night", light = "rose-pine-dawn" }\nmode = "light"', shows("#faf4ed"));
  for (const [keys, cause] of [
    ['scheme = "tokyonight"', 'Did you mean "tokyo-night"?'],
    ['scheme = "~/bad.toml"', "not a colour"],
    ['accent = "bleu"', "takes a colour"],
    ['mode = "ligth"', 'Did you mean "light"?'],
    ['source = "#ff0000"\nvariant = "vibrnt"', 'Did you mean "vibrant"?'],
    ['source = "#ff0000"\ncontrast = 2', "from -1 to 1"],
  ]) {
    await edit(keys, ({ problems }) => expect(`${problems[0].message} ${problems[0].hint}`).toContain(cause));
    shows("#faf4ed")();
  }
  await edit('source = "#ff0000"\nvariant = "monochrome"\ncontrast = 1', shows("#131313"));
  await edit('image = "~/sea.png"\nmode = "color_scheme"', ({ look, inputs }) =>
    expect([look.image, inputs.color_scheme.state]).toEqual([box.path("~/sea.png"), "unavailable"]),
  );
  await box.send("color_scheme", "light");
  expect(JSON.parse(await box.ok("status", "--json"))).toMatchObject({ look: { mode: "light" }, needs_build: false });

  const before = ground(box);
  for (const [name, cause] of [
    ["catpuccin-mocha", 'Did you mean "catppuccin-mocha"?'],
    ["bad.toml", "not a colour"],
    ["./none.yaml", "no scheme file ~/none.yaml"],
    ["sea.png", "config set palette.image ~/sea.png"],
    ["seiki", "hypricer use seiki"],
  ])
    expect(await box.run("scheme", name)).toMatchObject({ code: 1, err: expect.stringContaining(cause) });
  expect([ground(box), box.has("runtime.toml")]).toEqual([before, false]);
  box.write({ "~/bad.toml": 'background = "#010203"' });
  await box.ok("scheme", "bad.toml");
  box.write({ "~/bad.toml": 'background = "#040506"' });
  await eventually(shows("#040506"));
  box.write({ "~/bad.toml": "" });
  await box.ok("restart");
  shows("#040506")();
  await box.ok("scheme", "nord");
  expect((await box.run("config", "set", "palette.acent", "red")).err).toContain('Did you mean "accent"?');
  // The daemon lacks this input, so the command builds one that has it.
  await box.ok("config", "set", "palette.mode", "on_battery");
  expect((await box.status()).inputs).toHaveProperty("on_battery");
});

test("use switches to a profile or to a theme that has none, and steps over what cannot run", async () => {
  const box = new Sandbox({
    ...theme({ toml: "[params]\nflat = false", template: "decoration:dim_inactive = {{ params.flat }}" }),
    "profiles/sa-fragment.toml": "[params]",
    "profiles/sb-broken.toml": 'base_theme = "gone"',
    "themes/tz/theme.toml": 'extends = "t"',
  });
  expect(await box.run("scheme", "nord")).toMatchObject({
    code: 1,
    err: expect.stringContaining("hypricer use seiki"),
  });
  await box.ok("use", "tz");
  expect(await box.run("scheme", "nord")).toMatchObject({
    code: 1,
    err: expect.stringContaining("does not use any palette colours"),
  });
  await box.ok("config", "toggle", "params.flat");
  expect(box.conf).toContain("dim_inactive = true");
  expect((await box.run("config", "toggle", "base_theme")).err).toContain("cannot be toggled");
  await box.ok("use", "previous");
  expect(await box.ok("use")).toBe("t\n");
  await box.ok("use", "seiki");
  expect((await box.run("use", "previous")).err).toMatch(/sb-broken is skipped. There is no theme "gone"/);
  expect((await box.status()).profile).toBe("paper");
  expect((await box.run("use", "seki")).err).toContain('Did you mean "seiki"?');
  expect(await box.ok("__complete", "use", "s")).toBe("sb-broken\nseiki\n");
});

test("with no daemon a scheme is stored for the next run; check names its faint pairs; list draws swatches", async () => {
  const box = new Sandbox({
    "catalog/schemes/mine.toml": 'background = "#101010"\nforeground = "#eeeeee"\nlighter_background = "#dddddd"',
  });
  expect(await box.ok("scheme", "mine", "-p", "modern_dark")).toContain("when modern_dark next runs");
  expect((await box.run("check", "-p", "modern_dark")).err).toContain(
    "In the scheme mine, text has a contrast of 1.1:1 on surface",
  );
  await box.ok(
    "config",
    "set",
    "palette.scheme",
    '{ dark = "catppuccin-mocha", light = "nord-light" }',
    "-p",
    "modern_dark",
  );
  expect(await box.ok("check", "-p", "modern_dark", "--strict")).toContain("(bright_black) has a contrast of 2.4:1");
  box.env.FORCE_COLOR = "1";
  expect(await box.ok("list", "schemes")).toMatch(/mine\S* +\S+48;2;16;16;16m.*yours/);
});

test("a theme's own roles may still be called variant and contrast", async () => {
  const toml = '[palette]\nsource = "#4f8f6b"\nvariant = "#123456"\ncontrast = "white"';
  const box = new Sandbox(theme({ toml, template: "$a = {{ palette.variant }} {{ palette.contrast }}" }));
  expect(await box.ok("render", "-p", "t")).toContain("$a = rgb(123456) rgb(ffffff)");
});
