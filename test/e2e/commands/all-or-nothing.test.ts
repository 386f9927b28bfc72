// A new theme or profile is written whole or not at all, whatever stops the command.

import { expect, test } from "bun:test";
import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { saveAs } from "../../../cli/actions/save-as/save-as.ts";
import { loadPlanOrThrow } from "../../../codegen/load/plan-from-profile.ts";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { NOTHING_STORED } from "../../../runtime/settings/stored-changes.ts";
import { LONG } from "../../support/fuzz.ts";
import { CHECKOUT, Sandbox } from "../../support/sandbox.ts";

const CONFIG = { "~/old.conf": `${"# A comment that makes the file longer.\n".repeat(500)}general:border_size = 3\n` };
const IMPORT = ["import", "old.conf", "--name", "mine"];

const ownFiles = (box) =>
  Object.fromEntries(Object.entries(box.snapshot()).filter(([path]) => /hypricer\/(?:themes|profiles)\//.test(path)));

/** Whether it was killed. The hundreds of files with type declarations are not counted as steps. */
async function killedAt(box, step: number) {
  const [bun, main] = box.command;
  const env = {
    ...box.env,
    PROBE_KILL_AT: String(step),
    PROBE_PATHS: "hypricer/(?:themes|profiles)|bun-types/package",
  };
  const child = box.spawn([bun, "--preload", join(CHECKOUT, "test/support/fs-probe.ts"), main, ...IMPORT], { env });
  await child.exited;
  return child.signalCode === "SIGKILL";
}

test("after a kill at any step, no half theme is there, and a retry works", async () => {
  const box = new Sandbox(CONFIG);
  await box.ok(...IMPORT);
  const [whole, template] = [ownFiles(box), box.read("themes/mine/template.conf")];
  // Each step takes two processes, so only the long run kills it at every step.
  const stride = LONG ? 1 : 8;
  let step = 1;
  for (; ; step += stride) {
    rmSync(box.root, { recursive: true });
    if (!(await killedAt(box, step))) break;
    const themes = new Root(box.root).themes().filter((name) => name.includes("mine"));
    expect(themes.map((name) => box.read(`themes/${name}/template.conf`))).toEqual(themes.map(() => template));
    // The retry is killed too, while it clears up.
    await killedAt(box, 1 + (step % 3));
    await box.ok(...IMPORT);
    expect(ownFiles(box), `step ${step}`).toEqual(whole);
  }
  expect(step).toBeGreaterThan(12);

  rmSync(box.root, { recursive: true });
  await killedAt(box, step - stride);
  box.write({ "themes/mine/template.conf": "# edited since" });
  expect([(await box.run(...IMPORT)).err, box.read("themes/mine/template.conf")]).toEqual([
    expect.stringContaining("exists already"),
    "# edited since",
  ]);
});

const canMount = Bun.spawnSync(["sh", "-c", "unshare --mount mount -t tmpfs none /mnt"]).success;
if (!canMount) console.warn("The tests of a full disk are skipped, because a tmpfs cannot be mounted here.");

test.skipIf(!canMount).each([
  ["8k", "themes/mine/template.conf"],
  ["28k", "profiles/mine.toml"],
  ["512k", "generated"],
])("on a disk of %s, %s is named, nothing stays, and a retry works once there is room", async (size, file) => {
  const box = new Sandbox(CONFIG);
  mkdirSync(box.root, { recursive: true });
  const script = `root=$1; shift; mount -t tmpfs -o size=${size} none "$root" || exit
"$@"; echo "exit $?, left: $(ls -A "$root")."; mount -o remount,size=64m "$root" && "$@"`;
  const { out, err, code } = await box.exec([
    "unshare",
    "--mount",
    "sh",
    "-c",
    script,
    "sh",
    box.root,
    ...box.command,
    ...IMPORT,
  ]);
  expect([out, err, code]).toEqual([
    expect.stringMatching(/^exit 1, left: \.\nCreated the theme mine/),
    expect.stringMatching(new RegExp(`the disk is full.*hypricer/${file}`, "s")),
    0,
  ]);
});

test.each(["theme", "profile"])("a %s that the studio cannot finish saving is removed again", async (kind) => {
  const box = new Sandbox({ generated: "not a folder" });
  const save = () =>
    saveAs(kind, "mine", {
      plan: loadPlanOrThrow(new Root(box.root), "chameleon"),
      saved: NOTHING_STORED,
      edited: NOTHING_STORED,
    });
  const before = box.snapshot();
  await expect(save()).rejects.toThrow("generated: This path cannot be written");
  expect(box.snapshot()).toEqual(before);
  rmSync(box.path("generated"));
  expect(await save()).toContain("profiles/mine.toml");
});
