// The apps that the shell themes. It writes a file for each, but leaves it to the user to make the app load that file.

import { linkTarget, readIfThere } from "../../../runtime/base/files.ts";
import { resolveAppPath } from "../../../runtime/base/paths.ts";
import { readSettings } from "./files.ts";
import { usesMatugen } from "./installation.ts";

/** The apps that each setting is for. */
export const APPS_BY_SWITCH: Record<string, string[]> = {
  matugenTemplateHyprland: ["Hyprland"],
  matugenTemplateGtk: ["gtk3", "gtk4"],
  matugenTemplateQt5ct: ["qt5ct"],
  matugenTemplateQt6ct: ["qt6ct"],
  matugenTemplateKcolorscheme: ["kde"],
  matugenTemplateKitty: ["kitty"],
  matugenTemplateGhostty: ["ghostty"],
  matugenTemplateFoot: ["foot"],
  matugenTemplateAlacritty: ["alacritty"],
  matugenTemplateWezterm: ["wezterm"],
  matugenTemplateNeovim: ["neovim"],
  matugenTemplateFirefox: ["firefox"],
  matugenTemplatePywalfox: ["pywal"],
  matugenTemplateZenBrowser: ["zen"],
  matugenTemplateVesktop: ["vesktop"],
  matugenTemplateVscode: ["vscode"],
  matugenTemplateEmacs: ["emacs"],
  matugenTemplateZed: ["zed"],
};

/** For each app: what one of its configs says if it loads the shell's colours, and those configs. */
const SIGNS: Record<string, [sign: RegExp, ...configs: string[]]> = {
  gtk3: [/dank-colors\.css/, "gtk-3.0/gtk.css"],
  gtk4: [/dank-colors\.css/, "gtk-4.0/gtk.css"],
  qt5ct: [/matugen\.conf|DankMatugen/, "qt5ct/qt5ct.conf"],
  qt6ct: [/matugen\.conf|DankMatugen/, "qt6ct/qt6ct.conf"],
  kde: [/DankMatugen/, "kdeglobals"],
  kitty: [/dank-theme\.conf/, "kitty/kitty.conf"],
  ghostty: [/dankcolors/, "ghostty/config", "ghostty/config.ghostty"],
  foot: [/dank-colors\.ini/, "foot/foot.ini"],
  alacritty: [/dank-theme\.toml/, "alacritty/alacritty.toml"],
  wezterm: [/dank-theme/, "wezterm/wezterm.lua", "~/.wezterm.lua"],
  neovim: [/colorscheme\W+dms\b/, "nvim/init.lua", "nvim/init.vim"],
  vesktop: [/dank-discord\.css/, "vesktop/settings/settings.json"],
  vscode: [/DankShell/, ...["Code", "Code - OSS", "VSCodium"].map((name) => `${name}/User/settings.json`)],
  emacs: [/dank-emacs/, "emacs/init.el", "~/.emacs.d/init.el", "~/.emacs"],
  zed: [/DankShell/, "zed/settings.json"],
};

const COMMENT_LINE = /^[ \t]*(?:#|;|--|\/\/|\/\*).*/gm;

function loadsShellColors(app: string): boolean {
  const [sign, ...configs] = SIGNS[app] ?? [];
  return configs
    .map(resolveAppPath)
    .some((path) => sign?.test(`${linkTarget(path) ?? ""}\n${readIfThere(path)?.replace(COMMENT_LINE, "") ?? ""}`));
}

export function themedApps(): string[] {
  const settings = readSettings();
  const isOn = (key: string): boolean => Boolean(settings[key] ?? key !== "matugenTemplateNeovim");
  const switches = isOn("runDmsMatugenTemplates") && usesMatugen() ? Object.keys(APPS_BY_SWITCH).filter(isOn) : [];
  const apps = switches.flatMap((key) => APPS_BY_SWITCH[key] ?? []).filter(loadsShellColors);
  return isOn("syncModeWithPortal") || apps.includes("gtk3") ? [...apps, "desktop"] : apps;
}
