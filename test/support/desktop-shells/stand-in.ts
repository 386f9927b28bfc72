// What the stand-ins for the desktop shells share. Each one reads and writes its files, and answers its commands, as the
// real shell was seen to do.

import { type FSWatcher, mkdirSync, readFileSync, watch, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { StandIn } from "../hyprland.ts";
import { eventually, onCleanUp, type Sandbox } from "../sandbox.ts";

export interface Colors {
  background: string;
  text: string;
  accent: string;
}

/** A shell's colours before hypricer meets it. Its wallpaper is ~/own.png, and it themes kitty. */
export const OWN_COLORS: Colors = { background: "#14121c", text: "#eee8f4", accent: "#c0a0f0" };

type Answer = { out?: string; err?: string; code?: number } | undefined;

export abstract class ShellStandIn {
  /** Its folder in templates/apps/. */
  abstract readonly app: string;
  /** The namespace of the layer that has its wallpaper. */
  abstract readonly layer: string;
  /** The command line of its process. The program is one that `addProgram` has added. */
  abstract readonly launch: string[];
  /** A scheme that its own command can choose, with the name that a user would type. */
  readonly scheme?: { name: string; background: string };
  readonly hasOnePicture: boolean = false;
  /** Each command that hypricer has run, and each file that it has written in a folder that `countWrites` names. */
  readonly writes: string[] = [];
  protected process?: Bun.Subprocess;
  private readonly programs = new Map<string, (args: string[]) => Answer | Promise<Answer>>();
  private readonly watchers: FSWatcher[] = [];
  private readonly socket: string;

  constructor(
    readonly box: Sandbox,
    readonly hyprland: StandIn,
  ) {
    this.socket = join(box.folder, `${crypto.randomUUID().slice(0, 8)}.sock`);
    const answer = async (request: Request) => {
      const [name, ...args] = await request.json();
      this.writes.push([name, ...args].join(" "));
      return Response.json((await this.programs.get(name)(args)) ?? {});
    };
    const server = Bun.serve({ unix: this.socket, fetch: answer });
    onCleanUp(() => {
      for (const watcher of this.watchers) watcher.close();
      server.stop(true);
    });
  }

  /** Writes the programs and the files of a shell that has been in use. */
  abstract install(): void;
  /** What the running shell has on the screen. A shell without a mode leaves that out. */
  abstract get shown(): { background: string; accent: string; wallpaper: string; mode?: string };
  abstract get themesKitty(): boolean;
  /** The user chooses these in the running shell. */
  abstract chooseColors(colors: Colors): void | Promise<void>;
  abstract chooseWallpaper(path: string): void | Promise<void>;
  /** Leaves the file that has its colours half written, or with "unknown", in a form that no version has. */
  abstract spoilColors(how: "torn" | "unknown"): void;
  /** Reads its files, as it does at its start. */
  protected load(): void {}

  get isRunning() {
    return this.process !== undefined;
  }

  get pid() {
    return this.process?.pid;
  }

  async start() {
    const [program, ...args] = this.launch;
    const env = { ...this.box.env, STAND_IN_STAYS: "1" };
    const child = this.box.spawn([this.box.path(`~/bin/${program}`), ...args], { env, stdin: "pipe" });
    await eventually(() => readFileSync(`/proc/${child.pid}/cmdline`, "utf8").match(/^\/bin\/sh/).length);
    this.process = child;
    this.load();
    this.hyprland.emit(`openlayer>>${this.layer}`);
  }

  async stop() {
    const child = this.process;
    this.process = undefined;
    child?.kill("SIGKILL");
    await child?.exited;
    this.hyprland.emit(`closelayer>>${this.layer}`);
  }

  protected addProgram(name: string, answer: (args: string[]) => Answer | Promise<Answer> = () => undefined) {
    this.programs.set(name, answer);
    const call = `'${process.execPath}' '${import.meta.dir}/call.ts' '${this.socket}' ${name}`;
    this.box.write({
      [`~/bin/${name}`]: `#!/bin/sh\n[ "$STAND_IN_STAYS" ] && { read -r _; exit; }\nexec ${call} "$@"\n`,
    });
  }

  /** hypricer writes each file under a temporary name first. */
  protected countWrites(folder: string) {
    mkdirSync(this.box.path(folder), { recursive: true });
    const open = new Set<string>();
    const onEvent = (kind: string, name: string) => {
      if (kind !== "rename") return;
      const [, target] = /^\.(.*)\.hypricer-draft$/.exec(name) ?? [];
      if (target) open.add(target);
      else if (open.delete(name)) this.writes.push(name);
    };
    this.watchers.push(watch(this.box.path(folder), onEvent));
  }

  /** Returns undefined for a file that is missing or does not parse. */
  protected readJson(path: string) {
    try {
      return JSON.parse(this.box.read(path));
    } catch {
      return undefined;
    }
  }

  protected writeInPlace(path: string, text: string) {
    mkdirSync(dirname(this.box.path(path)), { recursive: true });
    writeFileSync(this.box.path(path), text);
  }
}
