// `bun run screenshots`: takes the pictures of the studio.

import { join } from "node:path";
import { cleanUp, Sandbox } from "../support/sandbox.ts";
import { goTo, openPage, startStudio } from "../support/studio.ts";

const keep = (name: string, png: Uint8Array) =>
  new Bun.Image(png).jpeg({ quality: 92 }).write(join(import.meta.dir, `../../docs/images/${name}.jpg`));

async function studio(name: string, scheme: string, wallpaper: string, arrange) {
  const box = new Sandbox({ "~/.config/hypr/hyprland.lua": "" });
  for (const command of ["use seiki", `scheme ${scheme}`, `wallpaper ${wallpaper}`, "setup --yes"])
    await box.ok(...command.split(" "));
  const { page } = await openPage(box, (await startStudio(box)).address, 1600, 960);
  await arrange(page);
  await Bun.sleep(3000);
  await keep(name, await page.screenshot());
  await cleanUp();
}

await studio("studio", "catppuccin-mocha", "midnight", async (page) => {
  await goTo(page, "Scenes");
  for (const name of ["night", "gaming"]) await page.getByLabel(`Use ${name}`).click();
  await page.getByLabel("Time of day").fill("1325");
  await goTo(page, "Schemes");
  await page.getByRole("button", { name: "catppuccin-macchiato" }).click();
});
await studio("studio-scene", "rose-pine-dawn", "dawn", async (page) => {
  await goTo(page, "Scenes");
  await page.getByLabel("The new scene's name").fill("running_low");
  await page.keyboard.press("Enter");
  await page.getByLabel("Add a condition").selectOption("battery_level");
  for (const label of ["Border colour", "Border width", "Shadows"])
    await page.getByLabel("Add a change").selectOption({ label });
  await page.getByLabel("Time of day").fill("450");
  await page.getByRole("slider", { name: "Battery level", exact: true }).fill("12");
  await page.getByLabel("Battery status").selectOption("Charging");
});
