// The studio shows each theme's design, and changes the style.

import { expect, test } from "bun:test";
import { runtimeToml } from "../e2e/studio/shared.ts";
import { StandIn } from "../support/hyprland.ts";
import { eventually, Sandbox } from "../support/sandbox.ts";
import { accessibilityProblems, goTo, openPage, studioOf } from "../support/studio.ts";
import { fcList } from "../support/style.ts";
import { becomes, button, pending } from "./shared.ts";

test("cards and the preview show the design, and a font from the installed ones reaches the apps", async () => {
  const box = new Sandbox({ "~/bin/fc-list": fcList() });
  box.putHomeBinOnPath();
  new StandIn(box.env.XDG_RUNTIME_DIR);
  await box.ok("use", "chameleon");
  const { address } = await studioOf(box);
  const { page, complaints } = await openPage(box, `${address}#themes`);
  const looks = () =>
    page
      .locator(".miniature[data-design]")
      .evaluateAll((all) => all.map(({ dataset }) => `${dataset.design} ${dataset.bar}`));
  await becomes(
    async () => [...new Set(await looks())].sort(),
    ["chameleon top", "console bottom", "glass bottom", "neon left", "paper top", "seiki top"],
  );

  await goTo(page, "Settings");
  const font = page.getByLabel("Monospace font", { exact: true });
  expect((await font.locator("option").allTextContents()).slice(0, 3)).toEqual([
    "Fira Code",
    "JetBrains Mono",
    "monospace",
  ]);
  await font.selectOption("Fira Code");
  await page.getByLabel("Bar position", { exact: true }).selectOption("right");
  const drawn = (selector, name) => page.locator(selector).evaluate((each, key) => getComputedStyle(each)[key], name);
  await becomes(async () => (await drawn(".desktop .terminal", "fontFamily")).split(",")[0], '"Fira Code"');
  const left = async (selector) => (await page.locator(selector).boundingBox()).x;
  await becomes(async () => (await left(".desktop .bar")) > (await left(".desktop .launcher")), true);
  expect(await pending(page)).toHaveLength(2);
  expect(await accessibilityProblems(page)).toEqual([]);

  await button(page, "Apply").click();
  await becomes(() => pending(page), []);
  expect(runtimeToml(box)).toMatchObject({
    all: { style: { font_mono: "Fira Code" } },
    profiles: { chameleon: { design: { bar_position: "right" } } },
  });
  await eventually(() => expect(box.read("live/apps/kitty.conf")).toContain("font_family Fira Code"));
  expect(complaints).toEqual([]);
});
