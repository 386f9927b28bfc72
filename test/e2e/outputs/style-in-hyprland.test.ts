// What `[style]` does to Hyprland's options.

import { expect, test } from "bun:test";
import { StyleTable } from "../../../codegen/schema/style-and-design.ts";
import { SESSIONS, StandIn } from "../../support/hyprland.ts";
import { Sandbox, theme } from "../../support/sandbox.ts";

async function start(files, language = "hyprlang", release = "0.55") {
  const box = new Sandbox(theme(files));
  const hyprland = new StandIn(box.env.XDG_RUNTIME_DIR, language, release);
  await box.build();
  hyprland.requests.length = 0;
  const explain = (option = "decoration:rounding") => box.ask({ command: "explain", option });
  return { box, hyprland, explain };
}

test.each([...SESSIONS.map((session) => [...session, false]), ["lua", "main", true]])(
  "in %s on %s (Lua template: %p), the user's style is sent without a reload, and a reset gives the theme's back",
  async (language, release, lua) => {
    const template = lua ? "hl.config({ decoration = { rounding = 4 } })" : "decoration:rounding = 4";
    const { box, hyprland } = await start({ template, lua }, language, release);
    const before = box.lua;
    const values = { radius: "9", font: "Fira Code", font_size: "10.5", opacity: "0.5" };
    for (const [key, value] of Object.entries(values)) await box.ok("config", "set", "--all", `style.${key}`, value);
    expect(hyprland.requests).toEqual(
      [
        /rounding\D+9/,
        /misc.*font_family.*Fira Code.*groupbar.*Fira Code|groupbar.*Fira Code.*misc.*Fira Code/,
        /font_size\D+11/,
      ].map((each) => expect.stringMatching(each)),
    );
    await box.ok("config", "reset", "--all", "style.radius");
    expect(hyprland.requests.slice(3)).toEqual([expect.stringMatching(/rounding\D+4/)]);
    await box.ok("config", "reset", "--all", "style");
    expect(box.lua).toBe(before);
  },
);

test("a theme's radius is a starting value, and the user's is over all of the theme and under their own options", async () => {
  const style = '[style]\nradius = 5\nfont = "Inter"\n';
  const plain = await start({ toml: style, template: "general:gaps_in = 1" });
  expect(await plain.explain()).toMatchObject({ value: "5", file: "themes/t/theme.toml", line: 2 });
  expect(await plain.explain("general:gaps_in")).toMatchObject({ line: 1 });
  expect(plain.box.conf).not.toContain("Inter");
  expect((await (await start({ toml: style, template: "decoration:rounding = 6" })).explain()).value).toBe("6");

  const { box, explain } = await start({ toml: "options.decoration.rounding = 7", profile: "style.radius = 8" });
  expect(await explain()).toMatchObject({ value: "8", file: "profiles/t.toml", read: { "style.radius": "8" } });
  await box.ok("config", "set", "options.decoration.rounding", "2");
  expect((await explain()).value).toBe("2");
});

test("the largest radius and size are within Hyprland's limits", async () => {
  const { radius, font_size } = StyleTable.properties;
  const profile = `style = { radius = ${radius.maximum}, font_size = ${font_size.maximum} }`;
  const { box } = await start({ profile }, "lua", "main");
  expect([box.lua.includes("rounding = 100"), (await box.status()).problems]).toEqual([true, []]);
});

test("a font's name stays one value", async () => {
  const { box, hyprland } = await start({});
  await box.ok("config", "set", "style.font", 'a"; dispatch exec b\nexec = c #d $e');
  expect(box.conf).toContain('misc:font_family = a"; dispatch exec b exec = c ##d $\u2060e\n');
  expect(box.lua).toContain('font_family = "a\\"; dispatch exec b exec = c #d $');
  expect(hyprland.requests.filter((request) => /BATCH.*dispatch/.test(request))).toEqual([]);
});
