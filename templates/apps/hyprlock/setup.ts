import { tryOrUndefined } from "../../../runtime/base/problem.ts";
import { formatAssignment } from "../../../runtime/languages/hyprlang/lines.ts";
import { flatten, fullName } from "../../../runtime/languages/hyprlang/nodes.ts";
import { Reader } from "../../../runtime/languages/hyprlang/reader.ts";
import { isGeneratedFile } from "../../../runtime/outputs/apps/recolor/analysis/read-sheet.ts";

/** How the user unlocks the screen, and the rest of how hyprlock behaves. A design sets none of these. */
const BEHAVIOR = /^(?:auth|general):/;

export function settingsToKeep(config: string): string {
  const reader = new Reader({ environment: process.env, skipSource: isGeneratedFile });
  const lines = flatten(tryOrUndefined(() => reader.readFile(config).nodes) ?? []).flatMap((node) =>
    node.kind === "assignment" && BEHAVIOR.test(fullName(node)) ? formatAssignment(fullName(node), node.value) : [],
  );
  return lines.length > 0 ? `\n# From your own config:\n${lines.join("\n")}\n` : "";
}
