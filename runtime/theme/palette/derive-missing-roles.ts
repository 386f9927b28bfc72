// Derives the roles that a palette leaves out. The roles that it sets are not changed.

import { addLightness, clamp, fromOklch, isLight, mixColors, signedHueDelta, toOklch } from "../../base/color.ts";
import { type Mode, NUMBERED_ROLES, ROLES, TERMINAL_ROLES } from "../../base/palette-roles.ts";
import { contrast, makeReadableOnAll, opaqueBackgrounds, readable, roleContrast } from "./color-helpers.ts";
import {
  HUE_NAMES,
  type HueName,
  type HueSource,
  type Hues,
  hueSourceFromColors,
  mapHues,
  NAMED_HUES,
  suitableHues,
} from "./terminal-hues.ts";
import { BACKGROUNDS_BY_TEXT_ROLE, WCAG_AA_CONTRAST } from "./text-background-pairs.ts";

export type Colors = Record<string, string>;

/** What the terminal's hues are made from. By default, it is the palette's own roles. */
export type HueBasis = HueSource | "material";

/** The terminal's hues in a Material palette, in degrees of OKLCH. */
const MATERIAL_HUES = { red: 22, green: 145, yellow: 88, blue: 255, magenta: 325, cyan: 200 };
/** A warning must stand out, even in a restrained palette. */
const MIN_STATUS_CHROMA = 0.1;
const STATUS_ROLES: Colors = { red: "error", green: "success", yellow: "warning" };

/** These roles depend on whether the background is light or dark. */
const NEUTRAL =
  /^(?:background|surface|overlay|border|(?:on_)?selection|text|muted|on_accent|accent_text|(?:bright_)?(?:black|white))$/;

/** Each key was chosen to suit the role that is its value, and is dropped when that role is replaced. */
const DEPENDS_ON: Colors = { on_accent: "accent", accent_text: "accent", on_selection: "selection" };

/** Renames numbered roles: `color4` becomes `blue`. */
export function renameNumberedRoles(colors: Colors): Colors {
  const numbered = NUMBERED_ROLES.flatMap((role, at) => (colors[role] ? [[TERMINAL_ROLES[at], colors[role]]] : []));
  const named = Object.entries(colors).filter(([role]) => !NUMBERED_ROLES.includes(role));
  return Object.fromEntries([...numbered, ...named]);
}

export function overrideRoles(colors: Colors, roles: Colors): Colors {
  const kept = Object.entries(colors).filter(
    ([role]) => !Object.hasOwn(DEPENDS_ON, role) || !roles[DEPENDS_ON[role] ?? ""],
  );
  return { ...Object.fromEntries(kept), ...renameNumberedRoles(roles) };
}

/** Applies `overrides` and `mode` to `colors`. If that switches between dark and light, only the hues are kept. */
export function overrideRolesAndMode(colors: Colors, overrides: Colors, mode: Mode | undefined): Colors {
  const [old, chosen] = [colors.background, overrides.background];
  const light = chosen ? isLight(chosen) : mode && mode === "light";
  if (!old || light === undefined || light === isLight(old)) return overrideRoles(colors, overrides);
  const { c, h } = toOklch(colors.accent ?? old);
  const background = chosen ?? fromOklch(light ? 0.97 : 0.21, Math.min(c, 0.018), h);
  const adapt = (color: string): string => {
    const { l, c: chroma, h: hue } = toOklch(color);
    const shade = fromOklch(light ? Math.min(l, 0.55) : Math.max(l, 0.74), chroma, hue);
    return makeReadableOnAll([background], shade) + color.slice(7);
  };
  const hues = Object.entries(colors).flatMap(([role, color]) => {
    if (NEUTRAL.test(role)) return [];
    // The purpose of a custom role is unknown, so it is not changed.
    return [[role, ROLES.includes(role) ? adapt(color) : color]];
  });
  return overrideRoles({ ...Object.fromEntries(hues), background }, overrides);
}

class PaletteBuilder {
  constructor(
    readonly colors: Colors,
    readonly light: boolean,
  ) {}

  role(name: string, derive: () => string): string {
    this.colors[name] ??= derive();
    return this.colors[name];
  }

  /** Derives a text colour close to `preferred` that is readable on all its backgrounds. */
  textRole(name: string, preferred: () => string): string {
    const panels = BACKGROUNDS_BY_TEXT_ROLE[name] ?? [];
    const backgrounds = (): string[] => panels.flatMap((panel) => opaqueBackgrounds(this.colors, panel));
    return this.role(name, () => makeReadableOnAll(backgrounds(), preferred()));
  }

  of(name: string): string {
    return this.colors[name] ?? "";
  }
}

export function completePalette(roles: Readonly<Colors>, wanted?: Mode, hueBasis?: HueBasis): Colors {
  const given = renameNumberedRoles(roles);
  const builder = new PaletteBuilder({ ...given }, isLightPalette(given, wanted));
  addBackgrounds(builder);
  addTextColors(builder);
  addHues(builder, given, hueBasis);
  addGreys(builder);
  const numbered = NUMBERED_ROLES.map((name, at) => [name, builder.of(TERMINAL_ROLES[at] ?? "")]);
  return { ...builder.colors, ...Object.fromEntries(numbered), mode: builder.light ? "light" : "dark" };
}

function isLightPalette({ background, text }: Colors, wanted: Mode | undefined): boolean {
  if (background) return isLight(background);
  return wanted ? wanted === "light" : text !== undefined && !isLight(text);
}

function addBackgrounds(builder: PaletteBuilder): void {
  const { colors, light } = builder;
  const seed = toOklch(colors.accent ?? colors.background ?? "#7aa2f7");
  const background = builder.role("background", () => fromOklch(light ? 0.97 : 0.21, Math.min(seed.c, 0.018), seed.h));
  const accent = builder.role("accent", () =>
    makeReadableOnAll([background], fromOklch(light ? 0.52 : 0.75, 0.12, seed.c < 0.005 ? 255 : seed.h)),
  );
  const text = colors.text ?? readable(background);
  const contrastOn = (panel: string): number => roleContrast({ background, panel, text }, "text", "panel");
  const legible = (panel: string): boolean => contrastOn(panel) >= WCAG_AA_CONTRAST;
  const toward = (color: string, amount: number): string | undefined =>
    [1, 0.66, 0.33].map((share) => mixColors(background, color, amount * share)).find(legible);
  // If the text has no spare contrast, a panel moves away from the text colour instead.
  const away = (amount: number): string => {
    const steps = [1, 2, 3, 4].map((times) => addLightness(background, (light ? amount : -amount) * times * 0.4));
    const step = steps.find(legible) ?? steps[0] ?? background;
    return contrastOn(step) > contrastOn(background) ? step : background;
  };
  builder.role("surface", () => toward(text, 0.06) ?? away(0.06));
  builder.role("overlay", () => toward(text, 0.13) ?? away(0.13));
  const fallbackSelection = (): string => (colors.text ? mixColors(background, accent, 0.25) : background);
  builder.role("selection", () => toward(accent, 0.3) ?? fallbackSelection());
  builder.role("border", () => mixColors(background, text, 0.24));
}

function addTextColors(builder: PaletteBuilder): void {
  const [background, accent] = [builder.of("background"), builder.of("accent")];
  const text = builder.textRole("text", () => readable(background));
  builder.textRole("muted", () => mixColors(text, background, 0.35));
  builder.textRole("accent_text", () => accent);
  builder.textRole("on_selection", () => (roleContrast(builder.colors, "text", "selection") < 2 ? background : text));
  const [seenAccent = accent] = opaqueBackgrounds(builder.colors, "accent");
  builder.textRole("on_accent", () =>
    readable(seenAccent, contrast(background, seenAccent) >= WCAG_AA_CONTRAST ? background : undefined),
  );
}

/** Material has no terminal colours. Like its other roles, these have one lightness and one chroma for any source. */
function materialHues(accent: string, light: boolean): Hues<string> {
  return mapHues((name) => {
    const shift = clamp(signedHueDelta(MATERIAL_HUES[name], toOklch(accent).h) / 8, -10, 10);
    return fromOklch(light ? 0.6 : 0.76, 0.12, MATERIAL_HUES[name] + shift);
  });
}

function preferredHues(builder: PaletteBuilder, given: Colors, basis: HueBasis | undefined): Hues<string> {
  if (basis === "material") return materialHues(builder.of("accent"), builder.light);
  const own = [builder.of("accent"), builder.of("background"), ...(given.secondary ? [given.secondary] : [])];
  return suitableHues(
    basis ?? hueSourceFromColors(own.map(toOklch), builder.light),
    builder.of("background"),
    builder.light,
  );
}

function asStatusColor(color: string, name: HueName): string {
  const { l, c, h } = toOklch(color);
  return c >= MIN_STATUS_CHROMA
    ? color
    : fromOklch(l, MIN_STATUS_CHROMA, h + signedHueDelta(h, NAMED_HUES[name].hue) / 2);
}

function addHues(builder: PaletteBuilder, given: Colors, basis: HueBasis | undefined): void {
  const { l, c, h } = toOklch(builder.of("accent"));
  builder.role("secondary", () => fromOklch(l, c, h + 50));
  const hues = HUE_NAMES.every((name) => given[name]) ? given : preferredHues(builder, given, basis);
  for (const name of HUE_NAMES) {
    const status = STATUS_ROLES[name];
    const color = builder.textRole(name, () => given[status ?? ""] ?? hues[name] ?? "");
    builder.textRole(`bright_${name}`, () => addLightness(color, builder.light ? -0.04 : 0.06));
    if (status)
      builder.textRole(status, () => (given[name] || basis === "material" ? color : asStatusColor(color, name)));
  }
}

/** All four greys are readable on a light background, and white is readable on black. */
function addGreys(builder: PaletteBuilder): void {
  const [background, text] = [builder.of("background"), builder.of("text")];
  const dim = makeReadableOnAll([background], mixColors(text, background, 0.6));
  builder.role("bright_black", () => dim);
  if (builder.light) {
    const { c, h } = toOklch(text);
    builder.textRole("black", () => fromOklch(0.13, Math.min(c, 0.02), h));
    builder.textRole("white", () => addLightness(dim, -0.02));
  } else {
    builder.role("black", () => mixColors(background, text, 0.13));
    builder.textRole("white", () => mixColors(text, background, 0.15));
  }
  builder.textRole("bright_white", () => text);
}
