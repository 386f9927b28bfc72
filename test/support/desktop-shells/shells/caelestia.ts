// Caelestia: shell 2.3.0 and command 1.1.2.

import { readFileSync } from "node:fs";
import { isAbsolute } from "node:path";
import { isLight } from "../../../../runtime/base/color.ts";
import { type Colors, OWN_COLORS, ShellStandIn } from "../stand-in.ts";

const STATE = "~/.local/state/caelestia";
const [SCHEME, WALLPAPER] = [`${STATE}/scheme.json`, `${STATE}/wallpaper/path.txt`];
const MOCHA = { background: "#131317", text: "#e5e1e7", accent: "#c2c1ff" };

export class Caelestia extends ShellStandIn {
  app = "caelestia";
  layer = "caelestia-background";
  launch = ["qs", "-c", "caelestia", "-n"];
  scheme = { name: "catppuccin-mocha", background: MOCHA.background };
  hasOnePicture = true;
  private lastRead;

  install() {
    this.addProgram("qs");
    this.addProgram("caelestia", (args) => this.command(args));
    this.box.write({
      [WALLPAPER]: this.box.path("~/own.png"),
      [`${STATE}/sequences.txt`]: "\x1b]11;rgb:14/12/1c\x1b\\",
    });
    this.chooseColors(OWN_COLORS);
    for (const folder of [STATE, `${STATE}/wallpaper`]) this.countWrites(folder);
  }

  get shown() {
    this.lastRead = this.readJson(SCHEME) ?? this.lastRead;
    const { mode, colours } = this.lastRead;
    return {
      mode,
      background: `#${colours.surface}`,
      accent: `#${colours.primary}`,
      wallpaper: this.box.read(WALLPAPER),
    };
  }

  get themesKitty() {
    return this.readJson("~/.config/caelestia/cli.json")?.theme?.enableTerm ?? true;
  }

  chooseColors({ background, text, accent }: Colors, name = "dynamic", flavour = "default") {
    const colours = {
      surface: background.slice(1),
      onSurface: text.slice(1),
      primary: accent.slice(1),
      term1: "ac73ff",
    };
    const mode = isLight(background) ? "light" : "dark";
    this.box.write({ [SCHEME]: JSON.stringify({ name, flavour, mode, variant: "tonalspot", colours }) });
  }

  /** The command writes the scheme again for each picture. */
  chooseWallpaper(path: string) {
    this.writeInPlace(WALLPAPER, path);
    const scheme = this.readJson(SCHEME);
    if (isAbsolute(scheme?.name ?? "")) {
      const text = readFileSync(`${scheme.name}/${scheme.flavour}/${scheme.mode}.txt`, "utf8");
      scheme.colours = Object.fromEntries(
        text
          .trim()
          .split("\n")
          .map((line) => line.split(" ")),
      );
    }
    if (scheme) this.box.write({ [SCHEME]: JSON.stringify(scheme, null, 1) });
  }

  spoilColors(how) {
    this.writeInPlace(SCHEME, how === "torn" ? '{"name": "dynamic", "fla' : '{"name": "dynamic", "palette": {}}');
  }

  private command(args: string[]) {
    const line = args.join(" ");
    if (line === "scheme list") return { out: JSON.stringify({ catppuccin: { mocha: {} }, nord: { medium: {} } }) };
    if (line === "scheme set -n catppuccin -f mocha") return void this.chooseColors(MOCHA, "catppuccin", "mocha");
    if (line.startsWith("wallpaper -f ")) return void this.chooseWallpaper(args[2]);
    return { code: 2, err: "caelestia: error: invalid choice" };
  }
}
