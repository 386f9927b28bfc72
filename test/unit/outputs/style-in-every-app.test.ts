// What holds for `[style]` in the files of all built-in apps, with and without the design.

import { expect, test } from "bun:test";
import { outputsForDaemon } from "../../../codegen/emit/outputs-for-daemon.ts";
import { loadPlanOrThrow } from "../../../codegen/load/plan-from-profile.ts";
import { Root } from "../../../codegen/load/root-file-reader.ts";
import { mapValues } from "../../../runtime/base/object-helpers.ts";
import { LoadedTheme } from "../../../runtime/daemon/loaded-theme.ts";
import { OutputRenderer } from "../../../runtime/outputs/apps/output-renderer.ts";
import { FileLocator } from "../../../runtime/theme/file-locator.ts";
import { isStyleTag } from "../../../runtime/theme/style/types.ts";
import { Sandbox, theme } from "../../support/sandbox.ts";

function load(isDesigned = false) {
  const box = new Sandbox(theme({ toml: 'apps = ["*"]\n[palette]\nbackground = "#202030"' })).enter();
  const plan = loadPlanOrThrow(new Root(box.root), "t");
  if (isDesigned) box.write({ "runtime.toml": `setup.design = ${JSON.stringify(plan.apps)}` });
  const loaded = new LoadedTheme({ ...plan.data, watchers: {}, dynamic: {} }, new FileLocator(box.root, {}));
  const specs = outputsForDaemon(plan.outputs);
  const renderer = new OutputRenderer(specs);
  const render = (style) => {
    loaded.settings.replaceStored({ all: { style }, profile: {}, holds: {} });
    loaded.applySettings();
    const evaluation = loaded.evaluator.evaluate();
    return mapValues(specs, ({ designPart }, id) => (designPart && !isDesigned ? "" : renderer.render(id, evaluation)));
  };
  return { specs, render };
}

test("with no style, no app needs the interpreter for it", () => {
  const styled = Object.entries(load().specs).filter(
    ([, { template, designPart }]) => !designPart && template.packed && template.parts.some(isStyleTag),
  );
  expect(styled.length).toBeGreaterThan(10);
  expect(styled.filter(([, { template }]) => !template.unstyled).map(([id]) => id)).toEqual([]);
});

const PARSERS = { toml: Bun.TOML.parse, json: JSON.parse };

test.each([false, true])("a font's name stays text in every file (with the design: %p)", (isDesigned) => {
  const { specs, render } = load(isDesigned);
  const withFont = (font) => render({ font, font_mono: font, font_size: 11 });
  const [unstyled, usual] = [render({}), withFont("Fira")];
  for (const font of ["Fira\nEVIL = 1\r\n[EVIL]", 'Fira"; EVIL: "', "Fira'}\\", "cmd[] EVIL # $(EVIL) $HOME {{ 1 }}"]) {
    for (const [id, text] of Object.entries(withFont(font))) {
      const [lines, usualLines] = [text.split(/[\r\n]/), usual[id].split("\n")];
      const changed = lines.filter((line, at) => line !== usualLines[at] && !usualLines[at]?.includes("Fira"));
      expect([id, lines.length, changed]).toEqual([id, usualLines.length, []]);
      PARSERS[specs[id].path.split(".").at(-1)]?.(text);
      if (/\.(?:css|rasi|lua)$/.test(specs[id].path)) expect([id, text.includes('"; EVIL: "')]).toEqual([id, false]);
      if (specs[id].template.format === "hyprlang") expect(text).not.toMatch(/= cmd\[\] EVIL|EVIL # |\$HOME/);
    }
  }
  expect(render({})).toEqual(unstyled);
});
