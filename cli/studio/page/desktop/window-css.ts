// Reproduces in CSS how Hyprland draws a window.

import type { Gradient, Strings, WindowAppearance, WindowFocusStyle } from "../../protocol.ts";

type Style = Record<string, string | number>;

const STOPS_BETWEEN = 8;
const SHADOW_RINGS = 10;
const GAMMA = 2.2;

/** Returns a CSS variable `--c-ROLE` for each role. */
export function paletteCssVariables(palette: Strings): Style {
  return Object.fromEntries(Object.entries(palette).map(([role, color]) => [`--c-${role}`, color]));
}

/**
 * Hyprland's angle differs from CSS's. Its gradient moves right by 1 - sin and down by sin of the angle, treats the box
 * as square, and is mirrored for each quarter turn. Hyprland mixes the colours in OKLab.
 */
function gradientImage({ colors, angle }: Gradient): string {
  if (colors.length < 2) return `linear-gradient(${colors[0]} 0 0)`;
  const turn = ((angle % 360) + 360) % 360;
  const down = Math.abs(Math.sin((turn * Math.PI) / 180));
  const length = down ** 2 + (1 - down) ** 2;
  const line = (mirrored: boolean, reach: number): [number, number] =>
    mirrored ? [1, 1 - reach / length] : [0, reach / length];
  const [[x1, x2], [y1, y2]] = [line(turn >= 90 && turn < 270, 1 - down), line(turn >= 180, down)];
  const count = (colors.length - 1) * STOPS_BETWEEN;
  const stops = Array.from({ length: count + 1 }, (_, at) => {
    const [from, to = from] = colors.slice(Math.floor(at / STOPS_BETWEEN));
    const share = ((at % STOPS_BETWEEN) / STOPS_BETWEEN) * 100;
    return `<stop offset="${at / count}" style="stop-color:color-mix(in oklab,${from},${to} ${share}%)"/>`;
  });
  const gradient = `<linearGradient id="g" x1="${x1}" y1="${y1}" x2="${x2}" y2="${y2}">${stops.join("")}</linearGradient>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1" preserveAspectRatio="none">${gradient}<rect width="1" height="1" fill="url(#g)"/></svg>`;
  return `url("data:image/svg+xml,${encodeURIComponent(svg)}") 0 0 / 100% 100%`;
}

/**
 * Hyprland's shadow fades as a power of the distance and CSS's does not, so this one is built from rings. Hyprland
 * darkens the background by the shadow's alpha, and then adds its colour in linear light. `glow` draws that second part.
 */
function shadowOf({ shadow }: WindowAppearance, color: string, scale: number, glow: boolean): string {
  if (!shadow || shadow.range === 0 || (glow && color.startsWith("#000000"))) return "none";
  const [range, x, y] = [shadow.range, ...shadow.offset].map((length) => length * scale) as [number, number, number];
  if (shadow.sharp) return glow ? "none" : `${x}px ${y}px 0 ${range}px ${color}`;
  const strength = Number.parseInt(color.slice(7), 16) / 255;
  const reached = (ring: number): number =>
    ring < 0 ? 0 : (strength * ((ring + 0.5) / SHADOW_RINGS) ** shadow.power) ** (glow ? 1 / GAMMA : 1);
  return Array.from({ length: SHADOW_RINGS }, (_, ring) => {
    const alpha = 1 - (1 - reached(ring)) / (1 - reached(ring - 1));
    const lengths = [x, y, range / SHADOW_RINGS, range * (1 - ring / SHADOW_RINGS)].map((length) => `${length}px`);
    return `${lengths.join(" ")} rgb(from ${glow ? color : "black"} r g b / ${alpha})`;
  }).join(",");
}

/** `scale` is 1 in the main preview, where each length is the same as on the real screen. */
export function windowStyle(appearance: WindowAppearance, look: WindowFocusStyle, scale = 1): Style {
  const { borderSize, rounding, roundingPower, blur } = appearance;
  const border = borderSize > 0 ? Math.max(Math.round(borderSize * scale), 1) : 0;
  const inner = (rounding * roundingPower * scale) / 2;
  return {
    "--border": `${border}px`,
    "--inner": `${inner}px`,
    "--outer": `${rounding > 0 ? inner + border : 0}px`,
    "--corner": `superellipse(${Math.log2(roundingPower)})`,
    "--ring": gradientImage(look.border),
    // The shadow extends under the border, and shows through a translucent border.
    "--under": appearance.shadow ? look.shadow : "transparent",
    "--shadow": shadowOf(appearance, look.shadow, scale, false),
    "--glow": shadowOf(appearance, look.shadow, scale, true),
    "--opacity": look.opacity,
    "--dim": look.dim,
    "--blur": blur && blur.passes > 0 ? `blur(${Math.min(blur.size * 2 ** (blur.passes - 1), 80) * scale}px)` : "none",
  };
}

/** The space between two windows is the sum of their inner gaps. */
export function windowGapsStyle({ gapsIn, gapsOut }: WindowAppearance, scale = 1): Style {
  const lengths = (...all: number[]): string => all.map((length) => `${Math.max(length, 0) * scale}px`).join(" ");
  return {
    padding: lengths(gapsOut.top, gapsOut.right, gapsOut.bottom, gapsOut.left),
    gap: lengths(gapsIn.top + gapsIn.bottom, gapsIn.left + gapsIn.right),
  };
}

export function wallpaperStyle(background: string, wallpaper: string | undefined, size: "small" | "large"): Style {
  return {
    backgroundColor: background.slice(0, 7),
    backgroundImage: wallpaper ? `url("${size}/${wallpaper}")` : "none",
  };
}
