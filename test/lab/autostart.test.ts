// The bar and the notification daemon that hypricer starts, and a design that replaces a running bar's own config.

import { expect, test } from "bun:test";
import { build, freshHome, putFiles, query, reload, run, soon, themedSession } from "./lab.ts";

const OWN_BAR = {
  "config.jsonc": '{ "position": "bottom", "height": 22, "modules-center": ["clock"] }\n',
  "style.css": "window#waybar { background: #202020; color: #eeeeee; }\n",
};

const running = () => run("ps -u rice -o comm= | grep -x 'waybar\\|mako\\|dunst\\|swaync' | sort | xargs");

async function barEdges() {
  const layers = Object.values(await query("layers")).flatMap(({ levels }) => Object.values(levels).flat());
  return layers
    .filter(({ namespace, pid }) => namespace === "waybar" && pid > 0)
    .map(({ y }) => (y < 270 ? "top" : "bottom"));
}

const barIsAt = (edge: string) => soon(async () => expect(await barEdges()).toEqual([edge]));

test("setup starts one bar, now and at the next login, and the running bar gets and loses the design", async () => {
  await freshHome();
  await putFiles(".config/waybar", OWN_BAR);
  await themedSession("lua");
  await build("seiki");
  expect(await run("hypricer setup --yes --only waybar,autostart")).toContain("Started: waybar, mako.");
  await barIsAt("bottom");
  await reload();
  await run("hypricer restart");
  expect(await running()).toBe("mako waybar");

  const files = () => run("cd .config/waybar; sha256sum *");
  const before = await files();
  await run("hypricer setup --yes --only waybar --design waybar");
  await barIsAt("top");
  await run("hypricer setup --yes --only waybar --no-design waybar");
  await barIsAt("bottom");
  expect(await files()).toBe(before);

  await themedSession("lua", 'hl.on("hyprland.start", function() hl.exec_cmd("sleep 20 && waybar") end)');
  await barIsAt("bottom");
  await soon(async () => expect(await running()).toBe("mako waybar"));
  expect(await run("hypricer logs | grep -o 'started [a-z]*$' | xargs")).toBe("started mako");
});
