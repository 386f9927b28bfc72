// Newer file names, profiles and Flatpaks.

import { expect, test } from "bun:test";
import { lstatSync, statSync } from "node:fs";
import { builtInApps } from "../../../codegen/load/apps.ts";
import { eventually, Sandbox, theme } from "../../support/sandbox.ts";

function home(apps: string[], files: object) {
  const toml = `apps = ${JSON.stringify(apps)}\n[palette]\nscheme = "nord"`;
  const box = new Sandbox({ ...theme({ toml }), "~/.config/hypr/hyprland.lua": "", ...files });
  box.putHomeBinOnPath();
  return box;
}

/** Runs `check` between a setup and its undo. */
async function whileSetUp(box: Sandbox, check: () => unknown) {
  const before = box.dotfiles();
  await box.ok("setup", "--yes");
  expect(await box.ok("setup")).toContain("set up already");
  await check();
  await box.ok("setup", "--undo");
  expect(box.dotfiles()).toEqual(before);
}

const [OLD, NEW] = ["~/.config/ghostty/config", "~/.config/ghostty/config.ghostty"];
const INCLUDE = "config-file = ?~/.config/hypr/hypricer/live/apps/ghostty.conf\n";

test.each([[{}], [{ [OLD]: "font-size = 9\n" }]])("ghostty's newer config gets the only include (%#)", async (old) => {
  const box = home(["ghostty"], { ...old, [NEW]: "theme = nord\n" });
  await whileSetUp(box, () =>
    expect([box.has(OLD) && box.read(OLD), box.read(NEW)]).toEqual([old[OLD] ?? false, `theme = nord\n${INCLUDE}`]),
  );
});

test("an include in ghostty's older config moves if the newer one overrides it", async () => {
  const box = home(["ghostty"], { "~/bin/ghostty": "#!/bin/sh", "~/.config/ghostty/wal": "background = 000000" });
  await box.ok("setup", "--yes");
  box.write({ [NEW]: "config-file = wal\n" });
  await box.ok("setup", "--yes");
  expect([box.read(OLD), box.read(NEW)]).toEqual(["", `config-file = wal\n${INCLUDE}`]);
  await box.ok("setup", "--undo");
  expect([box.has(OLD), box.read(NEW)]).toEqual([false, "config-file = wal\n"]);
});

test("foot 1.26 gets our colours in both of its themes", async () => {
  const box = home(["foot"], {
    "~/bin/foot": "#!/bin/sh\necho foot version: 1.26.1",
    "~/.config/foot/foot.ini": "initial-color-theme=light\n[colors-light]\nbackground=ffffff\n",
  });
  await box.build();
  const [, dark, light] = box.read("live/apps/foot.ini").split(/^\[colors-(?:dark|light)\]$/m);
  expect([dark.trim(), light]).toEqual([light.trim(), expect.stringContaining("background=2e3440")]);
  await whileSetUp(box, () => {});
});

test.each(['[theme]\ndark = "a" # mine\nlight = "b"\n', 'theme = { dark = "a", light = "b" }\n'])(
  "helix's table of themes selects ours for each mode (%#)",
  async (config) => {
    const path = "~/.config/helix/config.toml";
    const box = home(["helix"], { [path]: config });
    await whileSetUp(box, () => expect(box.read(path)).toBe(config.replace(/"[ab]"/g, '"hypricer"')));
    await box.ok("setup", "--yes");
    box.write({ [path]: `${box.read(path)}[editor]\n` });
    await box.ok("setup", "--undo");
    expect(box.read(path)).toBe(`${config}[editor]\n`);
  },
);

const PROFILES = "~/.config/Code/User/profiles";
const EXTENSION = "~/.vscode/extensions/hypricer.theme-1.0.0";

test("each of VS Code's profiles gets the theme, and its own colours are named", async () => {
  const box = home(["vscode"], {
    [`${PROFILES}/-1a/settings.json`]: '{\n  "workbench.colorTheme": "Monokai"\n}',
    [`${PROFILES}/-1a/extensions.json`]: '[{"identifier":{"id":"a.b"}}]',
    [`${PROFILES}/2b/keybindings.json`]: "[]",
  });
  await whileSetUp(box, () => {
    for (const id of ["-1a", "2b"]) {
      expect(JSON.parse(box.read(`${PROFILES}/${id}/settings.json`))["workbench.colorTheme"]).toBe("hypricer dark");
      expect(JSON.parse(box.read(`${PROFILES}/${id}/extensions.json`)).at(-1).location.path).toBe(box.path(EXTENSION));
    }
  });
  const colors = (inner: string) => ({
    [`${PROFILES}/-1a/settings.json`]: `{ "workbench.colorCustomizations": {\n${inner} } }`,
  });
  box.write(colors('"[Monokai]": { "editor.background": "#000" }, "minimap.errorHighlight": "#f00"'));
  expect((await box.run("setup", "--dry-run")).err).toBe("");
  box.write(colors('"editor.background": "#000"'));
  expect((await box.run("setup", "--dry-run")).err).toContain("-1a/settings.json:2");
});

test("VS Code's theme file is touched after the desktop's mode has changed", async () => {
  const box = home(["vscode"], { "~/.config/Code/User/settings.json": "{}", "~/.config/dconf/user": "prefer-light" });
  await box.build();
  await box.ok("setup", "--yes");
  const changed = () => statSync(box.path(`${EXTENSION}/theme.json`)).mtimeMs;
  const written = changed();
  // The two touches that follow the setup.
  await eventually(() => expect(changed()).toBeGreaterThan(written + 3500));
  const switched = Date.now();
  box.write({ "~/.config/dconf/user": "prefer-dark" });
  await eventually(() => expect(changed()).toBeGreaterThan(switched + 500));
});

test("Flatpaks get copies that follow the palette, and nothing is made for the ordinary programs", async () => {
  const [vesktop, zathura, code] = ["dev.vencord.Vesktop", "org.pwmt.zathura", "com.visualstudio.code"].map(
    (id) => `~/.var/app/${id}`,
  );
  const box = home(["vesktop", "zathura", "vscode", "helix"], {
    [`${vesktop}/config/vesktop/settings/settings.json`]: "{}",
    [`${zathura}/config/zathura/zathurarc`]: "set recolor true",
    [`${code}/config/Code/User/settings.json`]: "{}",
    [`${code}/data/vscode/extensions/extensions.json`]: "[]",
  });
  await box.build();
  await whileSetUp(box, async () => {
    expect(
      ["vesktop", "zathura", "Code", "helix", "../.var/app/com.helix_editor.Helix"].filter((name) =>
        box.has(`~/.config/${name}`),
      ),
    ).toEqual([]);
    expect(box.read(`${zathura}/config/zathura/zathurarc`)).toBe("set recolor true\ninclude hypricer/zathura.conf\n");
    expect(box.read(`${vesktop}/config/vesktop/settings/settings.json`)).toContain("hypricer.css");
    await box.ok("scheme", "catppuccin-latte");
    for (const copy of [
      `${vesktop}/config/vesktop/themes/hypricer.css`,
      `${zathura}/config/zathura/hypricer/zathura.conf`,
      `${code}/data/vscode/extensions/hypricer.theme-1.0.0/theme.json`,
    ]) {
      await eventually(() => expect(box.read(copy)).toContain("#eff1f5"));
      expect(lstatSync(box.path(copy)).isFile()).toBe(true);
    }
  });
});

const FLATPAKS = Object.values(builtInApps()).flatMap(({ name, flatpak = [] }) =>
  [flatpak].flat().map((id) => [name, id]),
);

test.each(FLATPAKS)("%s is set up inside the Flatpak %s, with no symlinks", async (name, id) => {
  const box = home([name], { [`~/.var/app/${id}/cache/x`]: "" });
  await box.build();
  await whileSetUp(box, () => {
    const made = Object.entries(box.snapshot()).filter(([path]) => path.startsWith(`~/.var/app/${id}/`));
    expect(made.filter(([, content]) => typeof content?.link === "string")).toEqual([]);
    expect(made.filter(([, content]) => /2e3440/i.test(content))).not.toEqual([]);
  });
});
