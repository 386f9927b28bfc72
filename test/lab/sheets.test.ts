// Checks recoloured style sheets by the styles that GTK computes from them. These tests need no VM.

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
function jobFor(main: string, app = "waybar") {
  const paths = new Set<string>();
  const study = analyzeSheet({ app, main }, (path) => paths.add(path));
  if (!study) return undefined;
  const warnings = [];
  const recoloured = Object.entries(PALETTES).map(([name, palette]) => {
    writeFileSync(`${main}.${name}-overlay`, renderOverlay(study, palette, warnings));
    writeFileSync(`${main}.${name}`, `${readFileSync(main, "utf8")}\n@import "${basename(main)}.${name}-overlay";\n`);
    return `${main}.${name}`;
  });
  const texts = [...paths].map((path) => (Bun.file(path).size > 0 ? readFileSync(path, "utf8") : ""));
  return { app, warnings, marks: marksIn(texts.join("\n")), sheets: [main, ...recoloured] };
}

const groundOf = (sheet, where: string) => wcagLuminance(seen(sheet.texts[where], parse("#808080"))[1]);

test.each(["Adwaita", "Adwaita:dark"])("under %s, no shape or alpha changes, and text stays legible", async (theme) => {
  const { folder } = new Sandbox();
  cpSync(join(import.meta.dir, "waybar"), folder, { recursive: true });
  writeFileSync(join(folder, "stock.css"), await lab("inside", "cat", "/etc/xdg/waybar/style.css"));
  const pills = Array.from({ length: 160 }, (_, at) => `#custom-${at} { background: #1e1e2e; }`);
  const written = {
    unset: "* { all: unset; } #clock { background-color: #000; }",
    many: `window#waybar { background: transparent; color: #eee; } ${pills.join(" ")}`,
  };
  for (const [name, text] of Object.entries(written)) writeFileSync(join(folder, `${name}.css`), text);
  const jobs = Object.fromEntries(
    ["pills", "paper", "stock", "unset", "many"].map((name) => [name, jobFor(join(folder, `${name}.css`))]),
  );
  jobs.many.marks = { "custom-0": [], "custom-159": [] };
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
    ["unset", "left #clock "],
    ["many", "left #custom-159 "],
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
  const jobs = {};
  for (const path of sheets.map((each) => join(folder, each))) {
    const isBar = /waybar|#workspaces|#clock/.test(readFileSync(path, "utf8"));
    const app = /\/(wofi|wlogout)\//.exec(path)?.[1] ?? (isBar && "waybar");
    if (app) jobs[path] = jobFor(path, app);
  }
  const judged = Object.entries(await compute(folder, jobs)).filter(([, [before]]) => !before.error);
  const faults = judged.flatMap(([path, [before, ...others]]) => {
    const isReported = jobs[path].warnings.some(({ code }) => code === "text-too-faint");
    const found = others.flatMap((after) => faultsOf(before, after));
    return found.flatMap((fault) => (isReported && / became /.test(fault) ? [] : `${path}: ${fault}`)).slice(0, 2);
  });
  console.log(`${judged.length} sheets were judged.`);
  expect([judged.length > 0, faults]).toEqual([true, []]);
});
