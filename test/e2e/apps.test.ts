import { expect, test } from "bun:test";
import { chmodSync, copyFileSync, lstatSync, mkdirSync, readdirSync, statSync, symlinkSync } from "node:fs";
import {
  argbFromHex,
  Hct,
  hexFromArgb,
  SchemeTonalSpot,
  sourceColorFromImageBytes,
} from "@material/material-color-utilities";
import { StandIn } from "../support/hyprland.ts";
import { hugePng, PICTURES, pixels, png } from "../support/images.ts";
import { eventually, manual, Sandbox, theme } from "../support/sandbox.ts";

/** A process of this name, which runs `script` and then waits. */
async function app(box: Sandbox, name: string, script: string) {
  mkdirSync(box.path("~/bin"), { recursive: true });
  if (!box.has(`~/bin/${name}`)) copyFileSync("/bin/sh", box.path(`~/bin/${name}`));
  const child = box.spawn([box.path(`~/bin/${name}`), "-c", `${script}; echo up; while :; do sleep 0.05; done`]);
  await child.stdout.getReader().read();
  return child;
}

// A test must never signal an app of the developer's own.
const APPS_RUN = Bun.spawnSync([
  "pgrep",
  "-x",
  "kitty|foot|waybar|ghostty|btop|mako|dunst|swaync|wayle|hyprpaper|swww-daemon|awww-daemon",
]).success;
if (APPS_RUN) console.warn("Skipping the tests that reload apps: some of those apps are running here.");

test.skipIf(APPS_RUN)("a change of palette reloads the apps that can take it, and a change of focus none", async () => {
  const box = new Sandbox();
  const hyprland = new StandIn(box.env.XDG_RUNTIME_DIR);
  await box.ok("build", "-p", "seiki");
  await box.send("time_part", "Day");
  await Bun.sleep(2500);
  await app(box, "kitty", "trap 'echo >> ~/kitty' USR1");
  await app(box, "waybar", "trap 'date +%s%N >> ~/waybar' USR2");
  const bystanders = [
    await app(box, "ghostty", ":"),
    await app(box, "kitty-clone", ":"),
    await app(box, "hyprlock", ":"),
  ];
  const files = () => readdirSync(box.path("live/apps")).map((name) => statSync(box.path(`live/apps/${name}`)).ino);
  const before = files();
  expect(before).toHaveLength(16);

  hyprland.requests.length = 0;
  hyprland.focus("kitty");
  await eventually(() => expect(hyprland.requests.join()).toContain("dim_inactive true"));
  await box.send("hold", "auto");
  expect([files(), box.has("~/kitty"), box.has("~/waybar")]).toEqual([before, false, false]);

  await box.send("time_part", "Sunset");
  await eventually(() => expect(box.has("~/kitty") && box.has("~/waybar")).toBe(true));
  for (const part of ["Dawn", "Day", "Night"]) await box.send("time_part", part);
  expect(box.read("live/apps/kitty.conf")).toContain("background #151827");
  await eventually(() => expect(box.read("~/waybar").trim().split("\n").length).toBeGreaterThan(1));
  const [first, second] = box.read("~/waybar").trim().split("\n").map(Number);
  expect((second - first) / 1e9).toBeGreaterThan(1);
  expect(bystanders.map((child) => [child.exitCode, child.signalCode])).toEqual([
    [null, null],
    [null, null],
    [null, null],
  ]);
  expect(await box.ok("status")).toContain("ghostty does not handle SIGUSR2");
  expect(hyprland.reloads).toBe(0);
});

test("an output backs up what is not ours, keeps a symlink, explains a read-only target, and waits for no reload", async () => {
  const output = (id: string, reload = "") =>
    `[output.${id}]\ntemplate = "note.css"\npath = "~/${id}.css"\nreload = "${reload}"\n`;
  const box = new Sandbox(
    theme({
      registry: manual("word", "one") + manual("other"),
      toml: `${output("hung", "sleep 600")}${output("linked", "echo >> ~/reloads")}${output("locked")}[palette]\naccent = "#112233"`,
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
  expect((await box.run("build", "-p", "t")).err).toMatch(/output locked cannot be written: it is read-only/);
  await eventually(() => expect(box.read("~/reloads")).toBe("\n"));
  await box.send("other", "changes nothing there");
  await box.ok("restart");
  await box.send("word", 'two"; } b { x');
  expect(box.read("~/dotfiles/real.css")).toBe('a { color: #112233; content: "two\\22 ; } b { x"; }');
  await eventually(() => expect(box.read("~/reloads")).toBe("\n\n"));
  expect(lstatSync(box.path("~/linked.css")).isSymbolicLink()).toBe(true);
  expect(readdirSync(box.home).filter((name) => name.includes("backup"))).toEqual(["linked.css.hypricer-backup"]);
  expect([box.read("~/linked.css.hypricer-backup"), box.read("~/locked.css")]).toEqual(["years of work", "theirs"]);

  box.write({ "~/hung.css": "edited by hand" });
  await box.send("word", "three");
  expect(box.read("~/hung.css.hypricer-backup")).toBe("edited by hand");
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

function reference(source: number, dark: boolean) {
  const scheme = new SchemeTonalSpot(Hct.fromInt(source), dark, 0);
  const roles = {
    accent: scheme.primary,
    on_accent: scheme.onPrimary,
    background: scheme.surface,
    text: scheme.onSurface,
    secondary: scheme.tertiary,
  };
  return Object.fromEntries(Object.entries(roles).map(([role, argb]) => [role, hexFromArgb(argb)]));
}

test.each(["#6750a4", "#b3261e", "#00a86b"])("the scheme of %s is Material's", async (source) => {
  for (const mode of ["dark", "light"]) {
    const box = new Sandbox(theme({ toml: `[palette]\nsource = "${source}"\nmode = "${mode}"` }));
    expect(JSON.parse(await box.ok("palette", "-p", "t", "--json"))).toMatchObject({
      ...reference(argbFromHex(source), mode === "dark"),
      mode,
    });
  }
});

test.each(Object.keys(PICTURES))("the scheme of the picture %s is Material's, every time", async (name) => {
  const box = new Sandbox({ "~/picture.png": png(PICTURES[name]) });
  const palette = async () =>
    JSON.parse(await box.ok("palette", "-p", "chameleon", "--set", "current_wallpaper=~/picture.png", "--json"));
  const [rgb, ours] = [pixels(PICTURES[name], 120, 80), await palette()];
  expect(await palette()).toEqual(ours);
  // The library's own answer depends on its random start. With the same start it must be the very same.
  const rgba = Uint8ClampedArray.from({ length: (rgb.length / 3) * 4 }, (_, at) =>
    at % 4 === 3 ? 255 : rgb[(at >> 2) * 3 + (at % 4)],
  );
  const random = Math.random;
  let seed = 1;
  Math.random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  const source = sourceColorFromImageBytes(rgba);
  Math.random = random;
  expect(ours).toMatchObject(reference(source, true));
});

test("a broken, huge or missing image keeps the last palette, and says why", async () => {
  const files = {
    "~/wall.png": png(PICTURES.forest, 900, 600),
    "~/broken.png": png(PICTURES.sea).subarray(0, 200),
    "~/huge.png": hugePng(),
  };
  const box = await new Sandbox(
    theme({
      toml: '[palette]\nimage = "wall"',
      template: "$accent = {{ palette.accent }}",
      registry: manual("wall", "~/wall.png"),
      files,
    }),
  ).build();
  await eventually(() => expect(box.has("live/.state/images.json")).toBe(true));
  await box.send("wall", "~/wall.png");
  const green = box.conf;
  for (const [name, why] of [
    ["broken", "cannot be decoded"],
    ["huge", "100 megapixels"],
    ["missing", "no such file"],
  ]) {
    await box.send("wall", `~/${name}.png`);
    await eventually(async () => expect((await box.status()).problems[0].message).toContain(why));
    expect(box.conf).toBe(green);
  }
  box.write({ "~/missing.png": png(PICTURES.dusk) });
  await eventually(() => expect(box.conf).not.toBe(green));
  // From the cache, and so in the very cycle of the event.
  expect((await box.send("wall", "~/wall.png")).problems).toEqual([]);
  expect(box.conf).toBe(green);
});

test("a base16 scheme, chosen by logic, and a warning for poor contrast", async () => {
  const scheme = (ground: string) =>
    `scheme: x\n# base00: "ffffff"\nbase00: ${ground}\n${[..."123456789ABCDEF"].map((slot) => `base0${slot}: "#${slot.repeat(6)}"`).join("\n")}`;
  const files = {
    "themes/t/dark.yaml": scheme("002200"),
    "themes/t/light.yaml": scheme('"fafafa"'),
    "themes/t/colors.ts":
      'import { mix } from "hypricer";\nexport const resolve = (ctx) => ({ scheme: ctx.data.mood ? "light.yaml" : "dark.yaml", border: mix("black", "#ffffff", 1) });',
  };
  const box = new Sandbox(
    theme({ toml: '[palette]\nlogic = "colors.ts"\nerror = "rgb(ff0000)"', registry: manual("mood"), files }),
  );
  const palette = async (...args) => JSON.parse(await box.ok("palette", "-p", "t", "--json", ...args));
  expect(await palette()).toMatchObject({
    background: "#002200",
    accent: "#dddddd",
    color1: "#888888",
    error: "#ff0000",
    border: "#ffffff",
    mode: "dark",
  });
  expect(await palette("--set", "mood=up")).toMatchObject({ background: "#fafafa", mode: "light" });
  expect(await box.run("check", "-p", "t", "--strict")).toMatchObject({
    code: 1,
    err: expect.stringMatching(/text has a contrast of 2\.\d:1/),
  });
});

test.skipIf(APPS_RUN)("the wallpaper is read from, and set through, the daemon that runs", async () => {
  const swww =
    '#!/bin/sh\ncase $1 in img) printf %s "$2" > ~/shown; echo > ~/.cache/swww/eDP-1 ;; query) echo "eDP-1: 1920x1080, scale: 1, currently displaying: image: $(cat ~/shown)" ;; esac';
  const files = {
    "~/bin/swww": swww,
    "~/.cache/swww/eDP-1": "",
    "themes/t/day.png": "",
    "themes/t/it's $night.png": "",
  };
  const box = new Sandbox(
    theme({
      toml: 'inputs = ["current_wallpaper"]\n[wallpaper]\nimage = "wall"',
      registry: manual("wall", "day.png"),
      files,
    }),
  );
  box.env.PATH = `${box.path("~/bin")}:${box.env.PATH}`;
  await app(box, "swww-daemon", ":");
  await box.build();
  await box.reaches({ current_wallpaper: box.path("themes/t/day.png") });
  await box.send("wall", "it's $night.png");
  await box.reaches({ current_wallpaper: box.path("themes/t/it's $night.png") });
});

test.skipIf(APPS_RUN)(
  "a hyprpaper that starts after the daemon gets the wallpaper, for each monitor by name",
  async () => {
    const files = { "~/bin/hyprctl": '#!/bin/sh\necho "$*" >> ~/asked', "a.png": "" };
    const box = new Sandbox(theme({ toml: '[wallpaper]\nimage = "a.png"', files }));
    box.env.PATH = `${box.path("~/bin")}:${box.env.PATH}`;
    new StandIn(box.env.XDG_RUNTIME_DIR).intercept = (request) =>
      request === "j/monitors" ? '[{"name": "eDP-1"}, {"name": "DP-2"}]' : undefined;
    await box.build();
    await eventually(async () => expect((await box.status()).problems[0].message).toContain("waits for"));
    await app(box, "hyprpaper", ":");
    const asked = ["", "eDP-1", "DP-2"].map((name) => `hyprpaper wallpaper ${name},${box.path("a.png")}\n`);
    await eventually(() => expect(box.read("~/asked")).toBe(asked.join("")));
    await eventually(async () => expect((await box.status()).problems).toEqual([]));
  },
);
