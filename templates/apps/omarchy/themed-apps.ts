// The apps that Omarchy themes, and the files that stop it from doing so.

import { followLinks, linkTarget, readIfThere, statIfThere } from "../../../runtime/base/files.ts";
import { resolveAppPath } from "../../../runtime/base/paths.ts";
import { currentTheme, inCurrent, inState, isVersion3, OUR_THEME } from "./files.ts";

const NOTE = "hypricer themes this app. This file keeps Omarchy from doing so too.";

export const BLANK_TEXT = `# ${NOTE}\n`;

/** Omarchy does not fill its template for a file that the theme has. */
export const BLANK_FILES: Record<string, [file: string, text: string]> = {
  Hyprland: ["hyprland.lua", `-- ${NOTE}\n`],
  alacritty: ["alacritty.toml", BLANK_TEXT],
  foot: ["foot.ini", BLANK_TEXT],
  ghostty: ["ghostty.conf", BLANK_TEXT],
  kitty: ["kitty.conf", BLANK_TEXT],
  neovim: ["neovim.lua", `-- ${NOTE}\nreturn {}\n`],
};

export function vscodeSwitches(): string[] {
  return ["vscode", "codium"].map((editor) => inState(`toggles/skip-${editor}-theme-changes`));
}

/** An app gets Omarchy's colours if one of these names a file of the current theme, or is a link to one. */
const CONFIGS: Record<string, string[]> = {
  alacritty: ["alacritty/alacritty.toml"],
  foot: ["foot/foot.ini"],
  ghostty: ["ghostty/config", "ghostty/config.ghostty"],
  kitty: ["kitty/kitty.conf"],
  neovim: ["nvim/lua/plugins/theme.lua"],
  btop: ["btop/themes/current.theme"],
  helix: ["helix/themes/omarchy.toml"],
};
const CONFIGS_OF_VERSION_3 = { waybar: ["waybar/style.css"], hyprlock: ["hypr/hyprlock.conf"], mako: ["mako/config"] };

/** These must also select that file. If they select ours, an undo brings the earlier choice back. */
const SELECTIONS: Record<string, [config: string, line: RegExp]> = {
  btop: ["btop/btop.conf", /^color_theme\s*=.*(?:current|hypricer)/m],
  helix: ["helix/config.toml", /^theme\s*=.*(?:omarchy|hypricer)/m],
};

/** Omarchy changes their settings each time that a theme is chosen. For gtk3, that is the name of the GTK theme. */
const SET_WITH_EACH_THEME = ["desktop", "gtk3", "icons", "chromium"];

function loadsCurrentTheme(config: string): boolean {
  const path = resolveAppPath(config);
  const isLinked = linkTarget(path) !== undefined && followLinks(path).startsWith(followLinks(inCurrent("theme")));
  return isLinked || /^[^#\n]*omarchy\/current\/theme\//m.test(readIfThere(path) ?? "");
}

function isSelected(app: string): boolean {
  const [config, line] = SELECTIONS[app] ?? [];
  return !config || line?.test(readIfThere(resolveAppPath(config)) ?? "") === true;
}

export function themedApps(): string[] {
  const configs = Object.entries({ ...CONFIGS, ...(isVersion3() && CONFIGS_OF_VERSION_3) });
  const loading = configs.flatMap(([app, paths]) => (paths.some(loadsCurrentTheme) && isSelected(app) ? app : []));
  if (currentTheme() === OUR_THEME)
    return loading.filter((app) => {
      const [file, text] = BLANK_FILES[app] ?? [];
      return file !== undefined && readIfThere(inCurrent("theme", file)) !== text;
    });
  const vscode = vscodeSwitches().every(statIfThere) ? [] : ["vscode"];
  return [...loading, ...SET_WITH_EACH_THEME, ...vscode, ...(isVersion3() ? [] : ["tmux"])];
}
