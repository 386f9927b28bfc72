// The studio in a real browser, beside a real daemon.

import { expect, test } from "bun:test";
import { StandIn } from "../support/hyprland.ts";
import { eventually, Sandbox } from "../support/sandbox.ts";
import { goTo, openPage, startStudio } from "../support/studio.ts";
import { button, pending } from "./shared.ts";

const LIVED_IN = {
  "~/.config/hypr/hyprland.conf": "general:gaps_in = 3\nbind = SUPER, Q, exec, kitty\n",
  "~/.config/kitty/kitty.conf": "font_size 11\n",
  "profiles/mine.toml": '# My own.\nbase_theme = "seiki"\n\n[params]\nborder = 3\n',
};

/** As the browser has laid the preview out. */
const drawn = (page) =>
  page.evaluate(() => {
    const [editor, terminal] = document.querySelectorAll(".desktop .window");
    const style = getComputedStyle(editor);
    return {
      between: Math.round(terminal.getBoundingClientRect().top - editor.getBoundingClientRect().bottom),
      border: style.paddingTop,
      radius: getComputedStyle(editor.firstChild).borderTopLeftRadius,
      background: style.getPropertyValue("--c-background"),
      ring: [
        ...new Set(
          style
            .getPropertyValue("--ring")
            .replaceAll("%23", "#")
            .match(/#[\da-f]{6}/g),
        ),
      ].join(" "),
    };
  });
const draws = (page, look) => eventually(async () => expect(await drawn(page)).toMatchObject(look));

/** The same, from the daemon's files. */
function written(box: Sandbox) {
  const last = (name: string) => [...box.conf.matchAll(new RegExp(`\\b${name} = (.*)`, "g"))].at(-1)[1];
  return {
    between: last("gaps_in") * 2,
    border: `${last("border_size")}px`,
    radius: `${last("rounding")}px`,
    background: /^background (.*)/m.exec(box.read("live/apps/kitty.conf"))[1],
    ring: last("active_border")
      .replace(/rgb\((\w+)\)/g, "#$1")
      .replace(/ \d+deg/, ""),
  };
}

async function drag(page, slider, share: number) {
  const { x, y, width, height } = await slider.boundingBox();
  await page.mouse.move(x + 10, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width * share, y + height / 2, { steps: 12 });
  await page.mouse.up();
}

test("a scheme, a hot CPU, a param and a scene; apply, undo and save", async () => {
  const box = new Sandbox(LIVED_IN);
  const hyprland = new StandIn(box.env.XDG_RUNTIME_DIR, "hyprlang");
  box.env.HYPRLAND_INSTANCE_SIGNATURE = hyprland.signature;
  await box.ok("scheme", "gruvbox-dark", "-p", "mine");
  await box.ok("use", "mine");
  await box.ok("setup", "--yes", "--only", "hyprland,kitty");
  const [dotfiles, stored, original] = [box.dotfiles(), box.read("runtime.toml"), written(box)];
  const { page, complaints } = await openPage(box, (await startStudio(box)).address);
  await draws(page, original);
  const pageBackground = () => page.evaluate(() => document.documentElement.style.getPropertyValue("--background"));
  expect(await pageBackground()).toBe("#282828");

  await goTo(page, "Schemes");
  await page.getByRole("radio", { name: "Dark" }).check();
  await button(page, "catppuccin-latte").waitFor({ state: "detached" });
  await page.getByLabel("Search schemes").fill("Nord");
  await button(page, "nord").click();
  await draws(page, { background: "#2e3440" });

  await drag(page, page.getByRole("slider", { name: "CPU usage" }), 0.92);
  await draws(page, { ring: "#ff4444 #ff9933" });
  expect(await page.locator(".derived").innerText()).toBe("mode hot");

  await goTo(page, "Settings");
  expect(await page.locator("#setting-params-border .badge").getAttribute("title")).toBe("profiles/mine.toml:5");
  await page.getByLabel("Gaps, as a number").fill("11");
  await page.keyboard.press("Enter");
  await draws(page, { between: 22, border: "3px" });

  await goTo(page, "Scenes");
  await page.getByLabel("The new scene's name").fill("busy");
  await button(page, "New scene").click();
  await page.getByLabel("Add a condition").selectOption({ label: "CPU usage" });
  await page.getByLabel("Add a change").selectOption({ label: "Rounded corners" });
  await page.getByLabel("Rounded corners, as a number").fill("4");
  await page.keyboard.press("Enter");
  await draws(page, { radius: "4px" });
  const on = () => page.locator(".simulation").getByRole("button", { pressed: true }).allInnerTexts();
  await drag(page, page.locator(".simulation").getByRole("slider", { name: "CPU usage" }), 0.1);
  await draws(page, { radius: "12px" });
  expect(await on()).toEqual([]);
  await drag(page, page.locator(".simulation").getByRole("slider", { name: "CPU usage" }), 0.92);
  await draws(page, { radius: "4px", ring: "#ff4444 #ff9933" });
  expect(await on()).toEqual(["busy"]);

  const [changes, hot] = [await pending(page), await drawn(page)];
  expect(changes).toEqual(["Colours nord", "Gaps 6 → 11", "Scene busy new\nevery theme"]);
  expect([box.read("runtime.toml"), written(box)]).toEqual([stored, original]);

  await button(page, "Apply").click();
  await page.getByText("Applied to mine.").waitFor();
  expect(await pending(page)).toEqual([]);
  expect(await box.send("cpu_usage", "95")).toMatchObject({ scenes: ["busy"] });
  expect(written(box)).toEqual(hot);
  await eventually(async () => expect(await pageBackground()).toBe("#2e3440"));

  await button(page, /^Undo: Colours nord; Gaps 11/).click();
  await page.getByText("Reverted.").waitFor();
  expect([box.read("runtime.toml"), written(box), await pending(page)]).toEqual([stored, original, changes]);

  await button(page, "Save as…").click();
  await page.getByRole("dialog").getByLabel("Name").fill("mine");
  await button(page, "Save").click();
  await page.getByRole("dialog").getByText("exists already").waitFor();
  await page.getByRole("dialog").getByLabel("Name").fill("evening");
  await button(page, "Save").click();
  await page.getByText("Wrote profiles/evening.toml").waitFor();
  expect(await pending(page)).toEqual(["Theme mine → evening"]);
  await button(page, "Apply").click();
  await page.getByText("Applied to evening.").waitFor();
  expect(await box.send("cpu_usage", "95")).toMatchObject({ profile: "evening" });
  expect(written(box)).toEqual(hot);

  // The daemon's own state differs from the simulated inputs.
  await page.getByLabel("Mirror the desktop").click();
  await box.send("cpu_usage", "5");
  await box.send("hold", "frugal");
  await draws(page, { ...written(box), radius: "0px" });

  expect([box.dotfiles(), box.read("profiles/mine.toml"), complaints]).toEqual([
    dotfiles,
    LIVED_IN["profiles/mine.toml"],
    [],
  ]);
});

test("by keyboard alone, at half a laptop's width, with no daemon and no Hyprland", async () => {
  const box = new Sandbox();
  const { page, complaints } = await openPage(box, (await startStudio(box)).address, 683, 700);
  await page.locator(".desktop").waitFor();
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  async function tabTo(target, key = "Tab") {
    await target.waitFor();
    for (let presses = 0; !(await target.evaluate((element) => element === document.activeElement)); presses++) {
      expect(presses).toBeLessThan(40);
      await press(key);
    }
  }
  const nextViews = async (count: number) => {
    await tabTo(page.getByRole("tab", { selected: true }), "Shift+Tab");
    await press(...Array(count).fill("ArrowRight"));
  };

  await tabTo(page.getByRole("tab", { name: "Themes" }));
  await press("ArrowRight");
  await tabTo(button(page, "catppuccin-mocha"));
  await press("ArrowRight", "Enter");
  await draws(page, { background: "#24273a" });

  await nextViews(1);
  await tabTo(button(page, "dawn"));
  await press("ArrowRight", "ArrowRight", "Enter");
  await button(page, /^dusk Apply/).waitFor();

  await nextViews(3);
  await tabTo(page.getByLabel("The new scene's name"));
  await page.keyboard.type("late\n");
  await tabTo(page.getByLabel("Add a condition"));
  await press("ArrowDown", "Enter");
  await page.getByLabel("Time of day is between, from").waitFor();
  await tabTo(page.getByLabel("Add a change"));
  // Stepping past a choice does not add it.
  await press("ArrowDown", "ArrowDown", "Enter");
  await page.getByRole("slider", { name: "Border width" }).waitFor();
  expect(await page.locator(".scene-editor").getByLabel("Border colour 1", { exact: true }).count()).toBe(0);

  await draws(page, { border: "4px" });

  await nextViews(2);
  await tabTo(page.getByLabel("Time of day"));
  await press("End");
  await draws(page, { border: "4px" });
  await press(...Array(5).fill("PageDown"));
  await draws(page, { border: "2px" });

  await tabTo(button(page, /^Gaps \d/));
  await press("Enter");
  await page.getByText("Set in themes/seiki/logic/window.ts").waitFor();
  await press("Escape");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(683);

  await tabTo(button(page, "Apply"));
  await press("Enter");
  await page.getByText("Applied to seiki.").waitFor();
  expect(await box.status()).toMatchObject({
    look: {
      scheme: "catppuccin-macchiato",
      wallpapers: [{ path: box.path("~/.local/share/hypricer/wallpapers/dusk.jpg") }],
    },
    scene_states: [{ name: "late" }],
  });
  expect(await page.getByRole("status").innerText()).toContain("hypricer setup");
  expect(complaints).toEqual([]);
});
