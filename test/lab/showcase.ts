// `bun run screenshots`: takes the pictures of the studio, and of the desktop that the README's three commands set up.

import { join } from "node:path";
import { cleanUp, Sandbox } from "../support/sandbox.ts";
import { goTo, openPage, startStudio } from "../support/studio.ts";
import { clients, freshHome, launch, putFiles, run, screenshot, soon, themedSession } from "./lab.ts";
import { CODE, swatches } from "./sample-texts.ts";

const keep = (name: string, png: Uint8Array) =>
  new Bun.Image(png).jpeg({ quality: 92 }).write(join(import.meta.dir, `../../docs/images/${name}.jpg`));

const BAR = {
  height: 34,
  "margin-top": 14,
  "margin-left": 20,
  "margin-right": 20,
  spacing: 6,
  "modules-left": ["hyprland/workspaces"],
  "modules-center": ["clock"],
  "modules-right": ["memory", "disk"],
  "hyprland/workspaces": { "persistent-workspaces": { "*": 4 } },
  clock: { format: "{:%A  %H:%M}", interval: 600 },
  memory: { format: "mem {}%", interval: 600 },
  disk: { format: "disk {percentage_used}%", interval: 600 },
};

const STYLE = `* { font: 14px monospace; min-height: 0; }
window#waybar { border-radius: 12px; }
#clock, #memory, #disk, #workspaces button { margin: 5px 0; padding: 0 12px; border-radius: 8px; }
.modules-left, .modules-right { margin: 0 6px; }
`;

const floating = (title: string, [x, y]: number[], [width, height]: number[]) =>
  `hl.window_rule({ match = { title = "${title}" }, float = true, move = { ${x}, ${y} }, size = { ${width}, ${height} } })`;

async function desktop() {
  await freshHome();
  await putFiles(".", {
    ".config/waybar/config": JSON.stringify(BAR),
    ".config/waybar/style.css": STYLE,
    ".config/foot/foot.ini": "font=monospace:size=11\npad=16x16\ngamma-correct-blending=no\n[colors]\nalpha=0.86\n",
    ".config/mako/config":
      "anchor=top-right\nouter-margin=8,10\npadding=14\nwidth=330\nborder-radius=12\nfont=sans 11\n",
    "swatches.sh": swatches("chameleon", "One palette, from the wallpaper,", "for every app."),
    "border.ts": CODE.replace(/.*\n/, ""),
  });
  await themedSession(
    "lua",
    [
      'hl.monitor({ output = "", mode = "1920x1080", position = "0x0", scale = 1.2 })',
      "hl.config({ cursor = { invisible = true } })",
      floating("editor", [70, 110], [640, 490]),
      floating("colours", [520, 480], [400, 370]),
    ].join("\n"),
  );
  await run("rm -f drawn; hypricer use chameleon && hypricer wallpaper dusk && hypricer setup --yes");
  for (const app of ["waybar", "mako"]) await launch(app);
  const terminals = [
    "foot -o colors.alpha=1 -T editor nvim -n -c 'set notitle number' border.ts",
    "foot -T colours sh swatches.sh",
  ];
  for (const [index, terminal] of terminals.entries()) {
    await launch(terminal);
    await soon(async () => (await clients())[index].pid);
  }
  await soon(() => run("test -e drawn"));
  await run("notify-send -t 0 'Tea is ready' 'Three minutes, as you asked.'");
  await Bun.sleep(40_000);
  await keep("desktop", await screenshot());
  await run("hypricer stop");
}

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
await desktop();
