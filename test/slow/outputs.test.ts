// The tests of test/e2e/outputs that wait for real time limits, or repeat a test for another release of Hyprland.

import { expect, test } from "bun:test";
import { REQUEST_TIMEOUT_MS } from "../../runtime/system/hyprland/find-and-query.ts";
import { checkKilledUndo, HAS_SETTINGS } from "../e2e/outputs/apps-shared.ts";
import { checkRecovery, describeLuaRelease, NONSENSE, start } from "../e2e/outputs/hyprland-shared.ts";
import { eventually, Sandbox, theme } from "../support/sandbox.ts";

describeLuaRelease("main");

test.each([
  ["0.55", "hangs", "hyprlang", null],
  ["main", "answers nonsense", "lua", NONSENSE],
])("while Hyprland %s %s the files stay current, and it gets the changes afterwards", (release, _, language, reply) =>
  checkRecovery(language, release, reply),
);

test("a Hyprland that is slow after each reload is reloaded once", async () => {
  const { box, hyprland } = await start("lua");
  hyprland.delay = (request) => (request === "configerrors" ? REQUEST_TIMEOUT_MS + 500 : 0);
  const answered = [];
  hyprland.intercept = (request) => void answered.push(request);
  await box.send("mood", "1 - F1");
  await eventually(() => expect(answered.at(-1)).toStartWith("eval if not hypricer"));
  expect([hyprland.reloads, (await box.status()).problems]).toEqual([1, []]);
});

test("a build without a daemon ends even if a reload command hangs", async () => {
  const toml = '[output.x]\ntemplate = "x.txt"\npath = "~/x.txt"\nreload = "sleep 600"';
  const box = new Sandbox(theme({ toml, files: { "themes/t/x.txt": "text" } }));
  await box.ok("build", "-p", "t", "--no-start");
  expect(box.read("~/x.txt")).toBe("text");
});

test.skipIf(!HAS_SETTINGS)("an undo restores the desktop's settings after kills at many calls of gsettings", () =>
  checkKilledUndo(Array.from({ length: 50 }, (_, index) => 2 * index + 1)),
);
