// Completes the colours that belong together. Otherwise a colour from the user's own config would show among the theme's.

/** Omarchy's colours for a part that a theme styles without giving them. */
const DEFAULTS: Record<string, string> = {
  "decoration:shadow:color": "rgba(1a1a1aee)",
  "group:groupbar:col.active": "rgba(00000040)",
  "group:groupbar:col.inactive": "rgba(00000020)",
  "group:groupbar:text_color": "rgb(ffffff)",
};

/** Each option, and the one whose colour it takes. They are applied in order. */
const COPIES: Record<string, string> = {
  "general:col.nogroup_border_active": "general:col.active_border",
  "general:col.nogroup_border": "general:col.inactive_border",
  "decoration:shadow:color_inactive": "decoration:shadow:color",
  "decoration:glow:color_inactive": "decoration:glow:color",
  "group:col.border_locked_active": "group:col.border_active",
  "group:col.border_locked_inactive": "group:col.border_inactive",
  "group:groupbar:col.locked_active": "group:groupbar:col.active",
  "group:groupbar:col.locked_inactive": "group:groupbar:col.inactive",
  "group:groupbar:text_color_inactive": "group:groupbar:text_color",
  "group:groupbar:text_color_locked_active": "group:groupbar:text_color",
  "group:groupbar:text_color_locked_inactive": "group:groupbar:text_color_inactive",
};

export function addRelatedColors(options: Map<string, string>): void {
  for (const [name, color] of Object.entries(DEFAULTS)) {
    const part = name.replace(/[^:]*$/, "");
    if (options.keys().some((each) => each.startsWith(part))) options.getOrInsert(name, color);
  }
  for (const [name, source] of Object.entries(COPIES)) {
    const color = options.get(source);
    if (color) options.getOrInsert(name, color);
  }
}
