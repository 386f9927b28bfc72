import type { HyprlandIpc } from "../../system/hyprland/ipc.ts";
import type { Start } from "../input.ts";

export function absence({ silent }: HyprlandIpc): string {
  return silent ? "Hyprland has not answered yet" : "Hyprland is not running";
}

export function hyprland({ event }: { event: string }): Start {
  return (sink, host) => {
    host.hyprland.listen({
      connection: (running) => (running ? sink.listening() : sink.unavailable(absence(host.hyprland))),
      event: (name, data) => name === event && sink.emit(data),
    });
    return undefined;
  };
}
