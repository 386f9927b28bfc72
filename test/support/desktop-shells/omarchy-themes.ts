// What Omarchy's scripts do to its files, in versions 3 and 4.

import { cpSync, existsSync, mkdirSync, realpathSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { followLinks, listIfThere, readIfThere } from "../../../runtime/base/files.ts";
import { PICTURES, png } from "../images.ts";
import type { Sandbox } from "../sandbox.ts";
import { type Colors, OWN_COLORS } from "./stand-in.ts";

export const [STOCK_THEMES, USER_THEMES] = ["~/.local/share/omarchy/themes", "~/.config/omarchy/themes"];

const TEMPLATES = {
  "kitty.conf": "background %\n",
  "foot.ini": "[colors]\nbackground=%\n",
  "btop.theme": 'theme[main_bg]="%"\n',
  "hyprland.lua": 'local border = "%"\n',
  "shell.toml": '[bar]\nbackground = "%"\n',
};

export class OmarchyThemes {
  constructor(
    private readonly box: Sandbox,
    readonly current: string,
  ) {}

  install() {
    const [first, second] = Object.values(PICTURES);
    this.add("dusk", OWN_COLORS);
    this.add("tokyo-night", { background: "#1a1b26", text: "#a9b1d6", accent: "#7aa2f7" });
    this.box.write({
      [`${STOCK_THEMES}/dusk/backgrounds/1-hills.png`]: png(first),
      [`${STOCK_THEMES}/dusk/icons.theme`]: "Yaru-purple\n",
      [`${STOCK_THEMES}/tokyo-night/backgrounds/1-city.png`]: png(second),
      "~/.config/kitty/kitty.conf": `include ${this.current}/theme/kitty.conf\nfont_size 11\n`,
    });
    mkdirSync(this.box.path(USER_THEMES), { recursive: true });
    this.select("dusk");
  }

  add(name: string, { background, text, accent }: Colors) {
    const colors = `accent = "${accent}"\nbackground = "${background}"\nforeground = "${text}"\n`;
    this.box.write({ [`${STOCK_THEMES}/${name}/colors.toml`]: colors });
  }

  get name() {
    return this.box.read(`${this.current}/theme.name`).trim();
  }

  /** It is empty if the link is broken. */
  get picture() {
    return existsSync(this.path("background")) ? followLinks(this.path("background")) : "";
  }

  /** Links are copied as links, hidden files are left out, and a template is written through a broken link. */
  select(name: string, keepsPicture = false) {
    const folders = [STOCK_THEMES, USER_THEMES].map((each) => this.box.path(`${each}/${name}`)).filter(existsSync);
    if (folders.length === 0) return false;
    const next = this.path("next-theme");
    mkdirSync(next, { recursive: true });
    for (const folder of folders)
      for (const file of listIfThere(folder).filter((each) => !each.startsWith(".")))
        cpSync(join(folder, file), join(next, file), { recursive: true, verbatimSymlinks: true });
    const colors = readIfThere(join(next, "colors.toml"));
    const background = /^(?:background|color0) = "(.*)"/m.exec(colors ?? "")?.[1] ?? "{{ background }}";
    for (const [file, text] of Object.entries(colors === undefined ? {} : TEMPLATES))
      if (!existsSync(join(next, file))) writeFileSync(join(next, file), text.replace("%", background));
    rmSync(this.path("theme"), { recursive: true, force: true });
    renameSync(next, this.path("theme"));
    writeFileSync(this.path("theme.name"), `${name}\n`);
    const [first] = listIfThere(this.path("theme/backgrounds"));
    if (first && !keepsPicture) this.link(this.path(`theme/backgrounds/${first}`));
    return true;
  }

  link(picture: string) {
    if (!existsSync(picture)) return false;
    symlinkSync(realpathSync(picture), this.path("new-link"));
    renameSync(this.path("new-link"), this.path("background"));
    return true;
  }

  /** Omarchy never writes into an existing copy of a theme. */
  replaceColors(text: string) {
    rmSync(this.path("theme/colors.toml"));
    writeFileSync(this.path("theme/colors.toml"), text);
  }

  private path(file: string) {
    return this.box.path(`${this.current}/${file}`);
  }
}
