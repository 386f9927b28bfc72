// Fills in the roles that a palette leaves out. Those that it gives stay as they are.

import { addLightness, clamp, fromOklch, hueDifference, isLight, mixColors, toOklch } from "../../base/color.ts";
import { contrast, groundsOf, readable, readableOnAll, roleContrast } from "./color.ts";
import { MIN_CONTRAST, READ_ON } from "./pairs.ts";
import { type Mode, NUMBERED_ROLES, ROLES, TERMINAL_ROLES } from "./roles.ts";

export type Colors = Record<string, string>;

/** In OKLCH. */
const HUES = { red: 22, green: 145, yellow: 88, blue: 255, magenta: 325, cyan: 200 };
const MEANINGS: Colors = { red: "error", green: "success", yellow: "warning" };

/** These go by how light the background is. */
const NEUTRAL =
  /^(?:background|surface|overlay|border|(?:on_)?selection|text|muted|on_accent|accent_text|(?:bright_)?(?:black|white))$/;

/** Each of these was chosen for that one, and goes when that one is replaced. */
const MADE_FOR: Colors = { on_accent: "accent", accent_text: "accent", on_selection: "selection" };

/** `color4` becomes `blue`. */
export function byName(colors: Colors): Colors {
  const numbered = NUMBERED_ROLES.flatMap((role, at) => (colors[role] ? [[TERMINAL_ROLES[at], colors[role]]] : []));
  const named = Object.entries(colors).filter(([role]) => !NUMBERED_ROLES.includes(role));
  return Object.fromEntries([...numbered, ...named]);
}

export function withRoles(colors: Colors, roles: Colors): Colors {
  const kept = Object.entries(colors).filter(
    ([role]) => !Object.hasOwn(MADE_FOR, role) || !roles[MADE_FOR[role] ?? ""],
  );
  return { ...Object.fromEntries(kept), ...byName(roles) };
}

/** `stronger` and its `mode` over `colors`. Where that turns light to dark or back, only the hues of those stay. */
export function overlaid(colors: Colors, stronger: Colors, mode: Mode | undefined): Colors {
  const [old, chosen] = [colors.background, stronger.background];
  const light = chosen ? isLight(chosen) : mode && mode === "light";
  if (!old || light === undefined || light === isLight(old)) return withRoles(colors, stronger);
  const { c, h } = toOklch(colors.accent ?? old);
  const background = chosen ?? fromOklch(light ? 0.97 : 0.21, Math.min(c, 0.018), h);
  const turned = (color: string): string => {
    const { l, c: chroma, h: hue } = toOklch(color);
    const shade = fromOklch(light ? Math.min(l, 0.55) : Math.max(l, 0.74), chroma, hue);
    return readableOnAll([background], shade) + color.slice(7);
  };
  const hues = Object.entries(colors).flatMap(([role, color]) => {
    if (NEUTRAL.test(role)) return [];
    // What a role of the theme's own is for is not known.
    return [[role, ROLES.includes(role) ? turned(color) : color]];
  });
  return withRoles({ ...Object.fromEntries(hues), background }, stronger);
}

/** A palette on its way to being whole. */
class Draft {
  constructor(
    readonly colors: Colors,
    readonly light: boolean,
  ) {}

  role(name: string, derive: () => string): string {
    this.colors[name] ??= derive();
    return this.colors[name];
  }

  /** A text colour: near `wish`, and legible on all that it is drawn on. */
  ink(name: string, wish: () => string): string {
    return this.role(name, () =>
      readableOnAll(READ_ON[name]?.flatMap((ground) => groundsOf(this.colors, ground)) ?? [], wish()),
    );
  }

  of(name: string): string {
    return this.colors[name] ?? "";
  }
}

export function completePalette(roles: Readonly<Colors>, wanted?: Mode): Colors {
  const given = byName(roles);
  const draft = new Draft({ ...given }, lightness(given, wanted));
  addGrounds(draft);
  addInks(draft);
  addHues(draft, given);
  addGreys(draft);
  const numbered = NUMBERED_ROLES.map((name, at) => [name, draft.of(TERMINAL_ROLES[at] ?? "")]);
  return { ...draft.colors, ...Object.fromEntries(numbered), mode: draft.light ? "light" : "dark" };
}

function lightness({ background, text }: Colors, wanted: Mode | undefined): boolean {
  if (background) return isLight(background);
  return wanted ? wanted === "light" : text !== undefined && !isLight(text);
}

function addGrounds(draft: Draft): void {
  const { colors, light } = draft;
  const seed = toOklch(colors.accent ?? colors.background ?? "#7aa2f7");
  const background = draft.role("background", () => fromOklch(light ? 0.97 : 0.21, Math.min(seed.c, 0.018), seed.h));
  const accent = draft.role("accent", () =>
    readableOnAll([background], fromOklch(light ? 0.52 : 0.75, 0.12, seed.c < 0.005 ? 255 : seed.h)),
  );
  const ink = colors.text ?? readable(background);
  const contrastOn = (ground: string): number => roleContrast({ background, ground, ink }, "ink", "ground");
  const legible = (ground: string): boolean => contrastOn(ground) >= MIN_CONTRAST;
  const toward = (color: string, amount: number): string | undefined =>
    [1, 0.66, 0.33].map((share) => mixColors(background, color, amount * share)).find(legible);
  // Where the text has no contrast to spare, a panel moves away from it.
  const away = (amount: number): string => {
    const steps = [1, 2, 3, 4].map((times) => addLightness(background, (light ? amount : -amount) * times * 0.4));
    const step = steps.find(legible) ?? steps[0] ?? background;
    return contrastOn(step) > contrastOn(background) ? step : background;
  };
  draft.role("surface", () => toward(ink, 0.06) ?? away(0.06));
  draft.role("overlay", () => toward(ink, 0.13) ?? away(0.13));
  draft.role(
    "selection",
    () => toward(accent, 0.3) ?? (colors.text ? mixColors(background, accent, 0.25) : background),
  );
  draft.role("border", () => mixColors(background, ink, 0.24));
}

function addInks(draft: Draft): void {
  const [background, accent] = [draft.of("background"), draft.of("accent")];
  const text = draft.ink("text", () => readable(background));
  draft.ink("muted", () => mixColors(text, background, 0.35));
  draft.ink("accent_text", () => accent);
  draft.ink("on_selection", () => (roleContrast(draft.colors, "text", "selection") < 2 ? background : text));
  const [seenAccent = accent] = groundsOf(draft.colors, "accent");
  draft.ink("on_accent", () =>
    readable(seenAccent, contrast(background, seenAccent) >= MIN_CONTRAST ? background : undefined),
  );
}

function addHues(draft: Draft, given: Colors): void {
  const { light } = draft;
  const { l, c, h } = toOklch(draft.of("accent"));
  draft.role("secondary", () => fromOklch(l, c, h + 50));
  for (const [name, hue] of Object.entries(HUES)) {
    // Leaning a little toward the accent makes them belong together, and red is still red.
    const lean = clamp(hueDifference(hue, h) / 8, -10, 10);
    const meaning = MEANINGS[name];
    // On a light background they are as light as can be read, for programs also write in black on them.
    const color = draft.ink(name, () => given[meaning ?? ""] ?? fromOklch(light ? 0.6 : 0.76, 0.12, hue + lean));
    draft.ink(`bright_${name}`, () => addLightness(color, light ? -0.04 : 0.06));
    if (meaning) draft.ink(meaning, () => color);
  }
}

/** All four can be read on a light background, and the white on the black too. */
function addGreys(draft: Draft): void {
  const [background, text] = [draft.of("background"), draft.of("text")];
  const dim = readableOnAll([background], mixColors(text, background, 0.6));
  draft.role("bright_black", () => dim);
  if (draft.light) {
    const { c, h } = toOklch(text);
    draft.ink("black", () => fromOklch(0.13, Math.min(c, 0.02), h));
    draft.ink("white", () => addLightness(dim, -0.02));
  } else {
    draft.role("black", () => mixColors(background, text, 0.13));
    draft.ink("white", () => mixColors(text, background, 0.15));
  }
  draft.ink("bright_white", () => text);
}
