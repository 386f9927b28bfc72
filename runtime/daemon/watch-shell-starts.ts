// Notices that a desktop shell has started, from the layers that it opens.

import { shellProcess } from "../system/desktop-shells/shells.ts";
import type { HyprlandIpc } from "../system/hyprland/ipc.ts";
import { processIdentity } from "../system/processes.ts";

export function watchShellStarts(
  hyprland: HyprlandIpc,
  shells: () => string[],
  onStart: (shell: string) => void,
): void {
  const known = new Map<string, { pid: number; identity?: string }>();
  const check = (shell: string): void => {
    const last = known.get(shell);
    if (last && processIdentity(last.pid) === last.identity) return;
    const pid = shellProcess(shell);
    if (pid === undefined) return;
    known.set(shell, { pid, identity: processIdentity(pid) });
    onStart(shell);
  };
  hyprland.listen({
    connection: () => shells().forEach(check),
    event: (name) => name === "openlayer" && shells().forEach(check),
  });
}
