// Schemes, modes, wallpapers and scopes in a real browser. After each step, the desktop's files must match the page.

import { expect, test } from "bun:test";
import { cpSync, readFileSync } from "node:fs";
import { colorDistance, isLight, rgbToHex } from "../../runtime/base/color.ts";
import { runtimeToml } from "../e2e/studio/shared.ts";
import { SWAYBG, swaybgs } from "../support/apps.ts";
import { StandIn } from "../support/hyprland.ts";
import { PICTURES, png } from "../support/images.ts";
import { eventually, Sandbox } from "../support/sandbox.ts";
import { accessibilityProblems, goTo, openPage, studioOf } from "../support/studio.ts";
import { becomes, button, pending } from "./shared.ts";

function desktop(files) {
  const box = new Sandbox({ "~/bin/swaybg": SWAYBG, ...files });
  box.putHomeBinOnPath();
  new StandIn(box.env.XDG_RUNTIME_DIR);
  return box;
}

/** The colours that the preview draws. */
const previewed = (page) =>
  page.locator(".desktop .editor-window").evaluate((window) => {
    const value = (name: string) => getComputedStyle(window).getPropertyValue(name);
    return { background: value("--c-background"), border: /%23([\da-f]{6})/.exec(value("--ring"))[1] };
  });

/** The same, from the daemon's files. */
const written = (box: Sandbox) => ({
  background: /^background (.*)/m.exec(box.read("live/apps/kitty.conf"))[1],
  border: [...box.conf.matchAll(/\bactive_border = rgba?\((\w{6})/g)].at(-1)[1],
});

test("apply, try, lapse, undo and save with schemes, modes and wallpapers, starting from no wallpaper", async () => {
  const box = desktop({ "~/walls/sunset.png": png(PICTURES.dusk), "~/walls/sea.png": png(PICTURES.sea) });
  await box.ok("use", "chameleon");
  const { address, child } = await studioOf(box);
  const { page, complaints } = await openPage(box, `${address}#wallpapers`);
  const state = () => ({ ...written(box), pictures: swaybgs(box).map((args) => /(\w+)\.png/.exec(args)?.[1]) });
  const says = (text: string) => page.locator("footer").getByText(text).waitFor();
  /** Presses the button, and checks that the desktop then shows what the preview showed. */
  async function putOnDesktop(name: string, chips: string[], picture: string) {
    await becomes(() => pending(page), chips);
    await eventually(async () => expect(await previewed(page)).not.toEqual(written(box)));
    const shown = await previewed(page);
    await button(page, name).click();
    await says(name === "Apply" ? "No changes are pending." : "The trial is on your desktop.");
    expect([written(box), await previewed(page)]).toEqual([shown, shown]);
    await becomes(state, { ...shown, pictures: [picture] });
    return state();
  }
  async function goesBackTo(earlier, chips: string[]) {
    await becomes(() => pending(page), chips);
    await becomes(state, earlier);
  }

  const bare = state();
  await becomes(async () => ({ ...(await previewed(page)), pictures: [] }), bare);
  await button(page, "sunset").click();
  await putOnDesktop("Try on desktop", ["Wallpaper sunset.png"], "sunset");
  child.kill("SIGUSR2");
  await goesBackTo(bare, ["Wallpaper sunset.png"]);
  await putOnDesktop("Apply", ["Wallpaper sunset.png"], "sunset");
  await button(page, "Undo: Wallpaper sunset.png").click();
  await goesBackTo(bare, ["Wallpaper sunset.png"]);
  const sunset = await putOnDesktop("Apply", ["Wallpaper sunset.png"], "sunset");
  await button(page, "sunset In use").waitFor();

  await goTo(page, "Schemes");
  await button(page, "catppuccin-mocha").click();
  const mocha = await putOnDesktop("Try on desktop", ["Colours catppuccin-mocha"], "sunset");
  expect(mocha.background).toBe("#1e1e2e");
  await goTo(page, "Palette");
  await page.getByLabel("Dark or light").selectOption("light");
  await says("These later changes are not on your desktop");
  await button(page, "Undo edit: Mode").waitFor();
  await button(page, "Keep only the trial").click();
  await button(page, "Apply").waitFor();
  await goesBackTo(mocha, ["Mode light"]);
  const latte = await putOnDesktop("Apply", ["Mode light"], "sunset");
  expect(latte.background).toBe("#eff1f5");

  await box.ok("wallpaper", "~/walls/sea.png");
  await becomes(state, { ...latte, pictures: ["sea"] });
  await button(page, /^Undo: .*sea\.png/).click();
  await goesBackTo(latte, []);

  await goTo(page, "Wallpapers");
  await button(page, "sea").click();
  await page.getByRole("switch", { name: "Colours from the wallpaper" }).click();
  await becomes(async () => (await pending(page)).length, 2);
  await button(page, "Save as…").click();
  await page.getByRole("dialog").getByLabel("Name").fill("seaside");
  await page.getByRole("radio", { name: "A theme" }).check();
  await button(page, "Save").click();
  const seaside = await putOnDesktop("Apply", ["Theme chameleon → seaside"], "sea");
  const other = desktop({});
  cpSync(box.path("themes/seaside"), other.path("themes/seaside"), { recursive: true });
  await other.ok("use", "seaside");
  const [{ path }] = (await other.status()).look.wallpapers;
  expect([{ ...written(other), pictures: ["sea"] }, readFileSync(path)]).toEqual([
    seaside,
    readFileSync(box.path("~/walls/sea.png")),
  ]);

  await button(page, "Undo: Theme seaside").click();
  await goesBackTo(latte, ["Theme chameleon → seaside"]);
  await box.ok("undo", "2");
  await becomes(state, sunset);
  expect(complaints).toEqual([]);
});

test("the page shows origins and holds, and edits a scene's wallpaper and params for every theme or for one", async () => {
  const box = desktop({
    "profiles/mine.toml": 'base_theme = "seiki"\npalette.scheme = "nord"\nwallpaper.image = "midnight"',
    "config.toml": 'params.border = 3\nscenes = ["gaming"]',
    "runtime.toml": "version = 1\n[all]\nparams.rounding = 5",
    "~/walls/sea.png": png(PICTURES.sea),
  });
  await box.ok("use", "mine");
  await box.ok("scene", "gaming", "off");
  const { page, complaints } = await openPage(box, `${(await studioOf(box)).address}#schemes`);
  const note = () => page.locator(".origin-note").textContent();
  const back = button(page, "Back to the profile's colours");
  await page.getByLabel("Search schemes").fill("nord");
  await button(page, "nord In use").waitFor();
  await becomes(note, "Scheme profilein profiles/mine.toml:2");
  expect(await back.isDisabled()).toBe(true);
  await page.getByLabel("Search schemes").fill("dracula");
  await button(page, "dracula").click();
  await becomes(() => pending(page), ["Colours dracula"]);
  await back.click();
  await becomes(() => pending(page), []);
  await goTo(page, "Palette");
  expect(await page.getByRole("radio", { name: "The theme" }).isDisabled()).toBe(true);
  await goTo(page, "Wallpapers");
  await button(page, "midnight In use").waitFor();
  expect(await button(page, /^midnight/).count()).toBe(1);
  await goTo(page, "Settings");
  const badges = page.locator("#setting-params-border .origin, #setting-params-rounding .origin");
  await becomes(() => badges.allInnerTexts(), ["config.toml", "yours, every theme"]);
  expect(await badges.getByRole("button").evaluateAll((all) => all.map(({ title }) => title))).toEqual([
    "Reset Rounding",
  ]);

  await goTo(page, "Scenes");
  await button(page, "Release gaming").click();
  await page.getByLabel("The new scene's name").pressSequentially("calm\n");
  await page.getByLabel("Add a change").selectOption({ label: "Setting: Border" });
  await page.getByLabel("Setting: Border, as a number").fill("1.5");
  await page.keyboard.press("Enter");
  await page.getByRole("alert").getByText("params.border").waitFor();
  await page.getByLabel("Setting: Border, as a number").fill("8");
  await page.keyboard.press("Enter");
  await page.getByLabel("Add a change").selectOption({ label: "Wallpaper" });
  await button(page, "Choose from the gallery").click();
  await button(page, "sea").click();
  await becomes(() => page.getByLabel("Wallpaper", { exact: true }).inputValue(), "~/walls/sea.png");
  expect(await accessibilityProblems(page)).toEqual([]);
  await button(page, "All scenes").click();
  await page.getByRole("switch", { name: "For every theme" }).click();
  await page.getByText("only for mine").waitFor();
  await page.getByLabel("Use night").click();
  await becomes(
    async () => (await pending(page)).sort(),
    ["Hold on gaming released", "Scene calm new\nevery theme", "Scenes night on"],
  );
  await button(page, "Apply").click();
  await page.getByText("Applied to mine.").waitFor();
  const { all, profiles, holds } = runtimeToml(box);
  expect([all.scene, profiles, holds, complaints]).toEqual([
    { calm: { enabled: true, params: { border: 8 }, wallpaper: { image: "~/walls/sea.png" } } },
    { mine: { scenes: ["night"] } },
    undefined,
    [],
  ]);
});

test("a swatch chooses the picture's accent, and the preview shows a recoloured photo and a drawn landscape", async () => {
  const box = desktop({});
  await box.ok("use", "chameleon");
  await box.ok("wallpaper", "dusk");
  const { candidates } = JSON.parse(await box.ok("accent", "--json"));
  const { page, complaints } = await openPage(box, `${(await studioOf(box)).address}#palette`);
  await button(page, `Accent 2, ${candidates[1]}`).click();
  await becomes(async () => `#${(await previewed(page)).border}`, candidates[1]);
  expect(await accessibilityProblems(page)).toEqual([]);
  await button(page, "Apply").click();
  await becomes(() => `#${written(box).border}`, candidates[1]);

  /** The colour at the top left of the preview's wallpaper. */
  const sky = () =>
    page
      .locator(".desktop")
      .first()
      .evaluate(async (element) => {
        const picture = await fetch(/url\("(.*)"\)/.exec(element.style.backgroundImage)[1]).then((answer) =>
          answer.blob(),
        );
        const canvas = new OffscreenCanvas(1, 1).getContext("2d");
        canvas.drawImage(await createImageBitmap(picture), 0, 0);
        return [...canvas.getImageData(0, 0, 1, 1).data.slice(0, 3)];
      });
  const skyIs = (color: string) =>
    eventually(async () => expect(colorDistance(rgbToHex(await sky()), color)).toBeLessThan(0.05));
  await goTo(page, "Schemes");
  await button(page, "gruvbox-dark").click();
  await skyIs("#1b1442");
  await goTo(page, "Settings");
  await page.getByRole("slider", { name: "Recolour to the palette" }).fill("1");
  await skyIs("#282828");
  await goTo(page, "Wallpapers");
  await button(page, "peaks").click();
  await goTo(page, "Palette");
  await page.getByLabel("Dark or light").selectOption("light");
  await eventually(async () => expect(isLight(rgbToHex(await sky()))).toBe(true));
  await button(page, "Apply").click();
  await eventually(async () => expect(await box.ok("wallpaper")).toEndWith("/drawn/peaks.svg\n"));
  expect(complaints).toEqual([]);
});
