// Noctalia 4.7, and the build of Noctalia 5 from May 2026.

import { existsSync, mkdirSync, readdirSync, watch } from "node:fs";
import { parse, stringify } from "smol-toml";
import { isLight } from "../../../../runtime/base/color.ts";
import { deepMerge } from "../../../../runtime/base/object-helpers.ts";
import { onCleanUp } from "../../sandbox.ts";
import { type Colors, OWN_COLORS, ShellStandIn } from "../stand-in.ts";

const CONFIG = "~/.config/noctalia";
const MONITORS = ["DP-1", "DP-2"];
const DRACULA = { background: "#282a36", text: "#f8f8f2", accent: "#bd93f9" };
const RED = "#ff5555";

const asRoles = ({ background, text, accent }: Colors) => ({
  mSurface: background,
  mOnSurface: text,
  mPrimary: accent,
});
const modeOf = ({ background }: Colors) => (isLight(background) ? "light" : "dark");

function watchFolder(path: string, onChange: (name: string) => void) {
  mkdirSync(path, { recursive: true });
  const watcher = watch(path, (_, name) => onChange(name ?? ""));
  onCleanUp(() => watcher.close());
}

const [SETTINGS_4, COLORS_4] = [`${CONFIG}/settings.json`, `${CONFIG}/colors.json`];
const WALLPAPERS_4 = "~/.cache/noctalia/wallpapers.json";
const [RELOAD_MS, SAVE_MS] = [200, 500];

export class Noctalia4 extends ShellStandIn {
  app = "noctalia";
  layer = "noctalia-wallpaper-DP-1";
  launch = ["qs", "-c", "noctalia-shell"];
  scheme = { name: "dracula", background: DRACULA.background };
  /** For a moment at its start it answers calls, but has not loaded its wallpapers yet. */
  isStarting = false;
  private readonly folder = `${this.box.env.XDG_CONFIG_DIRS}/quickshell/noctalia-shell`;
  private settings;
  private wallpapers;
  private colors;
  /** It lists them only at its start. */
  private schemes = {};
  private readonly timers = new Map<string, Timer>();

  install() {
    this.addProgram("qs", (args) => this.command(args));
    this.addScheme("Own", OWN_COLORS);
    this.addScheme("Dracula", DRACULA);
    const own = { dark: this.box.path("~/own.png"), light: this.box.path("~/own.png") };
    const colorSchemes = { darkMode: true, predefinedScheme: "Own", schedulingMode: "off", useWallpaperColors: false };
    const templates = { activeTemplates: ["kitty", "steam"].map((id) => ({ enabled: true, id })) };
    this.box.write({ [`${this.folder}/shell.qml`]: "" });
    this.writeJson(SETTINGS_4, { colorSchemes, settingsVersion: 59, templates, wallpaper: { enabled: true } });
    this.writeJson(COLORS_4, asRoles(OWN_COLORS));
    this.writeJson(WALLPAPERS_4, { wallpapers: Object.fromEntries(MONITORS.map((name) => [name, own])) });
    this.countWrites(CONFIG);
    watchFolder(this.box.path(CONFIG), (name) => {
      if (name === "settings.json") this.later("reload", RELOAD_MS, () => this.reloadSettings());
    });
    onCleanUp(() => this.dropTimers());
  }

  protected load() {
    const top = `${this.folder}/Assets/ColorScheme`;
    this.schemes = Object.fromEntries(readdirSync(top).map((name) => [name, `${top}/${name}/${name}.json`]));
    [this.settings, this.wallpapers] = [this.readJson(SETTINGS_4), this.readJson(WALLPAPERS_4).wallpapers];
    this.applySelectedScheme();
  }

  stop() {
    this.dropTimers();
    return super.stop();
  }

  get shown() {
    this.colors = this.readJson(COLORS_4) ?? this.colors;
    const mode = this.settings.colorSchemes.darkMode ? "dark" : "light";
    const wallpaper = this.wallpapers["DP-1"][mode];
    return { mode, background: this.colors.mSurface, accent: this.colors.mPrimary, wallpaper };
  }

  get themesKitty() {
    return this.readJson(SETTINGS_4).templates.activeTemplates.some(({ id, enabled }) => id === "kitty" && enabled);
  }

  /** A user takes longer to click than the shell takes to read and save its settings. */
  async chooseColors(colors: Colors) {
    await this.settled();
    const name = `Scheme${colors.background.slice(1)}`;
    this.schemes[name] = this.addScheme(name, colors);
    this.change({ predefinedScheme: name, useWallpaperColors: false, darkMode: modeOf(colors) === "dark" });
    await this.settled();
  }

  async chooseWallpaper(path: string) {
    this.setWallpaper(path, "all");
    await this.settled();
  }

  spoilColors(how) {
    this.writeInPlace(COLORS_4, how === "torn" ? '{"mError": "#fd46' : '{"colors": {}}');
  }

  async settled() {
    do await Bun.sleep(20);
    while (this.timers.size > 0);
  }

  addScheme(name: string, colors: Colors) {
    const file = `${this.folder}/Assets/ColorScheme/${name}/${name}.json`;
    this.writeJson(file, { [modeOf(colors)]: { ...asRoles(colors), terminal: { normal: { red: RED } } } });
    return file;
  }

  private writeJson(path: string, value) {
    this.box.write({ [path]: `${JSON.stringify(value, null, 4)}\n` });
  }

  private later(name: string, delay: number, work: () => void) {
    if (!this.isRunning) return;
    clearTimeout(this.timers.get(name));
    const run = () => {
      this.timers.delete(name);
      work();
    };
    this.timers.set(name, setTimeout(run, delay));
  }

  private dropTimers() {
    for (const timer of this.timers.values()) clearTimeout(timer);
    this.timers.clear();
  }

  /** Of the edited settings, only the mode has an effect at once. */
  private reloadSettings() {
    const wasDark = this.settings.colorSchemes.darkMode;
    this.settings = this.readJson(SETTINGS_4) ?? this.settings;
    if (this.settings.colorSchemes.darkMode !== wasDark) this.applySelectedScheme();
  }

  private applySelectedScheme() {
    const { predefinedScheme, useWallpaperColors } = this.settings.colorSchemes;
    if (predefinedScheme && !useWallpaperColors) this.applyScheme(predefinedScheme);
  }

  private applyScheme(name: string) {
    const { dark, light } = this.readJson(this.schemes[name]);
    const { terminal: _, ...colors } = this.settings.colorSchemes.darkMode ? (dark ?? light) : (light ?? dark);
    this.writeJson(COLORS_4, colors);
  }

  /** The save writes all that it has in memory, over any edit that it has not read. */
  private change(colorSchemes) {
    this.settings = deepMerge(this.settings, { colorSchemes });
    if (colorSchemes.predefinedScheme) this.applyScheme(colorSchemes.predefinedScheme);
    else this.applySelectedScheme();
    const saved = this.settings;
    this.later("save", SAVE_MS, () => this.writeJson(SETTINGS_4, saved));
  }

  private setWallpaper(path: string, monitor: string) {
    const monitors = monitor === "all" ? MONITORS : [monitor];
    for (const name of this.isStarting ? [] : monitors) this.wallpapers[name] = { dark: path, light: path };
    this.later("wallpapers", SAVE_MS, () => this.writeJson(WALLPAPERS_4, { wallpapers: this.wallpapers }));
  }

  private command([, , pid, , target, action, ...args]: string[]) {
    if (Number(pid) !== this.pid) return { code: 255, out: `No instance found for pid ${pid}.\n` };
    const call = `${target} ${action}`;
    if (/^darkMode set(?:Dark|Light)$/.test(call)) return void this.change({ darkMode: action === "setDark" });
    if (call === "colorScheme set") return void (this.schemes[args[0]] && this.change({ predefinedScheme: args[0] }));
    if (call !== "wallpaper set") return { out: "Function not found.\n" };
    return args.length < 2 ? { out: "Too few arguments provided.\n" } : void this.setWallpaper(args[0], args[1]);
  }
}

const STATE_5 = "~/.local/state/noctalia";
const SETTINGS_5 = `${STATE_5}/settings.toml`;
const FALLBACK = { background: "#070722", text: "#f3edf7", accent: "#fff59b" };

export class Noctalia5 extends ShellStandIn {
  app = "noctalia";
  layer = "noctalia-wallpaper";
  launch = ["noctalia", "-d"];
  scheme = { name: "dracula", background: DRACULA.background };
  /** Adds what the source of later builds has: `color-scheme-set`, and templates that skip unchanged colours. */
  isLaterBuild = false;
  monitors = MONITORS;
  private readonly builtIn = { Own: OWN_COLORS, Dracula: DRACULA, "Rosé Pine": { ...DRACULA, background: "#191724" } };
  private saved;
  private merged;
  private colors: Colors;
  private lastRendered;

  install() {
    this.addProgram("noctalia", (args) => this.command(args));
    this.saved = {
      ...(this.isLaterBuild && { config_version: 1 }),
      theme: { builtin: "Own", mode: "dark", source: "builtin" },
    };
    this.saveWallpaper(this.box.path("~/own.png"));
    this.box.write({
      [`${STATE_5}/.setup-complete`]: "",
      [`${CONFIG}/config.toml`]: '[theme.templates]\nbuiltin_ids = ["kitty", "niri"]\n',
    });
    for (const folder of [CONFIG, `${CONFIG}/palettes`, STATE_5]) this.countWrites(folder);
    // It watches no palettes, and a deleted file reloads nothing.
    for (const folder of [CONFIG, STATE_5])
      watchFolder(this.box.path(folder), (name) => {
        if (this.isRunning && name.endsWith(".toml") && this.box.has(`${folder}/${name}`)) this.load();
      });
  }

  protected load() {
    this.saved = this.readToml(SETTINGS_5);
    this.reload();
  }

  get shown() {
    const { theme, wallpaper } = this.merged;
    return { ...this.colors, mode: theme.mode ?? "dark", wallpaper: wallpaper.monitors["DP-1"].path };
  }

  get themesKitty() {
    return this.withConfigs(this.readToml(SETTINGS_5)).theme.templates.builtin_ids.includes("kitty");
  }

  chooseColors(colors: Colors, source = "builtin") {
    this.builtIn[colors.background] = colors;
    this.save({ theme: { source, builtin: colors.background, mode: modeOf(colors) } });
  }

  chooseWallpaper(path: string) {
    this.saveWallpaper(path);
  }

  spoilColors(how) {
    const output = this.merged.theme.templates.user?.hypricer.output_path;
    if (output) this.writeInPlace(output, how === "torn" ? '{ "colors": {\n  "backgr' : '{ "colors": { "": "" } }');
  }

  private readToml(path: string) {
    return this.box.has(path) ? parse(this.box.read(path)) : {};
  }

  private withConfigs(saved) {
    const names = readdirSync(this.box.path(CONFIG)).filter((name) => name.endsWith(".toml"));
    return [...names.sort().map((name) => this.readToml(`${CONFIG}/${name}`)), saved].reduce(deepMerge);
  }

  private reload() {
    this.merged = this.withConfigs(this.saved);
    const { source, builtin, custom_palette } = this.merged.theme;
    const { dark } = this.readJson(`${CONFIG}/palettes/${custom_palette}.json`) ?? {};
    const custom = dark?.terminal && { background: dark.mSurface, text: dark.mOnSurface, accent: dark.mPrimary };
    this.colors = (source === "custom" ? custom : this.builtIn[builtin]) ?? FALLBACK;
    if (!this.isLaterBuild || this.lastRendered !== JSON.stringify(this.colors)) this.renderTemplates();
  }

  /** It knows only the loop over all colours. */
  private renderTemplates() {
    const { background, text, accent } = this.colors;
    const colors = Object.entries({ surface: background, on_surface: text, primary: accent, terminal_normal_red: RED });
    const fill = (_, line) =>
      colors.map(([name, hex]) => line.replace("{{ name }}", name).replace("{{ value.default.hex }}", hex)).join("");
    for (const { input_path, output_path } of Object.values(this.merged.theme.templates.user ?? {})) {
      if (!this.box.has(`${CONFIG}/${input_path}`)) continue;
      const template = this.box.read(`${CONFIG}/${input_path}`);
      const text = template.replace(/<\* for name, value in colors \*>(.*)<\* endfor \*>/s, fill);
      if (!this.box.has(output_path) || this.box.read(output_path) !== text) this.writeInPlace(output_path, text);
      this.lastRendered = JSON.stringify(this.colors);
    }
  }

  private save(changes) {
    this.saved = deepMerge(this.saved, changes);
    this.box.write({ [SETTINGS_5]: stringify(this.saved) });
    if (this.isRunning) this.reload();
  }

  private saveWallpaper(path: string, monitor?: string) {
    const monitors = Object.fromEntries((monitor ? [monitor] : this.monitors).map((name) => [name, { path }]));
    this.save({ wallpaper: { ...(!monitor && { default: { path } }), last: { path }, monitors } });
  }

  /** Returns an error. */
  private answer([name, ...args]: string[]) {
    if (name === "config-reload") return void this.reload();
    if (this.isLaterBuild && name === "templates-apply") return void this.renderTemplates();
    if (this.isLaterBuild && name === "color-scheme-set") {
      const [source, scheme] = [args[0], args.slice(1).join(" ")];
      return void this.save({ theme: { source, [source === "custom" ? "custom_palette" : source]: scheme } });
    }
    if (name !== "wallpaper-set") return "unknown command (try: noctalia msg --help)";
    const monitor = args.length > 1 ? args.shift() : undefined;
    if (!existsSync(args.join(" "))) return "path does not exist";
    if (monitor && !this.monitors.includes(monitor))
      return `unknown output "${monitor}"; known: ${this.monitors.join(", ")}`;
    return void this.saveWallpaper(args.join(" "), monitor);
  }

  /** The words go to the shell as one line. */
  private command([, ...words]: string[]) {
    if (!this.isRunning) return { code: 1, err: "error: noctalia is not running\n" };
    const error = this.answer(words.join(" ").split(/\s+/));
    return error ? { code: 1, out: `error: ${error}\n` } : { out: "ok\n" };
  }
}
