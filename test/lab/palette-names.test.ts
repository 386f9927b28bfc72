// The user's own lines use the palette by name, and follow it on the real Hyprland.

import { expect, test } from "bun:test";
import { theme } from "../support/sandbox.ts";
import {
  build,
  configErrors,
  configFile,
  countReloads,
  freshHome,
  LANGUAGES,
  option,
  put,
  putFiles,
  ROOT,
  reload,
  request,
  run,
  session,
  soon,
  status,
} from "./lab.ts";

const THEME = theme({
  template: "general:col.active_border = {{ palette.accent }}",
  toml: 'inputs = []\n[palette]\naccent = "#112233"',
});
const USE = {
  hyprlang: "group:col.border_active = $hypricer_accent\n",
  lua: "hl.config({ group = { col = { border_active = hypricer.palette.accent } } })\n",
};

const setAccent = (color: string) => run(`hypricer config set palette.accent '#${color}'`);

test.each(LANGUAGES)(
  "in %s, the names follow the palette, and cost a reload only while they are used",
  async (language) => {
    const file = configFile(language);
    await freshHome();
    await putFiles(ROOT, THEME);
    await put(file, "");
    await run("hypricer setup --yes --only hyprland");
    const plain = `${await run(`cat ${file}`)}\n`;
    await put(file, plain + USE[language]);
    await session(file);
    expect(await configErrors()).toBe("");
    const border = () => option("group:col.border_active");

    await build("t");
    await soon(async () => expect(await border()).toStartWith("ff112233 "));
    let reloads = await countReloads();
    await setAccent("445566");
    await soon(async () => expect(await border()).toStartWith("ff445566 "));
    expect([await reloads(), await configErrors()]).toEqual([1, ""]);

    await put(file, USE[language] + plain);
    const early = { code: "palette-before-include", file: expect.stringContaining("hyprland."), line: 1 };
    // Hyprland also reloads by itself. The daemon's `eval` after one reload clears the errors of the next.
    await soon(async () => {
      await reload();
      await soon(async () => expect((await status()).problems).toMatchObject([early]), 10_000);
    });

    await put(file, plain);
    await reload();
    await soon(async () => expect((await status()).problems).toEqual([]));
    // The daemon may reload for a change that races with the user's reload.
    await Bun.sleep(3000);
    reloads = await countReloads();
    await setAccent("778899");
    await soon(async () => expect(await option("general:col.active_border")).toStartWith("ff778899 "));
    expect(await reloads()).toBe(0);
    // A function of the user's, such as a bind's, gets the current colours too.
    if (language === "lua") expect(await request("eval error(hypricer.palette.accent, 0)")).toBe("error: rgb(778899)");
  },
);
