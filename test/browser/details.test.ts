// Details of the page: the buttons of the bar, shortcuts, the keyboard focus, swatches and search.

import { expect, test } from "bun:test";
import { parse } from "smol-toml";
import { PICTURES, png } from "../support/images.ts";
import { Sandbox } from "../support/sandbox.ts";
import { accessibilityProblems, goTo, openPage, startStudio } from "../support/studio.ts";
import { becomes, button, pending } from "./shared.ts";

const field = (page, label: string) => page.getByLabel(label, { exact: true });
const focused = (page) => page.evaluate(() => document.activeElement.ariaLabel);

/** Unlike Playwright's own click, this does not wait until the button is enabled. */
async function clickAtOnce(page, name: string, options = {}) {
  const { x, y, width, height } = await button(page, name).boundingBox();
  await page.mouse.click(x + width / 2, y + height / 2, options);
}

test("the bar's buttons take the text that was just typed, and act once", async () => {
  const box = new Sandbox();
  await box.ok("use", "seiki");
  const { page, complaints } = await openPage(box, `${(await startStudio(box)).address}#settings`);
  const gaps = field(page, "Gaps, as a number");
  const stored = () => parse(box.read("runtime.toml")).profiles?.seiki?.params;

  await field(page, "CPU usage, as a number").fill("30");
  expect(await button(page, "Apply").isDisabled()).toBe(true);
  await gaps.fill("11");
  await clickAtOnce(page, "Apply");
  await page.getByText("Applied to seiki.").waitFor();
  expect(stored()).toEqual({ gaps: 11 });

  await gaps.fill("12");
  await page.keyboard.press("Enter");
  await becomes(() => pending(page), ["Gaps 11 → 12"]);
  // An invalid value stops the other changes too, however long the mouse button is held.
  await field(page, "Border, as a number").fill("wide");
  await clickAtOnce(page, "Apply", { delay: 500 });
  await page.locator("#setting-params-border").getByRole("alert").waitFor();
  expect([stored(), await pending(page)]).toEqual([{ gaps: 11 }, ["Gaps 11 → 12"]]);

  await button(page, "Apply").evaluate((element) => [element.click(), element.click()]);
  await page.getByText("No changes are pending.").waitFor();
  await button(page, "Undo: Gaps 12").click();
  await page.getByText("Reverted.").waitFor();
  expect([stored(), await pending(page)]).toEqual([{ gaps: 11 }, ["Gaps 11 → 12"]]);
  await button(page, "Discard Gaps").click();
  await page.getByText("No changes are pending.").waitFor();

  await gaps.fill("13");
  await clickAtOnce(page, "Try on desktop");
  await button(page, "Keep").waitFor();
  // The second click of a slow double click lands on Revert.
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
  await button(page, "Keep").click();
  await page.getByText("Changes kept.").waitFor();
  expect(stored()).toEqual({ gaps: 13 });

  await gaps.fill("14");
  await clickAtOnce(page, "Save as…");
  // This must not undo the edit behind the dialog.
  await page.getByRole("radio", { name: "A profile" }).press("Control+z");
  await page.getByRole("dialog").getByLabel("Name").fill("wide");
  await button(page, "Save").click();
  await page.getByText("Wrote profiles/wide.toml").waitFor();
  expect([parse(box.read("profiles/wide.toml")).params, complaints]).toEqual([{ gaps: 14 }, []]);
});

test("swatches, a mistyped folder, search in long lists and menus, and the focus after a removal", async () => {
  const box = new Sandbox({
    "profiles/t.toml": `base_theme = "seiki"
[scene.short]
palette = { accent = "#f80", secondary = "rgb(0, 128, 255)", error = "tomato", warning = "0xff112233" }
options.general.col.active_border = "#f80 rgba(1,2,3,1) 45deg"`,
    "~/art/sea.png": png(PICTURES.sea),
  });
  const { page, complaints } = await openPage(box, `${(await startStudio(box, "-p", "t")).address}#scenes`);
  await button(page, "Edit short").click();
  await field(page, "Accent, in the palette").waitFor();
  const swatches = await page.locator('.panel [type="color"]').evaluateAll((all) => all.map(({ value }) => value));
  expect(swatches.sort()).toEqual(["#0080ff", "#010203", "#112233", "#ff6347", "#ff8800", "#ff8800"]);

  await goTo(page, "Wallpapers");
  await button(page, "Add a folder").click();
  await field(page, "The folder's path").pressSequentially("~/artt\n");
  await page.getByText("There is no folder").waitFor();
  expect(await field(page, "The folder's path").inputValue()).toBe("~/artt");
  await page.keyboard.press("Backspace");
  await page.keyboard.press("Enter");
  await button(page, "sea").waitFor();

  const rows = () => page.locator(".panel section .about > span:first-child").allInnerTexts();
  for (const [view, search, found] of [
    ["Settings", "cursor size", ["Cursor size"]],
    ["Apps", "KITTY", ["kitty"]],
    ["Palette", "brightred", ["Bright red"]],
  ]) {
    await goTo(page, view);
    await page.getByRole("searchbox").waitFor();
    await page.keyboard.type(`/${search}`);
    await becomes(rows, found);
    await page.keyboard.type("zzz");
    await page.getByText("Nothing matches.").waitFor();
  }

  await goTo(page, "Scenes");
  await field(page, "The new scene's name").pressSequentially("mine\n");
  const results = () => page.getByRole("listbox").getByRole("option").allInnerTexts();
  await field(page, "Add a condition").press("/");
  await page.keyboard.type("cpu");
  await becomes(results, ["CPU usage", "CPU temp", "Setting hot CPU"]);
  expect(await accessibilityProblems(page)).toEqual([]);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await button(page, "Remove the condition on CPU temp").waitFor();
  await field(page, "Add a change").press("/");
  await page.keyboard.press("Escape");
  await becomes(() => focused(page), "Add a change");
  await page.keyboard.type("/scheme\n");
  await field(page, "Scheme").press("/");
  await page.keyboard.type("tokyonightstorm");
  await page.getByRole("listbox").getByRole("option", { name: "tokyo-night-storm" }).click();
  await becomes(() => field(page, "Scheme").inputValue(), "tokyo-night-storm");

  await button(page, "Remove Scheme").press("Enter");
  await becomes(() => focused(page), "Add a change");
  await button(page, "Remove the condition on CPU temp").press("Enter");
  await becomes(() => focused(page), "Add a condition");
  await button(page, "Delete this scene").press("Enter");
  await field(page, "The new scene's name").waitFor();
  expect(await page.locator(".panel :focus").count()).toBe(1);

  const many = Array.from({ length: 12 }, (_, at) => `[scene.extra${at}]\noptions.general.gaps_in = ${at}`);
  box.write({ "profiles/t.toml": `base_theme = "seiki"\n${many.join("\n")}` });
  await field(page, "Search scenes").fill("extra7");
  await becomes(rows, ["extra7"]);
  expect(complaints).toEqual([]);
});
