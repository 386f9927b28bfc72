// Whether the session is locked. It is polled only while Hyprland's lock notifications are not available.

import { resolve } from "node:path";
import { runtimeHome } from "../../base/paths.ts";
import { dig } from "../../base/records.ts";
import { oneAtATime } from "../../base/waiting.ts";
import { followLock } from "../../system/hyprland/lock-notifier.ts";
import type { Connection } from "../../system/sockets.ts";
import type { Start } from "../input.ts";
import { absence } from "../watchers/hyprland.ts";
import type { InputSpec } from "./kernel.ts";

export function locked({ interval = 2000 }: InputSpec): Start {
  return (sink, { hyprland }) => {
    let notifier: Connection | undefined;
    let notified = false;
    let timer: Timer | undefined;
    const refresh = oneAtATime(async () => {
      clearTimeout(timer);
      if (!hyprland.current) return sink.unavailable(absence(hyprland));
      try {
        sink.set(String(dig(await hyprland.query("locked"), ["locked"]) === true));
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
        notifier = await followLock(resolve(runtimeHome(), running.display), listener).catch(() => undefined);
      },
    });
    return refresh;
  };
}
