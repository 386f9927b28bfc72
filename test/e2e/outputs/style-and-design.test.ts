// `[style]` and `[design]` in the files of apps.

import { expect, test } from "bun:test";
import { eventually } from "../../support/sandbox.ts";
import { styledHome } from "../../support/style.ts";

const SHEET = "live/apps/viewer.css";
const PLAIN = "@define-color back #2e3440;\n/* For an app that has no colours of your own. */\ndefault {}\n";

test("an app gets the theme's style and design only while it is in the list", async () => {
  const box = await styledHome({
    toml: '[style]\nradius = 5\n[design]\nname = "paper"\ngap = 7\nbar_left = ["cpu", "clock"]',
  }).build();
  expect(box.read(SHEET)).toBe(PLAIN);
  expect(box.has("live/apps/viewer.json")).toBe(false);
  expect(box.has("~/.cache/fc-list")).toBe(false);

  box.write({ "runtime.toml": '[setup]\ndesign = ["viewer"]\n' });
  await eventually(() => expect(box.has("live/apps/viewer-scenes.txt")).toBe(true));
  expect(box.read(SHEET)).toMatch(
    /^@define.*\n\* \{ border-radius: 5px; \}\npaper \{ margin: 3.5px; color: #[\da-f]{6}; \}\n$/,
  );
  expect(JSON.parse(box.read("live/apps/viewer.json"))).toEqual({
    at: "top",
    left: ["cpu", "clock"],
    icons: "FontAwesome",
  });
  expect(await box.ok("render", "--app", "viewer")).toContain(box.read(SHEET).trim());

  const { pid } = await box.status();
  await box.ok("config", "set", "design.name", "glass");
  await box.ok("config", "set", "--all", "style.radius", "0");
  expect(box.read(SHEET)).toMatch(/"Inter".*\n.*radius: 0px.*\nglass .*rgba\(/);
  expect((await box.status()).pid).toBe(pid);
});
