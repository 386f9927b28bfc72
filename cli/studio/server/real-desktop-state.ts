// What the studio knows about the real desktop: Hyprland, the daemon, the wallpaper and the apps. Any may be missing.

import { join } from "node:path";
import { readIfThere } from "../../../runtime/base/files.ts";
import { mapValues } from "../../../runtime/base/object-helpers.ts";
import { liveConfigFile } from "../../../runtime/base/paths.ts";
import { oneAtATime } from "../../../runtime/base/waiting.ts";
import type { Status } from "../../../runtime/daemon/control-protocol.ts";
import { daemonJsonPath } from "../../../runtime/daemon/find-running-daemon.ts";
import { dialectOf, type ReportedDialect } from "../../../runtime/languages/hyprland/dialect.ts";
import { FilesAfterEdits } from "../../../runtime/outputs/apps/includes/find-includes.ts";
import { analyzeLuaConfig } from "../../../runtime/outputs/render/analyze-lua-config.ts";
import { extractThemeLua } from "../../../runtime/outputs/render/session-file-headers.ts";
import { shellsInUse } from "../../../runtime/settings/runtime-toml.ts";
import { findHyprland } from "../../../runtime/system/hyprland/find-and-query.ts";
import type { SocketConnection } from "../../../runtime/system/sockets.ts";
import { originalOf } from "../../../runtime/system/wallpaper/generated-pictures.ts";
import { queryCurrentWallpapers } from "../../../runtime/system/wallpaper/query-current.ts";
import { programInUse, wallpaperProcesses } from "../../../runtime/system/wallpaper/running-tools.ts";
import { watchPaths } from "../../../runtime/system/watch-path.ts";
import type { StringMap } from "../../../runtime/theme/logic/context.ts";
import { askDaemonIfRunning, openDaemonRequest } from "../../actions/daemon/client.ts";
import { appTargets, isAppPresent } from "../../actions/setup/apps-and-configs.ts";
import { checkHyprlandInclude } from "../../actions/setup/find-setup-problems.ts";
import { isAppSetUp } from "../../actions/setup/plan-includes.ts";
import type { AppView } from "../protocol.ts";
import { DesktopShells } from "./desktop-shells.ts";
import { readUserHyprlandOptions, type UserHyprlandOptions } from "./preview/user-hyprland-options.ts";

/** A daemon that hangs must not block the page. */
const DAEMON_TIMEOUT_MS = 3000;

export type AppInstallStatus = Record<string, Pick<AppView, "installed" | "setUp">>;

export interface RunningDaemonState {
  status: Required<Status>;
  palette: StringMap;
  /** The options in the daemon's session file, as Lua expressions. */
  options: StringMap;
}

export class DesktopState {
  hyprland?: ReportedDialect;
  live?: RunningDaemonState;
  /** The picture that is on the screen, whichever tool shows it. */
  wallpaper?: string;
  options: UserHyprlandOptions = { before: {}, after: {} };
  apps: AppInstallStatus = {};
  readonly shells: DesktopShells;
  private lastState = "";
  private isFollowing = false;
  private watchConnection?: Promise<SocketConnection | undefined>;

  constructor(
    readonly root: string,
    private readonly onChange: () => void,
    onShellChange: () => void,
  ) {
    this.shells = new DesktopShells(root, onShellChange);
  }

  watch(): void {
    const { root } = this;
    const paths = [daemonJsonPath(root), liveConfigFile(root, "lua"), join(root, "live/apps")];
    watchPaths(paths, () => void this.askDaemon());
  }

  /** Reads everything again. Returns true if anything other than the daemon's state has changed. */
  async refresh(): Promise<boolean> {
    const { root } = this;
    const [hyprland] = await Promise.all([findHyprland(), this.readShellsAndWallpaper()]);
    this.hyprland = hyprland && { version: hyprland.version, options: hyprland.options };
    this.options = readUserHyprlandOptions(root, hyprland);
    const configs = new FilesAfterEdits();
    this.apps = Object.fromEntries(
      appTargets(root).map((app) => [app.name, { installed: isAppPresent(app), setUp: isAppSetUp(app, configs) }]),
    );
    const [last, included] = [this.lastState, checkHyprlandInclude(root, hyprland).included];
    this.lastState = JSON.stringify([
      hyprland?.version,
      this.wallpaper,
      this.options,
      this.apps,
      included,
      this.shells.view,
    ]);
    await this.askDaemon();
    return this.lastState !== last;
  }

  async readShellsAndWallpaper(): Promise<void> {
    this.shells.read();
    const running = wallpaperProcesses();
    const [picture] = (await queryCurrentWallpapers(running, programInUse(running, shellsInUse(this.root)))).values();
    this.wallpaper = picture && originalOf(picture);
  }

  /** While this is on, every new reading in the daemon calls `onChange`. */
  follow(on: boolean): void {
    if (on === this.isFollowing) return;
    this.isFollowing = on;
    if (on) void this.askDaemon();
    else void this.watchConnection?.then((connection) => connection?.close());
  }

  private ask<T>(request: Parameters<typeof askDaemonIfRunning>[1]): Promise<T | undefined> {
    return askDaemonIfRunning<T>(this.root, request, DAEMON_TIMEOUT_MS).catch(() => undefined);
  }

  paletteOf(app: string): Promise<StringMap | undefined> {
    return this.ask({ command: "palette", app });
  }

  private readonly askDaemon = oneAtATime(async () => {
    const [status, palette] = await Promise.all([
      this.ask<Required<Status>>({ command: "status" }),
      this.paletteOf(""),
    ]);
    this.live = status && palette && { status, palette, options: this.sessionOptions() };
    if (this.live && this.isFollowing && !this.watchConnection) this.listen();
    this.onChange();
  });

  private listen(): void {
    const closed = (): void => {
      this.watchConnection = undefined;
      void this.askDaemon();
    };
    this.watchConnection = openDaemonRequest(this.root, { command: "watch" }, () => void this.askDaemon(), closed);
    void this.watchConnection.then((connection) => {
      if (!connection) this.watchConnection = undefined;
    });
  }

  private sessionOptions(): StringMap {
    const text = readIfThere(liveConfigFile(this.root, "lua")) ?? "";
    const { options } = analyzeLuaConfig(extractThemeLua(text), dialectOf(this.hyprland)).meaning;
    return mapValues(Object.fromEntries(options), ({ lua }) => lua);
  }
}
