// The colours of GTK's default theme, which apply below the user's sheet.

export const PLAIN_COLORS = "background-color: @theme_bg_color; color: @theme_fg_color;";
export const FIELD_COLORS = "background-color: @theme_base_color; color: @theme_text_color;";
export const SELECTED_COLORS = "background-color: @theme_selected_bg_color; color: @theme_selected_fg_color;";
export const BUTTON_COLORS = "background-image: image(@stock_button); color: @theme_fg_color;";

/** The GTK theme's colour names, each with its role and its light and dark value in the default theme. */
export const GTK_THEME_COLORS: Readonly<Record<string, readonly [role: string, light: string, dark: string]>> = {
  "@theme_bg_color": ["background", "#f6f5f4", "#353535"],
  "@theme_base_color": ["background", "#ffffff", "#2d2d2d"],
  "@theme_fg_color": ["text", "#2e3436", "#eeeeec"],
  "@theme_text_color": ["text", "#000000", "#ffffff"],
  "@theme_selected_bg_color": ["accent", "#3584e4", "#15539e"],
  "@theme_selected_fg_color": ["on_accent", "#ffffff", "#ffffff"],
  "@theme_unfocused_bg_color": ["background", "#f6f5f4", "#353535"],
  "@theme_unfocused_fg_color": ["muted", "#929595", "#919190"],
  "@theme_unfocused_base_color": ["background", "#fcfcfc", "#303030"],
  "@theme_unfocused_text_color": ["text", "#000000", "#ffffff"],
  "@content_view_bg": ["background", "#ffffff", "#2d2d2d"],
  "@text_view_bg": ["background", "#ffffff", "#1e1e1e"],
  "@insensitive_bg_color": ["surface", "#faf9f8", "#323232"],
  "@insensitive_fg_color": ["muted", "#929595", "#919190"],
  "@window_bg_color": ["background", "#fafafa", "#242424"],
  "@window_fg_color": ["text", "#323232", "#ffffff"],
  "@accent_bg_color": ["accent", "#3584e4", "#3584e4"],
  "@accent_fg_color": ["on_accent", "#ffffff", "#ffffff"],
  "@accent_color": ["accent_text", "#1c71d8", "#78aeed"],
  "@borders": ["border", "#cdc7c2", "#1b1b1b"],
  "@success_color": ["success", "#33d17a", "#26ab62"],
  "@warning_color": ["warning", "#f57900", "#f57900"],
  "@error_color": ["error", "#cc0000", "#cc0000"],
  // The GTK theme has no names for these colours.
  "@stock_button": ["overlay", "#f6f5f4", "#373737"],
  "@stock_tooltip": ["surface", "#000000", "#000000"],
  "@stock_on_tooltip": ["text", "#ffffff", "#ffffff"],
};
