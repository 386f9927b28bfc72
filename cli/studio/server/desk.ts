// The real desktop, as far as the studio needs it: Hyprland, the daemon, the wallpaper and the apps. Any may be absent.

import { join } from "node:path";
import { readIfThere } from "../../../runtime/base/files.ts";
import { sessionFile } from "../../../runtime/base/paths.ts";
import { mapValues } from "../../../runtime/base/records.ts";
import { oneAtATime } from "../../../runtime/base/waiting.ts";
import type { Status } from "../../../runtime/daemon/protocol.ts";
import { recordFile } from "../../../runtime/daemon/record.ts";
import { type Description, dialectOf } from "../../../runtime/languages/hyprland/options.ts";
import { Draft } from "../../../runtime/outputs/apps/includes/survey.ts";
import { luaBody } from "../../../runtime/outputs/render/headers.ts";
import { luaMeaning } from "../../../runtime/outputs/render/lua-meaning.ts";
import { findHyprland } from "../../../runtime/system/hyprland/instance.ts";
import type { Connection } from "../../../runtime/system/sockets.ts";
import { showing } from "../../../runtime/system/wallpaper/showing.ts";
import { watchPaths } from "../../../runtime/system/watch-path.ts";
import type { Strings } from "../../../runtime/theme/logic/context.ts";
import { converse, tryAsk } from "../../actions/daemon/client.ts";
import { isSetUp } from "../../actions/setup/compare.ts";
import { inclusion } from "../../actions/setup/problems.ts";
import { appTargets, isInUse } from "../../actions/setup/targets.ts";
import type { AppView } from "../protocol.ts";
import { type OwnOptions, ownOptions } from "./preview/own-options.ts";

/** A daemon that hangs must not hold the page up. */
const ANSWER_MS = 3000;

export type AppFacts = Record<string, Pick<AppView, "installed" | "setUp">>;

export interface Live {
  status: Status;
  palette: Strings;
  /** As its session file has them, each a Lua expression. */
  options: Strings;
}

export class Desk {
  hyprland?: Description;
  live?: Live;
  /** The picture that the user's own tool, or ours, has on the screen. */
  wallpaper?: string;
  options: OwnOptions = { before: {}, after: {} };
  apps: AppFacts = {};
  private seen = "";
  private follows = false;
  private values?: Promise<Connection | undefined>;

  constructor(
    readonly root: string,
    private readonly onChange: () => void,
  ) {}

  watch(): void {
    const { root } = this;
    const paths = [recordFile(root), sessionFile(root, "lua"), join(root, "live/apps")];
    watchPaths(paths, () => void this.askDaemon());
  }

  /** Reads it all again. True if anything but the daemon has changed. */
  async look(): Promise<boolean> {
    const { root } = this;
    const [hyprland, pictures] = await Promise.all([findHyprland(), showing()]);
    this.hyprland = hyprland && { version: hyprland.version, options: hyprland.options };
    [this.wallpaper] = pictures.values();
    this.options = ownOptions(root, hyprland);
    const configs = new Draft();
    this.apps = Object.fromEntries(
      appTargets(root).map((app) => [app.name, { installed: isInUse(app), setUp: isSetUp(app, configs) }]),
    );
    const [last, included] = [this.seen, inclusion(root, hyprland).included];
    this.seen = JSON.stringify([hyprland?.version, this.wallpaper, this.options, this.apps, included]);
    await this.askDaemon();
    return this.seen !== last;
  }

  /** While it follows, each new reading of the daemon's is a change. */
  follow(on: boolean): void {
    if (on === this.follows) return;
    this.follows = on;
    if (on) void this.askDaemon();
    else void this.values?.then((connection) => connection?.close());
  }

  private ask<T>(request: Parameters<typeof tryAsk>[1]): Promise<T | undefined> {
    return tryAsk<T>(this.root, request, ANSWER_MS).catch(() => undefined);
  }

  paletteOf(app: string): Promise<Strings | undefined> {
    return this.ask({ command: "palette", app });
  }

  private readonly askDaemon = oneAtATime(async () => {
    const [status, palette] = await Promise.all([this.ask<Status>({ command: "status" }), this.paletteOf("")]);
    this.live = status && palette && { status, palette, options: this.sessionOptions() };
    if (this.live && this.follows && !this.values) this.listen();
    this.onChange();
  });

  private listen(): void {
    const closed = (): void => {
      this.values = undefined;
      void this.askDaemon();
    };
    this.values = converse(this.root, { command: "watch" }, () => void this.askDaemon(), closed);
    void this.values.then((connection) => {
      if (!connection) this.values = undefined;
    });
  }

  private sessionOptions(): Strings {
    const text = readIfThere(sessionFile(this.root, "lua")) ?? "";
    const { options } = luaMeaning(luaBody(text), dialectOf(this.hyprland)).meaning;
    return mapValues(Object.fromEntries(options), ({ lua }) => lua);
  }
}
