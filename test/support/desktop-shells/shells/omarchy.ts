// Omarchy 4.0.0.alpha.

import { readFileSync } from "node:fs";
import { OmarchyThemes } from "../omarchy-themes.ts";
import { type Colors, ShellStandIn } from "../stand-in.ts";

export class Omarchy extends ShellStandIn {
  app = "omarchy";
  layer = "omarchy-background";
  launch = ["quickshell", "-n", "-p", this.box.path("~/.local/share/omarchy/shell")];
  scheme = { name: "tokyo-night", background: "#1a1b26" };
  hasOnePicture = true;
  readonly themes = new OmarchyThemes(this.box, "~/.local/state/omarchy/current");
  private screen = { background: "#101315", accent: "#cacccc", wallpaper: "" };

  install() {
    for (const name of ["qs", "quickshell"]) this.addProgram(name, (args) => this.call(args));
    this.addProgram("omarchy-shell");
    this.addProgram("omarchy-theme-bg-set", ([path]) => this.setBackground(path));
    this.addProgram("set-theme", ([name, headless, skip]) => this.setTheme(name, headless === "1", skip === "1"));
    this.box.allow("env", "install").write({
      "~/bin/omarchy-theme-set":
        '#!/bin/sh\nexec set-theme "$1" "$OMARCHY_THEME_HEADLESS" "$OMARCHY_THEME_SKIP_BACKGROUND"\n',
      "~/.local/share/omarchy/shell/shell.qml": "",
    });
    this.themes.install();
    this.themes.link(this.box.path("~/own.png"));
  }

  get shown() {
    return { ...this.screen };
  }

  get themesKitty() {
    return /^background /m.test(this.box.read(`${this.themes.current}/theme/kitty.conf`));
  }

  /** The theme has no pictures, so the wallpaper stays. */
  chooseColors(colors: Colors) {
    const name = `own-${colors.background.slice(1)}`;
    this.themes.add(name, colors);
    this.setTheme(name);
  }

  chooseWallpaper(path: string) {
    this.setBackground(path);
  }

  spoilColors(how) {
    const text = how === "torn" ? 'mode = "dark"\nbackground = "#1' : '[palette]\nbase = "#101010"\n';
    this.themes.replaceColors(text);
  }

  setTheme(name: string, headless = false, keepsPicture = false) {
    if (!this.themes.select(name, keepsPicture)) return { code: 1, out: `Theme '${name}' does not exist` };
    if (headless || !this.isRunning) return;
    this.readTheme();
    if (!keepsPicture) this.screen.wallpaper = this.themes.picture;
  }

  /** The shell watches none of its theme's files. */
  protected load() {
    this.screen = { background: "#101315", accent: "#cacccc", wallpaper: this.themes.picture };
    this.readTheme();
  }

  private readTheme() {
    const read = (file) => {
      const path = `${this.themes.current}/theme/${file}`;
      return this.box.has(path) ? readFileSync(this.box.path(path), "utf8") : "";
    };
    this.apply(read("colors.toml"), read("shell.toml"));
  }

  /** A colour in shell.toml wins, and one that both lack stays as it is. */
  private apply(colors: string, shell: string) {
    for (const [, key, color] of `${colors}\n${shell}`.matchAll(/^(background|accent) *= *"(#\w{6})/gm))
      this.screen[key] = color;
  }

  private setBackground(path: string) {
    if (!this.themes.link(path)) return { code: 1, err: `File does not exist: ${path}` };
    if (this.isRunning) this.screen.wallpaper = this.themes.picture;
  }

  private call(args: string[]) {
    const [target, method, ...values] = args.slice(args.indexOf("call") + 1);
    if (!this.isRunning || args[2] !== `${this.pid}`) return { code: 255 };
    if (target !== "shell" || method !== "applyTheme") return { out: "Function not found." };
    if (values.length < 2) return { out: "Too few arguments provided" };
    this.apply(atob(values[0]), atob(values[1]));
    return { out: "ok" };
  }
}
