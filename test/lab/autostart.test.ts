// The bar and the notification daemon that hypricer starts in a home with no configs.

import { expect, test } from "bun:test";
import { build, FULL, freshHome, LANGUAGES, query, reload, run, soon, themedSession } from "./lab.ts";

const OWN_LINE = {
  lua: 'hl.on("hyprland.start", function() hl.exec_cmd("sleep 20 && waybar") end)',
  hyprlang: "exec-once = sleep 20 && waybar",
};

const running = () => run("ps -u rice -o comm= | grep -x 'waybar\\|mako\\|dunst\\|swaync' | sort | xargs");
const hasBar = () => soon(async () => expect(JSON.stringify(await query("layers"))).toContain('"waybar"'));

for (const language of LANGUAGES)
  test.skipIf(language !== "lua" && !FULL)(`setup starts one bar, now and at each login, in ${language}`, async () => {
    await freshHome();
    await themedSession(language);
    await build("seiki");
    expect(await run("hypricer setup --yes --only waybar,autostart")).toContain("Started: waybar, mako.");
    await hasBar();
    await reload();
    await run("hypricer restart");
    expect(await running()).toBe("mako waybar");

    await themedSession(language, OWN_LINE[language]);
    await hasBar();
    await soon(async () => expect(await running()).toBe("mako waybar"));
    expect(await run("hypricer logs | grep -o 'started [a-z]*$' | xargs")).toBe("started mako");
  });
