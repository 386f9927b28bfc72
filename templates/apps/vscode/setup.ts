// Each of VS Code's profiles has its own settings, and its own list of extensions.

import { dirname, join } from "node:path";
import { AppSettingsEditor } from "../../../cli/actions/setup/extra-steps/edit-app-settings.ts";
import type { ExtraSetupTask } from "../../../cli/actions/setup/extra-steps/task-type.ts";
import type { SetupTarget } from "../../../cli/actions/setup/setup-target.ts";
import { appSetupSteps } from "../../../codegen/load/apps.ts";
import { listIfThere, statIfThere } from "../../../runtime/base/files.ts";
import { resolveAppPath } from "../../../runtime/base/paths.ts";
import { toByteString } from "../../../runtime/languages/byte-preserving-edits.ts";

/** This folder has VS Code's own profiles, which use the default profile's settings. */
const BUILT_IN = "builtin";

export function tasks({ name, app, file }: SetupTarget): ExtraSetupTask[] {
  if (!app?.editions) return [];
  return app.editions.flatMap((edition) => {
    const [list, settings] = appSetupSteps(app, [edition]).edits;
    const folder = resolveAppPath(join(edition.config, "User/profiles"));
    const profiles = listIfThere(folder).flatMap((id) => (id === BUILT_IN ? [] : join(folder, id)));
    if (!list || !settings) return [];
    // The extension itself stays next to the default profile's list.
    const extensions = JSON.stringify(toByteString(dirname(resolveAppPath(list.config)))).slice(1, -1);
    const add = JSON.parse(JSON.stringify(list.add).replace("%folder%", () => extensions));
    return profiles
      .filter((profile) => statIfThere(profile)?.isDirectory())
      .flatMap((profile) => [
        { ...list, add, config: join(profile, "extensions.json"), onlyIfThere: false },
        { ...settings, config: join(profile, "settings.json") },
      ])
      .map((edit) => new AppSettingsEditor(name, edit, file));
  });
}
