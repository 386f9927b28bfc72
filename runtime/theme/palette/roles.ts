const HUES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"] as const;

/** In the terminal's order: also `color0` to `color15`. */
export const TERMINAL_ROLES = [...HUES, ...HUES.map((hue) => `bright_${hue}` as const)] as const;

export const NAMED_ROLES = [
  "background",
  "surface",
  "overlay",
  "border",
  "text",
  "muted",
  "accent",
  "on_accent",
  "secondary",
  "selection",
  "success",
  "warning",
  "error",
] as const;

export type Role = (typeof NAMED_ROLES)[number] | (typeof TERMINAL_ROLES)[number];
export type Mode = "dark" | "light";

export const ROLES: readonly string[] = [...NAMED_ROLES, ...TERMINAL_ROLES];
export const NUMBERED_ROLES: readonly string[] = TERMINAL_ROLES.map((_, index) => `color${index}`);

/** Each text colour, and what it is read on. */
export const READ_ON = {
  text: ["background", "surface", "overlay", "selection"],
  muted: ["background", "surface"],
  on_accent: ["accent"],
} as const;

/** WCAG's level AA. */
export const MIN_CONTRAST = 4.5;
