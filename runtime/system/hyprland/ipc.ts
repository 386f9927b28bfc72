// Receives events from Hyprland and sends requests to it. It waits for Hyprland to start, and survives a restart.

import { join } from "node:path";
import { listIfThere } from "../../base/files.ts";
import { parseJson } from "../../base/object-helpers.ts";
import { connectWithLibc, SocketQueueFullError } from "../libc-sockets.ts";
import { LineSplitter } from "../line-splitter.ts";
import { environmentOf } from "../processes.ts";
import { RetryWithBackoff } from "../retry.ts";
import { watchPaths } from "../watch-path.ts";
import {
  type HyprlandInstance,
  instancesFolder,
  listHyprlandInstances,
  queryConfigLanguage,
  queryHyprlandInfo,
  type RunningHyprland,
  sendHyprlandRequest,
} from "./find-and-query.ts";

interface Listener {
  /** Called with undefined when Hyprland exits, and once if the first search does not find it. */
  connection?(hyprland: RunningHyprland | undefined): void;
  event?(name: string, data: string): void;
}

export class HyprlandIpc {
  current?: RunningHyprland;
  /** True if a Hyprland has accepted our connection, but has not answered yet. */
  silent = false;
  private readonly listeners: Listener[] = [];
  private readonly retry = new RetryWithBackoff(() => void this.start());
  private searched = false;
  private stopWatching?: () => void;

  listen(listener: Listener): void {
    this.listeners.push(listener);
  }

  request(text: string, timeout?: number): Promise<string> {
    return this.current
      ? sendHyprlandRequest(this.current, text, timeout)
      : Promise.reject(new Error("Hyprland is not running"));
  }

  async query(what: string): Promise<unknown> {
    return parseJson(await this.request(`j/${what}`));
  }

  /** Searches for Hyprland, and keeps trying in the background if there is none. */
  async start(): Promise<void> {
    this.silent = false;
    for (const instance of listHyprlandInstances()) {
      try {
        if (await this.attach(instance)) return;
      } catch (thrown) {
        this.silent ||= thrown instanceof SocketQueueFullError;
      }
    }
    if (!this.searched) this.announce(undefined);
    this.waitForNext();
  }

  private waitForNext(): void {
    this.retry.retryLater();
    this.stopWatching?.();
    // An instance creates its folder first and its sockets later, so both are watched.
    const sockets = listIfThere(instancesFolder())
      .slice(-16)
      .map((name) => join(instancesFolder(), name, ".socket2.sock"));
    this.stopWatching = watchPaths([instancesFolder(), ...sockets], () => this.retry.retrySoon());
  }

  private async attach(instance: HyprlandInstance): Promise<boolean> {
    let hyprland: RunningHyprland | undefined;
    let open = true;
    const lines = new LineSplitter((line) => {
      const at = line.indexOf(">>");
      if (at > 0 && hyprland)
        for (const listener of this.listeners) listener.event?.(line.slice(0, at), line.slice(at + 2));
      if (line.startsWith("configreloaded>>")) void this.followLanguage();
    });
    const events = await connectWithLibc(join(instance.folder, ".socket2.sock"), {
      data: (bytes) => lines.push(bytes),
      closed: () => {
        open = false;
        if (!hyprland) return;
        this.announce(undefined);
        this.waitForNext();
      },
    });
    const wasSilent = this.silent;
    this.silent = true;
    const identity = await queryHyprlandInfo(instance).catch(() => undefined);
    if (!identity || !open) {
      this.silent = open || wasSilent;
      events.close();
      return false;
    }
    hyprland = { ...instance, ...identity };
    this.silent = false;
    this.stopWatching?.();
    // The user's commands must reach this Hyprland, whatever the daemon was started with.
    const isNewInstance = process.env.HYPRLAND_INSTANCE_SIGNATURE !== instance.signature;
    const bus = isNewInstance && instance.pid && environmentOf(instance.pid)?.DBUS_SESSION_BUS_ADDRESS;
    if (bus) process.env.DBUS_SESSION_BUS_ADDRESS = bus;
    process.env.HYPRLAND_INSTANCE_SIGNATURE = instance.signature;
    if (instance.display) process.env.WAYLAND_DISPLAY = instance.display;
    this.announce(hyprland);
    return true;
  }

  /** `hyprctl reload full-reset` can switch a running Hyprland between hyprlang and Lua. */
  private async followLanguage(): Promise<void> {
    const known = this.current;
    if (!known || (await queryConfigLanguage(known).catch(() => known.language)) === known.language) return;
    const identity = await queryHyprlandInfo(known).catch(() => undefined);
    if (identity && this.current === known) this.announce({ ...known, ...identity });
  }

  private announce(hyprland: RunningHyprland | undefined): void {
    this.searched = true;
    this.current = hyprland;
    for (const listener of this.listeners) listener.connection?.(hyprland);
  }
}
