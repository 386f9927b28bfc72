// Whether the session is locked. It is polled only while Hyprland's lock notifications are not available.

import { resolve } from "node:path";
import { getNested } from "../../base/object-helpers.ts";
import { xdgRuntimeDir } from "../../base/paths.ts";
import { oneAtATime } from "../../base/waiting.ts";
import { watchScreenLock } from "../../system/hyprland/watch-screen-lock.ts";
import type { SocketConnection } from "../../system/sockets.ts";
import type { StartInput } from "../input.ts";
import { whyHyprlandIsUnavailable } from "../watchers/hyprland.ts";
import type { BuiltInInputOptions } from "./kernel-files.ts";

export function locked({ interval = 2000 }: BuiltInInputOptions): StartInput {
  return (sink, { hyprland }) => {
    let notifier: SocketConnection | undefined;
    let notified = false;
    let timer: Timer | undefined;
    const refresh = oneAtATime(async () => {
      clearTimeout(timer);
      if (!hyprland.current) return sink.unavailable(whyHyprlandIsUnavailable(hyprland));
      try {
        sink.set(String(getNested(await hyprland.query("locked"), ["locked"]) === true));
      } catch (thrown) {
        if (hyprland.current) sink.fail(thrown);
      }
      if (!notified && interval > 0) timer = setTimeout(refresh, interval);
    });
    const setNotified = (listening: boolean): void => {
      notified = listening;
      void refresh();
    };
    hyprland.listen({
      async connection(running) {
        notifier?.close();
        void refresh();
        if (!running?.display) return;
        const listener = { listening: () => setNotified(true), changed: refresh, closed: () => setNotified(false) };
        notifier = await watchScreenLock(resolve(xdgRuntimeDir(), running.display), listener).catch(() => undefined);
      },
    });
    return refresh;
  };
}
