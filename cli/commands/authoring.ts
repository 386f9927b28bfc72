import { builtProfile, tryPlan } from "../../codegen/build.ts";
import { tryAsk } from "../../codegen/daemon/client.ts";
import { needsBuild } from "../../codegen/doctor.ts";
import { Root } from "../../codegen/load/root.ts";
import { newTheme } from "../../codegen/scaffold.ts";
import { testTheme } from "../../codegen/theme-tests.ts";
import { shortenHome } from "../../runtime/base/paths.ts";
import { Failure, fail, isError } from "../../runtime/base/problem.ts";
import type { Status } from "../../runtime/daemon/address.ts";
import { watchPaths } from "../../runtime/system/watch-path.ts";
import { oneAtATime } from "../../runtime/watchers/source.ts";
import { define, PROFILE } from "../define.ts";
import { paint, print, printRaw, report, success } from "../output.ts";
import { chosenProfile } from "../profile.ts";
import { buildAndTell } from "./build.ts";

export const create = define({
  args: {
    what: { type: "positional", required: true, valueHint: "theme", description: "What to make" },
    name: { type: "positional", required: true, description: "Its name, and its profile's" },
    from: { type: "string", valueHint: "THEME", description: "Start from a copy of this theme" },
  },
  examples: ["new theme mine", "new theme mine --from seiki"],
  run({ name, from }, path) {
    const files = newTheme(new Root(path), name, from);
    success(`Made the theme ${name} in ${shortenHome(path)}:`);
    print(
      `${files.map((file) => `  ${file}\n`).join("")}\nTo see it, and each edit as you save: ${paint("cyan", `hypricer dev -p ${name}`)}`,
    );
  },
});

/** An editor's save may be several writes. */
const SAVE_MS = 80;

export const dev = define({
  args: PROFILE,
  examples: ["dev -p mine"],
  async run(args, path) {
    const profile = chosenProfile(new Root(path), args.profile);
    if (!new Root(path).profiles().includes(profile)) await buildAndTell(new Root(path), profile, true);
    let stopWatching: (() => void) | undefined;
    let sound = false;
    const rebuild = oneAtATime(async () => {
      await Bun.sleep(SAVE_MS);
      const [survey, root] = [new Root(path), new Root(path)];
      tryPlan(survey, profile);
      // Before the build, so that a save during it is not missed.
      stopWatching?.();
      stopWatching = watchPaths([...survey.consulted], () => void rebuild());
      try {
        const status =
          sound && !survey.problems.some(isError) ? await tryAsk<Status>(path, { command: "refresh" }) : undefined;
        if (status?.profile === profile && !needsBuild(path, status)) {
          report(status.problems);
          success("The daemon has taken the edit, with no build.");
        } else await buildAndTell(root, profile, true);
        sound = true;
      } catch (thrown) {
        if (!(thrown instanceof Failure)) throw thrown;
        sound = false;
        report(thrown.problems);
        print("The running theme stays as it is.");
      }
      print(paint("dim", "Watching for edits. Ctrl-C ends this, and leaves the daemon running."));
    });
    await rebuild();
  },
});

export const test = define({
  args: {
    theme: {
      type: "positional",
      required: false,
      description: "By default, every theme of your own; with none, the one that was last built",
    },
  },
  examples: ["test", "test seiki"],
  async run({ theme }, path) {
    const root = new Root(path);
    const own = root.themes().filter((name) => root.isOwn(`themes/${name}/theme.toml`));
    const built =
      own.length === 0 && builtProfile(path) ? [tryPlan(root, builtProfile(path) ?? "")?.data.theme ?? []].flat() : [];
    let ran = 0;
    for (const name of theme ? [theme] : [...own, ...built]) {
      const result = await testTheme(new Root(path), name);
      if (!result) continue;
      ran++;
      printRaw(result.output);
      if (!result.passed) process.exitCode = 1;
    }
    if (ran === 0)
      fail(
        `${theme ? `The theme ${theme} has` : "Your themes have"} no tests.`,
        "A test is a *.test.ts file in the theme's folder.",
      );
  },
});
