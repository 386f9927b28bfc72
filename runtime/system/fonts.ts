// Asks fontconfig which font families are installed.

import { closestName } from "../base/did-you-mean.ts";
import { tryOrUndefined } from "../base/problem.ts";
import { findProgram } from "./find-program.ts";

export interface FontFamily {
  name: string;
  isMonospace: boolean;
}

/** Without its cache, fontconfig reads every font first. */
const TIMEOUT_MS = 10_000;
/** fontconfig replaces each of these with an installed font. */
const GENERIC_FAMILIES = ["sans-serif", "sans", "Sans Serif", "serif", "system-ui", "cursive", "fantasy"];
const GENERIC_MONOSPACE = ["monospace", "mono"];
/** fontconfig's spacing is 90 for a font with single and double widths, and 100 for one width. */
const LEAST_MONOSPACE_SPACING = 90;
/** Some of Font Awesome 4's glyphs: music, power, lock, volume, Wi-Fi, battery and microchip. */
const ICON_GLYPHS = "f001 f011 f023 f028 f1eb f240 f2db";
/** Best first. Other fonts have their own glyphs at those code points, and a Mono variant shrinks its icons. */
const ICON_FAMILIES = [/^Symbols Nerd Font$/, /Nerd Font Propo$/, /^Font ?Awesome/, /Nerd Font$/, /Nerd Font/];

/** Returns the families sorted by name, then the generic ones; or undefined if fc-list cannot say. */
export function installedFonts(): FontFamily[] | undefined {
  const generic = [...GENERIC_FAMILIES, ...GENERIC_MONOSPACE];
  return listFamilies(":")?.concat(generic.map((name) => ({ name, isMonospace: GENERIC_MONOSPACE.includes(name) })));
}

/** Returns a family that has Font Awesome 4's glyphs. */
export function installedIconFont(): string | undefined {
  const names = listFamilies(`:charset=${ICON_GLYPHS}`)?.map(({ name }) => name) ?? [];
  return ICON_FAMILIES.flatMap((pattern) => names.filter((name) => pattern.test(name)))[0];
}

/** If the fonts are unknown, every one counts as installed. */
export function isFontInstalled(name: string, fonts: readonly FontFamily[] | undefined): boolean {
  return fonts?.some((font) => comparable(font.name) === comparable(name)) ?? true;
}

/** Returns the family that a name is a misspelling of, or else one whose name starts it or starts with it. */
export function closestFont(name: string, fonts: readonly FontFamily[]): string | undefined {
  const [wanted, names] = [comparable(name), fonts.map((font) => font.name)];
  return (
    closestName(name, names) ??
    names.find((each) => comparable(each).startsWith(wanted)) ??
    names.findLast((each) => wanted.startsWith(comparable(each)))
  );
}

/** fontconfig ignores case and spaces. */
function comparable(name: string): string {
  return name.replaceAll(" ", "").toLowerCase();
}

function listFamilies(pattern: string): FontFamily[] | undefined {
  const program = findProgram("fc-list");
  if (!program) return undefined;
  // A font may have several family names.
  const command = [program, "--format", "%{[]family{%{family}\t}}%{spacing}\n", pattern];
  const options = { env: process.env, timeout: TIMEOUT_MS, stderr: "ignore" } as const;
  const result = tryOrUndefined(() => Bun.spawnSync(command, options));
  if (!result?.success) return undefined;
  const families = new Map<string, boolean>();
  for (const line of result.stdout.toString().split("\n")) {
    const names = line.split("\t");
    const isMonospace = Number(names.pop()) >= LEAST_MONOSPACE_SPACING;
    for (const name of names) families.set(name, isMonospace || families.get(name) === true);
  }
  return [...families.keys()].sort().map((name) => ({ name, isMonospace: families.get(name) === true }));
}
