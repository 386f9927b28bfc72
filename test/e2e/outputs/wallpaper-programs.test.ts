// The wallpaper through Wayle and wpaperd.

import { describe, expect, test } from "bun:test";
import { app, SWAYBG, swaybgs } from "../../support/apps.ts";
import { eventually, theme } from "../../support/sandbox.ts";
import { Wayle, Wpaperd } from "../../support/wallpaper-programs.ts";
import { desktop, only, WALLS } from "./wallpaper-shared.ts";

const [DUSK, FOREST, ODD] = ["10 dusk.png", "1 forest.png", "it's $a #1.png"];

function desktopWith(Kind, files = {}) {
  const { box, hyprland } = desktop({
    // With this interval, only an event can bring a new reading.
    ...theme({ toml: 'inputs = ["current_wallpaper"]', profile: "[watcher.current_wallpaper]\ninterval = 3600000" }),
    "~/bin/swaybg": SWAYBG,
    [`~/${ODD}`]: WALLS["~/sea.png"],
    "~/broken.png": WALLS["~/sea.png"],
    ...files,
  });
  const program = new Kind(box, hyprland);
  program.install();
  const fails = async (text, ...args) =>
    expect(await box.run("wallpaper", ...args)).toMatchObject({ code: 1, err: expect.stringContaining(text) });
  return { box, program, fails };
}

describe("Wayle", () => {
  async function running(files = {}) {
    const { box, program: wayle, fails } = desktopWith(Wayle, files);
    await wayle.start();
    await wayle.startSwww();
    await box.build();
    const choose = (name, ...flags) => wayle.command(["wallpaper", "set", box.path(`~/${name}`), ...flags]);
    const sets = () => wayle.writes.filter((line) => /^(?:wayle wallpaper set|swww img)/.test(line));
    return { box, wayle, fails, choose, sets };
  }

  test("its change is seen, ours goes through it, and a reset gives each monitor its picture back", async () => {
    const { box, wayle, choose, sets } = await running();
    choose("sea.png");
    await box.reaches({ current_wallpaper: box.path("~/sea.png") });
    choose(`walls/${FOREST}`, "--monitor", "DP-2");
    await box.ok("wallpaper", ODD);
    expect(sets()).toEqual([`wayle wallpaper set ${box.path(`~/${ODD}`)}`]);
    await box.ok("wallpaper", `walls/${DUSK}`, "--monitor", "DP-2");
    expect(wayle.shown).toEqual([`${ODD} crop`, `${DUSK} crop`]);
    await box.ok("wallpaper", "reset");
    expect([wayle.shown, swaybgs(box)]).toEqual([["sea.png crop", `${FOREST} crop`], []]);
    expect(wayle.monitors["DP-2"].picture).toEndWith(FOREST);
  });

  test("a fit is sent only if it is new, and the user's own comes back, even from a later daemon", async () => {
    const { box, wayle, choose, sets } = await running();
    choose("sea.png");
    choose("sea.png", "--monitor", "DP-2", "--fit", "center");
    await box.ok("wallpaper", `walls/${DUSK}`);
    expect(wayle.shown).toEqual([`${DUSK} crop`, `${DUSK} no`]);
    await box.ok("config", "set", "wallpaper.fit", "contain");
    expect(wayle.shown).toEqual([`${DUSK} fit`, `${DUSK} fit`]);
    await box.ok("wallpaper", `walls/${FOREST}`);
    expect(sets().at(-1)).not.toContain("--fit");
    await box.ok("stop");
    await box.ok("start");
    await box.ok("config", "set", "wallpaper.fit", "tile");
    expect(wayle.shown).toEqual([`${FOREST} crop`, `${FOREST} no`]);
    await box.ok("config", "set", "wallpaper.fit", "stretch");
    await box.ok("wallpaper", "reset");
    expect(wayle.shown).toEqual(["sea.png crop", "sea.png no"]);
  });

  test("swww itself clears the screen, and gets a transition", async () => {
    const { box, wayle, sets } = await running();
    await box.ok("wallpaper", "sea.png");
    await box.ok("wallpaper", "reset");
    expect(wayle.shown).toEqual([undefined, undefined]);
    await box.ok("config", "set", "wallpaper.transition", "wipe");
    await box.ok("wallpaper", "sea.png");
    expect(sets().at(-1)).toMatch(/^swww img .* --transition-type wipe/);
  });

  test("the fit that the user gave to swww itself is kept", async () => {
    const { box, wayle } = await running();
    wayle.swww(["img", box.path("~/sea.png"), "--resize", "fit"]);
    await box.ok("wallpaper", `walls/${DUSK}`);
    expect(wayle.shown).toEqual([`${DUSK} fit`, `${DUSK} fit`]);
  });

  test("swww is called directly while the engine is off, or if wallpaper.tool says so", async () => {
    const engine = (on) => `[wallpaper]\nengine-enabled = ${on}\n`;
    const { box, wayle, sets } = await running({ "~/.config/wayle/parts/off.toml": engine(false) });
    const steps = [
      [{ "config.toml": 'imports = ["parts/off", "config"]' }, "swww"],
      [{ "config.toml": `imports = ["parts/off"]\n${engine(true)}` }, "wayle"],
      [{ "runtime.toml": engine(false) }, "swww"],
      [{ "runtime.toml": "[wallpaper" }, "wayle"],
    ];
    for (const [at, [files, caller]] of steps.entries()) {
      for (const [name, text] of Object.entries(files)) box.write({ [`~/.config/wayle/${name}`]: text });
      wayle.isEngineOn = caller === "wayle";
      const name = at % 2 ? FOREST : DUSK;
      await box.ok("wallpaper", `walls/${name}`);
      expect([sets().at(-1).split(" ")[0], wayle.shown[0]]).toEqual([caller, `${name} crop`]);
    }
    await box.ok("config", "set", "wallpaper.tool", "swww");
    expect(sets().at(-1)).toStartWith("swww img");
  });

  test("a failure is reported, and no swaybg starts while Wayle's swww is not up", async () => {
    const { box, program: wayle, fails } = desktopWith(Wayle);
    await wayle.start();
    await box.build();
    wayle.hasService = false;
    await fails("Wayle exited with 1: Error: Wallpaper service not running", "sea.png");
    expect(swaybgs(box)).toEqual([]);
  });

  test("as only a bar, it leaves the wallpaper to the user's other tool", async () => {
    const { box, program: wayle } = desktopWith(Wayle);
    await wayle.start();
    box.spawn([box.path("~/bin/swaybg"), "-m", "fill", "-i", box.path("~/sea.png")]);
    await box.build();
    await box.ok("wallpaper", `walls/${DUSK}`);
    await only(box, `-o * -i ~/walls/${DUSK} -m fill`);
    expect(wayle.writes).toEqual([]);
  });

  test("one of its short commands is not taken for the shell", async () => {
    const { box, program: wayle } = desktopWith(Wayle);
    wayle.launch = ["wayle", "media", "status"];
    await Promise.all([wayle.start(), app(box, "swww-daemon")]);
    await box.build();
    await box.ok("wallpaper", "sea.png");
    expect([wayle.shown[0], wayle.monitors["eDP-1"].picture]).toEqual(["sea.png crop", undefined]);
  });
});

describe("wpaperd", () => {
  async function running() {
    const { box, program: wpaperd, fails } = desktopWith(Wpaperd);
    await wpaperd.start();
    wpaperd.show(box.path("~/sea.png"));
    await box.build();
    return { box, wpaperd, fails };
  }

  test("its change is seen, and ours is set on all monitors or on one", async () => {
    const { box, wpaperd } = await running();
    await box.reaches({ current_wallpaper: box.path("~/sea.png") });
    wpaperd.show(box.path(`~/walls/${FOREST}`));
    await box.reaches({ current_wallpaper: box.path(`~/walls/${FOREST}`) });
    await box.ok("wallpaper", `walls/${DUSK}`, "--monitor", "DP-2");
    expect([wpaperd.shown, [...wpaperd.paused]]).toEqual([[FOREST, DUSK], ["DP-2"]]);
    await box.ok("wallpaper", "reset");
    await box.ok("wallpaper", ODD);
    expect([wpaperd.shown, swaybgs(box)]).toEqual([[ODD, ODD], []]);
  });

  test("a reset gives the pictures back, and resumes only the slideshows that were running", async () => {
    const { box, wpaperd } = await running();
    wpaperd.show(box.path(`~/walls/${FOREST}`), ["DP-2"]);
    wpaperd.paused.add("DP-2");
    await box.ok("wallpaper", `walls/${DUSK}`);
    await box.ok("stop");
    await box.ok("start");
    await box.ok("wallpaper", ODD);
    await box.ok("wallpaper", "reset");
    expect([wpaperd.shown, [...wpaperd.paused]]).toEqual([["sea.png", FOREST], ["DP-2"]]);
  });

  test("the links that a killed wpaperd left are not taken for what the next one shows", async () => {
    const { box, wpaperd } = await running();
    await box.ok("wallpaper", `walls/${DUSK}`);
    await box.ok("stop");
    await wpaperd.stop();
    await wpaperd.start();
    wpaperd.writes.length = 0;
    await box.ok("start");
    await eventually(() => expect(wpaperd.writes).toContain(`wpaperctl set ${box.path(`~/walls/${DUSK}`)}`));
  });

  test("an old version, one that does not answer, and a picture that it cannot load are reported", async () => {
    const { box, wpaperd, fails } = await running();
    await fails("wpaperd did not show the picture", "broken.png");
    expect([...wpaperd.paused]).toEqual([]);
    wpaperd.hasSet = false;
    await fails("only from its version 1.3", ODD);
    Object.assign(wpaperd, { hasSet: true, answers: false });
    await fails("wpaperd does not answer", ODD);
    expect([wpaperd.shown, swaybgs(box)]).toEqual([["sea.png", "sea.png"], []]);
    await box.reaches({ current_wallpaper: box.path("~/sea.png") });
  });
});
