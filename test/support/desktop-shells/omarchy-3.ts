// Omarchy 3.8.4, from its source. It has no shell, so the tests for each shell do not apply to it.

import { expect } from "bun:test";
import { signalIfRunning } from "../../../runtime/system/processes.ts";
import { swaybgs } from "../apps.ts";
import { eventually } from "../sandbox.ts";
import { OmarchyThemes } from "./omarchy-themes.ts";
import { Omarchy } from "./shells/omarchy.ts";

const CURRENT = "~/.config/omarchy/current";

export class Omarchy3 extends Omarchy {
  readonly themes = new OmarchyThemes(this.box, CURRENT);

  install() {
    this.addProgram("omarchy-theme-set", async ([name]) => {
      if (!this.themes.select(name)) return { code: 1, out: `Theme '${name}' does not exist` };
      await this.startSwaybg();
    });
    this.addProgram("omarchy-theme-bg-set", async ([path]) => {
      if (!this.themes.link(path)) return { code: 1, err: `File does not exist: ${path}` };
      await this.startSwaybg();
    });
    this.box.allow("env").write({ "~/.config/waybar/style.css": '@import "../omarchy/current/theme/waybar.css";\n' });
    this.themes.install();
  }

  /** It replaces every swaybg, and is always given the link, and not the picture. */
  async startSwaybg() {
    for (const { pid, command } of this.box.processes())
      if (command.includes("/bin/swaybg ")) signalIfRunning(pid, "SIGKILL");
    await eventually(() => expect(swaybgs(this.box)).toEqual([]));
    const command = [this.box.path("~/bin/swaybg"), "-i", this.box.path(`${CURRENT}/background`), "-m", "fill"];
    this.box.spawn(command, { env: this.box.env });
    await eventually(() => swaybgs(this.box).join().match(CURRENT).length);
    this.hyprland.emit("openlayer>>wallpaper");
  }
}
