// How the page handles accessibility, markup in outside text, mistakes in a theme, and logic that hangs.

import { expect, test } from "bun:test";
import { parse } from "smol-toml";
import { PICTURES, png } from "../support/images.ts";
import { eventually, manual, Sandbox, theme } from "../support/sandbox.ts";
import { accessibilityProblems, goTo, openPage, startStudio } from "../support/studio.ts";

const fact = (page, name: string, value: string | number) =>
  page.getByRole("button", { name: `${name} ${value}`, exact: true }).waitFor();

test.each([
  ["tokyo-night", 1440],
  ["solarized-light", 683],
])("axe finds nothing serious in any view, in %s at %d px", async (scheme, width) => {
  const box = new Sandbox({
    "profiles/t.toml": `base_theme = "seiki"\nscenes = ["low_battery", "music"]\npalette.scheme = "${scheme}"`,
    "~/Pictures/walls/sea.png": png(PICTURES.sea),
  });
  const { page, complaints } = await openPage(box, (await startStudio(box, "-p", "t")).address, width, 800);
  await page.locator(".desktop").waitFor();
  const ready = {
    Themes: ".card .miniature",
    Schemes: ".card",
    Wallpapers: ".card",
    Palette: ".role",
    Settings: ".setting",
    Apps: ".setting",
    Problems: ".problem",
    ...(width < 1000 && { States: ".reading" }),
    Scenes: ".setting",
  };
  expect(await page.getByRole("tab").count()).toBe(Object.keys(ready).length);
  for (const [view, content] of Object.entries(ready)) {
    await goTo(page, view);
    await page.locator(`.panel ${content}`).first().waitFor();
    expect([view, await accessibilityProblems(page)]).toEqual([view, []]);
  }
  await page.getByRole("button", { name: "Edit low_battery" }).click();
  await page.getByLabel("Battery level is below, as a number").fill("0");
  await page.keyboard.press("Enter");
  await page.getByRole("alert").getByText("can never be true").waitFor();
  await page.getByRole("button", { name: /^Colour/ }).click();
  await page.getByText("Set in").waitFor();
  expect(await accessibilityProblems(page)).toEqual([]);
  await page.getByRole("button", { name: "Save as…" }).click();
  expect([await accessibilityProblems(page), complaints]).toEqual([[], []]);

  await page.keyboard.press("Escape");
  await page.evaluate(() => document.querySelector("footer").append(document.createElement("button")));
  expect((await accessibilityProblems(page)).join()).toContain("button-name");
});

test("titles, songs, descriptions and file names stay text", async () => {
  const markup = "<img src=x onerror=alert(1)><b>bold</b>";
  const box = new Sandbox({
    ...theme({
      toml: `inputs = ["window_title", "music_title", "music_status"]\n[meta]\ndescription = "${markup}"\n[params]\nsize = { default = 1, description = "${markup}" }\n[scene.x]\ndescription = "${markup}"`,
      profile: `description = "${markup}"`,
      template: "general:border_size = {{ params.size }}",
    }),
    "~/Pictures/walls/<img src=x>.png": png(PICTURES.sea),
  });
  const { page, complaints } = await openPage(box, (await startStudio(box, "-p", "t")).address);
  await page.getByLabel("Music status").selectOption("Playing");
  for (const label of ["Window title", "Music title"]) {
    await page.getByLabel(label).fill(markup);
    await page.keyboard.press("Enter");
  }
  await eventually(async () =>
    expect(await page.locator(".desktop [data-module=window], .desktop [data-module=music]").allTextContents()).toEqual(
      [markup, `♪ ${markup}`],
    ),
  );
  for (const view of ["Themes", "Settings", "Scenes", "Wallpapers"]) {
    await goTo(page, view);
    await page.locator(".panel").getByText("<img src=x").first().waitFor();
    expect(await page.locator('img[src="x"], b:text-is("bold")').count()).toBe(0);
  }
  expect(complaints).toEqual([]);
});

test("an edit to a theme's files shows at once, and a mistake at its file and line", async () => {
  const box = new Sandbox(
    theme({ template: "general:gaps_in = 4\n{{ look }}", logic: { look: "return { decoration: { rounding: 5 } };" } }),
  );
  const { page } = await openPage(box, (await startStudio(box, "-p", "t")).address);
  await fact(page, "Corners", 5);
  box.write({ "themes/t/logic/look.ts": box.read("themes/t/logic/look.ts").replace("5", "9") });
  await fact(page, "Corners", 9);

  box.write({ "themes/t/template.conf": "{{ look }}\ngeneral:gaps_in = {{ params.gapz }}\n" });
  await page.getByRole("alert").getByText("themes/t/template.conf:2").waitFor();
  expect(await page.getByRole("alert").locator("pre").innerText()).toBe("general:gaps_in = {{ params.gapz }}");
  box.write({ "themes/t/template.conf": "{{ look }}\ngeneral:gaps_in = 13\n" });
  await fact(page, "Gaps", 13);
  await page.getByRole("alert").waitFor({ state: "detached" });

  // Only the type check finds this one.
  box.write({ "themes/t/logic/look.ts": `${box.read("themes/t/logic/look.ts")}export const size: number = "big";\n` });
  await goTo(page, "Problems");
  await page.locator(".panel").getByText("themes/t/logic/look.ts:5").waitFor();
  await page.locator(".panel").getByText("The daemon is not running").waitFor();
});

test("a click on a border or a gap explains it, and a chosen colour stays exact and is graded", async () => {
  const box = new Sandbox({ "profiles/t.toml": 'base_theme = "seiki"\npalette.scheme = "nord"' });
  const { page } = await openPage(box, (await startStudio(box, "-p", "t")).address);
  const { x, y, width, height } = await page.locator(".editor-window").boundingBox();
  const places = {
    "general:col.active_border": [x + width / 2, y + 1],
    "general:gaps_in": [x + width / 4, y + height + 6],
    "general:gaps_out": [x - 9, y + height / 2],
    "decoration:rounding": [x + 5, y + 5],
  };
  for (const [option, [across, down]] of Object.entries(places)) {
    await page.mouse.click(across, down);
    await page.getByRole("heading", { name: option }).waitFor();
  }
  await page.getByLabel("Explanation", { exact: true }).getByRole("slider", { name: "Rounding" }).press("ArrowRight");
  await fact(page, "Corners", 13);

  await goTo(page, "Palette");
  const row = page.locator(".role", { has: page.getByLabel("Text, as text", { exact: true }) });
  await row.getByLabel("as text").fill("#4a5160");
  await page.keyboard.press("Enter");
  await row.getByText("Poor").waitFor();
  expect(await page.locator(".desktop").evaluate((element) => element.style.getPropertyValue("--c-text"))).toBe(
    "#4a5160",
  );
  await row.getByRole("button", { name: "Fix" }).click();
  await row.getByText("AA", { exact: true }).waitFor();
  await row.getByRole("button", { name: "Reset Text" }).click();
  await row.getByText("scheme", { exact: true }).waitFor();
});

test("a built-in scene is edited and replaced by a copy, and invalid values show an error beside their field", async () => {
  const box = new Sandbox({ "~/art/mine/sea.png": png(PICTURES.sea), "~/art/mine/broken.png": "no picture" });
  const { page } = await openPage(box, `${(await startStudio(box)).address}#scenes`);
  const give = async (label: string, text: string) => {
    await page.getByLabel(label, { exact: true }).fill(text);
    await page.keyboard.press("Enter");
  };
  const refuses = (text: string) => page.getByRole("alert").getByText(text).waitFor();
  await give("CPU usage, as a number", "abc");
  await refuses("from 0 up to 100");
  await give("The new scene's name", "hot");
  await refuses("already");

  await page.getByLabel("Use hot").click();
  await page.getByLabel("Edit hot").click();
  const others = await page.getByLabel("And also").locator("option").allTextContents();
  expect([others.includes("Mode"), others.includes("Ctx")]).toEqual([true, false]);
  await give("Wait first", "");
  await page.getByText("Scene hot changed").waitFor();
  await page.getByRole("button", { name: "Replace it with a copy" }).click();
  await page.getByRole("button", { name: "Remove Border colour", exact: true }).click();
  await page.getByLabel("Add a change").selectOption({ label: "Gaps between windows" });
  await fact(page, "Gaps", 2);
  await give("Gaps between windows, as a number", "99999");
  await refuses("from 0 to 200");

  await goTo(page, "Wallpapers");
  await page.getByRole("button", { name: "Add a folder" }).click();
  await give("The folder's path", "~/art");
  await page.getByText("No preview available.").waitFor();
  await page.getByRole("button", { name: "sea" }).click();
  await page.getByRole("button", { name: /^sea Apply/ }).click();
  await page.getByText("Applied to seiki.").waitFor();
  const { all, profiles } = parse(box.read("runtime.toml"));
  const [{ scene }, { wallpaper }] = [all, profiles.seiki];
  expect([wallpaper, scene.hot.enabled]).toEqual([{ image: "~/art/mine/sea.png" }, false]);
  expect(scene["my-hot"]).toMatchObject({ when: { cpu_usage: { above: 85 } }, after: 0, linger: "6s" });
  expect(scene["my-hot"].options).toEqual({ general: { gaps_in: 2 }, group: expect.any(Object) });
});

test("logic that hangs leaves the page working, and no process behind", async () => {
  const look =
    'if (ctx.data.x === "loop") while (true);\nif (ctx.data.x === "wait") Bun.sleepSync(1e7);\nreturn { decoration: { rounding: ctx.data.x.length } };';
  const box = new Sandbox(theme({ template: "{{ look }}", registry: manual("x", "abc"), logic: { look } }));
  const { address, child } = await startStudio(box, "-p", "t");
  const { page } = await openPage(box, address);
  const give = async (text: string) => {
    await page.getByLabel("X", { exact: true }).fill(text);
    await page.keyboard.press("Enter");
  };
  await fact(page, "Corners", 3);
  await give("loop");
  await page.getByRole("alert").getByText("ran past 100 ms").waitFor();
  // A theme that is loaded again while its logic loops has no last result, so get a new one first.
  await give("again");
  await fact(page, "Corners", 5);

  await give("wait");
  await goTo(page, "Schemes");
  await page.getByRole("button", { name: "gruvbox-dark", exact: true }).click();
  await page.getByText("Colours gruvbox-dark").waitFor();
  await page.getByRole("alert").getByText("did not answer within 5 s").waitFor();
  await fact(page, "Corners", 5);
  await give("recovered");
  await fact(page, "Corners", 9);

  box.write({ "themes/t/logic/look.ts": `while (true);\n${box.read("themes/t/logic/look.ts")}` });
  await page.getByRole("alert").getByText("cannot be loaded").waitFor();
  await goTo(page, "Themes");
  await page.getByRole("button", { name: /^seiki/ }).click();
  await fact(page, "Corners", 12);

  child.kill("SIGKILL");
  await page.getByText("The studio has stopped.").waitFor();
  await eventually(() =>
    expect(box.processes().filter(({ command }) => /(?:stage|renderer)\.ts|--preview/.test(command))).toEqual([]),
  );
});
