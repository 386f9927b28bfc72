// Reads the options in the user's own Hyprland config, as far as that is possible without running it.

import { withoutUndefined } from "../../../../runtime/base/object-helpers.ts";
import { dialectOf, toHyprlangOption } from "../../../../runtime/languages/hyprland/dialect.ts";
import { scanLiteralOptions } from "../../../../runtime/languages/lua/find-literal-options.ts";
import { FilesAfterEdits, scanIncludes } from "../../../../runtime/outputs/apps/includes/find-includes.ts";
import { readHyprlangConfig } from "../../../../runtime/outputs/hyprland/inspect-user-config.ts";
import type { RunningHyprland } from "../../../../runtime/system/hyprland/find-and-query.ts";
import type { StringMap } from "../../../../runtime/theme/logic/context.ts";
import { formatOptionValue } from "../../../../runtime/theme/logic/validate-tag-result.ts";
import { hyprlandTargets } from "../../../actions/setup/apps-and-configs.ts";
import type { SetupTarget } from "../../../actions/setup/setup-target.ts";

/** The values are in hyprlang's syntax. `before` has all options, and `after` those set after the include line. */
export interface UserHyprlandOptions {
  before: StringMap;
  after: StringMap;
}

export function readUserHyprlandOptions(root: string, hyprland: RunningHyprland | undefined): UserHyprlandOptions {
  const [target] = hyprlandTargets(root, hyprland) as [SetupTarget];
  const dialect = dialectOf(hyprland);
  if (!target.file.endsWith(".lua")) {
    const { before, after } = readHyprlangConfig(root, dialect, hyprland);
    const all = [...before];
    return { before: Object.fromEntries(all), after: Object.fromEntries(all.filter(([name]) => after.has(name))) };
  }
  const { files, mentions } = scanIncludes(target, target.configs[0] ?? "", new FilesAfterEdits());
  const include = mentions.findLast(({ right, ignored }) => right && !ignored);
  const options = files.flatMap(({ file, content }) =>
    scanLiteralOptions(content).options.map(({ name, value, offset }) => ({
      entry: [toHyprlangOption(name, dialect), formatOptionValue(value)] as const,
      isAfter: include?.at.file === file && offset > include.span[0],
    })),
  );
  const table = (some: typeof options): StringMap =>
    withoutUndefined(Object.fromEntries(some.map(({ entry }) => entry)));
  return { before: table(options), after: table(options.filter(({ isAfter }) => isAfter)) };
}
