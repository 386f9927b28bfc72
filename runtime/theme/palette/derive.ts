// Fills in the roles that a palette leaves out.

import { contrast, fromOklch, lighten, mix, readable, readableOnAll, toOklch } from "./color.ts";
import { MIN_CONTRAST, type Mode, NUMBERED_ROLES, READ_ON, ROLES, TERMINAL_ROLES } from "./roles.ts";

export type Colors = Record<string, string>;

/** In OKLCH. */
const HUES = { red: 22, green: 145, yellow: 88, blue: 255, magenta: 325, cyan: 200 };

const isLight = (color: string): boolean => contrast(color, "#000000") > contrast(color, "#ffffff");

/** These go by how light the background is. */
const NEUTRAL =
  /^(?:background|surface|overlay|border|selection|text|muted|on_accent|(?:bright_)?(?:black|white)|color(?:0|7|8|15))$/;

/** `stronger` and its `mode` over `colors`. Where that turns light to dark or back, only the hues of those stay. */
export function overlaid(colors: Colors, stronger: Colors, mode: Mode | undefined): Colors {
  const [old, chosen] = [colors.background, stronger.background];
  const light = chosen ? isLight(chosen) : mode && mode === "light";
  if (!old || light === undefined || light === isLight(old)) return { ...colors, ...stronger };
  const { c, h } = toOklch(colors.accent ?? old);
  const background = chosen ?? fromOklch(light ? 0.97 : 0.21, Math.min(c, 0.018), h);
  const turned = (color: string): string => {
    const { l, c: chroma, h: hue } = toOklch(color);
    return (
      readableOnAll([background], fromOklch(light ? Math.min(l, 0.55) : Math.max(l, 0.74), chroma, hue)) +
      color.slice(7)
    );
  };
  const hues = Object.entries(colors).flatMap(([role, color]) => {
    if (NEUTRAL.test(role)) return [];
    // What a role of the theme's own is for is not known.
    return [[role, ROLES.includes(role) || NUMBERED_ROLES.includes(role) ? turned(color) : color]];
  });
  return { ...Object.fromEntries(hues), background, ...stronger };
}

export function completePalette(given: Readonly<Colors>, wanted?: Mode): Colors {
  const colors: Colors = { ...given };
  for (const [index, role] of TERMINAL_ROLES.entries()) {
    const numbered = given[`color${index}`];
    if (numbered) colors[role] ??= numbered;
  }
  const role = (name: string, derive: () => string): string => {
    colors[name] ??= derive();
    return colors[name];
  };
  const light = given.background
    ? isLight(given.background)
    : wanted
      ? wanted === "light"
      : given.text !== undefined && !isLight(given.text);

  const seed = toOklch(given.accent ?? given.background ?? "#7aa2f7");
  const background = role("background", () => fromOklch(light ? 0.97 : 0.21, Math.min(seed.c, 0.018), seed.h));
  const accent = role("accent", () =>
    readableOnAll([background], fromOklch(light ? 0.52 : 0.75, 0.12, seed.c < 0.005 ? 255 : seed.h)),
  );
  const ink = given.text ?? readable(background);
  // A raised surface moves toward the text only as far as the text stays readable on it.
  const raised = (toward: string, amount: number): string => {
    const steps = [1, 0.66, 0.33].map((share) => mix(background, toward, amount * share));
    return steps.find((step) => contrast(step, ink) >= MIN_CONTRAST) ?? background;
  };
  role("surface", () => raised(ink, 0.06));
  role("overlay", () => raised(ink, 0.13));
  role("selection", () => raised(accent, 0.3));
  role("border", () => mix(background, ink, 0.24));
  const grounds = (text: keyof typeof READ_ON): string[] => READ_ON[text].map((name) => colors[name] ?? background);
  const text = role("text", () => readableOnAll(grounds("text"), ink));
  const muted = role("muted", () => readableOnAll(grounds("muted"), mix(text, background, 0.35)));
  role("on_accent", () => readable(accent, contrast(accent, background) >= MIN_CONTRAST ? background : undefined));
  const { l, c, h } = toOklch(accent);
  role("secondary", () => fromOklch(l, c, h + 50));

  const meanings: Colors = { red: "error", green: "success", yellow: "warning" };
  for (const [name, hue] of Object.entries(HUES)) {
    // Leaning a little toward the accent makes them belong together, and red is still red.
    const lean = Math.max(-10, Math.min(10, (((h - hue + 540) % 360) - 180) / 8));
    const color = role(
      name,
      () =>
        given[meanings[name] ?? ""] ?? readableOnAll([background], fromOklch(light ? 0.52 : 0.76, 0.12, hue + lean)),
    );
    role(`bright_${name}`, () => readableOnAll([background], lighten(color, light ? -0.06 : 0.06)));
    if (meanings[name]) role(meanings[name], () => color);
  }
  role("black", () => (light ? text : mix(background, text, 0.13)));
  role("bright_black", () => muted);
  role("white", () => mix(text, background, light ? 0.7 : 0.15));
  role("bright_white", () => (light ? mix(text, background, 0.87) : text));
  for (const [index, name] of NUMBERED_ROLES.entries()) colors[name] = colors[TERMINAL_ROLES[index] ?? ""] ?? text;
  colors.mode = light ? "light" : "dark";
  return colors;
}
