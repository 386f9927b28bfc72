import { tomlSettings } from "../../../cli/actions/setup/overrides/read-settings.ts";
import type { SetupTarget } from "../../../cli/actions/setup/setup-target.ts";
import { readLatin1IfThere } from "../../../runtime/base/files.ts";
import { type Problem, warning } from "../../../runtime/base/problem.ts";
import { lineNumberAt } from "../../../runtime/languages/byte-preserving-edits.ts";

/** alacritty's config wins over what it imports, so `[style]` cannot replace a value that is set there. */
export function problems({ file: ourFile, configs: [file = ""] }: SetupTarget): Problem[] {
  const ours = tomlSettings(readLatin1IfThere(ourFile) ?? "").filter(({ key }) => !key.startsWith("colors/"));
  const content = readLatin1IfThere(file) ?? "";
  return tomlSettings(content)
    .filter(({ key }) => ours.some((each) => each.key === key))
    .map(({ key, start }) => {
      const message = `alacritty uses this value of ${key.replaceAll("/", ".")}, not the one from your style or design.`;
      const hint = "Remove it to use that one, because alacritty prefers its config to an import.";
      return warning("style-overridden", message, hint, { file, line: lineNumberAt(content, start) });
    });
}
