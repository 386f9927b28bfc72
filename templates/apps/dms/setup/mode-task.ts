// Keeps the shell's own mode for the undo. The mode is not in its settings, and only a call changes it while it runs.

import { join } from "node:path";
import { CONFIG_FORMATS } from "../../../../cli/actions/setup/extra-steps/config-formats.ts";
import type { ExtraSetupTask } from "../../../../cli/actions/setup/extra-steps/task-type.ts";
import type { SetupStep } from "../../../../cli/actions/setup/step-types.ts";
import { readLatin1IfThere } from "../../../../runtime/base/files.ts";
import { stateHome } from "../../../../runtime/base/paths.ts";
import { shellProcess } from "../../../../runtime/system/desktop-shells/shells.ts";
import { callCommand } from "../call.ts";
import { modeOf, readSession, sessionFile } from "../files.ts";
import { hasOurColors } from "../shell.ts";

function setModeSteps(name: string, mode: "dark" | "light"): SetupStep[] {
  const [path, pid] = [sessionFile(), shellProcess(name)];
  if (pid !== undefined) return [{ kind: "run", name, path, command: [...callCommand(pid), "theme", mode] }];
  const before = readLatin1IfThere(path);
  const after = before && CONFIG_FORMATS.json.set(before, "isLightMode", mode === "light");
  return before && after ? [{ kind: "edit", name, path, before, after }] : [];
}

export function modeTask(name: string): ExtraSetupTask {
  const path = join(stateHome(), "DankMaterialShell/hypricer-earlier-mode");
  const before = readLatin1IfThere(path);
  return {
    isThere: false,
    steps(add): SetupStep[] {
      const after = modeOf(readSession());
      if (!add || hasOurColors() || before === after) return [];
      const step = { name, path, after, about: `It keeps the shell's own mode, ${after}, for the undo.` };
      return [before === undefined ? { ...step, kind: "create" } : { ...step, kind: "edit", before }];
    },
    undoSteps(): SetupStep[] {
      if (before === undefined) return [];
      const [mode, session] = [before === "light" ? before : "dark", readSession()] as const;
      const hasOurMode = hasOurColors() && !session.perModeWallpaper && modeOf(session) !== mode;
      return [...(hasOurMode ? setModeSteps(name, mode) : []), { kind: "delete", name, path }];
    },
  };
}
