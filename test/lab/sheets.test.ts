// Checks recoloured waybar style sheets by the styles that GTK computes from them. These tests need no VM.

import { expect, test } from "bun:test";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parse, wcagLuminance } from "culori";
import { analyzeSheet } from "../../runtime/outputs/apps/recolor/analysis/analyze-sheet.ts";
import { renderOverlay } from "../../runtime/outputs/apps/recolor/render-overlay.ts";
import { completePalette } from "../../runtime/theme/palette/derive-missing-roles.ts";
import { Sandbox } from "../support/sandbox.ts";
import { compute, faultsOf, marksIn, seen } from "./gtk-judge.ts";
import { lab } from "./lab.ts";

const PALETTES = {
  day: completePalette({ background: "#f6f4ec", text: "#2f3d3a", accent: "#22756b" }),
  night: completePalette({ background: "#151827", accent: "#8fa8ff" }),
};

/** A sheet, and two copies of it that import its day and night overlays. */
function jobFor(main: string) {
  const paths = new Set<string>();
  const study = analyzeSheet({ app: "waybar", main }, (path) => paths.add(path));
  if (!study) return undefined;
  const recoloured = Object.entries(PALETTES).map(([name, palette]) => {
    writeFileSync(`${main}.${name}-overlay`, renderOverlay(study, palette));
    writeFileSync(`${main}.${name}`, `${readFileSync(main, "utf8")}\n@import "${basename(main)}.${name}-overlay";\n`);
    return `${main}.${name}`;
  });
  const texts = [...paths].map((path) => (Bun.file(path).size > 0 ? readFileSync(path, "utf8") : ""));
  return { marks: marksIn(texts.join("\n")), sheets: [main, ...recoloured] };
}

const groundOf = (sheet, where: string) => wcagLuminance(seen(sheet.texts[where], parse("#808080"))[1]);

test.each(["Adwaita", "Adwaita:dark"])("under %s, no shape or alpha changes, and text stays legible", async (theme) => {
  const { folder } = new Sandbox();
  cpSync(join(import.meta.dir, "waybar"), folder, { recursive: true });
  writeFileSync(join(folder, "stock.css"), await lab("inside", "cat", "/etc/xdg/waybar/style.css"));
  const jobs = Object.fromEntries(
    ["pills", "paper", "stock"].map((name) => [name, jobFor(join(folder, `${name}.css`))]),
  );
  // As a control, this sheet has faults that the check must find.
  writeFileSync(
    join(folder, "spoilt.css"),
    '@import "pills.css"; window#waybar { background: #f6f4ec; } #clock { color: #333; }',
  );
  jobs.pills.sheets.push(join(folder, "spoilt.css"));
  const found = await compute(folder, jobs, theme);
  for (const [before, day, night] of Object.values(found))
    expect([day, night].flatMap((after) => faultsOf(before, after))).toEqual([]);
  for (const [name, where] of [
    ["pills", "left #window "],
    ["paper", "left #unnamed "],
  ]) {
    expect(groundOf(found[name][1], where)).toBeGreaterThan(0.7);
    expect(groundOf(found[name][2], where)).toBeLessThan(0.05);
  }
  expect(faultsOf(found.pills[0], found.pills[3]).join()).toMatch(/#clock .* became .*/);
});

const CORPUS = process.env.HYPRICER_SHEETS;

test.skipIf(!CORPUS)("the same of each sheet in HYPRICER_SHEETS that GTK can load", async () => {
  const { folder } = new Sandbox();
  cpSync(CORPUS, join(folder, "sheets"), { recursive: true, dereference: true });
  const sheets = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(".css"));
  const [faults, judged] = [[], []];
  for (const path of sheets.map((each) => join(folder, each))) {
    const job = /waybar|#workspaces|#clock/.test(readFileSync(path, "utf8")) && jobFor(path);
    const [before, ...others] = job ? (await compute(folder, { job })).job : [];
    if (!before || before.error) continue;
    judged.push(path);
    faults.push(...others.flatMap((after) => faultsOf(before, after).map((fault) => `${path}: ${fault}`)).slice(0, 2));
  }
  console.log(`${judged.length} sheets were judged.`);
  expect([judged.length > 0, faults]).toEqual([true, []]);
});
