// Reads the options in the user's own Hyprland config, as far as that is possible without running it.

import { defined } from "../../../../runtime/base/records.ts";
import { dialectOf, hyprlangName } from "../../../../runtime/languages/hyprland/options.ts";
import { scanLua } from "../../../../runtime/languages/lua/literals.ts";
import { Draft, survey } from "../../../../runtime/outputs/apps/includes/survey.ts";
import { readHyprlangConfig } from "../../../../runtime/outputs/hyprland/user-config.ts";
import type { Hyprland } from "../../../../runtime/system/hyprland/ipc.ts";
import type { Strings } from "../../../../runtime/theme/logic/context.ts";
import { valueText } from "../../../../runtime/theme/logic/fragments.ts";
import { hyprlandTargets, type Target } from "../../../actions/setup/targets.ts";

/** The values are in hyprlang's syntax. `before` has all options, and `after` those set after the include line. */
export interface OwnOptions {
  before: Strings;
  after: Strings;
}

export function ownOptions(root: string, hyprland: Hyprland | undefined): OwnOptions {
  const [target] = hyprlandTargets(root, hyprland) as [Target];
  const dialect = dialectOf(hyprland);
  if (!target.file.endsWith(".lua")) {
    const { before, after } = readHyprlangConfig(root, dialect, hyprland);
    const all = [...before];
    return { before: Object.fromEntries(all), after: Object.fromEntries(all.filter(([name]) => after.has(name))) };
  }
  const { files, mentions } = survey(target, target.configs[0] ?? "", new Draft());
  const include = mentions.findLast(({ right, ignored }) => right && !ignored);
  const options = files.flatMap(({ file, content }) =>
    scanLua(content).options.map(({ name, value, offset }) => ({
      entry: [hyprlangName(name, dialect), valueText(value)] as const,
      isAfter: include?.at.file === file && offset > include.span[0],
    })),
  );
  const table = (some: typeof options): Strings => defined(Object.fromEntries(some.map(({ entry }) => entry)));
  return { before: table(options), after: table(options.filter(({ isAfter }) => isAfter)) };
}
