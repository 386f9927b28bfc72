// Seeded series of commands, studio edits, trials, undos and restarts. FUZZ_SEED and FUZZ_RUNS give other series.

import { expect, test } from "bun:test";
import fc from "fast-check";
import { SWAYBG, swaybgs } from "../support/apps.ts";
import { StandIn } from "../support/hyprland.ts";
import { PICTURES, png } from "../support/images.ts";
import { eventually, Sandbox } from "../support/sandbox.ts";
import { studioOf } from "../support/studio.ts";
import { lastValue, TWO_THEMES } from "../support/two-themes.ts";

const SEED = Number(process.env.FUZZ_SEED ?? 26);
const BY_HAND = "# Mine\nversion = 1\n\n[profiles.t]\nparams.border = 4   # thick\n\n[all.palette]\nmode = 'light'\n";

const setting = fc.oneof(
  fc.tuple(fc.constantFrom("params.gaps", "params.border", "scene.sad.params.gaps"), fc.integer({ min: 0, max: 12 })),
  fc.tuple(fc.constant("palette.accent"), fc.constantFrom("#aa0000", "#0000aa")),
  fc.tuple(fc.constant("palette.mode"), fc.constantFrom("dark", "light")),
  fc.tuple(fc.constant("palette.image"), fc.constant("current_wallpaper")),
);
const flags = fc.constantFrom([], ["--all"]);
const command = fc.oneof(
  {
    weight: 3,
    arbitrary: fc.tuple(setting, flags).map(([[key, value], all]) => ["config", "set", ...all, key, String(value)]),
  },
  fc.tuple(setting, flags).map(([[key], all]) => ["config", "reset", ...all, key]),
  {
    weight: 6,
    arbitrary: fc
      .constantFrom(
        "scheme nord",
        "scheme catppuccin",
        "scheme reset",
        "wallpaper ~/walls",
        "wallpaper next",
        "wallpaper reset",
        "use t",
        "use u",
        "undo",
        "undo 2",
        "redo",
        "restart",
      )
      .map((words) => words.split(" ")),
  },
);
const edit = fc.oneof(
  setting.map(([key, value]) => ["edit", { changes: [{ path: key.split("."), value }] }]),
  fc.constantFrom(
    ["chooseScheme", { name: "dracula" }],
    ["chooseScheme", {}],
    ["chooseTheme", { name: "t" }],
    ["chooseTheme", { name: "u" }],
  ),
);
const step = fc.oneof(
  { weight: 2, arbitrary: fc.record({ command }) },
  fc.record({
    edits: fc.array(edit, { minLength: 1, maxLength: 3 }),
    ending: fc.constantFrom("apply", "keep", "lapse", "undo", "crash"),
  }),
);
const series = fc.sample(fc.array(step, { minLength: 20, maxLength: 20 }), {
  seed: SEED,
  numRuns: Number(process.env.FUZZ_RUNS ?? 2),
});

/** These say that there is nothing to do, and must change nothing. */
const REFUSALS = /nothing to (?:undo|redo)|No wallpaper is set|stored for all themes, and not/;

const lookOf = (config: string) =>
  ["gaps_in", "border_size", "col.active_border"].map((option) => lastValue(config, option));

test.each(series.map((steps, at) => [at, steps]))(
  "everything agrees after each step of series %i, and undo restores the files",
  async (at, steps) => {
    const box = new Sandbox({
      ...TWO_THEMES,
      ...(at % 2 === 1 && { "runtime.toml": BY_HAND }),
      "config.toml": "[scene.sad]\nwhen = {}\noptions.decoration.rounding = 1",
      "~/bin/swaybg": SWAYBG,
      "~/walls/a.png": png(PICTURES.sea),
      "~/walls/b.png": png(PICTURES.dusk),
    });
    box.putHomeBinOnPath();
    new StandIn(box.env.XDG_RUNTIME_DIR);
    await box.build();
    const files = () => [box.has("runtime.toml") && box.read("runtime.toml"), box.conf, box.lua];
    const first = files();
    let studio = await studioOf(box);

    async function useStudio({ edits, ending }) {
      const before = files();
      for (const [name, given] of edits) await studio.call(name, given);
      const changes = studio.topics.draft.pending.length > 0;
      await studio.call(ending === "apply" || ending === "undo" ? "apply" : "try");
      if (ending === "keep") await studio.call("keep");
      if (ending === "undo" && changes) await studio.call("undo");
      if (ending === "lapse") await studio.call("revert");
      if (ending === "crash") studio.child.kill("SIGKILL");
      if (ending !== "apply" && ending !== "keep") await eventually(() => expect(files()).toEqual(before));
      if (ending === "crash") {
        await eventually(() =>
          expect(box.processes().filter(({ command }) => command.includes("__end-trial"))).toEqual([]),
        );
        studio = await studioOf(box);
      }
    }

    async function expectAgreement() {
      const { profile, problems } = await box.status();
      await studio.call("refreshDesktop");
      await studio.call("discard");
      const rendered = lookOf(await box.ok("render"));
      const got = [await box.ok("config", "get", "params.gaps"), await box.ok("config", "get", "params.border")];
      expect([problems, got.map((text) => text.trim())]).toEqual([[], rendered.slice(0, 2)]);
      await eventually(() => {
        const { frame, draft } = studio.topics;
        const shown = [
          String(frame.appearance.gapsIn.top),
          String(frame.appearance.borderSize),
          `rgb(${frame.palette.accent.slice(1)})`,
        ];
        expect([draft.profile, draft.pending, shown, lookOf(box.conf)]).toEqual([profile, [], rendered, rendered]);
      });
    }

    for (const [index, each] of steps.entries()) {
      try {
        if (each.edits) await useStudio(each);
        else {
          const { code, err } = await box.run(...each.command);
          if (code !== 0) expect(err).toMatch(REFUSALS);
        }
        await expectAgreement();
      } catch (thrown) {
        throw new Error(
          `After these steps:\n${steps
            .slice(0, index + 1)
            .map((done) => JSON.stringify(done))
            .join("\n")}\n${thrown.message}`,
          { cause: thrown },
        );
      }
    }
    await box.run("undo", "100");
    await eventually(() => expect([files(), swaybgs(box)]).toEqual([first, []]));
  },
);
