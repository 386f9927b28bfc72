// The styles that GTK computes from a style sheet, before and after it is recoloured.

import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse, wcagContrast } from "culori";

const HYPRLAB = join(import.meta.dir, "hyprlab");
const COLOR = /rgba?\([\d., ]+\)/g;
const WALLPAPERS = ["#000", "#1e1e2e", "#808080", "#f6f4ec", "#fff"];

/** The modules that a sheet's selectors name, each with the classes that they use on it. */
export function marksIn(text: string) {
  const marks = { workspaces: ["active", "urgent"], clock: [], unnamed: [] };
  for (const [selectors] of text.replace(/\/\*[\s\S]*?\*\//g, "").matchAll(/[^{};]+(?=\{)/g))
    for (const [, name, classes] of selectors.matchAll(/#([\w-]+)(?: button)?((?:\.[\w-]+)*)/g))
      if (name !== "waybar") marks[name] = [...new Set([...(marks[name] ?? []), ...classes.split(".").slice(1)])];
  return marks;
}

/** `folder` and the sheets must be under /tmp, which `hyprlab inside` shares. */
export async function compute(folder: string, jobs, theme = "Adwaita") {
  copyFileSync(join(import.meta.dir, "guest/bar.py"), join(folder, "bar.py"));
  writeFileSync(join(folder, "jobs.json"), JSON.stringify(jobs));
  const env = [
    "env",
    "-i",
    "PATH=/usr/bin",
    `HOME=${folder}`,
    "GTK_CSS_DEBUG=1",
    "NO_AT_BRIDGE=1",
    `GTK_THEME=${theme}`,
  ];
  const command = ["xvfb-run", "-a", "python3", join(folder, "bar.py"), join(folder, "jobs.json")];
  const child = Bun.spawn([HYPRLAB, "inside", ...env, ...command], { stdin: "ignore", stderr: "pipe" });
  const [out, err] = await Promise.all([child.stdout.text(), child.stderr.text()]);
  if (!out) throw new Error(err);
  return JSON.parse(out);
}

const over = (under, top, alpha = top.alpha ?? 1) => ({
  mode: "rgb",
  ...Object.fromEntries(["r", "g", "b"].map((key) => [key, under[key] + (top[key] - under[key]) * alpha])),
});

/** A text's colour and background colour, blended over a wallpaper. A gradient counts as its first colour. */
export function seen(chain, under) {
  const [style, ...inner] = chain;
  const [stop] = style["background-image"]?.match(COLOR) ?? [];
  const ground = [style["background-color"], stop ?? []].flat().reduce((sum, color) => over(sum, parse(color)), under);
  const pair = inner.length > 0 ? seen(inner, ground) : [over(ground, parse(style.color)), ground];
  return pair.map((color) => over(under, color, Number(style.opacity ?? 1)));
}

/** A style without its colours' red, green and blue, and without the GTK theme's hover gradient, which we make flat. */
function shapeOf(style) {
  const alphas = (value) => value.replace(COLOR, (color) => `<${(parse(color).alpha ?? 1).toFixed(3)}>`);
  const plain = ([name, value]) =>
    !(name === "background-image" && /^(?:none|image\(rgb\(|linear-gradient\(to top, rgb\()/.test(value)) &&
    !(name.endsWith("-color") && value.startsWith("rgb(")) &&
    !(name === "border-image-source" && value === "none");
  return Object.entries(style)
    .filter(plain)
    .map(([name, value]) => `${name}: ${alphas(value)}`)
    .sort();
}

export function faultsOf(before, after): string[] {
  if (after.error) return [after.error];
  return Object.entries(before.texts).flatMap(([where, chain]) => {
    const now = after.texts[where];
    const shapes = chain.flatMap((style, at) => {
      const [was, is] = [new Set(shapeOf(style)), new Set(shapeOf(now[at]))];
      return [...was.symmetricDifference(is)].map((line) => `${where}: ${was.has(line) ? "lost" : "gained"} ${line}`);
    });
    const faint = WALLPAPERS.flatMap((wallpaper) => {
      const [was, is] = [chain, now].map((each) => wcagContrast(...seen(each, parse(wallpaper))));
      return was >= 3 && is < 3 ? [`${where} on ${wallpaper}: ${was.toFixed(2)} became ${is.toFixed(2)}`] : [];
    });
    return [...shapes, ...faint];
  });
}
