// What must hold for every folder in templates/apps/. `bun test -t NAME` runs it for one app.

import { expect, test } from "bun:test";
import { readFileSync, statSync } from "node:fs";
import { extname } from "node:path";
import { parse as parseYaml } from "yaml";
import { appSetupSteps, builtInApps } from "../../../codegen/load/apps.ts";
import { readUserApp } from "../../../codegen/load/read-user-app.ts";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { readIfThere } from "../../../runtime/base/files.ts";
import { resolveAppPath } from "../../../runtime/base/paths.ts";
import { flatpakOwning } from "../../../runtime/outputs/apps/flatpak.ts";
import { installApp, useGsettings } from "../../support/app-homes.ts";
import { CHECKOUT, eventually, Sandbox, theme } from "../../support/sandbox.ts";
import { HAS_SETTINGS } from "./apps-shared.ts";

const APPS = Object.entries(builtInApps());
const PARSERS = { ".json": Bun.JSONC.parse, ".toml": Bun.TOML.parse, ".yml": parseYaml, ".yaml": parseYaml };

test.each(APPS)("%s has a valid app.toml, with its row for the manual", (_, app) => {
  const root = new Root(app.folder);
  expect([readUserApp(root, app.folder, true)?.manual, root.problems]).toEqual([expect.any(Object), []]);
});

const CAN_RUN = APPS.filter(([, { gsettings }]) => HAS_SETTINGS || !gsettings);

test.each(CAN_RUN)("%s is set up, follows the palette, and is undone", async (name, app) => {
  const box = new Sandbox({
    ...theme({ toml: 'apps = ["*"]\n[palette]\nscheme = "nord"' }),
    "~/.config/hypr/hyprland.lua": "",
  });
  if (app.gsettings) useGsettings(box);
  box.putHomeBinOnPath();
  await box.build();
  const file = `live/apps/${app.file}`;
  if (!app.gsettings) expect(box.has(file)).toBe(app.always === true);

  installApp(box, app);
  const dotfiles = () => box.dotfiles().filter(([path]) => !path.startsWith(".config/glib-2.0"));
  const before = dotfiles();
  await box.ok("setup", "--yes", "--only", name);
  expect(await box.ok("setup", "--only", name)).toContain("Everything is set up already.");

  box.enter();
  const { links, copies } = appSetupSteps(app);
  const inPlace = [...links, ...copies].filter(({ path }) => readIfThere(resolveAppPath(path)) !== undefined);
  expect(inPlace.length > 0).toBe([...links, ...copies].some(({ path }) => !flatpakOwning(path)));
  const texts = () => [app.file, ...Object.values(app.parts ?? {})].map((each) => box.read(`live/apps/${each}`));
  const dark = texts();
  await box.ok("scheme", "catppuccin-latte");
  expect(texts()).not.toEqual(dark);
  for (const text of [...dark, ...texts()]) expect(text).not.toMatch(/\{\{ *(?:palette|params)|\{% *(?:if|for|end)/);
  for (const text of [dark[0], texts()[0]]) PARSERS[extname(app.file)]?.(text);
  for (const { path, part = app.file } of inPlace)
    await eventually(() => expect(readFileSync(resolveAppPath(path), "utf8")).toBe(box.read(`live/apps/${part}`)));
  if (app.private) expect(statSync(box.path(file)).mode & 0o777).toBe(0o600);
  expect((await box.status()).problems).toEqual([]);
  const { problems } = JSON.parse((await box.run("doctor", "--json")).out);
  expect(problems.filter(({ message }) => new RegExp(`\\b${name}\\b`).test(message))).toEqual([]);

  await box.ok("setup", "--undo");
  expect(dotfiles()).toEqual(before);
});

test("no two apps have a file with the same name", () => {
  const files = APPS.flatMap(([, { file, parts = {} }]) => [file, ...Object.values(parts)]);
  expect(files.filter((file, at) => files.indexOf(file) !== at)).toEqual([]);
});

test("general code compares no app's name", () => {
  // These two are also the names of a section of the settings, and of a template syntax.
  const names = APPS.map(([name]) => name).filter((name) => !["desktop", "pywal"].includes(name));
  const compared = new RegExp(`(?:[=!]==|case|includes\\() ?"(?:${names.join("|")})"`);
  const sources = [...new Bun.Glob("{cli,codegen,runtime}/**/*.ts").scanSync({ cwd: CHECKOUT, absolute: true })];
  expect(sources.length).toBeGreaterThan(100);
  expect(sources.filter((file) => compared.test(readFileSync(file, "utf8")))).toEqual([]);
});
