// Stand-ins for Wayle 0.2.3 and wpaperd 1.3.0. They follow those programs' sources, and were not compared with a run.

import { mkdirSync, readlinkSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { app } from "./apps.ts";
import { ShellStandIn } from "./desktop-shells/stand-in.ts";

const MONITORS = ["eDP-1", "DP-2"];
const RESIZE = { fill: "crop", fit: "fit", center: "no", stretch: "stretch" };

const flagIn = (args: string[], name: string) => (args.includes(name) ? args[args.indexOf(name) + 1] : undefined);
const targetsIn = (args: string[], name: string) => flagIn(args, name)?.split(",") ?? MONITORS;

/** Wayle, with the swww that it draws through. */
export class Wayle extends ShellStandIn {
  layer = "wayle-bar-eDP-1";
  launch = ["wayle", "shell"];
  isEngineOn = true;
  hasService = true;
  /** What Wayle believes, which a direct call of swww does not change. */
  readonly monitors = Object.fromEntries(MONITORS.map((name) => [name, { fit: "fill", picture: undefined }]));
  private readonly drawn = new Map<string, { picture: string; resize: string }>();

  install() {
    mkdirSync(this.box.path("~/.cache/swww/0.12.0"), { recursive: true });
    this.addProgram("wayle", (args) => this.command(args));
    this.addProgram("swww", (args) => this.swww(args));
  }

  async startSwww() {
    await app(this.box, "swww-daemon");
    this.hyprland.emit("openlayer>>swww-daemon");
  }

  get shown() {
    return MONITORS.map((name) => this.drawn.get(name)).map(
      (each) => each && `${basename(each.picture)} ${each.resize}`,
    );
  }

  swww(args: string[]) {
    if (args[0] === "clear") return void this.drawn.clear();
    if (args[0] === "query") {
      const line = ([name, { picture }]) => `: ${name}: 320x180, scale: 1, currently displaying: image: ${picture}\n`;
      return { out: [...this.drawn].map(line).join("") };
    }
    const [picture, resize] = [args[1], flagIn(args, "--resize") ?? "crop"];
    for (const name of targetsIn(args, "--outputs")) {
      this.drawn.set(name, { picture, resize });
      this.writeInPlace(`~/.cache/swww/0.12.0/${name}`, ["", resize, "Lanczos3", picture].join("\0"));
    }
  }

  command(args: string[]) {
    if (!this.hasService) return { code: 1, err: "Error: Wallpaper service not running. Start wayle shell first.\n" };
    if (args[1] === "info") {
      const { picture = "(none)", fit = "fill" } = this.monitors[flagIn(args, "--monitor")] ?? {};
      return {
        out: `Wallpaper Information\n-----\nCurrent:    ${picture}\nFit Mode:   ${fit}\nCycling:    inactive\n`,
      };
    }
    const fit = flagIn(args, "--fit");
    if (fit && !RESIZE[fit]) return { code: 1, err: `Error: Failed to set fit mode: invalid fit mode: ${fit}\n` };
    for (const name of targetsIn(args, "--monitor")) {
      const state = Object.assign(this.monitors[name], { picture: args[2] }, fit && { fit });
      if (this.isEngineOn) this.swww(["img", state.picture, "--resize", RESIZE[state.fit], "--outputs", name]);
    }
  }
}

/** Its config names a folder of pictures. It cannot decode a file named `broken`. */
export class Wpaperd extends ShellStandIn {
  layer = "wpaperd-eDP-1";
  launch = ["wpaperd"];
  hasSet = true;
  answers = true;
  readonly paused = new Set<string>();

  install() {
    this.addProgram("wpaperd");
    this.addProgram("wpaperctl", (args) => this.command(args));
  }

  get shown() {
    return MONITORS.map((name) => basename(readlinkSync(this.linkOf(name))));
  }

  show(picture: string, monitors = MONITORS) {
    mkdirSync(this.linkOf(""), { recursive: true });
    for (const name of monitors) {
      rmSync(this.linkOf(name), { force: true });
      symlinkSync(picture, this.linkOf(name));
    }
  }

  /** The first picture is loaded some time after the start, so a test shows it. */
  protected load() {
    this.paused.clear();
    writeFileSync(join(this.box.env.XDG_RUNTIME_DIR, "wpaperd.sock"), String(this.pid));
  }

  private linkOf(monitor: string) {
    return this.box.path(`~/.local/state/wpaperd/wallpapers/${monitor}`);
  }

  private command([verb, ...rest]: string[]) {
    if (verb === "set" && !this.hasSet) return { code: 2, err: "error: unrecognized subcommand 'set'\n" };
    if (!this.answers) return { code: 101, err: "note: run with `RUST_BACKTRACE=1` to display a backtrace\n" };
    const picture = verb === "set" ? realpathSync(rest.shift()) : undefined;
    const unknown = rest.find((name) => !MONITORS.includes(name));
    if (unknown) return { code: 1, err: `monitor ${unknown} could not be found\n` };
    const monitors = rest.length > 0 ? rest : MONITORS;
    if (verb === "status")
      return {
        out: monitors.map((name) => `${name}: ${this.paused.has(name) ? "paused" : "running (5m left)"}\n`).join(""),
      };
    for (const name of monitors) this.paused[verb === "resume" ? "delete" : "add"](name);
    if (picture && !picture.includes("broken")) setTimeout(() => this.show(picture, monitors), 50);
  }
}
