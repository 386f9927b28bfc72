const HUES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"] as const;

/** In the terminal's order. They are also named `color0` to `color15`. */
export const TERMINAL_ROLES = [...HUES, ...HUES.map((hue) => `bright_${hue}` as const)] as const;

export const UI_ROLES = [
  "background",
  "surface",
  "overlay",
  "border",
  "text",
  "muted",
  "accent",
  "on_accent",
  "accent_text",
  "secondary",
  "selection",
  "on_selection",
  "success",
  "warning",
  "error",
] as const;

export type Role = (typeof UI_ROLES)[number] | (typeof TERMINAL_ROLES)[number];
export type Mode = "dark" | "light";

export const ROLES: readonly string[] = [...UI_ROLES, ...TERMINAL_ROLES];
export const NUMBERED_ROLES: readonly string[] = TERMINAL_ROLES.map((_, index) => `color${index}`);

/** Material's algorithms for generating a palette from one colour. */
export const MATERIAL_VARIANTS = [
  "tonal-spot",
  "content",
  "expressive",
  "fidelity",
  "fruit-salad",
  "monochrome",
  "neutral",
  "rainbow",
  "vibrant",
] as const;
export type MaterialVariantName = (typeof MATERIAL_VARIANTS)[number];

/** How a palette is made from a picture: from all of its colours, or by Material You from one of them. */
export const PALETTE_METHODS = ["picture", "material"] as const;
export type PaletteMethod = (typeof PALETTE_METHODS)[number];
