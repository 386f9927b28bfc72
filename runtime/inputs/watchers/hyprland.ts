import type { HyprlandIpc } from "../../system/hyprland/ipc.ts";
import type { StartInput } from "../input.ts";

export function whyHyprlandIsUnavailable({ silent }: HyprlandIpc): string {
  return silent ? "Hyprland has not answered yet" : "Hyprland is not running";
}

export function hyprland({ event }: { event: string }): StartInput {
  return (sink, host) => {
    host.hyprland.listen({
      connection: (running) => (running ? sink.listening() : sink.unavailable(whyHyprlandIsUnavailable(host.hyprland))),
      event: (name, data) => name === event && sink.emit(data),
    });
    return undefined;
  };
}
