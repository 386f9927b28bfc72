// DankMaterialShell 1.5.3. What matugen writes is known only from the shell's source.

import { statSync } from "node:fs";
import { isLight } from "../../../../runtime/base/color.ts";
import { onCleanUp } from "../../sandbox.ts";
import { type Colors, OWN_COLORS, ShellStandIn } from "../stand-in.ts";

const SETTINGS = "~/.config/DankMaterialShell/settings.json";
const SESSION = "~/.local/state/DankMaterialShell/session.json";
const COLORS = "~/.cache/DankMaterialShell/dms-colors.json";
const FOLDER = "~/.config/quickshell/dms";

const DEFAULTS = {
  currentThemeName: "purple",
  currentThemeCategory: "generic",
  customThemeFile: "",
  syncModeWithPortal: true,
  runDmsMatugenTemplates: true,
  matugenTemplateKitty: true,
  matugenTemplateHyprland: true,
};

const stock = (background, primary, surfaceText) => ({ background, primary, surfaceText });
const STOCK = {
  dark: {
    blue: stock("#101820", "#4090f0", "#e0e4ec"),
    purple: stock("#181020", "#c8b0f8", "#e8e0ec"),
    green: stock("#102010", "#50b050", "#e0ece0"),
  },
  light: {
    blue: stock("#f4f8ff", "#1060c0", "#101820"),
    purple: stock("#faf4ff", "#6040a0", "#181020"),
    green: stock("#f4fff4", "#207020", "#102010"),
  },
};

export class DankMaterialShell extends ShellStandIn {
  app = "dms";
  layer = "quickshell";
  launch = ["qs", "-p", this.box.path(FOLDER)];
  /** The shared tests choose it in light mode. */
  scheme = { name: "green", background: STOCK.light.green.background };
  settings;
  session;
  /** The errors that it has shown to the user. */
  readonly toasts: string[] = [];
  private theme: string;
  private custom = { path: "", data: undefined };
  private dynamic;
  private ignoresNextChange = false;
  private readonly stamps = new Map<string, string>();

  install() {
    this.addProgram("qs", (args) => this.answer(args.slice(4), args[2] === `${this.pid}`));
    this.addProgram("dms", (args) => this.answer(args.slice(2), this.isRunning));
    this.addProgram("matugen");
    const table = JSON.stringify({ DARK: STOCK.dark, LIGHT: STOCK.light }, null, 2)
      .replace(/"(\w+)":/g, "$1:")
      .replace(/(["}])\n/g, "$1,\n");
    this.box.write({
      [`${FOLDER}/Common/StockThemes.js`]: `// Themes\n\nconst StockThemes = ${table};\n\nconst Other = {\n};\n`,
      [SETTINGS]: JSON.stringify(
        { ...DEFAULTS, currentThemeName: "dynamic", currentThemeCategory: "dynamic" },
        null,
        2,
      ),
      [SESSION]: JSON.stringify({ wallpaperPath: this.box.path("~/own.png") }),
      "~/.config/kitty/kitty.conf": `${this.box.read("~/.config/kitty/kitty.conf")}include dank-theme.conf\n`,
    });
    this.runMatugen(OWN_COLORS);
    this.countWrites("~/.local/state/DankMaterialShell");
    const timer = setInterval(() => this.noticeChanges(), 20);
    onCleanUp(() => clearInterval(timer));
  }

  protected load() {
    const defaults = { isLightMode: false, perMonitorWallpaper: false, monitorWallpapers: {} };
    this.session = { ...defaults, ...this.readJson(SESSION) };
    this.custom = { path: "", data: undefined };
    this.ignoresNextChange = false;
    this.hasChanged(SETTINGS);
    this.readSettings();
  }

  get shown() {
    const { isLightMode, perMonitorWallpaper, monitorWallpapers, wallpaperPath } = this.session;
    const mode = isLightMode ? "light" : "dark";
    this.dynamic = this.readJson(COLORS)?.colors ?? this.dynamic;
    const { data } = this.custom;
    const others = { dynamic: this.dynamic?.[mode], custom: data?.[mode] ?? data ?? STOCK[mode].purple };
    const { background, primary } = others[this.theme] ?? STOCK[mode][this.theme] ?? STOCK[mode].blue;
    const wallpaper = (perMonitorWallpaper && monitorWallpapers["DP-1"]) || wallpaperPath;
    return { mode, background, accent: primary, wallpaper };
  }

  get themesKitty() {
    return this.settings.runDmsMatugenTemplates && this.settings.matugenTemplateKitty;
  }

  chooseColors(colors: Colors) {
    this.chooseTheme("dynamic");
    this.chooseMode(isLight(colors.background) ? "light" : "dark");
    this.runMatugen(colors);
  }

  chooseTheme(name: string, more = {}) {
    const currentThemeCategory = name in STOCK.dark ? "generic" : name;
    Object.assign(this.settings, { currentThemeName: name, currentThemeCategory }, more);
    this.saveSettings();
    this.switchTheme();
  }

  chooseMode(mode: string) {
    this.saveSession({ isLightMode: mode === "light" });
  }

  chooseWallpaper(path: string) {
    const monitorWallpapers = { "DP-1": path, "DP-2": path };
    this.saveSession(this.session.perMonitorWallpaper ? { monitorWallpapers } : { wallpaperPath: path });
  }

  spoilColors(how) {
    this.writeInPlace(COLORS, how === "torn" ? '{"dank16": {"col' : '{"palettes": {}}');
  }

  /** A save that changes nothing causes no event, so the next change from outside is taken for it. */
  saveSettings() {
    const text = JSON.stringify(this.settings, null, 2);
    this.ignoresNextChange = this.box.read(SETTINGS) === text;
    if (!this.ignoresNextChange) this.box.write({ [SETTINGS]: text });
    this.hasChanged(SETTINGS);
  }

  saveSession(changes) {
    Object.assign(this.session, changes);
    this.box.write({ [SESSION]: JSON.stringify(this.session, null, 2) });
  }

  /** The other mode's text and background are swapped, so that reading the wrong mode shows. */
  private runMatugen({ background, text, accent }: Colors) {
    const own = { background, on_surface: text, primary: accent };
    const other = { ...own, background: text, on_surface: background };
    const colors = isLight(background) ? { light: own, dark: other } : { dark: own, light: other };
    this.box.write({ [COLORS]: JSON.stringify({ dank16: {}, colors }) });
  }

  private hasChanged(path: string) {
    const stat = statSync(this.box.path(path), { throwIfNoEntry: false });
    const [before, now] = [this.stamps.get(path), `${stat?.ino} ${stat?.ctimeMs}`];
    this.stamps.set(path, now);
    return before !== now;
  }

  private noticeChanges() {
    if (!this.isRunning) return;
    if (this.theme === "custom" && this.hasChanged(this.custom.path)) this.readCustomTheme();
    if (!this.hasChanged(SETTINGS)) return;
    if (!this.ignoresNextChange) this.readSettings();
    this.ignoresNextChange = false;
  }

  private readSettings() {
    this.settings = { ...DEFAULTS, ...(this.readJson(SETTINGS) ?? this.settings) };
    this.switchTheme();
  }

  /** It reads a custom theme only if the path is new, and misses what was written while another was selected. */
  private switchTheme() {
    const { currentThemeName, customThemeFile } = this.settings;
    const wasWatching = this.theme === "custom";
    this.theme = currentThemeName;
    if (this.theme !== "custom" || !customThemeFile) return;
    const isNew = customThemeFile !== this.custom.path;
    this.custom.path = customThemeFile;
    if (isNew || !wasWatching) this.hasChanged(customThemeFile);
    if (isNew) this.readCustomTheme();
  }

  private readCustomTheme() {
    const data = this.readJson(this.custom.path);
    if (data) this.custom.data = data;
    else this.toasts.push("Failed to read theme file");
  }

  private answer([target, name, first, second]: string[], isFound: boolean) {
    if (!isFound) return { code: 1, out: "No running instances", err: " FATAL  go: Error running IPC command" };
    this.noticeChanges();
    const actions = {
      "theme dark": () => void setTimeout(() => this.isRunning && this.chooseMode("dark"), 100),
      "theme light": () => void setTimeout(() => this.isRunning && this.chooseMode("light"), 100),
      "settings get": () => JSON.stringify(this.settings[first]),
      "settings set": () => {
        this.settings[first] = second;
        this.saveSettings();
        return "SETTINGS_SET_SUCCESS";
      },
      "wallpaper set": () => {
        if (this.session.perMonitorWallpaper) return "ERROR: Per-monitor mode enabled.";
        this.saveSession({ wallpaperPath: first });
      },
      "wallpaper setFor": () => {
        const monitorWallpapers = { ...this.session.monitorWallpapers, [first]: second };
        this.saveSession({ perMonitorWallpaper: true, monitorWallpapers });
      },
      "wallpaper clear": () =>
        this.saveSession({ wallpaperPath: "", perMonitorWallpaper: false, monitorWallpapers: {} }),
    };
    const action = actions[`${target} ${name}`];
    return { out: action ? (action() ?? "SUCCESS") : "Function not found." };
  }
}
