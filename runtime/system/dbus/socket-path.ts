import { join } from "node:path";
import { xdgRuntimeDir } from "../../base/paths.ts";

export type BusName = "session" | "system";

export function busSocketPath(name: BusName, environment: Record<string, string | undefined> = process.env): string {
  const address = name === "session" ? environment.DBUS_SESSION_BUS_ADDRESS : environment.DBUS_SYSTEM_BUS_ADDRESS;
  const [, kind, path] = /(?:^|;)unix:(?:[^;]*,)?(path|abstract)=([^,;]*)/.exec(address ?? "") ?? [];
  if (path) return (kind === "abstract" ? "\0" : "") + decodeURIComponent(path);
  // The address is not a Unix socket. The default socket would be a different bus, so return one that cannot connect.
  if (address) return "\0hypricer: no unix address";
  return name === "session" ? join(xdgRuntimeDir(), "bus") : "/run/dbus/system_bus_socket";
}
