// The 19 colours that pywal and wallust share, in wallust's order.

import { NUMBERED_ROLES, TERMINAL_ROLES } from "../../../base/palette-roles.ts";
import type { Colors } from "../../../theme/palette/derive-missing-roles.ts";
import type { Palette } from "../../../theme/palette/make-palette.ts";

export function terminalColors({ colors, method, origins }: Palette): Colors {
  // Loaded on demand, because it needs Material's large library.
  const pictureTones = (): typeof import("./picture-terminal-colors.ts") => require("./picture-terminal-colors.ts");
  const tones = method ? pictureTones().terminalTonesForPicture(colors, method) : {};
  const numbered = NUMBERED_ROLES.map((name, at) => {
    const isSetByUser = [name, TERMINAL_ROLES[at] ?? ""].some((role) => origins[role] === "role");
    return [name, (isSetByUser ? undefined : tones[name]) ?? colors[name]];
  });
  const all = [...numbered, ["background", colors.background], ["foreground", colors.text], ["cursor", colors.text]];
  return Object.fromEntries(all.map(([name, color = ""]) => [name, color.slice(0, 7)]));
}
