import type { Start } from "../input.ts";

export const NO_HYPRLAND = "Hyprland is not running";

export function hyprland({ event }: { event: string }): Start {
  return (sink, host) => {
    host.hyprland.listen({
      connection: (running) => (running ? sink.listening() : sink.unavailable(NO_HYPRLAND)),
      event: (name, data) => name === event && sink.emit(data),
    });
    return undefined;
  };
}
