// What was written against a released commit, and what it stored, still works. See test/released/README.md.

import { describe, expect, test } from "bun:test";
import { exportsOf, firstLineOf, jsonOf, keysOf, renderingOf, usageOf } from "../released/questions.ts";
import { addStored, newUser, PROFILES, RELEASES, recorded } from "../released/releases.ts";
import { StandIn, withoutOptions } from "../support/hyprland.ts";
import { CHECKOUT, type Sandbox } from "../support/sandbox.ts";

const kindOf = (value) => (Array.isArray(value) ? "list" : value === null ? "null" : typeof value);

/** Each key of `old` that `now` lacks, or has as another type. An item of a list must have the like of it there. */
function lost(old, now, path = ""): string[] {
  if (kindOf(old) !== kindOf(now)) return [`${path} was ${kindOf(old)}, and is ${kindOf(now)}`];
  if (kindOf(old) === "object") return Object.keys(old).flatMap((key) => lost(old[key], now[key], `${path}.${key}`));
  if (kindOf(old) !== "list") return [];
  const like = (item) => now.some((each) => each?.name === item?.name && lost(item, each).length === 0);
  return old.filter((item) => !like(item)).map((item) => `${path} has nothing like ${JSON.stringify(item)}`);
}

const lacking = (old: string[], now: string[] = []) => old.filter((each) => !now.includes(each));

/** All but the root, and our cache. */
const dotfiles = (box: Sandbox) =>
  Object.entries(box.snapshot()).filter(([path]) => !/^~\/\.(?:config\/hypr\/hypricer|cache(?!\/wal\/))/.test(path));

test("the comparison of JSON can fail", () => {
  const old = { a: 1, list: [{ name: "x", b: "" }] };
  expect(lost(old, { a: 2, more: 1, list: [{ name: "y" }, { name: "x", b: "b" }] })).toEqual([]);
  expect(lost(old, { a: "1", list: [{ name: "x" }] })).toHaveLength(2);
  expect(lost(old, { list: [{ name: "y", b: "" }] })).toHaveLength(2);
});

describe.each(RELEASES)("since %s", (release) => {
  const upgraded = () => addStored(newUser(release), release);

  test("its themes build, pass their tests, and give what they gave", async () => {
    const box = upgraded();
    for (const profile of ["quay", "moon", "tide"]) await box.ok("build", "-p", profile, "--no-start");
    // The step in CHANGELOG.md that keeps the derived terminal colours. harbour uses only these two.
    box.write({ "config.toml": '[palette]\nblue = "#75b6fb"\nyellow = "#c5b250"' });
    expect(await box.ok("test", "quay")).toContain("1 pass");
    for (const [flags, lines] of Object.entries(recorded(release, "answers", box.folder).renderings))
      expect([flags, await renderingOf(box, flags)]).toEqual([flags, lines]);
  });

  test("its settings hold, and another can be stored beside them", async () => {
    const box = upgraded();
    const { settings, json } = recorded(release, "answers");
    await box.ok("config", "set", "params.rounding", "3", "-p", "seiki");
    for (const [command, value] of Object.entries(settings))
      expect([command, (await jsonOf(box, command)).json.value]).toEqual([command, value]);
    // With no -p, and past the record of a daemon that has ended.
    await box.ok("build");
    expect(await box.send("mood", "stormy")).toMatchObject({
      profile: PROFILES[release],
      params: json.status.json.params,
    });
    // The file that the release wrote is not mistaken for the user's.
    expect(box.read("~/.config/notes/style.css")).toContain("stormy");
    expect(box.backups("style.css").filter((text) => text.includes("calm"))).toEqual([]);
  });

  test("JSON keeps its keys, and commands their exit codes", async () => {
    const box = upgraded();
    const answers = recorded(release, "answers");
    // The answers were recorded while the scene `night` was on. In this zone it is now between 01:00 and 02:00.
    const hoursBehindUtc = ((new Date().getUTCHours() + 13) % 24) - 14;
    box.env.TZ = `Etc/GMT${hoursBehindUtc < 0 ? "" : "+"}${hoursBehindUtc}`;
    new StandIn(box.env.XDG_RUNTIME_DIR).intercept = withoutOptions;
    await box.ok("build");
    for (const [command, old] of Object.entries(answers.json)) {
      const now = await jsonOf(box, command);
      expect([command, now.code, lost(old.json, now.json)]).toEqual([command, old.code, []]);
    }
    for (const [command, old] of Object.entries(answers.lines))
      expect([command, lost(old, await firstLineOf(box, command))]).toEqual([command, []]);
  });

  test("commands, flags, TOML keys and exports remain", async () => {
    const box = newUser(release);
    const { usage, keys, exports } = recorded(release, "answers");
    const now = await usageOf(box);
    for (const [command, words] of Object.entries(usage))
      expect([command, lacking(words, now[command])]).toEqual([command, []]);
    expect(lacking(keys, await keysOf(box))).toEqual([]);
    expect(lacking(exports, await exportsOf(CHECKOUT))).toEqual([]);
  });

  test.each(["at once", "after a build and another setup"])("setup --undo restores the configs, %s", async (when) => {
    const box = newUser(release);
    const before = dotfiles(box);
    addStored(box, release);
    expect(dotfiles(box)).not.toEqual(before);
    if (when !== "at once") {
      await box.ok("build", "--no-start");
      await box.ok("setup", "--yes");
      // No include line is doubled.
      for (const [path, text] of dotfiles(box).filter(([path]) => path.startsWith("~/.config/")))
        expect([path, String(text).match(/live\/(?:apps|active_session)/g)?.[1]]).toEqual([path, undefined]);
    }
    await box.ok("setup", "--undo");
    expect(dotfiles(box)).toEqual(before);
  });
});
