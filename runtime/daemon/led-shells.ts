// What the daemon does for the desktop shells that it leads, apart from updating them like other apps.

import { type Problem, warning } from "../base/problem.ts";
import { shellProcess } from "../system/desktop-shells/shells.ts";
import type { HyprlandIpc } from "../system/hyprland/ipc.ts";
import { processIdentity } from "../system/processes.ts";

/** A shell opens its layers when it starts. */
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

/** `themed` are the outputs of the running profile. */
export function unthemedShellProblems(led: readonly string[], themed: object = {}): Problem[] {
  return led.flatMap((name) => {
    const message = `This profile does not theme ${name}, so that shell keeps its last colours.`;
    return name in themed ? [] : warning("shell-not-themed", message, "Add it to `apps`, and build.");
  });
}
