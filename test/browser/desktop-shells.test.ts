// The studio's page while hypricer follows a desktop shell.

import { expect, test } from "bun:test";
import { desktopWith } from "../support/desktop-shells/all.ts";
import { Caelestia } from "../support/desktop-shells/shells/caelestia.ts";
import { accessibilityProblems, goTo, openPage, studioOf } from "../support/studio.ts";
import { becomes } from "./shared.ts";

test("the page says who leads, and offers no choice that the shell overrides", async () => {
  const { box, shell } = desktopWith(Caelestia);
  await box.build();
  const { address } = await studioOf(box);
  const { page, complaints } = await openPage(box, `${address}#schemes`);
  const [panel, leader] = [page.getByRole("tabpanel"), () => page.locator("header .shell").allInnerTexts()];
  await panel.locator(".card").first().waitFor();
  expect(await leader()).toEqual([]);

  await shell.start();
  await box.ok("follow", "caelestia");
  await becomes(leader, ["Caelestia leads"]);
  for (const [view, subject] of Object.entries({ Schemes: "colours", Wallpapers: "wallpaper", Palette: "colours" })) {
    await goTo(page, view);
    await panel.getByText(`Caelestia is in charge of the ${subject}.`).waitFor();
    expect(await panel.getByRole("note").innerText()).toContain("hypricer follow off");
    await becomes(() => panel.locator("button, select, input:not([type=search])").count(), 0);
  }
  shell.chooseColors({ background: "#fbf4e6", text: "#221c10", accent: "#8a5a00" });
  await panel.getByText("#8a5a00").first().waitFor();
  await becomes(() => accessibilityProblems(page), []);
  await goTo(page, "Settings");
  await panel.getByText("Caelestia is in charge of the wallpaper.").waitFor();
  expect(await panel.getByLabel("Wallpaper tool").count()).toBe(0);
  await goTo(page, "Apps");
  await panel.getByText("Left to Caelestia").first().waitFor();

  await box.ok("follow", "off");
  await box.ok("setup", "--yes");
  await becomes(leader, ["hypricer leads Caelestia"]);
  await goTo(page, "Schemes");
  await panel.locator(".card").first().waitFor();
  expect(complaints).toEqual([]);
});
